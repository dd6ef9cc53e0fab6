"""One flight that a list gives once for each of its flight numbers."""

import re

import numpy as np
import pandas as pd

from riskcore.ingest.layouts import contents
from riskcore.ingest.layouts.concepts import concepts
from riskcore.ingest.layouts.table import Table
from riskcore.ingest.layouts.traffic import terms
from riskcore.ingest.layouts.traffic.breakdown import ADD, Breakdown
from riskcore.ingest.questions import ask
from riskcore.ingest.values.categoricals import distinct, each, recoded
from riskcore.ingest.values.words import phrase

_KEY, _ONCE = "same_departure", "count once"
_MOST_MARKS = 4
# A bare date is often written with a time of 00:00.
_CLOCK = re.compile(r"(?<![\d:+])(?!0?0[:h]00)\d\d?[:h]\d\d")


def count_each_flight_once(table: Table, breakdown: Breakdown, days: pd.DataFrame) -> None:
    """Two airlines may leave for one place in the same minute, so this is asked, and never assumed."""
    legs = days.assign(**{end: recoded(table[end], phrase) for end in ("origin", "destination")})
    if table.layout.publisher or breakdown.answer(_KEY) == ADD or not legs.duplicated().any():
        return
    leg = legs.groupby(list(legs), observed=True).ngroup()
    times = _times(table, breakdown)
    if not times.empty:
        leg = times.assign(leg=leg).groupby([*times, "leg"], observed=True).ngroup()
    if times.empty or breakdown.answer(_KEY) != _ONCE:
        _ask_about_marks(table, breakdown, leg)
    if times.empty or not (again := leg.duplicated()).any():
        return
    if breakdown.answer(_KEY) == _ONCE:
        table.set_aside(table.cells.index.isin(leg.index[again]), "the same departure as an earlier row")
        return
    second = int(again.idxmax())
    fault = (
        f"this has the route, day and time of row {int((leg == leg[second]).idxmax()) + 1}. If such rows are "
        "codeshares of one flight, count them once; if they are two aircraft, add them up."
    )
    raise ask(table.sheet.error(fault, second), "rows", _KEY, choices=(_ONCE, ADD))


def _times(table: Table, breakdown: Breakdown) -> pd.DataFrame:
    """The columns of clock times, for the rows that have one. "Block time" and "Updated" are none."""

    def is_time(column: int) -> bool:
        header = table.layout.header[column]
        values = [row[column] for row in table.sheet.head[table.layout.header_row + 1 :] if row[column:]]
        if terms.mentions(header, "duration") or concepts(header) & {"veto", "reported"}:
            return False
        is_headed = bool(concepts(header) & {"time", "departure"})
        return any(map(_CLOCK.search, values)) or (is_headed and any(map(_is_bare_time, values)))

    times = pd.DataFrame({column: breakdown.cells(column) for column in breakdown.spare if is_time(column)})
    timed = [
        each(times[column], lambda text: bool(_CLOCK.search(text)) or _is_bare_time(text), bool)
        for column in times
    ]
    return times[np.any(timed, axis=0)] if timed else times


def _is_bare_time(text: str) -> bool:
    return len(text) in (3, 4) and text.isdecimal() and contents.bear_out("time", [text])


def _ask_about_marks(table: Table, breakdown: Breakdown, leg: pd.Series) -> None:
    """A "yes" may mark a partner's copy of a flight, or a flight that a partner sells too."""
    for column in breakdown.spare:
        header = table.layout.header[column]
        marks = [text or "-" for text in distinct(breakdown.cells(column))]
        said = [header, *marks] if len(marks) <= _MOST_MARKS else [header]
        is_open = any(terms.mentions(text, "codeshare") for text in said) and not breakdown.answer(header)
        if is_open and breakdown.varies(column, leg):
            fault = (
                "a codeshare may repeat another row's flight. Choose the value of the rows that were flown "
                '("-" is an empty cell); or, if every row is a flight of its own, add them up.'
            )
            choices = [*sorted(marks, key=len)[:_MOST_MARKS], ADD]
            error = table.sheet.error(fault, table.layout.header_row, header)
            raise ask(error, "rows", header, choices=choices, samples=marks)
