"""ICAO's alert chart: last period's mean plus 1, 2 and 3 standard deviations, held for the next period."""

import numpy as np
import pandas as pd

from riskcore.rates.months import month_range

LEAST_MONTHS = 6
TARGET_IMPROVEMENT = 0.05
_RULES = {
    3: "one month above the third line",
    2: "two months running above the second line",
    1: "three months running above the first line",
}


def alert_lines(monthly: pd.DataFrame, target: float | None = None, *, rate: str) -> pd.DataFrame:
    """`monthly` with its `mean`, `line_1` to `line_3`, `target` and any `alert`, in the units of `rate`.

    ICAO Doc 9859, third edition, 4.3.5.9, with the population standard deviation. The period is the calendar
    year: lines are set each January from the year before, so that a bad month cannot raise its own threshold.
    Where that year has under six months, they are set as soon as there are six, and then held until January.
    `lines_set` is that month. Without a `target`, it is 5% below the mean.
    """
    rates = monthly.set_index("month")[rate]
    if len(rates):
        rates = rates.reindex(month_range(rates.index.min(), rates.index.max()))
    earlier = rates.shift().rolling(12, min_periods=LEAST_MONTHS)
    rolling = pd.DataFrame({"mean": earlier.mean(), "deviation": earlier.std(ddof=0), "set": rates.index})
    year = pd.Series([month[:4] for month in rates.index], rates.index)
    first_of_each_year = rolling.dropna().groupby(year).head(1)
    held = first_of_each_year.reindex(rates.index).groupby(year).ffill()
    lines = {number: held["mean"] + number * held["deviation"] for number in _RULES}
    # The margin keeps rounding error from tripping a flat series.
    tripped = [(rates > lines[number] + 1e-9).rolling(4 - number).min() == 1 for number in _RULES]
    table = pd.DataFrame(
        {
            "mean": held["mean"],
            **{f"line_{number}": lines[number] for number in sorted(lines)},
            "target": held["mean"] * (1 - TARGET_IMPROVEMENT) if target is None else float(target),
            "alert": np.select(tripped, list(_RULES.values()), ""),
            "lines_set": held["set"].fillna(""),
        }
    )
    return monthly.join(table, on="month")
