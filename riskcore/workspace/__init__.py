"""The database that remembers imports, actions and signed-off reviews."""
