"""What the figures mean, in words: a module a subject."""
