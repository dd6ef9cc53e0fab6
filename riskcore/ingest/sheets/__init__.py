"""From bytes to cells: encodings, delimited files and workbooks."""
