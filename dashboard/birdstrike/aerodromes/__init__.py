"""The Aerodromes page."""
