"""The action register: what was decided, who owns it, and whether it worked."""

import datetime as dt
from typing import Annotated, Literal, Self, get_args

from pydantic import Field, model_validator

from riskcore.birdstrike.actions.action import Action
from riskcore.inputs import Inputs, Name
from riskcore.rates.months import MONTH_PATTERN

Status = Literal["planned", "in progress", "done", "cancelled"]
STATUSES: tuple[Status, ...] = get_args(Status)
OPEN = STATUSES[:2]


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
    """Over the what-if's whole period, whose length was not kept. Only entries of format 1 have it."""
    incidents_avoided_a_year: float | None = None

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
