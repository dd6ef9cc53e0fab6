"""A row a flight, or a row a route: a take-off at one aerodrome and a landing at another."""

from typing import get_args

import numpy as np
import pandas as pd

from riskcore.ingest.layouts.aerodromes import named, refuse_garbled
from riskcore.ingest.layouts.table import Mask, Table
from riskcore.ingest.layouts.traffic import terms
from riskcore.ingest.layouts.traffic.breakdown import Breakdown
from riskcore.ingest.layouts.traffic.codeshares import count_each_flight_once
from riskcore.ingest.layouts.traffic.rows import (
    added_up,
    dated_by,
    operators,
    periods,
    set_aside_furniture,
    yes_or_no,
)
from riskcore.ingest.mapping import FlightStatus, ImportMapping
from riskcore.ingest.questions import OpenQuestions, Question, ask
from riskcore.ingest.raw_tables import RawTables
from riskcore.ingest.values.categoricals import distinct, each, recoded
from riskcore.ingest.values.words import is_missing, phrase
from riskcore.wording import counted

_STATUSES = get_args(FlightStatus)
_MOST_WORDS_ASKED = 12
_COUNT_OR_NOT = ("flights", "ignore")
_NO_DAY = 'has no day, so the row is no single flight. Add the dates, or a column "flights" that counts them.'


def read_flights(table: Table, mapping: ImportMapping) -> RawTables:
    count = _counting_field(table, mapping)
    set_aside_furniture(table, [count] if count else [])
    table.set_aside(~_names(table, "origin") & ~_names(table, "destination"), "no aerodrome")
    table.set_aside(_is_total(table, "origin") | _is_total(table, "destination"), "a total")
    breakdown = Breakdown(table, mapping)
    breakdown.keep_chosen_rows()
    if "status" in table:
        _read_status(table, mapping)
    rows = _routes(table, mapping, breakdown, count) if count else _flights(table, mapping, breakdown)
    unplaced = rows["aerodrome"] == ""
    if missed := rows["movements"][unplaced].sum():
        table.notes.append(f"Left out, since the row names no aerodrome: {counted(missed, 'movement')}.")
    return RawTables(traffic=added_up("traffic", rows[~unplaced], table))


def _counting_field(table: Table, mapping: ImportMapping) -> str | None:
    """The column that says how many flights a row stands for, if any is not 1."""
    for field in ("flights", "departures"):
        if field in table and _numbers_one_flight(table, mapping, field):
            table.drop(field)
        if field in table:
            single = all(terms.means(text, "yes") for text in distinct(table[field]))
            return None if single and not table.layout.publisher else field
    if "movements" in table and set(distinct(table["movements"])) != {"2"}:
        fault = (
            'could count the flights on this route, or both their ends. If the flights, map it to "flights".'
        )
        header = table.header("movements")
        raise ask(
            table.error(np.ones(len(table.cells), bool), "movements", fault),
            "columns",
            header,
            choices=_COUNT_OR_NOT,
        )
    return None


def _numbers_one_flight(table: Table, mapping: ImportMapping, field: str) -> bool:
    """ "Flight number" and "Departure" hold numbers too."""
    header = table.header(field)
    stated = table.layout.publisher or phrase(header) in map(phrase, mapping.columns)
    return not (stated or terms.mentions(header, "several_flights"))


def _flights(table: Table, mapping: ImportMapping, breakdown: Breakdown) -> pd.DataFrame:
    _refuse_uncounted_routes(table, mapping)
    table.set_aside(yes_or_no(table, "cancelled"), "cancelled")
    if "cancelled" not in table and "status" not in table:
        if (reasons := breakdown.column_headed("cancellation_reason")) is not None:
            table.set_aside(
                ~each(reasons, lambda text: is_missing(text) or terms.means(text, "no"), bool), "cancelled"
            )
        times = table["departed"] if "departed" in table else breakdown.column_headed("actual_departure")
        if times is not None and not (never := each(times, is_missing, bool)).all():
            table.set_aside(never, "it has no actual time of departure")
    labels = periods(table, mapping, daily=True).assign(**operators(table), movements=1.0)
    table.refuse((labels["day"] == 0).to_numpy(), dated_by(table), _NO_DAY)
    count_each_flight_once(table, breakdown, labels[["month", "day"]])
    labels = labels.loc[table.cells.index]
    _note_repeats(table)
    # Each aerodrome to which a flight was diverted, in turn. It took off again from all but the last.
    stops = [field for field in table.cells if field.startswith("diverted_to")]
    landed = {field: _names(table, field) & ~_same(table, field, "destination") for field in stops}
    returned = (table["status"] == "returned").to_numpy()
    said = [yes_or_no(table, "diverted"), table["status"] == "diverted", returned, *landed.values()]
    went_on = ~np.any(said, axis=0) | yes_or_no(table, "reached_destination")
    ends = [_at(table, labels, "origin"), _at(table, labels, "destination")[went_on]]
    for field in reversed(stops):
        ends.append(_at(table, labels, field).assign(movements=1.0 + went_on)[landed[field]])
        went_on = went_on | landed[field]
    ends.append(_at(table, labels, "origin")[returned & ~went_on])
    table.notes.append("Each flight is one movement at its origin and one where it landed.")
    if lost := int((~went_on & ~returned).sum()):
        table.notes.append(
            f"Only the take-off counts for {counted(lost, 'diverted flight')}, since the list does not say "
            "where it landed."
        )
    return pd.concat(ends)


def _refuse_uncounted_routes(table: Table, mapping: ImportMapping) -> None:
    """A row that stands for 30 flights must not count as one."""
    layout, mapped = table.layout, {phrase(name) for name in mapping.columns}
    for column, text in enumerate(layout.header):
        if (
            terms.means(text, "how_many")
            and phrase(text) not in mapped
            and column not in layout.fields.values()
        ):
            values = [
                row[column]
                for row in table.sheet.head[layout.header_row + 1 :]
                if any(row[column : column + 1])
            ]
            if set(values) - {"1"} and all(map(terms.is_figure, values)):
                error = table.sheet.error("does this count the flights in each row?", layout.header_row, text)
                raise ask(error, "columns", text, choices=_COUNT_OR_NOT, samples=values, proposed="flights")


def _note_repeats(table: Table) -> None:
    """Without a flight's number or time, two flights on one route and day look the same."""
    alike = table.cells.duplicated(keep=False).to_numpy()
    if len(table.layout.header) > len(table.layout.fields) and (repeats := table.repeats(alike)):
        table.notes.append(
            f"Identical to another row, and counted all the same: {counted(repeats, 'flight')}."
        )


def _routes(table: Table, mapping: ImportMapping, breakdown: Breakdown, count: str) -> pd.DataFrame:
    flown, cancelled, diverted = (
        pd.Series(table.whole_numbers(field, large=True), table.cells.index)
        for field in (count, "cancelled", "diverted")
    )
    flown -= cancelled.fillna(0)
    arrived = (flown - diverted.fillna(0)).mask(table["status"].isin(["diverted", "returned"]), 0)
    fault = "is less than the flights cancelled and diverted. Correct the row."
    table.refuse((arrived < 0).to_numpy(), count, fault)
    table.set_aside((flown == 0).to_numpy(), "no flight was flown")
    labels = periods(table, mapping).assign(**operators(table))
    if not table.layout.publisher:
        route = table["origin"].astype("str") + " to " + table["destination"].astype("str")
        keys = labels.assign(aerodrome=route.astype("category"), status=table["status"])
        breakdown.settle(keys, flown.loc[labels.index])
    less = " that was not cancelled" * ("cancelled" in table)
    unless = " unless it was diverted" * ("diverted" in table)
    table.notes.append(
        f'Each of "{table.header(count)}"{less} is one movement at the origin, '
        f"and one at the destination{unless}."
    )
    labels, ends = labels.loc[table.cells.index], {"origin": flown, "destination": arrived}
    return pd.concat(
        _at(table, labels, end).assign(movements=figures.loc[labels.index]) for end, figures in ends.items()
    )


def _read_status(table: Table, mapping: ImportMapping) -> None:
    """Sets aside the flights that were not flown, and leaves the others' status in plain words."""
    own = {phrase(word): status for word, status in mapping.status_words.items()}
    known = {text: terms.meaning_among(text, *_STATUSES, "planned") for text in distinct(table["status"])}
    meanings = {text: "flown" if is_missing(text) else own.get(phrase(text), known[text]) for text in known}
    strange = [text for text, meaning in meanings.items() if meaning is None][:_MOST_WORDS_ASKED]
    if strange:
        fault = (
            'is not a status that is known. Say what became of such flights, or map the column to "ignore".'
        )
        errors = {
            text: table.error((table["status"] == text).to_numpy(), "status", fault) for text in strange
        }
        raise OpenQuestions(
            Question.of(error, "status_words", text, choices=_STATUSES) for text, error in errors.items()
        )
    table.cells["status"] = recoded(table["status"], lambda text: meanings.get(text) or "")
    table.set_aside((table["status"] == "cancelled").to_numpy(), "cancelled")
    if "flown" in known.values():  # or else the whole list is a schedule
        table.set_aside((table["status"] == "planned").to_numpy(), "not flown yet")


def _names(table: Table, field: str) -> Mask:
    return each(named(table[field]), bool, bool)


def _is_total(table: Table, field: str) -> Mask:
    return each(
        table[field], lambda text: text == "ALL" or (len(text) > 3 and terms.means(text, "everything")), bool
    )


def _same(table: Table, one: str, other: str) -> Mask:
    """A column of where each flight really landed mostly repeats its destination."""
    return (table[one].astype("str") == table[other].astype("str")).to_numpy()


def _at(table: Table, labels: pd.DataFrame, field: str) -> pd.DataFrame:
    refuse_garbled(table, field)
    return labels.assign(aerodrome=named(table[field]))
