"""An aerodrome's briefing: when strikes happen, in which phase of flight, and with what species."""

import numpy as np
import pandas as pd

from riskcore.birdstrike.levels import per_traffic
from riskcore.birdstrike.stages import STAGES
from riskcore.rates.history import History
from riskcore.wording import MONTH_NAMES


def season(history: History, aerodrome: str) -> pd.DataFrame:
    """Strikes of all severities per 100,000 movements by month of the year, here and in the network."""
    by_month = history.calendar[:, None] == np.arange(12)
    strikes, movements = history.strikes @ by_month, history.movements @ by_month
    here = np.asarray(history.aerodromes == aerodrome)
    here = here if here.any() else ~here
    return pd.DataFrame(
        {
            "month": MONTH_NAMES,
            "strikes": (here @ strikes).astype(np.int64),
            "movements": (here @ movements).astype(np.int64),
            "rate": per_traffic(here @ strikes, here @ movements),
            "network_rate": per_traffic(strikes.sum(axis=0), movements.sum(axis=0)),
        }
    )


def stages(records: pd.DataFrame) -> pd.DataFrame:
    """Strikes, those with damage and incidents or worse, at take-off against landing."""
    table = _tallied(records, "stage").set_index("stage").reindex(STAGES, fill_value=0).reset_index()
    return table.assign(damage_share=table["damaging"] / table["strikes"].where(table["strikes"] > 0))


def species(records: pd.DataFrame) -> pd.DataFrame:
    """Species by damaging strikes, then by strikes. Those not `identified` come last."""
    table = _tallied(
        records.assign(species=records["species"].astype("str").replace("", "Not recorded")), "species"
    )
    table["identified"] = table["species"].isin(records["species"][records["identified"]].unique())
    table["damage_share"] = table["damaging"] / table["strikes"]
    return table.sort_values(
        ["identified", "damaging", "strikes"], ascending=False, ignore_index=True, kind="stable"
    )


def _tallied(records: pd.DataFrame, column: str) -> pd.DataFrame:
    marks = pd.DataFrame(
        {"strikes": 1, "damaging": records["damaged"], "incidents": records["severity"] != "strike"}
    )
    return marks.groupby(records[column].astype("str")).sum().astype(np.int64).reset_index()
