"""The monthly review's page."""
