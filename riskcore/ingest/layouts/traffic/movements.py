"""Each row's movements, from whichever columns count them, with a note of how they were worked out."""

import numpy as np
from numpy.typing import NDArray

from riskcore.birdstrike.counts import MOVEMENTS_PER_FLIGHT
from riskcore.ingest.layouts.layout import TRAFFIC
from riskcore.ingest.layouts.table import Table
from riskcore.ingest.layouts.traffic.breakdown import Breakdown

Floats = NDArray[np.float64]

_WHY_TWICE = {
    "flights": "a flight is a take-off and a landing",
    "arrivals": "each aircraft that lands also takes off",
    "departures": "each aircraft that takes off has also landed",
}


def traffic_fields(table: Table) -> list[str]:
    return [field for field in table.cells if field in TRAFFIC or field.endswith("_movements")]


def movements_in(table: Table, breakdown: Breakdown) -> Floats:
    """NaN where they are unknown."""

    def numbers(field: str) -> Floats:
        return table.whole_numbers(field, large=True)

    def name(field: str) -> str:
        return f'"{table.header(field)}"'

    parts = [field for field in traffic_fields(table) if field not in TRAFFIC]
    if not parts and "arrivals" in table and "departures" in table:
        parts = ["arrivals", "departures"]
    if parts and "movements" not in table:
        table.notes.append(f"Movements are {' + '.join(map(name, parts))}.")
        return np.sum([numbers(field) for field in parts], axis=0)
    field = next(field for field in ("movements", *_WHY_TWICE) if field in table)
    factor, why = (1, "") if field == "movements" else (MOVEMENTS_PER_FLIGHT, _WHY_TWICE[field])
    if field in ("movements", "flights") and not table.layout.publisher:
        factor, why = by_direction(breakdown) or (factor, why)
    lost = [other for other in ("cancelled", "diverted") if other in table and field != "movements"]
    flown = numbers(field) - sum(np.nan_to_num(numbers(other)) for other in lost)
    table.refuse(flown < 0, field, "is less than the flights cancelled and diverted. Correct the row.")
    formula = " − ".join(map(name, [field, *lost]))
    if factor > 1:
        formula = f"{factor} × ({formula})" if lost else f"{factor} × {formula}"
    if why or table.header(field) != field:
        table.notes.append(
            f"Movements are {formula}, since {why}." if why else f"Movements are {formula}, as given."
        )
    if field == "movements":
        otherwise = (
            np.sum([numbers(part) for part in parts], axis=0)
            if parts
            else MOVEMENTS_PER_FLIGHT * numbers("flights")
        )
        if (np.isnan(flown) & ~np.isnan(otherwise)).any():
            instead = " + ".join(map(name, parts)) or f"{MOVEMENTS_PER_FLIGHT} × {name('flights')}"
            table.notes.append(f"Where {name(field)} is empty, movements are {instead}.")
        return np.where(np.isnan(flown), otherwise, factor * flown)
    return factor * flown


def by_direction(breakdown: Breakdown) -> tuple[int, str] | None:
    """Where rows are of arrivals or of departures: the movements that each stands for, and why."""
    if (found := breakdown.directions()) is None:
        return None
    header, directions = found
    if len(directions) > 1:
        return 1, f'"{header}" gives arrivals and departures rows of their own'
    only = "arrivals" if "arriving" in directions else "departures"
    return MOVEMENTS_PER_FLIGHT, f'"{header}" shows only {only}, and {_WHY_TWICE[only]}'
