"""The hazard register (EASA ORO.GEN.200(a)(3)): a person's judgement, and beside it what the data says."""

import datetime as dt
from dataclasses import dataclass
from typing import Annotated, Literal, Self, get_args

import pandas as pd
from pydantic import Field, field_validator, model_validator

from riskcore.inputs import Inputs, Name, between
from riskcore.matrix import Matrix
from riskcore.occurrences.history import in_categories
from riskcore.rates.months import shifted

Status = Literal["open", "closed"]
STATUSES: tuple[Status, ...] = get_args(Status)
EVIDENCE_MONTHS = 12

_OnTheMatrix = Annotated[int, between(1, 5)]


class Cell(Inputs):
    """A place on the 5 × 5 matrix. `weight` is the likelihood, from 1 for the rarest row."""

    severity: _OnTheMatrix
    weight: _OnTheMatrix

    @property
    def index(self) -> int:
        return self.severity * self.weight


class Assessment(Inputs):
    """The risk today, and what will remain once the actions work. It keeps the matrix it was made with."""

    current: Cell
    residual: Cell
    matrix: Matrix
    reason: Annotated[str, Field(max_length=2000)] = ""
    who: str = ""
    at: dt.datetime | None = None

    @model_validator(mode="after")
    def _actions_add_no_risk(self) -> Self:
        if self.residual.index > self.current.index:
            raise ValueError(
                f"The residual risk ({self.residual.index}) is above the current one ({self.current.index}). "
                "The residual is what remains after the actions, so lower it, or raise the current one"
            )
        return self


class Hazard(Inputs):
    """No `aerodromes` means the whole network. `actions` are numbers in the action register."""

    description: Annotated[str, Field(max_length=1000)]
    owner: Annotated[str, Field(max_length=200)]
    review_on: dt.date
    categories: tuple[Name, ...] = ()
    aerodromes: tuple[Name, ...] = ()
    actions: tuple[int, ...] = ()
    status: Status = "open"

    @field_validator("description")
    @classmethod
    def _described(cls, description: str) -> str:
        if not description:
            raise ValueError("a hazard needs one; say what could go wrong")
        return description

    @field_validator("owner")
    @classmethod
    def _owned(cls, owner: str) -> str:
        if not owner:
            raise ValueError("a hazard needs one; name the person or post that answers for it")
        return owner

    def is_past_review(self, today: dt.date) -> bool:
        return self.status == "open" and self.review_on < today


class HazardEntry(Inputs):
    """A hazard as it is stored. `version` rises with each edit, so that none overwrites another."""

    number: int
    version: int = 1
    hazard: Hazard
    assessments: Annotated[tuple[Assessment, ...], Field(min_length=1)]
    """Oldest first."""

    def __hash__(self) -> int:  # a matrix holds a dict, so the usual hash of every field fails
        return hash((self.number, self.version))

    @property
    def assessment(self) -> Assessment:
        return self.assessments[-1]


@dataclass(frozen=True)
class Evidence:
    """The occurrences that show a hazard, each counted once."""

    events: int
    """In the last 12 months, as are `graver` and `highest_score`."""
    events_before: int
    """In the 12 months before those."""
    graver: int
    highest_score: float


def evidence_for(hazard: Hazard, records: pd.DataFrame, month: str) -> Evidence:
    """`records` have a `score`, and name their aerodromes as the hazard does."""
    shown = records[in_categories(records, hazard.categories)]
    shown = shown[shown["aerodrome"].isin(hazard.aerodromes)] if hazard.aerodromes else shown
    months, year_ago = shown["month"].astype("str"), shifted(month, -EVIDENCE_MONTHS)
    lately = shown[(months > year_ago) & (months <= month)]
    before = (months > shifted(year_ago, -EVIDENCE_MONTHS)) & (months <= year_ago)
    graver = (lately["severity"].array.codes > 0).sum()
    return Evidence(len(lately), int(before.sum()), int(graver), lately["score"].max())
