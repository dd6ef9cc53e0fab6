"""The coming months, in words."""

import pandas as pd

from riskcore.birdstrike.counts import NETWORK
from riskcore.wording import chance, figure, month_name, whole

_CLEARLY_MORE = 1.2


def next_month(rows: pd.DataFrame, aerodrome: str = NETWORK) -> str:
    rows = rows[rows["aerodrome"] == aerodrome]
    if rows.empty:
        return "There was no traffic in these months last year, so there is no outlook."
    first = rows.iloc[0]
    return (
        f"In {month_name(first['month'])}, expect about {figure(first['expected_incidents'], 2)} incidents "
        f"or worse among {figure(first['expected'], 2)} strikes (90% interval {whole(first['low'])} to "
        f"{whole(first['high'])}). The chance of a level above the floor is "
        f"{chance(first['chance_above_floor'])}.{_worst(rows)}"
    )


def _worst(rows: pd.DataFrame) -> str:
    """A later month, if it is expected to do clearly more harm."""
    worst = rows.iloc[rows["expected_incidents"].to_numpy().argmax()]
    if worst["expected_incidents"] <= _CLEARLY_MORE * rows["expected_incidents"].iloc[0]:
        return ""
    most = figure(worst["expected_incidents"], 2)
    return f" The most incidents are expected in {month_name(worst['month'])}: {most}."
