"""The commands of the monthly review, a module each."""
