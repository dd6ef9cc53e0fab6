"""Logs, which have a row an event: wildlife strikes, or occurrences of every kind."""
