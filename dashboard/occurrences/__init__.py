"""The pages for occurrences of every kind: indicators, event risk and the hazard register."""
