"""The alert chart, in words."""

import pandas as pd

from riskcore.review.calculation import Row
from riskcore.wording import figure


def alert_status(row: Row) -> str:
    """For a row of the alert chart."""
    if pd.isna(row["mean"]):
        return "There are too few earlier months for alert lines."
    side = "above" if row["strike_rate"] > row["target"] else "within"
    tripped = f"The alert is tripped by {row['alert']}." if row["alert"] else "No alert is tripped."
    return (
        f"{tripped} The strike rate is {figure(row['strike_rate'])} per 100,000 movements, against a mean "
        f"of {figure(row['mean'])} in the 12 months before; that is {side} the target of "
        f"{figure(row['target'])}."
    )
