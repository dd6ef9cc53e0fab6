"""From a file to its sheets, by its content rather than by its name."""

from riskcore.errors import RiskcoreError
from riskcore.ingest.sheets.delimited import DelimitedSheet
from riskcore.ingest.sheets.input_file import MAX_FILE_BYTES, InputFile
from riskcore.ingest.sheets.sheet import Sheet

_WORKBOOK_STARTS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_OTHER_STARTS = {
    b"%PDF": "a PDF",
    b"\x1f\x8b": "a compressed file",
    b"<html": "a web page",
    b"<!doctype": "a web page",
    b"<table": "a web page",
    b"<?xml": "an XML file",
}


def read_sheets(source: InputFile) -> list[Sheet]:
    """The sheets that hold anything; at least one."""
    source.refuse_above(MAX_FILE_BYTES)
    start = source.read(64)
    for signature, kind in _OTHER_STARTS.items():
        if start.lstrip(b"\xef\xbb\xbf \r\n").lower().startswith(signature.lower()):
            raise RiskcoreError(f"{source.name} is {kind}, not a table. Save it as CSV, XLSX, XLS or ODS.")
    if start.startswith(_WORKBOOK_STARTS):
        from riskcore.ingest.sheets.workbook import workbook_sheets

        sheets = workbook_sheets(source)
    else:
        sheets = [DelimitedSheet(source)]
    filled = [sheet for sheet in sheets if any(cell.strip() for row in sheet.head for cell in row)]
    if not filled:
        raise RiskcoreError(f"{source.name} is empty. It needs a header row and at least one row of data.")
    return filled
