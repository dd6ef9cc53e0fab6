"""A report to file for each of the four other models. Their pages show the same calculation."""
