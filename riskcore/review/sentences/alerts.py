"""The alert chart, in words."""

import pandas as pd

from riskcore.review.calculation import Row
from riskcore.wording import figure, month_name

ALERT_METHOD = (
    "As in ICAO Doc 9859, the lines are last year's mean plus 1, 2 and 3 standard deviations (SD), held "
    "for the calendar year. They ignore the season and often trip by chance, so findings rest on triggers "
    "instead. Unless you set one, the target is 5% below that mean."
)


def alert_status(row: Row) -> str:
    """For a row of the alert chart."""
    if pd.isna(row["mean"]):
        return "There are too few earlier months for alert lines."
    side = "above" if row["strike_rate"] > row["target"] else "within"
    tripped = f"The alert is tripped by {row['alert']}." if row["alert"] else "No alert is tripped."
    return (
        f"{tripped} The strike rate is {figure(row['strike_rate'])} per 100,000 movements, against a mean "
        f"of {figure(row['mean'])} in {_period_behind(row['lines_set'])}; that is {side} the "
        f"target of {figure(row['target'])}."
    )


def _period_behind(lines_set: str) -> str:
    return (
        str(int(lines_set[:4]) - 1)
        if lines_set.endswith("-01")
        else f"the months before {month_name(lines_set)}"
    )
