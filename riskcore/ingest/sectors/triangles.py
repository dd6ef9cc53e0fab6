"""A matrix of which only half is filled in: where its edges are, and what its other half holds."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from riskcore.ammunition.store import MAX_SECTORS, Floats
from riskcore.errors import RiskcoreError
from riskcore.ingest.sectors.cells import BLANKS, CROSSES, Grid, is_fraction, is_own_mark, is_value, name_key

Place = tuple[int, int]

_NO_CHANCE = BLANKS | CROSSES


class SymmetryUnknownError(RiskcoreError):
    """Blank cells face chances across the diagonal. They may repeat them, or be zeros."""


class _Square(NamedTuple):
    top: int
    left: int
    size: int

    @property
    def diagonal(self) -> list[Place]:
        return [(self.top + step, self.left + step) for step in range(self.size)]


def with_diagonal_marked(grid: Grid) -> Grid:
    """With 1 along a triangle's blank diagonal. Its blank edge rows would otherwise go unseen."""
    cells = {(down, across): cell for down, row in enumerate(grid) for across, cell in enumerate(row) if cell}
    square = _whole_grid(grid, cells) or _around_triangle(cells)
    if square is None:
        return grid
    cells |= dict.fromkeys(square.diagonal, "1")
    rows, columns = zip(*cells, strict=True)
    across = range(min(0, *columns), max(columns) + 1)
    return [[cells.get((down, n), "") for n in across] for down in range(min(0, *rows), max(rows) + 1)]


def squared(grid: Grid) -> Grid:
    """A lower triangle whose rows end at the diagonal, with the blanks that follow it."""
    lengths = [len(row) for row in grid if any(map(is_value, filter(None, row)))][-MAX_SECTORS:]
    steps = {longer - shorter for shorter, longer in pairwise(lengths[1:] if len(lengths) > 3 else lengths)}
    width = max(map(len, grid), default=0)
    return [[*row, *[""] * (width - len(row))] for row in grid] if steps == {1} else grid


def _whole_grid(grid: Grid, cells: dict[Place, str]) -> _Square | None:
    """A square file of chances alone, some of whose rows or columns are blank."""
    rows, columns = {down for down, _ in cells}, {across for _, across in cells}
    if rows == columns or any(len(row) != len(grid) for row in grid):
        return None
    if any(down == across or not is_value(cell) for (down, across), cell in cells.items()):
        return None
    # With its own diagonal elsewhere, it is a whole matrix in a margin.
    if len(rows) == len(columns) and all(
        is_own_mark(cells.get(place, "")) for place in zip(sorted(rows), sorted(columns), strict=True)
    ):
        return None
    first, last = min(rows | columns), max(rows | columns)
    return _Square(first, first, last + 1 - first)


def _around_triangle(cells: dict[Place, str]) -> _Square | None:
    """The square whose blank diagonal runs right beside a triangle of chances."""
    chances = [place for place, cell in cells.items() if is_fraction(cell)]
    if len(chances) < 2:
        return None
    upper = _below(chances, cells)
    lower = _below([place[::-1] for place in chances], {place[::-1]: cell for place, cell in cells.items()})
    squares = [square for square in (upper, lower and _Square(lower.left, lower.top, lower.size)) if square]
    squares = [square for square in squares if not _contradicts_the_names(square, cells)]
    return max(squares, key=lambda square: min(square.top, square.left, 0), default=None)


def _below(chances: list[Place], cells: dict[Place, str]) -> _Square | None:
    """The square of which `chances` are in the upper triangle, if all the rest of it is blank."""
    top, offset = min(down for down, _ in chances), min(across - down for down, across in chances) - 1
    left = top + offset
    size = max(across for _, across in chances) + 1 - left
    if size > MAX_SECTORS or min(across for _, across in chances) != left + 1:
        return None
    rest = (cells.get((top + down, left + across), "") for down in range(size) for across in range(down + 1))
    return _Square(top, left, size) if all(cell.casefold() in _NO_CHANCE for cell in rest) else None


def _contradicts_the_names(square: _Square, cells: dict[Place, str]) -> bool:
    """Where both rows and columns have names, those along the diagonal must agree."""
    beside = {down: cell for (down, across), cell in cells.items() if across < square.left}
    above = {across: cell for (down, across), cell in cells.items() if down < square.top}
    pairs = [(beside.get(down), above.get(across)) for down, across in square.diagonal]
    return all(map(all, pairs)) and any(name_key(one or "") != name_key(other or "") for one, other in pairs)


def completed(chances: Floats, names: list[str], symmetric: bool | None) -> Floats:
    """`chances`, whose blanks are NaN, with those that face a chance mirrored, and the others 0."""
    facing, known = chances.T, np.nan_to_num(chances)
    differing = np.argwhere((chances > 0) & (facing > 0) & (chances != facing))
    if symmetric:
        for down, across in differing[:1]:
            raise RiskcoreError(
                f'the matrix is not symmetric: between "{names[down]}" and "{names[across]}" it has both '
                f"{chances[down, across]:g} and {facing[down, across]:g}. Correct one of them."
            )
        return np.maximum(known, known.T)
    if symmetric is None and _may_repeat(np.isnan(chances) & (facing > 0), len(differing) // 2):
        raise SymmetryUnknownError(f"{_what_is_blank(chances, names)} Is the store symmetric?")
    return known


def _may_repeat(facing_blanks: NDArray[np.bool_], differing_pairs: int) -> bool:
    """Pairs with two different chances show that the directions were entered apart.

    They do not where more blanks than that all lie on one side: that is a triangle with stray entries.
    """
    one_sided = not (np.triu(facing_blanks).any() and np.tril(facing_blanks).any())
    return bool(facing_blanks.sum() > differing_pairs) and (one_sided or not differing_pairs)


def _what_is_blank(chances: Floats, names: list[str]) -> str:
    for side, half in (("above", np.triu), ("below", np.tril)):
        if not half((chances > 0) & ~np.eye(len(names), dtype=bool)).any():
            return f"only one triangle of these {len(names)} sectors is filled, with nothing {side} it."
    down, across = np.argwhere(np.isnan(chances) & (chances.T > 0))[0]
    return (
        f'row "{names[down]}", column "{names[across]}" is empty, but the opposite direction has '
        f"{chances[across, down]:g}."
    )
