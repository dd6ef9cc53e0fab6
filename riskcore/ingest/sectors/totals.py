"""Rows and columns of totals or averages, which are no sectors."""

import math
from collections.abc import Sequence
from decimal import Decimal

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
_NOISE = 1e-6
_IN_DOUBT = (
    "The last row and column are read as a sector, but could be rounded totals. "
    'If they are, name them "Total"; if not, put 1 on the diagonal.'
)


def without_totals(grid: Grid) -> tuple[Grid, list[str]]:
    """The grid with its totals blanked out, and a note on each."""
    notes: list[str] = []
    for _ in range(_MOST_SUMMARIES):
        grid, found = _without_last(grid, unlabelled_too=not notes)
        notes += found
        if not found or _IN_DOUBT in found:
            break
    return grid, notes


def _without_last(grid: Grid, unlabelled_too: bool) -> tuple[Grid, list[str]]:
    width = max(map(len, grid), default=0)
    rows = [[*row, *[""] * (width - len(row))] for row in grid]
    columns = [list(column) for column in zip(*rows, strict=True)]
    down, across = _labelled(rows), _labelled(columns)
    what = "totals"
    if down is not None and across is not None:
        # A sector may be called "Sum". It then meets itself on the diagonal, and adds nothing up.
        if is_own_mark(rows[down][across]) and not _adds_up(rows, down, rounded=True):
            return grid, []
    elif unlabelled_too and (by_sums := _unlabelled(rows, columns, rounded=False)):
        down, across = by_sums
    elif unlabelled_too and (by_sums := _unlabelled(rows, columns, rounded=True)):
        (down, across), what = by_sums, "rounded totals"
        # A real sector may come that near by chance, but it has no grand total on its diagonal.
        if not to_decimal(rows[down][across]) and not any(map(_is_sum, rows[down])):
            return grid, [_IN_DOUBT]
    notes = [
        f"{line} {place + 1} holds {what} and was left out."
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


def _unlabelled(rows: Grid, columns: Grid, rounded: bool) -> tuple[int, int] | None:
    """The last row and the last column, whatever they are called, if both add up the others."""
    down, across = (
        max(
            (n for n, line in enumerate(lines) if sum(to_decimal(cell) is not None for cell in line) > 1),
            default=0,
        )
        for lines in (rows, columns)
    )
    if not down or not across or is_own_mark(rows[down][across]):
        return None
    both = all(
        _adds_up([line[:end] for line in lines], place, _LEAST_UNNAMED_TERMS, rounded)
        for lines, place, end in ((rows, down, across), (columns, across, down))
    )
    return (down, across) if both else None


def _adds_up(lines: Grid, place: int, least_terms: int = 1, rounded: bool = False) -> bool:
    """Whether each number in a line has the fraction of the sum across the others.

    Whole numbers may be names or the diagonal, which a total may or may not count. If the figures may be
    `rounded`, each may be out by half of its last digit.
    """
    others = [line for n, line in enumerate(lines) if n != place]
    of_total = _half_digit(lines[place]) if rounded else 0
    of_term = _half_digit([cell for line in others for cell in line]) if rounded else 0
    most_terms = 0
    for position, cell in enumerate(lines[place]):
        terms = _fractions([line[position] for line in others])
        total = 0.0 if cell in BLANKS else to_decimal(cell)
        if terms and total is not None:
            excess, slack = total - math.fsum(terms), _NOISE + of_total + len(terms) * of_term
            if excess < -slack or abs(excess - round(excess)) > slack:
                return False
            if len(terms) > 1 and total <= max(terms) and excess < -_NOISE - of_total:
                return False
            most_terms = max(most_terms, len(terms))
    return most_terms >= least_terms


def _half_digit(cells: Sequence[str]) -> float:
    """Of the longest figure, since a last zero is often dropped."""
    places = (
        Decimal(f"{(to_decimal(cell) or 0) % 1:.9f}").normalize().as_tuple().exponent for cell in set(cells)
    )
    return 10.0 ** min(-1, *map(int, places)) / 2


def _is_sum(cell: str) -> bool:
    """Neither a chance nor a sector's number."""
    number = to_decimal(cell) or 0
    return number > 1 and number % 1 > 0


def _fractions(cells: Sequence[str]) -> list[float]:
    return [to_decimal(cell) or 0 for cell in cells if is_fraction(cell)]
