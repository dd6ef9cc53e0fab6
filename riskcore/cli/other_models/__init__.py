"""The commands of the four other models."""
