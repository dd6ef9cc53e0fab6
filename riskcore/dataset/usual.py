"""Each month beside what the months before it lead one to expect."""

import numpy as np
import pandas as pd

from riskcore.birdstrike.counts import all_strikes, movements_of, summed, traffic_of
from riskcore.dataset.dataset import Dataset

LOW_TRAFFIC, HIGH_TRAFFIC = 0.5, 5
"""As multiples of the usual."""
FEW_STRIKES, TELLING_STRIKES = 0.2, 8
"""Under a fifth of 8 strikes due: a Poisson count falls that low in 3 months of 1,000."""
_RECENT_MONTHS = 5


def against_the_usual(dataset: Dataset) -> pd.DataFrame:
    """For each of the dataset's months: its `traffic`, `strikes` and strikes `due`, and what looks wrong.

    Only earlier months are consulted. The thresholds are this project's.
    """
    strays = [stray.month for stray in dataset.strays if stray.is_traffic]
    monthly = flown = dataset.monthly
    if not dataset.counts["covered"].all():
        flown = summed(dataset.counts.drop(columns="covered"), "month")

    def by_month(values: np.ndarray) -> pd.Series:
        return (
            pd.Series(values, monthly["month"], float)
            .drop(strays, errors="ignore")
            .reindex(dataset.months, fill_value=0)
        )

    traffic, strikes = by_month(traffic_of(flown)), by_month(all_strikes(monthly))
    if dataset.has_traffic:
        exposure = by_month(movements_of(monthly))
    else:
        exposure = pd.Series(traffic.index.isin(dataset.covered_months()), traffic.index, float)
    exposure, known = exposure.where(exposure > 0), traffic.where(traffic > 0)
    due = usual(strikes / exposure) * exposure
    return pd.DataFrame(
        {
            "traffic": traffic,
            "usual_traffic": usual(known),
            "strikes": strikes,
            "due": due,
            "low_traffic": known < LOW_TRAFFIC * usual(known),
            "high_traffic": known > HIGH_TRAFFIC * known.shift().rolling(12, min_periods=2).max(),
            "few_strikes": (due >= TELLING_STRIKES) & (strikes < FEW_STRIKES * due),
        }
    )


def usual(values: pd.Series) -> pd.Series:
    """The lower of the last months' median and last year's figure, so that a low season raises no doubt."""
    return np.fmin(values.shift().rolling(_RECENT_MONTHS, min_periods=1).median(), values.shift(12))
