"""The sectors of a store, the chances between them, and the barriers that lower those chances."""

from collections import Counter
from collections.abc import Iterable
from itertools import count, islice
from typing import Annotated, Self

import numpy as np
from numpy.typing import NDArray
from pydantic import Field, StrictFloat, model_validator

from riskcore.inputs import Inputs, Name, NonNegative, Probability, between
from riskcore.wording import counted, listing

MAX_SECTORS = 500

Floats = NDArray[np.float64]
SectorCount = Annotated[int, between(1, MAX_SECTORS)]


class Grid(Inputs):
    """Sectors numbered row by row, each of which can set off its eight neighbours."""

    rows: SectorCount
    columns: SectorCount
    along_row: Probability
    between_rows: Probability
    diagonal: Probability

    @model_validator(mode="after")
    def _fits(self) -> Self:
        if self.rows * self.columns > MAX_SECTORS:
            raise ValueError(
                f"{self.rows} rows by {self.columns} columns make {self.rows * self.columns:,} sectors; "
                f"the limit is {MAX_SECTORS}"
            )
        return self

    def matrix(self) -> Floats:
        down, across = _steps_apart(self.rows * self.columns, self.columns)
        by_steps = np.array([[1, self.along_row, 0], [self.between_rows, self.diagonal, 0], [0, 0, 0]])
        return by_steps[down.clip(max=2), across.clip(max=2)]


class Barrier(Inputs):
    """Removes the share `cut` of the chance that either sector sets off the other."""

    sector: Name
    neighbour: Name
    cut: Probability


class Store(Inputs):
    """A `matrix` or a `grid`. In the matrix, column = active sector and row = passive sector."""

    sectors: tuple[Name, ...] | None = None
    matrix: tuple[tuple[StrictFloat, ...], ...] | None = None
    grid: Grid | None = None
    plan_columns: SectorCount | None = None
    start_weights: tuple[NonNegative, ...] | None = Field(default=None, max_length=MAX_SECTORS)

    @model_validator(mode="after")
    def _is_sound(self) -> Self:
        if (self.matrix is None) == (self.grid is None):
            raise ValueError("give either a matrix or a grid")
        if not 1 <= self.size <= MAX_SECTORS:
            raise ValueError(f"the matrix has {counted(self.size, 'row')}; it must have 1 to {MAX_SECTORS}")
        for key, values in (("sectors", self.sectors), ("start_weights", self.start_weights)):
            if values is not None and len(values) != self.size:
                raise ValueError(
                    f"{key} has {counted(len(values), 'entry', 'entries')} "
                    f"for {counted(self.size, 'sector')}; give one for each"
                )
        refuse_repeats(self.names, "sector")
        for number, row in enumerate(self.matrix or (), start=1):
            self._check_row(number, row)
        return self

    def _check_row(self, number: int, row: tuple[float, ...]) -> None:
        if len(row) != self.size:
            raise ValueError(
                f"the matrix is not square: it has {counted(self.size, 'row')}, but row {number} has "
                f"{counted(len(row), 'value')}. Give a row and a column for each sector"
            )
        if min(row) < 0 or max(row) > 1:
            column = next(place for place, value in enumerate(row) if not 0 <= value <= 1)
            raise ValueError(
                f"matrix row {number}, column {column + 1}: {row[column]} is out of range; "
                "it must be from 0 to 1"
            )

    @property
    def size(self) -> int:
        return self.grid.rows * self.grid.columns if self.grid else len(self.matrix or ())

    @property
    def names(self) -> tuple[str, ...]:
        return self.sectors or tuple(str(number + 1) for number in range(self.size))

    def chances(self) -> Floats:
        """The matrix, whether given or generated."""
        return self.grid.matrix() if self.grid else np.array(self.matrix)

    def resized(self, size: int) -> "Store":
        """As a matrix with the last sectors dropped, or with new ones that are linked to nothing."""
        kept, matrix = min(size, self.size), np.eye(size)
        matrix[:kept, :kept] = self.chances()[:kept, :kept]
        unused = (name for name in map(str, count(self.size + 1)) if name not in self.names)
        return self.changed(
            grid=None,
            matrix=matrix.tolist(),
            sectors=[*self.names[:kept], *islice(unused, size - kept)],
            start_weights=self.start_weights and [*self.start_weights[:kept], *[1] * (size - kept)],
        )

    def links(self, barriers: Iterable[Barrier] = ()) -> Floats:
        """`links[active, passive]`, which is the matrix transposed, with zeros on the diagonal."""
        links = self.chances().T.copy()
        np.fill_diagonal(links, 0)
        place = {name: position for position, name in enumerate(self.names)}
        for barrier in barriers:
            ends = [place[barrier.sector], place[barrier.neighbour]]
            links[ends, ends[::-1]] *= 1 - barrier.cut
        return links

    @property
    def is_one_way(self) -> bool:
        """Whether only one triangle of the matrix holds chances."""
        links = self.links()
        return bool(np.triu(links).any() != np.tril(links).any())

    def columns_on_plan(self) -> int:
        """As given, or else the width that draws linked sectors closest together."""
        if self.grid:
            return self.grid.columns
        if self.plan_columns:
            return min(self.plan_columns, self.size)
        active, passive = np.nonzero(links := self.links())
        chances = links[active, passive]

        def length(columns: int) -> tuple[float, float]:
            down, across = active // columns - passive // columns, active % columns - passive % columns
            return round(float(chances @ (down**2 + across**2)), 9), abs(columns - (2 * self.size) ** 0.5)

        return min(range(1, min(self.size, 50) + 1), key=length)


def refuse_repeats(names: Iterable[str], kind: str) -> None:
    if repeated := [f'"{name}"' for name, times in Counter(names).items() if times > 1]:
        raise ValueError(f"more than one {kind} is named {listing(repeated)}; give each its own name")


def _steps_apart(size: int, columns: int) -> tuple[NDArray[np.int_], NDArray[np.int_]]:
    row, column = np.divmod(np.arange(size), columns)
    return np.abs(row[:, None] - row), np.abs(column[:, None] - column)
