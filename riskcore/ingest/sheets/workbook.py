"""XLSX, XLS and ODS workbooks, sheet by sheet."""

import datetime as dt
import posixpath
import re
import zipfile
from collections.abc import Iterator
from contextlib import AbstractContextManager, nullcontext
from functools import partial
from typing import Any
from xml.etree import ElementTree

import numpy as np
import pyarrow as pa
from python_calamine import CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from riskcore.errors import RiskcoreError
from riskcore.ingest.sheets.input_file import MAX_SHEET_CELLS, MAX_UNPACKED_BYTES, InputFile
from riskcore.ingest.sheets.sheet import HEAD_ROWS, Cells, CellsToCome, Selection, Sheet
from riskcore.progress import Progress

_FILLED_CELL = re.compile(rb'<(?:\w+:)?c\s[^>]*?\br="([A-Z]+)(\d+)"[^>/]*>')
# An error value, or a formula that was never calculated. The reader would give both as empty.
_VALUELESS_CELL = re.compile(
    rb'<c r="([A-Z]+)(\d+)"(?:[^>/]*t="e"[^>/]*>|(?![^>]*t="str")[^>/]*><f>[^<]*</f>(?:<v ?/>|<v></v>)?</c>)'
)
_VALUELESS = "#FORMULA WITHOUT A VALUE"

Places = list[tuple[int, int]]


class WorkbookSheet(Sheet):
    form = "workbook"

    def __init__(self, file_name: str, sheet: CalamineSheet, hidden: bool, valueless: Places) -> None:
        self.title, self.hidden = sheet.name, hidden
        self.place = f'{file_name}, sheet "{sheet.name}"'
        self._rows: list[list[Any]] = sheet.to_python(skip_empty_area=False)
        self._merged = sheet.merged_cell_ranges or []
        for row, column in valueless:
            self._rows += [[] for _ in range(row + 1 - len(self._rows))]
            self._rows[row] += [""] * (column + 1 - len(self._rows[row]))
            self._rows[row][column] = _VALUELESS
        self.head = [[_as_text(cell) for cell in row] for row in self._rows[:HEAD_ROWS]]

    def grid(self) -> list[list[str]]:
        return [[_as_text(cell) for cell in row] for row in self._rows]

    def reading(self, selection: Selection) -> AbstractContextManager[CellsToCome]:
        return nullcontext(partial(self._cells, selection))

    def _cells(self, selection: Selection, progress: Progress) -> Cells:
        header_row, positions, columns = selection.header_row, selection.positions, []
        for done, position in enumerate(positions, start=1):
            cells = [_as_text(row[position]) if position < len(row) else "" for row in self._rows]
            for (top, left), (bottom, _) in self._merged if position in selection.labels else ():
                if left == position and header_row < top < len(cells):
                    cells[top : bottom + 1] = [cells[top]] * len(cells[top : bottom + 1])
            columns.append(pa.chunked_array([cells[header_row + 1 :]], pa.string()))
            progress(done / len(positions))
        compared = self._rows[header_row + 1 :] if selection.compared else []
        return Cells(columns, np.fromiter((hash(tuple(row)) for row in compared), np.int64))


def workbook_sheets(source: InputFile) -> list[Sheet]:
    try:
        valueless = _inspect_archive(source) if source.read(2) == b"PK" else {}
        with source.open() as stream:
            book = CalamineWorkbook.from_filelike(stream)
        return [
            WorkbookSheet(
                source.name,
                book.get_sheet_by_name(about.name),
                about.visible != SheetVisibleEnum.Visible,
                valueless.get(about.name, []),
            )
            for about in book.sheets_metadata
            if about.typ == SheetTypeEnum.WorkSheet
        ]
    except (RiskcoreError, KeyboardInterrupt):
        raise
    except BaseException:  # on a damaged file the Rust reader may panic, which is no `Exception`
        raise RiskcoreError(
            f"{source.name} is damaged, protected by a password, or not a spreadsheet. "
            "Open it and save it again as XLSX or CSV, with no password."
        ) from None


def _inspect_archive(source: InputFile) -> dict[str, Places]:
    """Refuse a workbook that would not fit in memory, and find each sheet's cells without a value."""
    with source.open() as stream, zipfile.ZipFile(stream) as archive:
        unpacked = sum(member.file_size for member in archive.infolist())
        if unpacked > MAX_UNPACKED_BYTES:
            raise RiskcoreError(
                f"{source.name} unpacks to {unpacked / 2**20:,.0f} MB; "
                f"the limit is {MAX_UNPACKED_BYTES / 2**20:,.0f} MB. Save the sheet as CSV."
            )
        valueless = {}
        for name, part in _xlsx_parts(archive):
            xml = archive.read(part)
            height, letters = 0, set()
            for cell in _FILLED_CELL.finditer(xml):
                letters.add(cell[1])
                height = max(height, int(cell[2]))
            width = max(map(_column_number, letters), default=0)
            if height * width > MAX_SHEET_CELLS:
                raise RiskcoreError(
                    f'{source.name}, sheet "{name}" spans {height:,} rows by {width:,} columns; the limit is '
                    f"{MAX_SHEET_CELLS:,} cells. Delete stray cells far from the table, or save it as CSV."
                )
            found = _VALUELESS_CELL.findall(xml) if b't="e"' in xml or b"<f>" in xml else []
            valueless[name] = [(int(row) - 1, _column_number(column) - 1) for column, row in found]
        return valueless


def _xlsx_parts(archive: zipfile.ZipFile) -> Iterator[tuple[str, str]]:
    """Each sheet's name and its path in the archive."""
    members = set(archive.namelist())
    if "xl/workbook.xml" not in members:
        return
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {link.get("Id"): link.get("Target", "") for link in links}
    for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet"):
        link_id = next((value for key, value in sheet.items() if key.endswith("}id")), None)
        part = posixpath.join("xl", targets.get(link_id, "")).lstrip("/")
        if part in members:
            yield sheet.get("name", ""), part


def _column_number(letters: bytes) -> int:
    return sum((letter - ord("A") + 1) * 26**place for place, letter in enumerate(reversed(letters)))


def _as_text(cell: Any) -> str:
    if isinstance(cell, str):
        return cell
    if isinstance(cell, float):
        if cell.is_integer():
            return str(int(cell))
        text = f"{cell:.15g}"
        # A fourth decimal keeps a true 1.234 from being taken for a thousand and more.
        return f"{text}0" if text[-4:-3] == "." else text
    if isinstance(cell, dt.datetime) and cell.time() == dt.time():
        return cell.date().isoformat()
    return str(cell)
