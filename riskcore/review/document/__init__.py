"""A document of typed blocks, and its PDF, HTML and XLSX forms. Nothing here knows what it is about."""
