"""A month's figures as sentences and exhibits, in one document."""
