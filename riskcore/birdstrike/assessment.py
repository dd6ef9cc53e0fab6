"""The published assessment: five rates, their matrix cells, and the level."""

from typing import Any

import numpy as np
import pandas as pd

from riskcore.birdstrike import levels
from riskcore.birdstrike.counts import (
    COUNTS,
    SEVERITIES,
    SEVERITY_WORDS,
    Grouping,
    checked_counts,
    is_covered,
    movements_of,
    summed,
    within,
)
from riskcore.birdstrike.profile import Profile, as_profile
from riskcore.matrix import FLOOR, PER, TOLERABILITIES
from riskcore.rates.distributions import poisson_interval
from riskcore.rates.exposure import per_traffic


def assess(
    counts: pd.DataFrame,
    *,
    by: Grouping = "aerodrome-month",
    profile: Profile | str = "default",
    first: str | None = None,
    last: str | None = None,
) -> pd.DataFrame:
    """Bird-strike risk for each group of a counts table, from month `first` to month `last`.

    Rates are per 100,000 movements. Groups sum their counts first; one without traffic has no level.
    Guziy and Kostina (2022), DOI 10.26467/2079-0619-2022-25-5-12-24.
    """
    table = checked_counts(counts)
    return assessed(summed(within(table, first, last), by), fitted_profile(profile, table))


def fitted_profile(profile: Profile | str, counts: pd.DataFrame) -> Profile:
    """`profile`, with any estimated incident share taken from the whole of `counts`."""
    chosen = as_profile(profile)
    if chosen.incident_share != "estimated":
        return chosen
    totals = summed(counts, "month")
    return chosen.fitted(totals["strikes"].sum(), totals["incidents"].sum())


def assessed(groups: pd.DataFrame, profile: Profile) -> pd.DataFrame:
    """Summed counts, with their assessment in further columns."""
    movements = movements_of(groups)
    rates = levels.severity_rates(groups[COUNTS].to_numpy(dtype=float).T, movements, profile)
    columns = {
        **{name: column.array for name, column in groups.items() if name != "covered"},
        **placed(rates, profile),
        **_observed_intervals(groups, movements),
        "covered": is_covered(groups),
    }
    return pd.DataFrame(columns, copy=False)


def placed(rates: levels.Floats, profile: Profile) -> dict[str, Any]:
    """The columns that follow from the five rates alone."""
    unrated = np.isnan(rates[0])
    weights = profile.weights(rates)
    index = levels.indices(rates, profile)
    level = index.max(axis=0)
    ranks = levels.tolerability_ranks(weights, profile)
    worst = ranks.max(axis=0)
    # Of the severities that share the level, the least tolerable drives it, then the gravest.
    driver = ((index == level) * (5 * ranks + np.arange(5, 10, dtype=np.int8)[:, None])).max(axis=0) % 5
    lowest_rank = levels.tolerability_ranks(np.ones((5, 1), np.int8), profile).max()
    cut, level_down = levels.step_down(rates, level, profile)
    rise, level_up = levels.step_up(rates, level, profile)

    def integers(values: Any, missing: Any = unrated) -> Any:
        return pd.arrays.IntegerArray(values.astype(np.int64), missing.copy())

    def words(codes: Any, choices: Any) -> Any:
        return pd.Categorical.from_codes(np.where(unrated, -1, codes), choices)

    return {
        **{f"{name}_rate": rates[row] for row, name in enumerate(SEVERITIES)},
        **{f"{name}_index": integers(index[row]) for row, name in enumerate(SEVERITIES)},
        "level": integers(level),
        "tolerability": words(worst, TOLERABILITIES),
        "at_floor": pd.arrays.BooleanArray((level == FLOOR) & (worst <= lowest_rank), unrated.copy()),
        "driver": words(driver, SEVERITY_WORDS),
        "profile": pd.Categorical.from_codes(np.zeros(len(level), np.int8), [profile.name]),
        "cut_to_level_down": cut,
        "level_down": integers(level_down, np.isnan(cut)),
        "rise_to_level_up": rise,
        "level_up": integers(level_up, np.isnan(rise)),
        **{
            f"{name}_cell": words(weights[row] - 1, [profile.cell_name(row + 1, w) for w in range(1, 6)])
            for row, name in enumerate(SEVERITIES)
        },
        **{f"{name}_probability": rates[row] / PER for row, name in enumerate(SEVERITIES)},
    }


def _observed_intervals(groups: pd.DataFrame, movements: levels.Floats) -> dict[str, levels.Floats]:
    """Exact 95% limits for the rate of what was seen, which may be less than what is implied."""
    columns = {}
    for severity, count in zip(SEVERITIES, COUNTS, strict=True):
        for side, limit in zip(("low", "high"), poisson_interval(groups[count].to_numpy()), strict=True):
            columns[f"observed_{severity}_rate_{side}"] = per_traffic(limit, movements)
    return columns
