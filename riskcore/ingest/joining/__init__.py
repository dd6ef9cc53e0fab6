"""Aerodromes, operators, ids and severities, settled across all the files."""
