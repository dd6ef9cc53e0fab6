"""The ammunition-storage page."""
