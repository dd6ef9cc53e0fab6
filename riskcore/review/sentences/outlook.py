"""The coming months, in words."""

import pandas as pd

from riskcore.birdstrike.counts import NETWORK
from riskcore.wording import chance, figure, month_name, whole


def next_month(rows: pd.DataFrame, aerodrome: str = NETWORK) -> str:
    rows = rows[rows["aerodrome"] == aerodrome]
    if rows.empty:
        return "There was no traffic in these months last year, so there is no outlook."
    first = rows.iloc[0]
    return (
        f"In {month_name(first['month'])}, expect about {figure(first['expected'], 2)} strikes (90% interval "
        f"{whole(first['low'])} to {whole(first['high'])}). The chance of a level above the floor is "
        f"{chance(first['chance_above_floor'])}."
    )
