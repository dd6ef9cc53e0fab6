"""Occurrences of every kind: their categories, indicators and event scores, and the hazard register."""
