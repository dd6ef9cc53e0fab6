"""The bird-strike pages."""
