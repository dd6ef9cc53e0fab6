"""The aerodromes that need attention, and why."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from riskcore.birdstrike.assessment import assessed, fitted_profile
from riskcore.birdstrike.counts import checked_counts, month_to_review, within
from riskcore.birdstrike.history import history_of
from riskcore.birdstrike.profile import Profile
from riskcore.birdstrike.reasons import reasons
from riskcore.errors import RiskcoreError
from riskcore.rates.distributions import count_quantile
from riskcore.rates.exposure import per_traffic
from riskcore.rates.history import Floats, History, Mask
from riskcore.rates.seasonal_model import fit_seasonal_model
from riskcore.rates.shrinkage import Ratios, graver_ratios

FLAGS = ("high", "watch", "none")
HIGH_RATIO, HIGH_CHANCE, HIGH_LEAST_INCIDENTS = 1.5, 0.9, 2
WATCH_RATIO, WATCH_CHANCE = 1.25, 0.8
RISING_LEAST_STRIKES, RISING_LEAST_MONTHS = 3, 12
LEAST_INCIDENTS_TO_RANK = 20


@dataclass(frozen=True)
class Standing:
    """Where each aerodrome stands at the end of a history."""

    ratios: Ratios
    flown: Mask
    """In the last 12 months."""
    high: Mask
    watch: Mask
    excess: Floats
    """Incidents a year above what the others' rate would give for the last 12 months' movements."""

    @classmethod
    def of(cls, history: History) -> Self:
        """Flags from `graver_ratios`. The thresholds are this project's own, and the backtest holds them."""
        ratios = graver_ratios(history)
        flown = history.flown(slice(-12, None))
        comparable = flown & (history.flown().sum() > 1)
        chance = ratios.chance_above(1)
        high = comparable & (ratios.estimate >= HIGH_RATIO) & (chance >= HIGH_CHANCE)
        high &= history.graver.sum(axis=1) >= HIGH_LEAST_INCIDENTS
        watch = comparable & (ratios.estimate >= WATCH_RATIO) & (chance >= WATCH_CHANCE)
        year = history.movements[:, -12:]
        yearly_traffic = year.sum(axis=1) * 12 / max(1, year.any(axis=0).sum())
        excess = np.where(comparable, (ratios.estimate - 1) * ratios.rate_elsewhere * yearly_traffic, 0)
        return cls(ratios, flown, high, watch, excess)

    def order(self, rising: Mask | bool = False) -> NDArray[np.int64]:
        """The aerodromes' rows by flag, then by `excess`."""
        return np.lexsort((-self.ratios.estimate, ~self.flown, -self.excess, self.ranks(rising)))

    def ranks(self, rising: Mask | bool = False) -> NDArray[np.int64]:
        """Each aerodrome's place in `FLAGS`."""
        return np.select([self.high, self.watch | rising], [0, 1], 2)


def flags(
    counts: pd.DataFrame,
    *,
    month: str | None = None,
    profile: Profile | str = "default",
    benchmark: float | None = None,
) -> pd.DataFrame:
    """A row an aerodrome, most urgent first, from the data up to `month` and nothing later.

    `ratio` is its estimated rate of incidents or worse over the network's, with a 90% interval. The flag
    rests on `ratio_to_rest`, which leaves the aerodrome out of its own comparison. Within a flag, rows are
    ordered by `excess_incidents`, a year. `benchmark` is an outside rate of strikes per 100,000 movements.
    """
    table = checked_counts(counts)
    month = month_to_review(table, month)
    known = within(table, last=month)
    published = assessed(known[known["month"] == month], fitted_profile(profile, known))
    return watchlist(history_of(known), published, benchmark)


def watchlist(known: History, published: pd.DataFrame, benchmark: float | None) -> pd.DataFrame:
    """`published` is the month's assessment by aerodrome, and `known` holds nothing later."""
    month, profile_name = published[["month", "profile"]].iloc[0]
    table = _ranked(known.through(month), month, benchmark, "strike", "incident")
    table = table.merge(published[["aerodrome", "level", "tolerability", "at_floor"]], "left", "aerodrome")
    return table.assign(profile=profile_name)


def category_flags(counts: pd.DataFrame, month: str | None, benchmark: float | None = None) -> pd.DataFrame:
    """`flags` for the counts table of any other category: with no level, since the paper's is for birds.

    Many categories seldom or never reach an incident. Those are ranked on all their occurrences, as
    `ranked_on` says, and `excess_incidents` is then `excess_occurrences` times their share of incidents.
    """
    month = month_to_review(counts, month)
    history = history_of(within(counts, last=month)).through(month)
    incidents, events = history.graver.sum(), history.events
    if incidents >= LEAST_INCIDENTS_TO_RANK:
        table = _ranked(history, month, benchmark, "occurrence", "incident").assign(ranked_on="incidents")
    else:
        all_alike = replace(history, minor=np.zeros_like(events), graver=events)
        table = _ranked(all_alike, month, benchmark, "occurrence", "occurrence").assign(
            ranked_on="occurrences"
        )
        table["excess_occurrences"] = table["excess_incidents"]
        table["excess_incidents"] = (
            table["excess_occurrences"] * incidents / events.sum() if incidents else 0.0
        )
    return table.drop(columns="inspection_due")


def rising_in_last_month(history: History) -> tuple[Mask, Floats]:
    """Who is above the 90% interval that earlier months foretold, and that forecast; NaN without a year."""
    earlier, movements = history.before(history.length - 1), history.movements[:, -1]
    forecast, top = np.full((2, len(movements)), np.nan)
    rows = np.flatnonzero(earlier.flown() & (movements > 0))
    if earlier.movements.any(axis=0).sum() >= RISING_LEAST_MONTHS and len(rows):
        rate, variance = fit_seasonal_model(earlier).predict(rows, np.full(len(rows), earlier.length))
        forecast[rows] = rate * movements[rows]
        top[rows] = count_quantile(0.95, forecast[rows], 1 / variance)
    seen = history.events[:, -1]
    return (seen > top) & (seen >= RISING_LEAST_STRIKES), forecast


def _ranked(history: History, month: str, benchmark: float | None, event: str, harm: str) -> pd.DataFrame:
    """`event` and `harm` are the nouns for the reasons and the columns."""
    if benchmark is not None and not 0 <= benchmark < np.inf:
        raise RiskcoreError(
            f"The benchmark rate is {benchmark}. Give {event}s per 100,000 movements, from 0 up."
        )
    now, known = Standing.of(history), np.flatnonzero(history.movements[:, :-1].any(axis=0))
    # Against the last month that is known, so that a gap in the log does not make every flag new.
    was_high = Standing.of(history.before(known[-1] + 1)).high if len(known) else now.high
    rising, forecast = rising_in_last_month(history)
    events, movements = history.events[:, -1], history.movements[:, -1]
    rate, network_rate = per_traffic(events, movements), per_traffic(events.sum(), movements.sum())
    ratios, flagged, is_new = now.ratios, now.high | now.watch, now.high & ~was_high
    table = pd.DataFrame(
        {
            "aerodrome": history.aerodromes,
            "flag": np.array(FLAGS)[now.ranks(rising)],
            "ratio": ratios.mean,
            "ratio_low": ratios.over_network(ratios.quantile(0.05)),
            "ratio_high": ratios.over_network(ratios.quantile(0.95)),
            "reason": reasons(history, flagged, rising, forecast, event, harm),
            "change": np.select([is_new, was_high & ~now.high], ["new", "cleared"], ""),
            "rising": rising,
            "inspection_due": is_new | (flagged & (rising | (history.graver[:, -1] > 1))),
            "month": month,
            "movements": movements.astype(np.int64),
            f"total_{event}s": events.astype(np.int64),
            f"forecast_{event}s": forecast,
            f"total_{event}_rate": rate,
            "above_average": rate > network_rate * (1 + 1e-12),
            **({} if benchmark is None else {"above_benchmark": rate > benchmark}),
            "excess_incidents": now.excess,
            "ratio_to_rest": ratios.estimate if history.flown().sum() > 1 else np.nan,
        }
    )
    order = now.order(rising)
    return table.iloc[order[history.flown()[order]]].reset_index(drop=True)
