"""A sector matrix from a spreadsheet or a delimited file, with or without the sectors' names."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import PurePath

import numpy as np

from riskcore.ammunition.store import MAX_SECTORS, Floats, Store
from riskcore.errors import RiskcoreError
from riskcore.ingest.sectors.cells import (
    BLANKS,
    Grid,
    Row,
    are_names,
    cell_at,
    holds_chance,
    is_fraction,
    is_own_mark,
    is_value,
    name_key,
    tidy_name,
)
from riskcore.ingest.sectors.finding import find_table
from riskcore.ingest.sectors.per_cents import unit_notes, with_signs
from riskcore.ingest.sectors.totals import without_totals
from riskcore.ingest.sectors.triangles import completed, squared, with_diagonal_marked
from riskcore.ingest.sheets.containers import read_sheets
from riskcore.ingest.sheets.input_file import FileLike, InputFile
from riskcore.ingest.sheets.sheet import Sheet, quoted
from riskcore.ingest.values.numbers import to_decimal
from riskcore.wording import counted

MAX_MATRIX_BYTES = 2**23

_PADDING = " \t\r\n\xa0\0\x1a"
_FROM_TO = re.compile(r"from\W+to", re.IGNORECASE)
_STORE_SECTION = re.compile(rb"\[store[].]|^store\s*[.=]", re.MULTILINE)


@dataclass(frozen=True)
class SectorFile:
    store: Store
    notes: tuple[str, ...]
    """What was assumed in reading it."""


def is_scenario(source: InputFile) -> bool:
    """Whether a file is TOML rather than a table, by its name or else by how its lines begin."""
    suffix = PurePath(source.name).suffix.lower()
    if suffix in (".csv", ".tsv", ".xlsx", ".xls", ".ods"):
        return False
    return suffix == ".toml" or _STORE_SECTION.search(source.read(2**16).replace(b"\0", b"")) is not None


def read_sectors(file: FileLike, rows_active: bool = False, symmetric: bool | None = None) -> SectorFile:
    """Read a matrix in which column = active and row = passive, or the reverse with `rows_active`.

    Where a blank faces a chance across the diagonal, `symmetric` says whether it repeats that chance or is
    0. Left open, it raises `SymmetryUnknownError`.
    """
    source = InputFile.of(file)
    source.refuse_above(MAX_MATRIX_BYTES)
    sheets = read_sheets(source)
    sheet = max(sheets, key=lambda sheet: (not sheet.hidden, min(2, _rows_with_chances(sheet))))
    notes = [f"The matrix was read from {sheet.place}."] if len(sheets) > 1 else []
    grid, in_per_cents = with_signs([[cell.strip(_PADDING) for cell in row] for row in sheet.grid()])
    grid, left_out = without_totals(grid)
    notes += left_out
    names, body = _named_rows(sheet, with_diagonal_marked(squared(grid)), notes)
    chances = _chances(sheet, body, names)
    notes += unit_notes(sheet, grid, in_per_cents, [cell for row in body for cell in row.cells])
    try:
        matrix = completed(chances, names, symmetric)
        store = Store(
            sectors=list(map(tidy_name, names)), matrix=(matrix.T if rows_active else matrix).tolist()
        )
    except RiskcoreError as error:
        raise type(error)(str(sheet.error(str(error)))) from None
    notes += _assumptions(chances, matrix, rows_active)
    if not rows_active and (matrix != matrix.T).any() and _rows_say_from(grid):
        notes.append('The rows are labelled "from". If they set off the columns, read the rows as active.')
    return SectorFile(store, tuple(notes))


def _rows_with_chances(sheet: Sheet) -> int:
    return sum(map(holds_chance, with_signs([list(row) for row in sheet.head])[0]))


def _rows_say_from(grid: Grid) -> bool:
    """A corner such as "From / to", or rows named "From North" and so on."""
    labels = [row[0] for row in grid if row]
    named = sum(label.casefold().startswith("from ") for label in labels)
    return named > 1 or any(map(_FROM_TO.fullmatch, labels))


def _assumptions(chances: Floats, matrix: Floats, rows_active: bool) -> Iterator[str]:
    if mirrored := (matrix != np.nan_to_num(chances)).sum():
        yield f"{counted(mirrored, 'cell')} took the chance of the opposite direction."
    if zeros := (np.isnan(chances) & (matrix == 0)).sum():
        yield f"{counted(zeros, 'empty cell')} counted as a chance of 0."
    if (matrix != matrix.T).any():
        active, passive = ("row", "column") if rows_active else ("column", "row")
        yield f"The matrix is not symmetric. Each {active} is read as setting off the {passive}s."
    elif rows_active:
        yield "The matrix is symmetric, so reading its rows as active changes nothing."
    if (np.diag(matrix) % 1).any():
        yield "The diagonal holds chances, which are not used. Check that rows and columns are in one order."


def _named_rows(sheet: Sheet, grid: Grid, notes: list[str]) -> tuple[list[str], list[Row]]:
    """The sectors' names, and in their order the rows, which keep only their chances."""
    header, body = find_table(sheet, grid)
    columns = sorted({position for row in [*([header] if header else []), *body] for position in row.filled})
    if header and len(columns) > len(body) > 1:
        columns = _names_then_sectors(header, body, columns, notes)
    first_cells = [cell_at(row, columns[0]) for row in body]
    if header and len(header.cells) == len(body) == len(columns) - 1 and are_names(first_cells):
        header = Row(header.number, ["", *header.cells])  # written without a corner cell
    row_names = first_cells if _has_name_column(header, body, columns) else None
    columns = columns[1:] if row_names else columns
    _check_square(sheet, body, columns)

    if header:
        names = [cell_at(header, position) for position in columns]
        if not all(names):
            raise sheet.error(f"column {columns[names.index('')] + 1} has no name. Name it.", header.number)
        if row_names:
            body = _in_column_order(sheet, body, row_names, names, notes)
    elif row_names:
        order = _order_by_diagonal(body, row_names, columns)
        if order != sorted(order):
            notes.append("The rows were put in the order of the columns, which their diagonal cells show.")
        names, body = [row_names[place] for place in order], [body[place] for place in order]
    else:
        names = [str(number + 1) for number in range(len(body))]
    return names, [Row(row.number, [row.cells[position] for position in columns]) for row in body]


def _order_by_diagonal(body: list[Row], names: list[str], columns: list[int]) -> list[int]:
    """Which row goes with each unnamed column. Rows that have been sorted leave their diagonal scattered."""
    cells, listed = [[cell_at(row, position) for position in columns] for row in body], range(len(body))
    by_name = sorted(
        listed, key=lambda row: (to_decimal(names[row]) or 0, len(names[row]), name_key(names[row]))
    )
    marks: list[Callable[[str], bool]] = [
        is_own_mark,
        BLANKS.__contains__,
        lambda cell: to_decimal(cell) == 0,
    ]
    for is_own in marks:
        by_mark = [next((row for row in listed if is_own(cells[row][column])), 0) for column in listed]
        # Blanks and zeros also stand off the diagonal, so they can confirm an order but not give one.
        for order in (list(listed), by_name, by_mark)[: 3 if is_own is is_own_mark else 2]:
            if len(set(order)) == len(order) and all(is_own(cells[row][n]) for n, row in enumerate(order)):
                return order
    return list(listed)


def _names_then_sectors(header: Row, body: list[Row], columns: list[int], notes: list[str]) -> list[int]:
    """The column of names first, wherever it stands, and no column of remarks."""
    headings = {position: name_key(cell_at(header, position)) for position in columns}
    cells = {position: [cell_at(row, position) for row in body] for position in columns}
    for side in (position for position in columns if are_names(cells[position])):
        names = set(map(name_key, cells[side]))
        sectors = [position for position in columns if position != side and headings[position] in names]
        others = sorted(set(columns) - {side, *sectors})
        if len(sectors) == len(body) and all(
            set(cells[other]) - BLANKS and not holds_chance(cells[other]) for other in others
        ):
            notes += [f"Column {other + 1} is no sector and was left out." for other in others]
            return [side, *sectors]
    return columns


def _has_name_column(header: Row | None, body: list[Row], columns: list[int]) -> bool:
    cells = [cell_at(row, columns[0]) for row in body]
    if len(columns) == len(body):
        # Square as it stands, unless a column is missing and the names have taken its place.
        return (len(cells) > 2 and are_names(cells)) or not any(map(is_value, cells))
    if header and len(columns) == len(body) + 1:
        return any(cells) and not any(map(is_fraction, cells))
    return are_names(cells)


def _check_square(sheet: Sheet, body: list[Row], columns: list[int]) -> None:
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
    sheet: Sheet, body: list[Row], row_names: list[str], column_names: list[str], notes: list[str]
) -> list[Row]:
    wanted = [name_key(name) for name in column_names]
    if not set(wanted) & set(map(name_key, row_names)):
        notes.append("Rows and columns are named differently, so they were matched by their order.")
        return body
    by_name: dict[str, Row] = {}
    for name, row in zip(row_names, body, strict=True):
        if name_key(name) in by_name:
            raise sheet.error(f"a second row is named {quoted(name)}. Give each its own name.", row.number)
        if name_key(name) not in wanted:
            raise sheet.error(f"no column is named {quoted(name)}. Name rows and columns alike.", row.number)
        by_name[name_key(name)] = row
    return [by_name[key] for key in wanted]


def _chances(sheet: Sheet, body: list[Row], names: list[str]) -> Floats:
    """NaN where a cell off the diagonal is blank."""
    matrix = np.full((len(body), len(body)), np.nan)
    for down, row in enumerate(body):
        for across, cell in enumerate(row.cells):
            if across == down and (cell in BLANKS or is_own_mark(cell)):
                matrix[down, across] = 1
            elif cell not in BLANKS:
                value = to_decimal(cell)
                if value is None or not 0 <= value <= 1:
                    fault = "is not a number" if value is None else "is out of range"
                    remedy = "Write a chance from 0 to 1, such as 0.42 or 42%."
                    raise sheet.error(f"{quoted(cell)} {fault}. {remedy}", row.number, names[across])
                matrix[down, across] = value
    return matrix
