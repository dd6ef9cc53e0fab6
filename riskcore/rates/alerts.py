"""The customary alert chart: the previous 12 months' mean, plus 1, 2 and 3 standard deviations."""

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


def alert_lines(
    monthly: pd.DataFrame, target: float | None = None, *, rate: str = "strike_rate"
) -> pd.DataFrame:
    """For each assessed month of one series: its `mean`, `line_1` to `line_3`, `target` and any `alert`.

    Without a `target`, it is 5% below the previous 12 months' mean.
    """
    rates = monthly.set_index("month")[rate]
    rates = rates.reindex(month_range(rates.index.min(), rates.index.max()))
    earlier = rates.shift().rolling(12, min_periods=LEAST_MONTHS)
    mean, deviation = earlier.mean(), earlier.std(ddof=0)
    lines = {number: mean + number * deviation for number in _RULES}
    # The margin keeps rounding error from tripping a flat series.
    tripped = [(rates > lines[number] + 1e-9).rolling(4 - number).min() == 1 for number in _RULES]
    table = pd.DataFrame(
        {
            "mean": mean,
            **{f"line_{number}": lines[number] for number in sorted(lines)},
            "target": mean * (1 - TARGET_IMPROVEMENT) if target is None else float(target),
            "alert": np.select(tripped, list(_RULES.values()), ""),
        }
    )
    return monthly.join(table, on="month")
