"""The aerodrome-months that have traffic, as arrays of aerodromes by consecutive months."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from riskcore.rates.months import month_number, month_text

Floats = NDArray[np.float64]
Mask = NDArray[np.bool_]

NETWORK = "ALL"
MEMORY_MONTHS = 120
"""Older months say little about today, and leaving them out bounds the cost of a fit."""


@dataclass(frozen=True)
class History:
    aerodromes: pd.Index
    first: int
    """The first column's `month_number`."""
    movements: Floats
    minor: Floats
    """Events below an incident."""
    graver: Floats
    """Incidents or worse."""

    @classmethod
    def from_rows(
        cls,
        aerodromes: pd.Series,
        months: pd.Series,
        movements: ArrayLike,
        minor: ArrayLike,
        graver: ArrayLike,
    ) -> Self:
        """From columns with a row an aerodrome-month, of which there must be at least one."""
        rows, names = pd.factorize(aerodromes, sort=True)
        codes, distinct = pd.factorize(months)
        numbers = np.array([month_number(month) for month in distinct])
        columns = (numbers - numbers.min())[codes]
        grids = np.zeros((3, len(names), columns.max() + 1))
        grids[:, rows, columns] = movements, minor, graver
        return cls(names, int(numbers.min()), *grids)

    @property
    def events(self) -> Floats:
        """Events of all severities."""
        return self.minor + self.graver

    @property
    def length(self) -> int:
        """The number of months, those without traffic included."""
        return self.movements.shape[1]

    @property
    def months(self) -> list[str]:
        """Each column's month, as `YYYY-MM`."""
        return [month_text(self.first + column) for column in range(self.length)]

    @property
    def calendar(self) -> NDArray[np.int64]:
        """Each column's month of the year, from 0."""
        return (self.first + np.arange(self.length)) % 12

    def flown(self, columns: slice | Mask = slice(None)) -> Mask:
        """The aerodromes with any traffic in those months."""
        return self.movements[:, columns].sum(axis=1) > 0

    def column(self, month: str) -> int:
        """Where `month` lies, which may be outside the history."""
        return month_number(month) - self.first

    def before(self, column: int) -> Self:
        """What was known when month `column` began, as far back as memory goes."""
        kept = slice(max(0, min(column, self.length) - MEMORY_MONTHS), max(0, column))
        return replace(
            self,
            first=self.first + kept.start,
            movements=self.movements[:, kept],
            minor=self.minor[:, kept],
            graver=self.graver[:, kept],
        )

    def through(self, month: str) -> Self:
        """What was known when `month` ended."""
        return self.before(self.column(month) + 1)


def fading_past(length: int, half_life: float) -> Floats:
    """Weights such that column t of `counts @ weights` sums the months before t, older ones counting less.

    There is one more column than months: the last sums the whole history.
    """
    age = np.arange(length + 1) - np.arange(length)[:, None] - 1
    return np.where(age >= 0, 0.5 ** (np.maximum(age, 0) / half_life), 0)
