"""Wildlife advice for one aerodrome, and the two sheets that are handed over."""
