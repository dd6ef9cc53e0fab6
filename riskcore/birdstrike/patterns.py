"""An aerodrome's strikes tallied by phase of flight and by name, and its rate beside the others'."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy import special

from riskcore.birdstrike.stages import STAGES
from riskcore.rates.exposure import per_traffic
from riskcore.rates.history import History
from riskcore.species_groups import UNIDENTIFIED

NOT_RECORDED = "Not recorded"


def stages(records: pd.DataFrame) -> pd.DataFrame:
    """Strikes, those with damage and incidents or worse, at take-off against landing."""
    table = _tallied(records, "stage").set_index("stage").reindex(STAGES, fill_value=0).reset_index()
    return table.assign(damage_share=table["damaging"] / table["strikes"].where(table["strikes"] > 0))


def species(records: pd.DataFrame) -> pd.DataFrame:
    """Each name with its group, by damaging strikes, then by strikes. Those not `identified` come last."""
    table = _tallied(records, "species", "group")
    table["species"] = table["species"].replace("", NOT_RECORDED)
    table["identified"] = ~table["group"].isin(list(UNIDENTIFIED))
    table["damage_share"] = table["damaging"] / table["strikes"]
    return table.sort_values(
        ["identified", "damaging", "strikes"], ascending=False, ignore_index=True, kind="stable"
    )


@dataclass(frozen=True)
class Comparison:
    """Incidents or worse per 100,000 movements, over the months that have traffic."""

    movements: float
    incidents: float
    rate: float
    rate_elsewhere: float
    """NaN where no other aerodrome has traffic in those months."""
    ratio_range: tuple[float, float]


def against_the_rest(history: History, aerodrome: str) -> Comparison:
    """An aerodrome's rate of incidents beside that of all the others in the same months.

    The ratio's range is the exact 90% interval for two Poisson rates, by conditioning on their total
    (Clopper and Pearson, 1934).
    """
    here = np.asarray(history.aerodromes == aerodrome)
    months = history.movements[here].sum(axis=0) > 0
    (seen, others), (flown, flown_elsewhere) = (
        (grid[here].sum(), grid[~here][:, months].sum()) for grid in (history.graver, history.movements)
    )
    low = high = np.nan
    if flown_elsewhere:
        least = special.betaincinv(seen, others + 1, 0.05) if seen else 0
        most = special.betaincinv(seen + 1, others, 0.95) if others else 1
        low, high = (
            end / (1 - end) * flown_elsewhere / flown if end < 1 else np.inf for end in (least, most)
        )
    rate, elsewhere = per_traffic(np.array([seen, others]), [flown, flown_elsewhere])
    return Comparison(flown, seen, rate, elsewhere, (low, high))


def _tallied(records: pd.DataFrame, *columns: str) -> pd.DataFrame:
    marks = pd.DataFrame(
        {"strikes": 1, "damaging": records["damaged"], "incidents": records["severity"] != "strike"}
    )
    return (
        marks.groupby([records[name].astype("str") for name in columns]).sum().astype(np.int64).reset_index()
    )
