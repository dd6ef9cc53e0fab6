"""A sector matrix from a spreadsheet or a delimited file, with or without the sectors' names."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import PurePath
from typing import NamedTuple

from riskcore.ammunition.store import MAX_SECTORS, Store
from riskcore.errors import RiskcoreError
from riskcore.ingest.sheets.containers import read_sheets
from riskcore.ingest.sheets.input_file import FileLike, InputFile
from riskcore.ingest.sheets.sheet import Sheet, quoted
from riskcore.ingest.values.numbers import to_decimal
from riskcore.wording import counted

MAX_MATRIX_BYTES = 2**23

_BLANKS = {"", "-", "–", "—"}
_STORE_SECTION = re.compile(rb"\[store[].]|^store\s*[.=]", re.MULTILINE)
_TOTALS = {"total", "totals", "sum", "итого", "всего", "разом", "усього"}
_FORMATTED_NUMBER = re.compile(r"\d+[.,]0+|\d([.,]\d+)?[eE]\+0\d")


@dataclass(frozen=True)
class SectorFile:
    store: Store
    notes: tuple[str, ...]
    """What was assumed in reading it."""


class _Row(NamedTuple):
    number: int
    cells: list[str]

    @property
    def filled(self) -> list[int]:
        return [position for position, cell in enumerate(self.cells) if cell]


def is_scenario(source: InputFile) -> bool:
    """Whether a file is TOML rather than a table, by its name or else by how its lines begin."""
    suffix = PurePath(source.name).suffix.lower()
    if suffix in (".csv", ".tsv", ".xlsx", ".xls", ".ods"):
        return False
    return suffix == ".toml" or _STORE_SECTION.search(source.read(2**16).replace(b"\0", b"")) is not None


def read_sectors(file: FileLike, rows_active: bool = False) -> SectorFile:
    """Read a matrix in which column = active and row = passive, or the reverse with `rows_active`."""
    source = InputFile.of(file)
    source.refuse_above(MAX_MATRIX_BYTES)
    sheets = read_sheets(source)
    sheet = max(sheets, key=lambda sheet: (not sheet.hidden, min(2, sum(map(_holds_chance, sheet.head)))))
    notes = [f"The matrix was read from {sheet.place}."] if len(sheets) > 1 else []

    header, body = _find_table(sheet)
    if len(body) > 1 and _is_totals(body[-1], header):
        notes.append(f"Row {body.pop().number + 1} holds totals and was left out.")
    columns = sorted({position for row in [*([header] if header else []), *body] for position in row.filled})
    if header and len(columns) > len(body) > 1:
        columns = _names_then_sectors(header, body, columns, notes)
    first_cells = [_cell(row, columns[0]) for row in body]
    if header and len(header.cells) == len(body) == len(columns) - 1 and _are_names(first_cells):
        header = _Row(header.number, ["", *header.cells])  # written without a corner cell
    row_names = first_cells if _has_name_column(header, body, columns) else None
    columns = columns[1:] if row_names else columns
    _check_square(sheet, body, columns)

    column_names = [_cell(header, position) for position in columns] if header else None
    names = column_names or row_names or [str(number + 1) for number in range(len(body))]
    if header and not all(names):
        raise sheet.error(f"column {columns[names.index('')] + 1} has no name. Name it.", header.number)
    if column_names and row_names:
        body = _in_column_order(sheet, body, row_names, column_names, notes)
    matrix = _chances(sheet, body, columns, names, notes)
    transposed = [list(column) for column in zip(*matrix, strict=True)]
    if matrix != transposed:
        active, passive = ("row", "column") if rows_active else ("column", "row")
        notes.append(f"The matrix is not symmetric. Each {active} is read as setting off the {passive}s.")
    try:
        store = Store(sectors=list(map(_tidy_name, names)), matrix=transposed if rows_active else matrix)
    except RiskcoreError as error:
        raise sheet.error(str(error)) from None
    return SectorFile(store, tuple(notes))


def _find_table(sheet: Sheet) -> tuple[_Row | None, list[_Row]]:
    """The row of names, if any, and the rows of chances, without the titles above and the remarks below."""
    rows = [
        _Row(number, [cell.strip(" \t\r\n\xa0\0\x1a") for cell in cells])
        for number, cells in enumerate(sheet.grid())
    ]
    rows = [row for row in rows if any(row.cells)]
    numeric = [index for index, row in enumerate(rows) if _holds_chance(row.cells)]
    if not numeric:
        raise sheet.error("there is no sector matrix here. It needs a square table of chances from 0 to 1.")
    first, last = numeric[0], numeric[-1]
    right_edge = max(row.filled[-1] for row in rows[first : last + 1])
    # A short line such as "Version, 1" is still a title.
    while first < last and _is_caption(rows[first], rows[first + 1], right_edge):
        first += 1

    header: _Row | None
    if _is_numbered_header(rows[first : last + 1]):
        header, first = rows[first], first + 1
    else:
        wide = [index for index in range(first) if _spans(rows[index], right_edge, last + 1 - first)]
        header, first = (rows[wide[-1]], wide[-1] + 1) if wide else (None, first)
    names = {_key(cell) for cell in header.cells[header.filled[0] + 1 :]} if header else set()
    for index in range(last + 1, len(rows)):
        filled = rows[index].filled
        if len(filled) >= max(2, len(rows[last].filled)) or _key(rows[index].cells[filled[0]]) in names:
            last = index
    if first > last:
        raise sheet.error("there are names but no chances. Add a row for each sector.", rows[last].number)
    return header, rows[first : last + 1]


def _is_caption(row: _Row, below: _Row, right_edge: int) -> bool:
    words_below = sum(not _is_value(below.cells[position]) for position in below.filled)
    header_below = words_below > 1 or _are_names([below.cells[position] for position in below.filled[1:]])
    return len(row.filled) <= 2 and row.filled[-1] < right_edge and header_below


def _spans(row: _Row, right_edge: int, height: int) -> bool:
    """Whether a row above the chances is full enough to be their header."""
    filled = row.filled
    return len(filled) >= max(2, min(height, right_edge) - 1) or (
        height == 1 and filled[-1] == right_edge > 0
    )


def _is_numbered_header(rows: list[_Row]) -> bool:
    """Whether the first row holds names such as 1, 2, 3, of which some could also be chances."""
    left, right = min(row.filled[0] for row in rows), max(row.filled[-1] for row in rows)
    corner, *rest = (_cell(rows[0], position) for position in range(left, right + 1))
    rest = [cell for cell in rest if cell]
    same_down_the_side = sorted(map(_key, rest)) == sorted(_key(_cell(row, left)) for row in rows[1:])
    if rest and same_down_the_side and (_are_names(rest) or not corner or not _is_value(corner)):
        return True
    if len(rows) == right + 1 - left and corner and _is_value(corner):
        return False
    numbered_from_zero = [corner, *rest] == ["0", "1"] and len(rows) == 3
    return _are_names(rest) or numbered_from_zero


def _is_totals(row: _Row, header: _Row | None) -> bool:
    label = _key(row.cells[row.filled[0]])
    return label.rstrip(":") in _TOTALS and not (header and label in map(_key, header.cells))


def _names_then_sectors(header: _Row, body: list[_Row], columns: list[int], notes: list[str]) -> list[int]:
    """The column of names first, wherever it stands, and no column of remarks or totals."""
    headings = {position: _key(_cell(header, position)) for position in columns}
    cells = {position: [_cell(row, position) for row in body] for position in columns}
    for side in (position for position in columns if _are_names(cells[position])):
        names = set(map(_key, cells[side]))
        sectors = [position for position in columns if position != side and headings[position] in names]
        others = sorted(set(columns) - {side, *sectors})
        if len(sectors) == len(body) and all(
            headings[other] in _TOTALS or (set(cells[other]) - _BLANKS and not _holds_chance(cells[other]))
            for other in others
        ):
            notes += [f"Column {other + 1} is no sector and was left out." for other in others]
            return [side, *sectors]
    return columns


def _has_name_column(header: _Row | None, body: list[_Row], columns: list[int]) -> bool:
    cells = [_cell(row, columns[0]) for row in body]
    if len(columns) == len(body):
        # Square as it stands, unless a column is missing and the names have taken its place.
        return (len(cells) > 2 and _are_names(cells)) or not any(map(_is_value, cells))
    if header and len(columns) == len(body) + 1:
        return not any(0 < (to_decimal(cell) or 0) < 1 for cell in cells)
    return _are_names(cells)


def _check_square(sheet: Sheet, body: list[_Row], columns: list[int]) -> None:
    if max(len(body), len(columns)) > MAX_SECTORS:
        raise sheet.error(f"there are {max(len(body), len(columns)):,} sectors; the limit is {MAX_SECTORS}.")
    widths = [sum(position < len(row.cells) for position in columns) for row in body]
    remedy = "Give a row and a column for each sector."
    for row, width in zip(body, widths, strict=True):
        if width != len(body) and len(set(widths)) > 1:
            raise sheet.error(
                f"the matrix is not square: this row has {counted(width, 'value')}, "
                f"and there are {counted(len(body), 'row')}. {remedy}",
                row.number,
            )
    if len(columns) != len(body) or widths[0] != len(body):
        width = widths[0] if widths[0] != len(body) else len(columns)
        raise sheet.error(
            f"the matrix is not square: it has {counted(len(body), 'row')} and {counted(width, 'column')} "
            f"of chances, from row {body[0].number + 1}. {remedy}"
        )


def _in_column_order(
    sheet: Sheet, body: list[_Row], row_names: list[str], column_names: list[str], notes: list[str]
) -> list[_Row]:
    wanted = [_key(name) for name in column_names]
    if not set(wanted) & set(map(_key, row_names)):
        notes.append("Rows and columns are named differently, so they were matched by their order.")
        return body
    by_name: dict[str, _Row] = {}
    for name, row in zip(row_names, body, strict=True):
        if _key(name) in by_name:
            raise sheet.error(f"a second row is named {quoted(name)}. Give each its own name.", row.number)
        if _key(name) not in wanted:
            raise sheet.error(f"no column is named {quoted(name)}. Name rows and columns alike.", row.number)
        by_name[_key(name)] = row
    return [by_name[key] for key in wanted]


def _chances(
    sheet: Sheet, body: list[_Row], columns: list[int], names: list[str], notes: list[str]
) -> list[list[float]]:
    matrix, blanks = [], []
    for down, row in enumerate(body):
        values = []
        for across, position in enumerate(columns):
            cell = row.cells[position]
            value = to_decimal(cell)
            if value is None and across == down and cell.casefold() in {*_BLANKS, "x", "х", "×"}:
                value = 1.0
            elif cell in _BLANKS:
                value = 0.0
                blanks.append(across > down)
            if value is None or not 0 <= value <= 1:
                fault = "is not a number" if value is None else "is out of range"
                remedy = "Write a chance from 0 to 1, such as 0.42 or 42%."
                raise sheet.error(f"{quoted(cell)} {fault}. {remedy}", row.number, names[across])
            values.append(value)
        matrix.append(values)
    if len(body) > 2 and len(set(blanks)) == 1 and len(blanks) == len(body) * (len(body) - 1) // 2:
        raise sheet.error(
            f"every cell {'above' if blanks[0] else 'below'} the diagonal is empty. Fill in both halves: "
            "the same chances if the store is symmetric, or 0 where nothing spreads."
        )
    if blanks:
        notes.append(f"{counted(len(blanks), 'empty cell')} counted as a chance of 0.")
    return matrix


def _are_names(cells: Sequence[str]) -> bool:
    """Distinct, and mostly things that no chance could be."""
    numbers = [to_decimal(cell) for cell in cells]
    if not all(cells) or any(0 < (number or 0) < 1 for number in numbers):
        return False
    unlike = sum(
        not _is_value(cell) or (number or 0) > 1 for cell, number in zip(cells, numbers, strict=True)
    )
    distinct = len(set(cells)) == len(cells)
    return unlike > 0 and (unlike >= len(cells) - 2 if distinct else not any(map(_is_value, cells)))


def _holds_chance(cells: Sequence[str]) -> bool:
    return any(number is not None and 0 <= number <= 1 for number in map(to_decimal, cells))


def _is_value(cell: str) -> bool:
    return cell in _BLANKS or to_decimal(cell) is not None


def _cell(row: _Row, position: int) -> str:
    return row.cells[position] if position < len(row.cells) else ""


def _tidy_name(name: str) -> str:
    """Without the number format that a spreadsheet may have put on a sector's number."""
    return f"{to_decimal(name):.15g}" if _FORMATTED_NUMBER.fullmatch(name) else " ".join(name.split())


def _key(name: str) -> str:
    """The same for two spellings of one name, such as "north" and "North", or "1" and "1.00E+00"."""
    return unicodedata.normalize("NFKC", _tidy_name(name)).casefold()
