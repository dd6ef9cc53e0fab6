"""The aerodrome-months that have traffic, as arrays of aerodromes by consecutive months."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from riskcore.birdstrike.counts import GRAVER, NETWORK, movements_of
from riskcore.rates.months import month_number, month_text

Floats = NDArray[np.float64]

MEMORY_MONTHS = 120
"""Older months say little about today, and leaving them out bounds the cost of a fit."""


@dataclass(frozen=True)
class History:
    aerodromes: pd.Index
    first: int
    """The first column's `month_number`."""
    movements: Floats
    harmless: Floats
    """Strikes that went no further."""
    incidents: Floats
    """Incidents or worse."""

    @classmethod
    def of(cls, counts: pd.DataFrame) -> Self:
        """`counts` must have some traffic. `ALL` takes part only where no named aerodrome has any."""
        rated = counts[movements_of(counts) > 0]
        named = rated[rated["aerodrome"] != NETWORK]
        rated = rated if named.empty else named
        rows, aerodromes = pd.factorize(rated["aerodrome"], sort=True)
        codes, months = pd.factorize(rated["month"])
        numbers = np.array([month_number(month) for month in months])
        columns = (numbers - numbers.min())[codes]
        grids = np.zeros((3, len(aerodromes), columns.max() + 1))
        grids[:, rows, columns] = movements_of(rated), rated["strikes"], rated[GRAVER].to_numpy().sum(axis=1)
        return cls(aerodromes, int(numbers.min()), *grids)

    @property
    def strikes(self) -> Floats:
        """Strikes of all severities."""
        return self.harmless + self.incidents

    @property
    def length(self) -> int:
        return self.movements.shape[1]

    @property
    def months(self) -> list[str]:
        return [month_text(self.first + column) for column in range(self.length)]

    @property
    def calendar(self) -> NDArray[np.int64]:
        """Each column's month of the year, from 0."""
        return (self.first + np.arange(self.length)) % 12

    def flown(self, columns: slice | NDArray[np.bool_] = slice(None)) -> NDArray[np.bool_]:
        """The aerodromes with any traffic in those months."""
        return self.movements[:, columns].sum(axis=1) > 0

    def column(self, month: str) -> int:
        return month_number(month) - self.first

    def before(self, column: int) -> Self:
        """What was known when month `column` began, as far back as memory goes."""
        kept = slice(max(0, min(column, self.length) - MEMORY_MONTHS), max(0, column))
        return replace(
            self,
            first=self.first + kept.start,
            movements=self.movements[:, kept],
            harmless=self.harmless[:, kept],
            incidents=self.incidents[:, kept],
        )

    def through(self, month: str) -> Self:
        return self.before(self.column(month) + 1)


def fading_past(length: int, half_life: float) -> Floats:
    """Weights such that column t of `counts @ weights` sums the months before t, older ones counting less.

    There is one more column than months: the last sums the whole history.
    """
    age = np.arange(length + 1) - np.arange(length)[:, None] - 1
    return np.where(age >= 0, 0.5 ** (np.maximum(age, 0) / half_life), 0)
