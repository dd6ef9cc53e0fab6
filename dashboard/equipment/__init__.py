"""The equipment-safety page."""
