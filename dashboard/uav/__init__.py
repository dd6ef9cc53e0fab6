"""The UAV-loss page."""
