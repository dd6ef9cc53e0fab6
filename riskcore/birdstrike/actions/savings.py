"""What an action saves in money, and the cut at which it pays for itself."""

from collections.abc import Sequence
from dataclasses import astuple, dataclass
from typing import Self

import numpy as np
import pandas as pd

from riskcore.birdstrike.actions.action import Action
from riskcore.birdstrike.actions.baseline import Baseline
from riskcore.birdstrike.counts import SEVERITY_WORDS
from riskcore.birdstrike.profile import Profile

_RESAMPLES, _MOST_DRAWS = 1000, 500


@dataclass(frozen=True)
class IncidentCost:
    """The cost of one incident, with a 90% interval. One that the user gives has no `records` behind it."""

    mean: float
    low: float
    high: float
    records: int = 0
    incidents: int = 0
    """Those in the log, with a cost or without."""
    median: float = np.nan
    currency: str = ""

    @classmethod
    def given(cls, cost: float | None) -> Self | None:
        return None if cost is None else cls(cost, cost, cost)

    @classmethod
    def from_repairs(cls, records: pd.DataFrame) -> Self | None:
        """The mean repair cost of the incidents that have one, in the commonest currency.

        The mean, not the median, is what a year's bills add up to. Its interval is a seeded percentile
        bootstrap (Efron, 1979), which runs narrow for few records with a long tail.
        """
        incidents = records.loc[records["severity"] != SEVERITY_WORDS[0], ["repair_cost", "currency"]]
        priced = incidents[incidents["repair_cost"] > 0]
        if priced.empty:
            return None
        currencies = priced["currency"].astype("str").str.upper()
        currency = currencies.mode().iloc[0]
        costs = np.sort(priced["repair_cost"][currencies == currency].to_numpy(dtype=float))
        # A smaller resample, scaled, keeps a large log quick.
        draws, mean = min(len(costs), _MOST_DRAWS), float(costs.mean())
        means = np.random.default_rng(0).choice(costs, (_RESAMPLES, draws)).mean(axis=1)
        low, high = mean + (np.quantile(means, [0.05, 0.95]) - mean) * np.sqrt(draws / len(costs))
        return cls(mean, low, high, len(costs), len(incidents), float(np.median(costs)), currency)


@dataclass(frozen=True)
class Saving:
    """Money a year, before the action's own cost."""

    mean: float
    low: float
    high: float


def with_savings(
    table: pd.DataFrame,
    basis: Baseline,
    actions: Sequence[Action],
    cost: IncidentCost | None,
    profile: Profile,
) -> pd.DataFrame:
    """The table of `whatif` with each row's saving and break-even cut, which are empty without a cost."""
    columns = ["saving_a_year", "saving_a_year_low", "saving_a_year_high", "break_even_cut"]
    if cost is None:
        return table.assign(**dict.fromkeys(columns, np.nan))
    avoided = table[["incidents_avoided", "incidents_avoided_low", "incidents_avoided_high"]].to_numpy()
    saved = [astuple(saving(middle, ends, basis.years, cost)) for middle, *ends in avoided]
    cuts = [*(break_even_cut(basis, action, cost, profile) for action in actions), np.nan]
    return table.assign(**dict(zip(columns, np.column_stack([saved, cuts]).T, strict=True)))


def saving(avoided: float, ends: Sequence[float], years: float, cost: IncidentCost) -> Saving:
    """The range joins the `ends` of the incidents avoided with those of the cost."""
    extremes = np.outer(ends, [cost.low, cost.high]) / years
    return Saving(avoided * cost.mean / years, float(extremes.min()), float(extremes.max()))


def break_even_cut(basis: Baseline, action: Action, cost: IncidentCost, profile: Profile) -> float:
    """The least cut within the action's reach at which a year's saving covers its cost; NaN if none does.

    The cost is taken to be spent each year. A change of traffic plays no part.
    """
    needed = action.cost * basis.years / cost.mean
    whole = action.changed(strike_reduction=1, escalation_reduction=0, traffic_change=0)
    grids, left = basis.seen_and_implied(profile), basis.factors([whole]).graver
    before, after = (np.array([(grid * factor).sum(axis=1) for grid in grids]) for factor in (1, left))

    def avoided(cut: float) -> float:
        return float((before.max(axis=0) - (before + cut * (after - before)).max(axis=0)).sum())

    if avoided(1) < needed:
        return np.nan
    low, high = 0.0, float(needed > 0)
    while high - low > 1e-9:
        middle = (low + high) / 2
        low, high = (low, middle) if avoided(middle) >= needed else (middle, high)
    return high
