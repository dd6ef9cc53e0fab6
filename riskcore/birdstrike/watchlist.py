"""The aerodromes that need attention, and why."""

from dataclasses import dataclass
from typing import Self

import numpy as np
import pandas as pd

from riskcore.birdstrike.assessment import assessed, fitted_profile
from riskcore.birdstrike.counts import checked_counts, month_to_review, within
from riskcore.birdstrike.history import history_of
from riskcore.birdstrike.levels import per_traffic
from riskcore.birdstrike.profile import Profile
from riskcore.birdstrike.reasons import reasons
from riskcore.errors import RiskcoreError
from riskcore.rates.distributions import count_quantile
from riskcore.rates.history import Floats, History, Mask
from riskcore.rates.seasonal_model import fit_seasonal_model
from riskcore.rates.shrinkage import Ratios, graver_ratios

FLAGS = ("high", "watch", "none")
HIGH_RATIO, HIGH_CHANCE, HIGH_LEAST_INCIDENTS = 1.5, 0.9, 2
WATCH_RATIO, WATCH_CHANCE = 1.25, 0.8
RISING_LEAST_STRIKES, RISING_LEAST_MONTHS = 3, 12


@dataclass(frozen=True)
class Standing:
    """Where each aerodrome stands at the end of a history."""

    ratios: Ratios
    flown: Mask
    """In the last 12 months."""
    high: Mask
    watch: Mask

    @classmethod
    def of(cls, history: History) -> Self:
        """Flags from `graver_ratios`. The thresholds are this project's own, and the backtest holds them."""
        ratios = graver_ratios(history)
        flown = history.flown(slice(-12, None))
        comparable = flown & (history.flown().sum() > 1)
        chance = ratios.chance_above(1)
        high = comparable & (ratios.mean >= HIGH_RATIO) & (chance >= HIGH_CHANCE)
        high &= history.graver.sum(axis=1) >= HIGH_LEAST_INCIDENTS
        return cls(ratios, flown, high, comparable & (ratios.mean >= WATCH_RATIO) & (chance >= WATCH_CHANCE))


def flags(
    counts: pd.DataFrame,
    *,
    month: str | None = None,
    profile: Profile | str = "default",
    benchmark: float | None = None,
) -> pd.DataFrame:
    """A row an aerodrome, most urgent first, from the data up to `month` and nothing later.

    `ratio` is its estimated rate of incidents or worse over the network's, with a 90% interval.
    `benchmark` is an outside rate of strikes per 100,000 movements, such as the national one.
    """
    if benchmark is not None and not 0 <= benchmark < np.inf:
        raise RiskcoreError(
            f"The benchmark rate is {benchmark}. Give strikes per 100,000 movements, from 0 up."
        )
    table = checked_counts(counts)
    month = month_to_review(table, month)
    published = assessed(table[table["month"] == month], fitted_profile(profile, table))
    return watchlist(history_of(within(table, last=month)), published, benchmark)


def watchlist(known: History, published: pd.DataFrame, benchmark: float | None) -> pd.DataFrame:
    """`published` is the month's assessment by aerodrome, and `known` holds nothing later."""
    month, profile_name = published[["month", "profile"]].iloc[0]
    history = known.through(month)
    now, earlier = Standing.of(history), history.before(history.length - 1)
    was_high = Standing.of(earlier).high if earlier.movements.any() else now.high
    forecast, top = _forecast_of_last_month(history)
    strikes, movements = history.events[:, -1], history.movements[:, -1]
    rising = (strikes > top) & (strikes >= RISING_LEAST_STRIKES)
    rate = per_traffic(strikes, movements)
    network_rate = per_traffic(strikes.sum(), movements.sum())
    rank = np.select([now.high, now.watch | rising], [0, 1], 2)
    is_new = now.high & ~was_high
    table = pd.DataFrame(
        {
            "aerodrome": history.aerodromes,
            "flag": np.array(FLAGS)[rank],
            "ratio": now.ratios.mean,
            "ratio_low": now.ratios.quantile(0.05),
            "ratio_high": now.ratios.quantile(0.95),
            "reason": reasons(history, now.high | now.watch, rising, forecast),
            "change": np.select([is_new, was_high & ~now.high], ["new", "cleared"], ""),
            "rising": rising,
            "inspection_due": is_new | ((now.high | now.watch) & (rising | (history.graver[:, -1] > 1))),
            "month": month,
            "movements": movements.astype(np.int64),
            "total_strikes": strikes.astype(np.int64),
            "forecast_strikes": forecast,
            "total_strike_rate": rate,
            "above_average": rate > network_rate * (1 + 1e-12),
            **({} if benchmark is None else {"above_benchmark": rate > benchmark}),
        }
    )
    table = table.merge(published[["aerodrome", "level", "tolerability", "at_floor"]], "left", "aerodrome")
    order = np.lexsort((-now.ratios.mean, ~now.flown, rank))
    order = order[history.flown()[order]]
    return table.iloc[order].assign(profile=profile_name).reset_index(drop=True)


def _forecast_of_last_month(history: History) -> tuple[Floats, Floats]:
    """What the earlier months foretold for the last, and the top of its 90% interval; NaN without a year."""
    earlier, movements = history.before(history.length - 1), history.movements[:, -1]
    forecast, top = np.full((2, len(movements)), np.nan)
    rows = np.flatnonzero((np.count_nonzero(earlier.movements, axis=1) > 0) & (movements > 0))
    if earlier.movements.any(axis=0).sum() >= RISING_LEAST_MONTHS and len(rows):
        rate, variance = fit_seasonal_model(earlier).predict(rows, np.full(len(rows), earlier.length))
        forecast[rows] = rate * movements[rows]
        top[rows] = count_quantile(0.95, forecast[rows], 1 / variance)
    return forecast, top
