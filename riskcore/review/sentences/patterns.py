"""An aerodrome's phases of flight, its species and its rate beside the others', in words."""

import math

import pandas as pd

from riskcore.birdstrike.patterns import Comparison
from riskcore.birdstrike.stages import LANDING, TAKE_OFF
from riskcore.wording import counted, figure, listing, percent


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
