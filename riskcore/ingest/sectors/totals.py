"""Rows and columns of totals or averages, which are no sectors."""

import math
from collections.abc import Sequence

from riskcore.ingest.sectors.cells import BLANKS, Grid, is_fraction, is_own_mark, name_key
from riskcore.ingest.values.numbers import to_decimal

_WORDS = {
    *("total", "totals", "grand total", "row total", "column total", "sum", "sums", "σ", "∑"),
    *("summe", "gesamt", "insgesamt", "somme", "suma", "soma", "totale", "totaal", "razem", "toplam"),
    *("итого", "итог", "всего", "сумма", "разом", "усього", "всього", "сума"),
    *("all", "overall", "average", "avg", "mean", "max", "maximum", "mittelwert", "moyenne", "среднее"),
}
_LEAST_UNNAMED_TERMS = 2
_MOST_SUMMARIES = 4


def without_totals(grid: Grid) -> tuple[Grid, list[str]]:
    """The grid with its totals blanked out, and a note on each."""
    notes: list[str] = []
    for _ in range(_MOST_SUMMARIES):
        grid, found = _without_last(grid, unlabelled_too=not notes)
        notes += found
        if not found:
            break
    return grid, notes


def _without_last(grid: Grid, unlabelled_too: bool) -> tuple[Grid, list[str]]:
    width = max(map(len, grid), default=0)
    rows = [[*row, *[""] * (width - len(row))] for row in grid]
    columns = [list(column) for column in zip(*rows, strict=True)]
    down, across = _labelled(rows), _labelled(columns)
    if down is not None and across is not None:
        # A sector may be called "Sum". It then meets itself on the diagonal, and adds nothing up.
        if is_own_mark(rows[down][across]) and not _adds_up(rows, down):
            return grid, []
    elif unlabelled_too and None not in (by_sums := _unlabelled(rows, columns)):
        down, across = by_sums
    notes = [
        f"{line} {place + 1} holds totals and was left out."
        for line, place in (("Row", down), ("Column", across))
        if place is not None
    ]
    kept = [[cell if n != across else "" for n, cell in enumerate(row)] for row in grid]
    return [row if n != down else [] for n, row in enumerate(kept)], notes


def _labelled(lines: Grid) -> int | None:
    """The line that starts with a word for totals and goes on with numbers."""
    for place, line in reversed(list(enumerate(lines))):
        label, *rest = [cell for cell in line if cell] or [""]
        if name_key(label).rstrip(":") in _WORDS and any(to_decimal(cell) is not None for cell in rest):
            return place
    return None


def _unlabelled(rows: Grid, columns: Grid) -> tuple[int | None, int | None]:
    """The last row and the last column, whatever they are called, if both add up the others."""
    down, across = (
        max(
            (n for n, line in enumerate(lines) if sum(to_decimal(cell) is not None for cell in line) > 1),
            default=0,
        )
        for lines in (rows, columns)
    )
    if not down or not across or is_own_mark(rows[down][across]):
        return None, None
    both = all(
        _adds_up([line[:end] for line in lines], place, _LEAST_UNNAMED_TERMS)
        for lines, place, end in ((rows, down, across), (columns, across, down))
    )
    return (down, across) if both else (None, None)


def _adds_up(lines: Grid, place: int, least_terms: int = 1) -> bool:
    """Whether each number in a line has the fraction of the sum across the others.

    Whole numbers may be names or the diagonal, which a total may or may not count.
    """
    most_terms = 0
    for position, cell in enumerate(lines[place]):
        terms = _fractions([line[position] for n, line in enumerate(lines) if n != place])
        total = 0.0 if cell in BLANKS else to_decimal(cell)
        if terms and total is not None:
            excess = total - math.fsum(terms)
            if excess < -1e-6 or abs(excess - round(excess)) > 1e-6:
                return False
            most_terms = max(most_terms, len(terms))
    return most_terms >= least_terms


def _fractions(cells: Sequence[str]) -> list[float]:
    return [to_decimal(cell) or 0 for cell in cells if is_fraction(cell)]
