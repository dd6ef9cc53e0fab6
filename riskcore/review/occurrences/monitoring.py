"""One month's view of every category, from the data up to that month and nothing later."""

import datetime as dt
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import pandas as pd

from riskcore.dataset import by_category
from riskcore.dataset.dataset import Dataset
from riskcore.occurrences.categories import WILDLIFE
from riskcore.occurrences.hazards import Evidence, Hazard, HazardEntry, evidence_for
from riskcore.occurrences.history import in_categories
from riskcore.occurrences.indicators import Indicators, indicators
from riskcore.rates.months import month_range, shifted

_TELLING_SHARE, _TELLING_CHANCE = 0.25, 1e-4
"""Of the month's usual records, and of none falling in those days by luck."""


@dataclass(frozen=True, eq=False)
class Monitoring:
    known: Dataset
    """It ends with `month`."""
    month: str
    rate_targets: Mapping[str, float] = field(default_factory=dict)
    count_targets: Mapping[str, float] = field(default_factory=dict)
    register: Sequence[HazardEntry] = ()
    as_of: dt.date = field(default_factory=dt.date.today)
    """The day of the meeting."""

    @cached_property
    def records(self) -> pd.DataFrame:
        """Every occurrence, with its `score`."""
        return by_category.scored(self.known)

    @cached_property
    def this_month(self) -> pd.DataFrame:
        return self.records[self.records["month"] == self.month]

    @cached_property
    def indicators(self) -> Indicators:
        months = pd.Index(month_range(min([*self.known.months[:1], self.month]), self.month))
        history = by_category.category_history(self.known, self.records, months)
        return indicators(history, self.rate_targets, self.count_targets)

    @cached_property
    def triggered(self) -> pd.DataFrame:
        return self.indicators.table[self.indicators.table["triggered"]]

    @cached_property
    def early_last_day(self) -> int | None:
        """The day of the month's last record, wildlife aside, if the past year makes such a silence odd."""
        records = self.records_between(shifted(self.month, -12))
        records = records[~records["wildlife"]]
        days = pd.to_numeric(records["date"].astype("str").str[8:10], errors="coerce")
        now = days[records["month"] == self.month]
        if now.empty or now.isna().any():
            return None
        later = (days.dropna() > now.max()).mean()
        return (
            int(now.max()) if later >= _TELLING_SHARE and (1 - later) ** len(now) < _TELLING_CHANCE else None
        )

    @property
    def birds_only(self) -> bool:
        return bool(self.indicators.history.categories.isin(WILDLIFE).all())

    @cached_property
    def hazards(self) -> list[HazardEntry]:
        """The register as it had been assessed by the day of the meeting."""
        entries = []
        for entry in self.register:
            made = tuple(
                one for one in entry.assessments if not one.at or one.at.astimezone().date() <= self.as_of
            )
            entries += [entry.model_copy(update={"assessments": made})] if made else []
        return entries

    def records_between(self, first: str, category: str | None = None) -> pd.DataFrame:
        """From month `first` on, of one category or of all."""
        records = self.records[self.records["month"].isin(month_range(first, self.month))]
        return records if category is None else records[in_categories(records, [category])]

    def evidence(self, hazard: Hazard) -> Evidence:
        resolved = hazard.changed(aerodromes=[self.known.resolve(name) for name in hazard.aerodromes])
        return evidence_for(resolved, self.records, self.month)
