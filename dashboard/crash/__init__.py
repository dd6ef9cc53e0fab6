"""The aircraft-crash page."""
