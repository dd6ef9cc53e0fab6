"""Which codes and names are one aerodrome."""
