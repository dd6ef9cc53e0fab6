"""The pack for the monthly review meeting, as PDF, HTML or XLSX."""
