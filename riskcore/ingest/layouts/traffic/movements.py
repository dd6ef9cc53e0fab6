"""Each row's movements, from whichever columns count them, with a note of how they were worked out."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from riskcore.birdstrike.counts import MOVEMENTS_PER_FLIGHT
from riskcore.ingest.layouts.table import Table
from riskcore.ingest.layouts.traffic import terms
from riskcore.ingest.layouts.traffic.breakdown import Breakdown
from riskcore.ingest.layouts.traffic.partial_columns import unit_of
from riskcore.ingest.mapping import ImportMapping
from riskcore.ingest.questions import ask
from riskcore.ingest.sheets.sheet import quoted
from riskcore.ingest.values.categoricals import distinct
from riskcore.ingest.values.words import phrase

Floats = NDArray[np.float64]

_WHY_TWICE = {
    "flights": "a flight is a take-off and a landing",
    "arrivals": "each aircraft that lands also takes off",
    "departures": "each aircraft that takes off has also landed",
}
_WAYS = (("movements",), ("arrivals", "departures"), ("flights",), ("arrivals",), ("departures",))
"""The units that can give the movements, best first."""


def traffic_fields(table: Table) -> list[str]:
    return [field for field in table.cells if unit_of(field)]


def movements_in(table: Table, mapping: ImportMapping, breakdown: Breakdown) -> Floats:
    """NaN where they are unknown."""
    present = set(map(unit_of, traffic_fields(table)))
    best, *others = [units for units in _WAYS if present.issuperset(units)]
    _refuse_doubtful(table, mapping, _fields(table, best))
    movements, formula = _worked_out(table, best, breakdown)
    if formula != '"movements", as given':
        table.notes.append(f"Movements are {formula}.")
    if best == ("movements",) and others and np.isnan(movements).any():
        instead, formula = _worked_out(table, others[0], breakdown)
        table.notes.append(f"Where those are empty, they are {formula}.")
        movements = np.where(np.isnan(movements), instead, movements)
    return movements


def by_direction(breakdown: Breakdown) -> tuple[int, str] | None:
    """Where rows are of arrivals or of departures: the movements that each stands for, and why."""
    if (found := breakdown.directions()) is None:
        return None
    header, directions = found
    if len(directions) > 1:
        return 1, f'"{header}" gives arrivals and departures rows of their own'
    only = "arrivals" if "arriving" in directions else "departures"
    return MOVEMENTS_PER_FLIGHT, f'"{header}" shows only {only}, and {_WHY_TWICE[only]}'


def refuse_thousands(table: Table, texts: Iterable[str]) -> None:
    if text := next((text for text in texts if terms.mentions(text, "thousands")), None):
        fault = f"{quoted(text)} says that the figures are in thousands. Write them in full, and remove that."
        raise table.sheet.error(fault, table.layout.header_row)


def _fields(table: Table, units: tuple[str, ...]) -> list[str]:
    return [field for field in table.cells if unit_of(field) in units]


def _worked_out(table: Table, units: tuple[str, ...], breakdown: Breakdown) -> tuple[Floats, str]:
    fields, why = _fields(table, units), _WHY_TWICE.get(units[0]) if len(units) == 1 else None
    lost = [field for field in ("cancelled", "diverted") if field in table and why]
    factor = MOVEMENTS_PER_FLIGHT if why else 1
    if units[0] in ("movements", "flights") and not table.layout.publisher:
        factor, why = by_direction(breakdown) or (factor, why)
    flown = np.sum([table.whole_numbers(field, large=True) for field in fields], axis=0)
    for field in lost:
        flown -= np.nan_to_num(table.whole_numbers(field, large=True))
    table.refuse(flown < 0, fields[0], "is less than the flights cancelled and diverted. Correct the row.")
    named = {field: f'"{table.header(field)}"' for field in fields + lost}
    formula = " − ".join([" + ".join(map(named.__getitem__, fields)), *map(named.__getitem__, lost)])
    if factor > 1:
        formula = f"{factor} × ({formula})" if len(named) > 1 else f"{factor} × {formula}"
    return factor * flown, f"{formula}, since {why}" if why else formula + ", as given" * (len(named) == 1)


def _refuse_doubtful(table: Table, mapping: ImportMapping, fields: list[str]) -> None:
    refuse_thousands(table, map(table.header, fields))
    mapped = set(map(phrase, mapping.columns))
    for field in fields:
        header = table.header(field)
        if (
            field == unit_of(field)
            and terms.mentions(header, "some_flights")
            and phrase(header) not in mapped
        ):
            fault = "this seems to count only some of the flights. Is it all the traffic that is meant?"
            error = table.sheet.error(fault, table.layout.header_row, header)
            raise ask(error, "columns", header, choices=(field, "ignore"), samples=distinct(table[field]))
