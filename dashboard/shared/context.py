"""What a page works from: the data that this visitor has chosen, the month and the aerodrome."""

import datetime as dt
import time
from collections.abc import Callable, Hashable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal

import pandas as pd
import streamlit as st

from dashboard.server import launch
from dashboard.shared.memory import Result, remembered
from riskcore.birdstrike.assessment import fitted_profile
from riskcore.birdstrike.counts import NETWORK
from riskcore.birdstrike.history import history_of
from riskcore.birdstrike.profile import Profile
from riskcore.dataset.dataset import Dataset
from riskcore.errors import RiskcoreError
from riskcore.ingest.mapping import ImportMapping
from riskcore.rates.history import History
from riskcore.rates.months import shifted
from riskcore.review.review import Review
from riskcore.workspace import holdings
from riskcore.workspace.holdings import Holdings
from riskcore.workspace.user import User

if TYPE_CHECKING:
    from riskcore.workspace.contents import Overview
    from riskcore.workspace.database import Workspace

Source = Literal["Files", "Workspace", "Demo"]

_AHEAD = ThreadPoolExecutor(1, "next-month")
_SECONDS_TO_DRAW = 0.4
"""Work ahead waits this long, so that it does not slow the page that is on its way."""


@dataclass
class Visit:
    """One visitor's choices. They outlive page changes, and no other visitor sees them."""

    source: Source | None = None
    files: Holdings | None = None
    settings: dict[str, Any] = field(default_factory=dict)
    """Those changed for this visit only, and only for as long as `tried_on` is shown."""
    tried_on: Source | None = None
    month: str | None = None
    aerodrome: str = NETWORK
    prepared_around: int = 0

    def show(self, source: Source) -> None:
        self.source, self.month = source, None


@dataclass(frozen=True)
class Context:
    visit: Visit
    user: User
    choices: list[Source]
    source: Source
    held: Holdings
    kept: "Overview | None"
    """The workspace's settings and lists, whichever data is shown."""

    @property
    def dataset(self) -> Dataset:
        return self.held.dataset

    @property
    def mapping(self) -> ImportMapping:
        return self.kept.mapping if self.kept else ImportMapping()

    @property
    def signed_months(self) -> tuple[str, ...]:
        return self.kept.signed_months if self.kept and self.held.workspace else ()

    @cached_property
    def months(self) -> list[str]:
        return sorted({*self.dataset.months, *self.signed_months})

    @property
    def month(self) -> str:
        """As chosen; or else the last with traffic, or the last of all."""
        return self.visit.month if self.visit.month in self.months else self.dataset.month_to_review()

    @property
    def aerodrome(self) -> str:
        known = self.dataset.resolve(self.visit.aerodrome)
        return known if known in self.dataset.places else NETWORK

    @cached_property
    def profile(self) -> Profile:
        """An estimated one rests on the months up to the chosen one."""
        profile = self.held.settings.profile
        return fitted_profile(profile, self.counts) if profile.incident_share == "estimated" else profile

    @property
    def editable(self) -> "Workspace | None":
        """The workspace, if its data is shown and the visitor is an editor."""
        return self.held.workspace if self.user.may_edit else None

    @property
    def counts(self) -> pd.DataFrame:
        """Up to the chosen month."""
        counts = self.dataset.counts
        return self.remember(("counts", self.month), lambda: counts[counts["month"] <= self.month])

    @property
    def history(self) -> History:
        return self.remember(("history", self.month), lambda: history_of(self.counts))

    @property
    def review(self) -> Review:
        return self.review_of(self.month)

    def review_of(self, month: str) -> Review:
        """The month that opens by default counts as not asked for, so it hides nothing later."""
        held, signed = self.held, self.signed_months
        seen = remembered(self.dataset, ("seen", signed), held.events_seen)
        return self.remember(
            ("review", month, held.register, held.hazards, signed, dt.date.today()),
            lambda: held.review(None if month == self.dataset.month_to_review() else month, seen),
        )

    def prepare_neighbours(self, work: Callable[["Context"], object]) -> None:
        """Do a page's costly `work` for the months on either side, while the visitor reads this one."""
        steps = (-1, 1, -2) if self.visit.month else (-1,)
        months = [month for step in steps if (month := shifted(self.month, step)) in self.dataset.months]
        neighbours = [replace(self, visit=replace(self.visit, month=month)) for month in months]

        def prepare() -> None:
            time.sleep(_SECONDS_TO_DRAW)
            for neighbour in neighbours:
                if self.visit.prepared_around == shown:  # else the visitor has moved on
                    work(neighbour)

        shown = hash((work.__code__, id(self.dataset), self.month, self.aerodrome, self._settings_key))
        if self.visit.prepared_around != shown:
            self.visit.prepared_around = shown
            _AHEAD.submit(prepare)

    def remember(self, key: Hashable, compute: Callable[[], Result]) -> Result:
        """For this dataset and these settings."""
        return remembered(self.dataset, (key, self._settings_key), compute)

    def change_settings(self, **fields: Any) -> None:
        """In the workspace, where the visitor may edit it; otherwise for this visit."""
        self.held.settings.changed(**fields)
        if self.editable and self.kept:
            from riskcore.workspace.editing import save_setting

            save_setting(self.editable, self.kept.settings, self.kept.settings.changed(**fields))
            self.visit.settings = {
                name: value for name, value in self.visit.settings.items() if name not in fields
            }
        else:
            self.visit.settings |= fields

    @cached_property
    def _settings_key(self) -> str:
        return self.held.settings.model_dump_json()


def begin(user: User) -> Context:
    """Called once a run, before the page."""
    options = launch.current()
    if "visit" not in st.session_state:
        month, aerodrome = st.query_params.get("month"), st.query_params.get("aerodrome", NETWORK)
        st.session_state.visit = Visit(files=options.files, month=month, aerodrome=aerodrome)
    st.session_state.context = _context(st.session_state.visit, user)
    return st.session_state.context


def current() -> Context:
    return st.session_state.context


def warm_up() -> None:
    with suppress(RiskcoreError):  # the page will show it
        context = _context(Visit(files=launch.current().files), User.local())
        context.review_of(context.month).findings  # noqa: B018


def _context(visit: Visit, user: User) -> Context:
    kept, stored = _workspace(user)
    available: dict[Source, Holdings | None] = {"Files": visit.files, "Workspace": stored}
    choices: list[Source] = [*(name for name, held in available.items() if held), "Demo"]
    source = visit.source if visit.source in choices else choices[0]
    held = available.get(source) or remembered(holdings, "demo", holdings.from_demo)
    if visit.tried_on != source:
        profile = launch.current().profile
        visit.settings, visit.tried_on = {"profile": profile} if profile else {}, source
    settings = kept.settings if kept and source == "Files" else held.settings
    settings = settings.changed(**visit.settings) if visit.settings else settings
    return Context(visit, user, choices, source, replace(held, settings=settings), kept)


def _workspace(user: User) -> tuple["Overview | None", Holdings | None]:
    location = launch.current().location
    if not location.may_exist:
        return None, None
    from riskcore.workspace import contents

    workspace = holdings.open_workspace(location, user)
    kept = contents.overview(workspace)
    dataset = remembered(
        contents, (location, kept.data_revision), lambda: contents.stored_dataset(workspace), most=2
    )
    if dataset is None:
        return kept, None
    return kept, Holdings(dataset, kept.settings, kept.register, workspace=workspace, hazards=kept.hazards)
