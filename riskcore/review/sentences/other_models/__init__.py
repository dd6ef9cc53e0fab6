"""The four other models' results in words, the same for the page, the command and the report."""
