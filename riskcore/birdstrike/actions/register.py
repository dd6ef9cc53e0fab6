"""The action register: what was decided, who owns it, and whether it worked."""

import datetime as dt
from collections.abc import Callable, Sequence
from typing import Annotated, Literal, Self, get_args

import numpy as np
import pandas as pd
from pydantic import Field, model_validator

from riskcore.birdstrike.actions.action import Action
from riskcore.errors import RiskcoreError
from riskcore.inputs import Inputs, Name
from riskcore.rates.effectiveness import effectiveness
from riskcore.rates.history import History
from riskcore.rates.months import MONTH_PATTERN

Status = Literal["planned", "in progress", "done", "cancelled"]
STATUSES: tuple[Status, ...] = get_args(Status)
OPEN = STATUSES[:2]

_COLUMNS = {
    "number": "Int64", "action": "str", "aerodromes": "str", "owner": "str", "due": "str", "status": "str",
    "overdue": "bool", "cost": "float64", "level_before": "Int64", "level_after": "Int64",
    "incidents_avoided": "float64", "start": "str", "verdict": "str", "finding": "str",
}  # fmt: skip


class Commitment(Inputs):
    """A what-if that someone has taken on, with the risk as it was judged then."""

    action: Action
    owner: Name
    due: dt.date
    status: Status = "planned"
    start: Annotated[str, Field(pattern=f"^{MONTH_PATTERN}$")] | None = None
    """The first month in which it was in force."""
    level_before: int | None = None
    level_after: int | None = None
    incidents_avoided: float | None = None

    @model_validator(mode="after")
    def _done_means_started(self) -> Self:
        if self.status == "done" and self.start is None:
            raise ValueError("a finished action needs the month from which it was in force")
        return self


class Entry(Inputs):
    """A commitment as it is stored. `version` rises with each edit, so that none overwrites another."""

    number: int
    version: int = 1
    commitment: Commitment


def register_table(
    entries: Sequence[Entry], history: History, resolve: Callable[[str], str], today: dt.date
) -> pd.DataFrame:
    """A row an entry, overdue ones first. Finished ones carry their effectiveness check."""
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
    return result.verdict, result.summary()
