"""Statistical tables, such as Eurostat's, that pack a row's labels into its first cell with commas."""

import re
from dataclasses import replace

from riskcore.ingest.sheets.grid import GridSheet
from riskcore.ingest.sheets.input_file import InputFile
from riskcore.ingest.sheets.sheet import Sheet

_CORNER = r"\w+(,\w+)+\\\w+"  # unit,tra_meas,rep_airp\time


def unpacked_text(source: InputFile) -> InputFile:
    """As published, with tabs between the figures and no other commas."""
    if not re.match(f"\ufeff?{_CORNER}\t", source.read(512).decode(errors="replace")):
        return source
    return replace(source, content=source.read().replace(b",", b"\t"))


def unpacked_sheet(sheet: Sheet) -> Sheet:
    """As a spreadsheet saves it again."""
    if sheet.hidden or not (sheet.head[0] and re.fullmatch(_CORNER, sheet.head[0][0].strip())):
        return sheet
    rows = [row[0].split(",") + row[1:] if row else row for row in sheet.grid()]
    return GridSheet(sheet.place, sheet.title, sheet.form, rows, merged=())
