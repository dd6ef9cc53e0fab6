"""What a record tells beyond its class, in standard units. A value that is not understood is unknown."""

import math
from collections.abc import Callable

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from riskcore.ingest.layouts.columns import MORE
from riskcore.ingest.layouts.concepts import concepts
from riskcore.ingest.layouts.table import Mask, Table
from riskcore.ingest.mapping import ImportMapping, Unit
from riskcore.ingest.sheets.sheet import quoted
from riskcore.ingest.values import measures, terms
from riskcore.ingest.values.categoricals import constant, distinct, each, recoded
from riskcore.ingest.values.words import phrase
from riskcore.wording import listing

Floats = NDArray[np.float64]

_MEASURES: dict[str, tuple[str, dict[Unit, float], Unit]] = {
    "height": ("height_ft", measures.IN_FEET, "ft"),
    "speed": ("speed_kt", measures.IN_KNOTS, "kt"),
    "hours_out_of_service": ("hours_out_of_service", measures.IN_HOURS, "hours"),
}


def harm_to_people(table: Table) -> dict[str, np.ndarray]:
    """`killed` and `injuries`, from numbers of people or from words such as "yes" and "serious"."""
    answers, killed = {"minor": "1", "none": "0", "unknown": ""}, np.zeros(len(table.cells), bool)
    for name in _columns_of(table, "killed"):
        table.cells[name] = recoded(table[name], lambda text: answers.get(terms.damage_of(text) or "", text))
        killed |= np.asarray(table.whole_numbers(name) > 0)
    if "injuries" not in table:
        return {"killed": killed}
    columns = _columns_of(table, "injuries")
    for name in columns:
        killed |= each(table[name], lambda text: terms.harm_to_people(text) == "fatal", bool)
    counts = [_numbers(table, name, _injured) for name in columns]
    return {
        "killed": killed,
        "injuries": pd.DataFrame(np.transpose(counts)).sum(axis=1, min_count=1).to_numpy(),
    }


def seriously_injured(table: Table) -> Mask:
    """By a level such as "serious", or by a number under a header that says so."""
    found = np.zeros(len(table.cells), bool)
    for name in _columns_of(table, "injuries"):
        if "serious" in concepts(table.header(name)):
            found |= each(table[name], _injured, float) > 0
        else:
            found |= each(table[name], lambda text: "serious" in concepts(text), bool)
    return found


def of_the_strike(table: Table, mapping: ImportMapping) -> dict[str, pd.Series | Floats]:
    as_typed = ("species_code", "time_of_day", "bird_size", "number_struck", "aircraft_type")
    found: dict[str, pd.Series | Floats] = {name: table.text(name) for name in as_typed if name in table}
    if "time" in table:
        found["time"] = _words(table, "time", measures.clock_time)
    taken = []
    for field, (name, units, customary) in _MEASURES.items():
        if field in table:
            unit = _unit(table, field, units, customary, mapping)
            found[name] = _measured(table, field, units, unit)
            taken += [f'"{table.header(field)}" in {unit}'] if unit else []
    if taken:
        table.notes.append(f"Units taken: {listing(taken)}. If that is wrong, put the unit in the header.")
    if "repair_cost" in table:
        found |= {"repair_cost": _numbers(table, "repair_cost", _money), "currency": _currency(table)}
    return found


def _columns_of(table: Table, field: str) -> list[str]:
    return [name for name in (field, *MORE[field]) if name in table]


def _injured(text: str) -> float:
    if found := measures.quantity(text):
        return found[0]
    answer = terms.yes_or_no(text)
    # Words that are not understood stand for an injury, so that a person looks at the record.
    return math.nan if terms.is_unknown(text) else float(answer is not False)


def _money(text: str) -> float:
    number, words = measures.quantity(text) or (math.nan, "")
    return number if not words or (measures.currency_in(words) and len(words) <= 3) else math.nan


def _currency(table: Table) -> pd.Series:
    header = table.header("repair_cost")
    # The FAA's database is in US dollars, and names the column so.
    stated = measures.currency_in(header) or ("USD" if phrase(header).startswith("cost repairs") else "")
    if "currency" in table:
        return recoded(table.text("currency"), lambda text: measures.currency_in(text) or text or stated)
    if any(map(measures.currency_in, distinct(table["repair_cost"]))):
        return recoded(table["repair_cost"], lambda text: measures.currency_in(text) or stated)
    return constant(stated, table.cells.index)


def _unit(
    table: Table, field: str, units: dict[Unit, float], customary: Unit, mapping: ImportMapping
) -> Unit | None:
    """That of a bare number: the mapping's, the header's, that of the other cells, or aviation's own."""
    header = table.header(field)
    chosen = next((unit for name, unit in mapping.units.items() if phrase(name) == phrase(header)), None)
    if chosen and chosen not in units:
        raise table.sheet.error(
            f'the mapping gives the unit "{chosen}". Give {listing(units, conjunction="or")}.', column=header
        )
    if unit := chosen or measures.unit_in(header, units):
        return unit
    figures = [found for text in distinct(table[field]) if (found := measures.quantity(text))]
    written = {measures.unit_in(words, units) for _, words in figures} - {None}
    if len(written) == 1 or all(words for _, words in figures):
        return written.pop() if len(written) == 1 else None
    # Where Cyrillic is written, metres are as usual as feet.
    unit = customary if not written and (phrase(header).isascii() or customary == "hours") else None
    if unit is None:
        table.notes.append(
            f'"{header}" names no unit, so its bare numbers are unknown. Give one under [units].'
        )
    return unit


def _measured(table: Table, field: str, units: dict[Unit, float], unit: Unit | None) -> Floats:
    return _numbers(table, field, lambda text: measures.measured(text, units, unit))


def _numbers(table: Table, field: str, read: Callable[[str], float]) -> Floats:
    numbers = {text: read(text) for text in distinct(table[field])}
    _note_strange(table, field, [text for text, number in numbers.items() if math.isnan(number)])
    return each(table[field], lambda text: numbers.get(text, math.nan), float)


def _words(table: Table, field: str, read: Callable[[str], str | None]) -> pd.Series:
    meanings = {text: read(text) or "" for text in distinct(table[field])}
    _note_strange(table, field, [text for text, meaning in meanings.items() if not meaning])
    return recoded(table[field], lambda text: meanings.get(text, ""))


def _note_strange(table: Table, field: str, texts: list[str]) -> None:
    if strange := [quoted(text, 30) for text in texts if not terms.is_unknown(text)]:
        table.notes.append(
            f'Not understood under "{table.header(field)}", and so unknown: {listing(strange, 4)}.'
        )
