"""What a check is given, and what it finds."""

from dataclasses import dataclass
from functools import cached_property

import pandas as pd

from riskcore.dataset.dataset import Dataset
from riskcore.dataset.unjoined import Unjoined
from riskcore.dataset.usual import against_the_usual
from riskcore.rates.months import shifted
from riskcore.wording import month_name


@dataclass(frozen=True)
class Gap:
    kind: str
    aerodrome: str
    text: str
    remedy: str


@dataclass(frozen=True, eq=False)
class Month:
    key: str
    known: Dataset
    """Cut at this month."""

    @property
    def name(self) -> str:
        return month_name(self.key)

    def earlier(self, months: int) -> list[str]:
        """That many months before this one, the oldest first."""
        return [shifted(self.key, -back) for back in range(months, 0, -1)]

    @cached_property
    def counts(self) -> pd.DataFrame:
        return self.known.counts[self.known.counts["month"] == self.key]

    @cached_property
    def is_covered(self) -> bool:
        return self.key in self.known.covered_months()

    @cached_property
    def joins_nothing(self) -> bool:
        return Unjoined.of(self.known.counts, self.known.nowhere).is_all

    @cached_property
    def figures(self) -> pd.Series:
        """This month's row of `against_the_usual`."""
        return against_the_usual(self.known).loc[self.key]
