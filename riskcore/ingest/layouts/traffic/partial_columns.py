"""Traffic split across columns, such as domestic and international, with or without their total."""

from collections import defaultdict
from collections.abc import Sequence

from riskcore.ingest.layouts.concepts import concepts
from riskcore.ingest.layouts.layout import TRAFFIC
from riskcore.ingest.layouts.traffic import terms
from riskcore.ingest.values.measures import quantity

_UNITS = {"movement": "movements", "flight": "flights", "arrival": "arrivals", "departure": "departures"}
_COUNTING = {"number", "total", "aircraft"}
# Each pair is all of the traffic. "Non-scheduled" mentions "scheduled" too, so it is looked for first.
_HALVES = (
    ("domestic", "international"),
    ("unscheduled", "scheduled"),
    ("itinerant", "local"),
    ("ifr", "vfr"),
)


def unit_of(field: str) -> str | None:
    """What a field counts, if it is traffic or, as "domestic_flights" is, a part of it."""
    unit = field.rpartition("_")[2]
    return unit if unit in TRAFFIC else None


def whole_traffic(header: Sequence[str], rows: Sequence[Sequence[str]]) -> dict[str, int]:
    """The fields that give all of it, where the header has only its parts. Empty if that is not shown."""
    if (both_ways := _sum_of_both_directions(header, rows)) is not None:
        return {"movements": both_ways}
    parts, totals = defaultdict(list), []
    for column, text in enumerate(header):
        said = concepts(text) - _COUNTING
        units = {_UNITS[concept] for concept in said if concept in _UNITS}
        if units and said <= _UNITS.keys():
            return {}
        if len(units) == 1 and "veto" not in said:
            parts[units.pop()].append(column)
        elif text and not said:
            totals.append(column)
    if len(parts) == 1:
        ((unit, columns),) = parts.items()
        for total in totals if len(columns) > 1 else ():
            if _add_up(columns, total, rows):
                return {unit: total}
    halves = [_halves(header, unit, columns) for unit, columns in parts.items()]
    return {field: column for found in halves for field, column in found.items()} if all(halves) else {}


def _sum_of_both_directions(header: Sequence[str], rows: Sequence[Sequence[str]]) -> int | None:
    """ "Flights" that are the inbound plus the outbound ones are movements already."""
    halves = [
        [column for column, text in enumerate(header) if terms.mentions(text, way)]
        for way in ("arriving", "departing")
    ]
    if [len(columns) for columns in halves] != [1, 1]:
        return None
    flights = (n for n, text in enumerate(header) if concepts(text) - _COUNTING == {"flight"})
    return next((n for n in flights if _add_up([*halves[0], *halves[1]], n, rows)), None)


def _add_up(columns: list[int], total: int, rows: Sequence[Sequence[str]]) -> bool:
    def figure(row: Sequence[str], column: int) -> float:
        return (quantity(row[column]) or (0, ""))[0]

    filled = [row for row in rows if len(row) > max(total, *columns) and figure(row, total)]
    return bool(filled) and all(figure(row, total) == sum(figure(row, n) for n in columns) for row in filled)


def _halves(header: Sequence[str], unit: str, columns: list[int]) -> dict[str, int]:
    for pair in _HALVES:
        named = [next((half for half in pair if terms.mentions(header[n], half)), "") for n in columns]
        if sorted(named) == sorted(pair):
            return {f"{half}_{unit}": column for half, column in zip(named, columns, strict=True)}
    return {}
