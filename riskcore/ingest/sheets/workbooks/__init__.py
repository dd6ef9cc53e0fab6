"""XLSX, XLS and ODS. Calamine reads the values; a survey of each format finds what it leaves out."""
