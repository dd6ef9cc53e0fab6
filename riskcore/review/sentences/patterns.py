"""An aerodrome's season, phases of flight and species, in words."""

import math

import numpy as np
import pandas as pd

from riskcore.birdstrike.patterns import Comparison
from riskcore.birdstrike.stages import LANDING, TAKE_OFF
from riskcore.wording import MONTH_NAMES, counted, figure, listing, percent

_ENOUGH_STRIKES = 12
_CLEAR_EXCESS = 2.5
"""In standard deviations."""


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


def against_the_rest(comparison: Comparison | None) -> str:
    """For an aerodrome's operator, in the airline's voice."""
    if comparison is None:
        return "We hold no traffic figures for this aerodrome, so its rate cannot be compared."
    if math.isnan(comparison.rate_elsewhere):
        return "We hold traffic figures for no other aerodrome, so its rate cannot be compared."
    low, high = comparison.ratio_range
    rates = (
        f"In the months with traffic figures we had {counted(comparison.incidents, 'incident')} here: "
        f"{figure(comparison.rate)} per 100,000 movements, "
        f"against {figure(comparison.rate_elsewhere)} at our other aerodromes."
    )
    if low <= 1 <= high:
        return f"{rates} The difference could be chance."
    if not (comparison.rate and comparison.rate_elsewhere):
        return f"{rates} The difference is more than chance would explain."
    times = figure(comparison.rate / comparison.rate_elsewhere, 2)
    return f"{rates} That is {times} times their rate (90% interval {figure(low, 2)} to {figure(high, 2)})."
