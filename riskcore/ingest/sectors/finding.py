"""Where on a sheet the matrix lies."""

from riskcore.ingest.sectors.cells import (
    Grid,
    Row,
    are_names,
    cell_at,
    holds_chance,
    is_fraction,
    is_value,
    name_key,
)
from riskcore.ingest.sheets.sheet import Sheet


def find_table(sheet: Sheet, grid: Grid) -> tuple[Row | None, list[Row]]:
    """The row of names, if any, and the rows of chances, without the titles above and the remarks below."""
    rows = [Row(number, cells) for number, cells in enumerate(grid) if any(cells)]
    numeric = [index for index, row in enumerate(rows) if holds_chance(row.cells)]
    if not numeric:
        raise sheet.error(
            "there is no sector matrix here. It needs a square table of chances from 0 to 1. "
            "Write per cents with their sign, as 42%."
        )
    first, last = numeric[0], numeric[-1]
    right_edge = max(row.filled[-1] for row in rows[first : last + 1])
    # A short line such as "Version, 1" is still a title.
    while first < last and _is_caption(rows[first], rows[first + 1], right_edge):
        first += 1

    header: Row | None
    if _is_numbered_header(rows[first : last + 1]):
        header, first = rows[first], first + 1
    else:
        wide = [index for index in range(first) if _spans(rows[index], right_edge, last + 1 - first)]
        header, first = (rows[wide[-1]], wide[-1] + 1) if wide else (None, first)
    names = {name_key(cell) for cell in header.cells[header.filled[0] + 1 :]} if header else set()
    for index in range(last + 1, len(rows)):
        filled = rows[index].filled
        if len(filled) >= max(2, len(rows[last].filled)) or name_key(rows[index].cells[filled[0]]) in names:
            last = index
    if first > last:
        raise sheet.error("there are names but no chances. Add a row for each sector.", rows[last].number)
    return header, rows[first : last + 1]


def _is_caption(row: Row, below: Row, right_edge: int) -> bool:
    words_below = sum(not is_value(below.cells[position]) for position in below.filled)
    header_below = words_below > 1 or are_names([below.cells[position] for position in below.filled[1:]])
    return len(row.filled) <= 2 and row.filled[-1] < right_edge and header_below


def _spans(row: Row, right_edge: int, height: int) -> bool:
    """Whether a row above the chances is full enough to be their header."""
    filled = row.filled
    return len(filled) >= max(2, min(height, right_edge) - 1) or (
        height == 1 and filled[-1] == right_edge > 0
    )


def _is_numbered_header(rows: list[Row]) -> bool:
    """Whether the first row holds names such as 1, 2, 3, of which some could also be chances."""
    left, right = min(row.filled[0] for row in rows), max(row.filled[-1] for row in rows)
    corner, *rest = (cell_at(rows[0], position) for position in range(left, right + 1))
    rest = [cell for cell in rest if cell]
    if any(map(is_fraction, rest)):
        return False
    same_down_the_side = sorted(map(name_key, rest)) == sorted(
        name_key(cell_at(row, left)) for row in rows[1:]
    )
    if rest and same_down_the_side and (are_names(rest) or not corner or not is_value(corner)):
        return True
    if len(rows) == right + 1 - left and corner and is_value(corner):
        return False
    numbered_from_zero = [corner, *rest] == ["0", "1"] and len(rows) == 3
    return are_names(rest) or numbered_from_zero
