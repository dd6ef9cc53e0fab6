"""Which source a file belongs to, and what it does to that source's rows. No database is used here."""
