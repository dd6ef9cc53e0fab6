"""Logs in which a row stands for several events, such as a month's totals by category."""

from typing import TypeVar

import numpy as np
import pandas as pd

from riskcore.ingest.layouts.table import Table
from riskcore.ingest.sheets.sheet import quoted
from riskcore.wording import counted, whole

MOST_EVENTS = 1_000_000
Rows = TypeVar("Rows", pd.Series, pd.DataFrame)


def keep_rows_with_events(table: Table) -> None:
    if "events" not in table:
        return
    table.set_aside(_events(table) == 0, "it counts no event")
    events = _events(table)
    table.refuse(
        events.cumsum() > MOST_EVENTS, "events", f"takes the events past the limit of {whole(MOST_EVENTS)}."
    )
    if "id" in table:  # it would make a row's events one again
        table.drop("id")
    table.notes.append(
        f"Each row stands for as many events as {quoted(table.header('events'))} says: "
        f"{counted(int(events.sum()), 'event')} in all."
    )


def an_event_a_row(table: Table, rows: Rows) -> Rows:
    """`rows` are in step with the table's."""
    return rows.iloc[np.arange(len(rows)).repeat(_events(table))] if "events" in table else rows


def _events(table: Table) -> np.ndarray:
    return np.nan_to_num(table.whole_numbers("events")).astype(np.int64)
