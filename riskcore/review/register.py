"""The action register as a month's review shows it."""

import datetime as dt
from collections.abc import Callable, Sequence

import numpy as np
import pandas as pd

from riskcore.birdstrike.actions.register import OPEN, Commitment, Entry
from riskcore.birdstrike.counts import within
from riskcore.birdstrike.history import history_of
from riskcore.dataset.dataset import Dataset
from riskcore.errors import RiskcoreError
from riskcore.rates.effectiveness import effectiveness
from riskcore.rates.history import History
from riskcore.review.sentences import effect

_COLUMNS = {
    "number": "Int64", "action": "str", "aerodromes": "str", "owner": "str", "due": "str", "status": "str",
    "overdue": "bool", "cost": "float64", "level_before": "Int64", "level_after": "Int64",
    "incidents_avoided": "float64", "start": "str", "verdict": "str", "finding": "str",
}  # fmt: skip


def register_table(entries: Sequence[Entry], dataset: Dataset, month: str) -> pd.DataFrame:
    """A row an entry, overdue ones first. Finished ones carry their effectiveness check."""
    return table_of(entries, history_of(within(dataset.counts, last=month)), dataset.resolve, dt.date.today())


def table_of(
    entries: Sequence[Entry], history: History, resolve: Callable[[str], str], today: dt.date
) -> pd.DataFrame:
    rows = []
    for entry in entries:
        taken, action = entry.commitment, entry.commitment.action.resolved(resolve)
        rows.append(
            (
                *(entry.number, action.name, ", ".join(action.aerodromes) or "All", taken.owner),
                *(
                    taken.due.isoformat(),
                    taken.status,
                    taken.status in OPEN and taken.due < today,
                    action.cost,
                ),
                *(taken.level_before, taken.level_after, taken.incidents_avoided, taken.start or ""),
                *_checked(taken.changed(action=action), history),
            )
        )
    table = pd.DataFrame(rows, columns=list(_COLUMNS)).astype(_COLUMNS)
    order = np.lexsort((table["due"].to_numpy(dtype=str), ~table["status"].isin(OPEN), ~table["overdue"]))
    return table.iloc[order].reset_index(drop=True)


def _checked(taken: Commitment, history: History) -> tuple[str, str]:
    if taken.status != "done" or taken.start is None:
        return "", ""
    try:
        result = effectiveness(history, taken.action.aerodromes, taken.start, taken.action.months)
    except RiskcoreError as error:
        return "", str(error)
    return result.verdict, effect.summary(result)
