"""A sector matrix from a spreadsheet or a delimited file."""
