"""A matrix whose label, rather than each cell, says that it is in per cents."""

import re
from collections.abc import Iterator, Sequence

from riskcore.ingest.sectors.cells import Grid, Row, cell_at, is_fraction
from riskcore.ingest.sheets.sheet import Sheet, quoted
from riskcore.ingest.values.numbers import to_decimal

# After a digit, the sign is that figure's own, as in "80% full".
_UNIT = re.compile(r"(?<!\d)(?<!\d\s)(%|\b(per ?cent|prozent|процент|відсот))", re.IGNORECASE)


def with_signs(grid: Grid) -> tuple[Grid, Row | None]:
    """The grid with a sign on each bare figure under a corner such as "Chance (%)", and that corner's row."""
    rows = [Row(number, cells) for number, cells in enumerate(grid) if any(cells)]
    widest = max((len(row.filled) for row in rows), default=0)
    wide = [row for row in rows if len(row.filled) >= max(3, widest - 1)]
    if not wide:
        return grid, None
    header, left = wide[0], wide[0].filled[0]
    below = [row for row in rows if row.number > header.number]
    # Where its neighbours have the unit too, the first cell is a sector's name.
    neighbours = [header.cells[header.filled[1]], *(cell_at(row, left) for row in below[:1])]
    if not _UNIT.search(header.cells[left]) or any(map(_UNIT.search, neighbours)):
        return grid, None
    figures = [cell for row in below for cell in row.cells[left + 1 :]]
    if any(cell.endswith("%") for cell in figures) and all(
        to_decimal(cell) in (0, 1) for cell in figures if _is_bare(cell)
    ):
        return grid, None
    signed = [
        [f"{cell}%" if across > left and _is_bare(cell) else cell for across, cell in enumerate(row)]
        for row in grid[header.number + 1 :]
    ]
    return [*grid[: header.number + 1], *signed], header


def unit_notes(sheet: Sheet, grid: Grid, header: Row | None, chances: Sequence[str]) -> Iterator[str]:
    """How the matrix's cells, `chances`, were read. `grid` and `header` are from `with_signs`."""
    if header:
        corner = quoted(header.cells[header.filled[0]])
        # A spreadsheet stores the 40% that it shows as 0.4, and 0.4% would be a false all-clear.
        if not any(cell.endswith("%") and (to_decimal(cell) or 0) > 0.01 for cell in chances):
            raise sheet.error(
                f"{corner} says per cents, but no figure is above 1, so 0.4 could be 0.4% or 40%. "
                "For 0.4%, put 100 on the diagonal. For 40%, take the per cent out of this cell.",
                header.number,
            )
        yield f"The figures are read as per cents, as {corner} says."
        return
    label = next((cell for row in grid for cell in row if _UNIT.search(cell)), None)
    if label and any(_is_bare(cell) and is_fraction(cell) for cell in set(chances)):
        yield (
            f"Despite {quoted(label)}, the figures are read as chances from 0 to 1, so 0.4 is 40%. "
            "If they are per cents, write each with its sign."
        )


def _is_bare(cell: str) -> bool:
    return not cell.endswith("%") and to_decimal(cell) is not None
