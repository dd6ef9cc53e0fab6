"""An aerodrome's briefing: when strikes happen, in which phase of flight, and with what species."""

import numpy as np
import pandas as pd

from riskcore.birdstrike.levels import per_traffic
from riskcore.dataset.dataset import LANDING, STAGES, TAKE_OFF
from riskcore.rates.history import History
from riskcore.wording import MONTH_NAMES, counted, figure, listing, percent

_ENOUGH_STRIKES = 12
_CLEAR_EXCESS = 2.5
"""In standard deviations."""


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


def season_note(months: pd.DataFrame) -> str:
    strikes, movements = months["strikes"].to_numpy(), months["movements"].to_numpy()
    if strikes.sum() < _ENOUGH_STRIKES or np.count_nonzero(movements) < 6:
        return (
            f"With {counted(strikes.sum(), 'strike')} on record, there is too little data to show a season."
        )
    windows = (np.arange(12)[:, None] + np.arange(3)) % 12
    seen, due = strikes[windows].sum(axis=1), movements[windows].sum(axis=1) * strikes.sum() / movements.sum()
    excess = (seen - due) / np.sqrt(np.maximum(due, 1e-9))
    peaks: list[str] = []
    while excess.max() >= _CLEAR_EXCESS and len(peaks) < 2:
        peak = excess.argmax()
        first, last = (MONTH_NAMES[month] for month in windows[peak, [0, -1]])
        peaks.append(f"from {first} to {last}, at {figure(seen[peak] / due[peak], 2)} times the year's rate")
        excess[(peak + np.arange(-3, 4)) % 12] = 0
    return f"Strikes peak {', and again '.join(peaks)}." if peaks else "Strikes show no clear season."


def stages(records: pd.DataFrame) -> pd.DataFrame:
    """Take-off against landing."""
    table = _tallied(records, "stage").set_index("stage").reindex(STAGES, fill_value=0).reset_index()
    return table.assign(damage_share=table["damaging"] / table["strikes"].where(table["strikes"] > 0))


def stage_note(table: pd.DataFrame) -> str:
    rows = table.set_index("stage").loc[[TAKE_OFF, LANDING]]
    known = rows["strikes"].sum()
    if not known:
        return "No record gives the phase of flight."
    return " ".join(
        f"{stage.capitalize()}: {counted(strikes, 'strike')}"
        + (f" ({percent(strikes / known)}), {damaging or 'none'} with damage." if strikes else ".")
        for stage, strikes, damaging in zip(rows.index, rows["strikes"], rows["damaging"], strict=True)
    )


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


def species_note(table: pd.DataFrame) -> str:
    known = table[table["identified"]]
    if known.empty:
        return "No record identifies the species."

    def leaders(measure: str) -> str:
        top = known[known[measure] > 0].nlargest(3, measure)
        return listing(
            f"{name} ({count:,})" for name, count in zip(top["species"], top[measure], strict=True)
        )

    unknown = 1 - known["strikes"].sum() / table["strikes"].sum()
    damage = f"Most often damaging: {leaders('damaging')}." if known["damaging"].any() else "None did damage."
    apart = f" {percent(unknown)} of strikes were not identified." if unknown else ""
    return f"Most often struck: {leaders('strikes')}. {damage}{apart}"


def _tallied(records: pd.DataFrame, column: str) -> pd.DataFrame:
    marks = pd.DataFrame(
        {"strikes": 1, "damaging": records["damaged"], "incidents": records["severity"] != "strike"}
    )
    return marks.groupby(records[column].astype("str")).sum().astype(np.int64).reset_index()
