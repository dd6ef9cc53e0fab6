"""The action register as a month's review shows it."""

import calendar
import datetime as dt
from collections.abc import Sequence

import numpy as np
import pandas as pd

from riskcore.birdstrike.actions.action import Action
from riskcore.birdstrike.actions.register import OPEN, Commitment, Entry
from riskcore.birdstrike.history import history_of
from riskcore.birdstrike.wildlife.selection import selected_counts
from riskcore.dataset.by_category import counts_of, resolve_category
from riskcore.dataset.dataset import Dataset
from riskcore.errors import RiskcoreError
from riskcore.rates.effectiveness import CANNOT_TELL, effectiveness
from riskcore.rates.history import History
from riskcore.rates.months import month_number, shifted
from riskcore.review.sentences import effect

_COLUMNS = {
    "number": "Int64", "action": "str", "aerodromes": "str", "owner": "str", "due": "str", "status": "str",
    "overdue": "bool", "cost": "float64", "level_before": "Int64", "level_after": "Int64",
    "incidents_avoided": "float64", "start": "str", "verdict": "str", "finding": "str", "category": "str",
    "incidents_avoided_a_year": "float64",
}  # fmt: skip


def meeting_day(dataset: Dataset, month: str) -> dt.date:
    """The day by which a review judges what is overdue: today, or for a past month, the end of the next."""
    today = dt.date.today()
    if month >= max(dataset.months, default=month):
        return today
    year, index = divmod(month_number(shifted(month, 1)), 12)
    return min(today, dt.date(year, index + 1, calendar.monthrange(year, index + 1)[1]))


def register_table(
    entries: Sequence[Entry], dataset: Dataset, month: str, day: dt.date | None = None
) -> pd.DataFrame:
    """A row an entry as it stood on `day`, by default the `meeting_day`, with overdue ones first.

    Finished ones carry their effect check, from the data up to `month`.
    """
    rows, day = [], day or meeting_day(dataset, month)
    for entry in entries:
        taken = _as_it_stood(entry.commitment, day)
        action = taken.action.resolved(dataset.resolve)
        checked = ("", "")
        if taken.status == "done" and taken.start:
            checked = _checked(action, taken.start, dataset, month)
        rows.append(
            (
                *(entry.number, action.name, ", ".join(action.aerodromes) or "All", taken.owner),
                *(taken.due.isoformat(), taken.status, taken.status in OPEN and taken.due < day, action.cost),
                *(taken.level_before, taken.level_after, taken.incidents_avoided, taken.start or ""),
                *(*checked, action.category, taken.incidents_avoided_a_year),
            )
        )
    table = pd.DataFrame(rows, columns=list(_COLUMNS)).astype(_COLUMNS)
    order = np.lexsort((table["due"].to_numpy(dtype=str), ~table["status"].isin(OPEN), ~table["overdue"]))
    return table.iloc[order].reset_index(drop=True)


def history_for(action: Action, dataset: Dataset, month: str) -> History:
    """The events that `action` aims at, at every aerodrome, up to `month`."""
    known = dataset.between(None, month)
    counts = counts_of(known, resolve_category(known, action.category))
    return history_of(selected_counts(counts, known.records, action))


def _as_it_stood(taken: Commitment, day: dt.date) -> Commitment:
    """What came into force only later was still open then."""
    finished_later = taken.status == "done" and (taken.start or "") > f"{day:%Y-%m}" and day < dt.date.today()
    return taken.changed(status="in progress", start=None) if finished_later else taken


def _checked(action: Action, start: str, dataset: Dataset, month: str) -> tuple[str, str]:
    try:
        result = effectiveness(history_for(action, dataset, month), action.aerodromes, start, action.months)
    except RiskcoreError as error:
        return CANNOT_TELL, str(error)
    return (
        result.verdict,
        f"{effect.summary(result, effect.event_noun(action.category))} {effect.scope(action)}".strip(),
    )
