"""Statistical tables, such as Eurostat's, that pack a row's labels into its first cell with commas."""

import re
from dataclasses import replace

from riskcore.ingest.sheets.grid import GridSheet
from riskcore.ingest.sheets.input_file import InputFile
from riskcore.ingest.sheets.sheet import Sheet

_CORNER = r"[\w ]+(,[\w ]+)+\\[\w ]+"  # unit,tra_meas,rep_airp\time


def unpacked_text(source: InputFile) -> InputFile:
    """As published, with tabs between the figures and no other commas."""
    if not re.match(f"\ufeff?{_CORNER}\t", source.read(512).decode(errors="replace")):
        return source
    return replace(source, content=source.read().replace(b",", b"\t"))


def unpacked_sheet(sheet: Sheet) -> Sheet:
    """As a spreadsheet saves it again, perhaps under a title."""
    cells = ((row, column, text) for row, texts in enumerate(sheet.head) for column, text in enumerate(texts))
    corner = next((cell for cell in cells if "\\" in cell[2] and re.fullmatch(_CORNER, cell[2])), None)
    if sheet.hidden or corner is None or not _heads_packed_labels(sheet, *corner):
        return sheet
    top, column, text = corner
    rows, width = sheet.grid(), text.count(",") + 1
    for row in (row for row in rows[top:] if column < len(row)):
        row[column : column + 1] = [*row[column].split(","), *[""] * width][:width]
    return GridSheet(sheet.place, sheet.title, sheet.form, rows, merged=())


def _heads_packed_labels(sheet: Sheet, row: int, column: int, text: str) -> bool:
    """A remark may hold commas and a backslash too."""
    below = [cells[column] for cells in sheet.head[row + 1 : row + 2] if column < len(cells)]
    return any(cell.count(",") == text.count(",") and ", " not in cell for cell in below)
