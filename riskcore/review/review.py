"""One month's review: the single value that the dashboard, the pack and a sign-off all show."""

import datetime as dt
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Annotated, Any, Self

import pandas as pd
from pydantic import Field

from riskcore.birdstrike.actions.register import Entry
from riskcore.birdstrike.assessment import assessed, fitted_profile
from riskcore.birdstrike.counts import GRAVER, month_to_review, summed
from riskcore.birdstrike.history import history_of
from riskcore.birdstrike.profile import PROFILES, Profile
from riskcore.birdstrike.routes import ExpertOpinion, Rate
from riskcore.birdstrike.watchlist import watchlist
from riskcore.birdstrike.wildlife.catalogue import Measure
from riskcore.dataset.dataset import Dataset, labelled, with_names
from riskcore.dataset.usual import against_the_usual
from riskcore.inputs import Inputs, between
from riskcore.rates.alerts import alert_lines
from riskcore.rates.months import shifted
from riskcore.review.calculation import Row
from riskcore.review.details import Details, build_details, listed
from riskcore.review.register import register_table
from riskcore.version import __version__

TOP = 5
TREND_MONTHS = 36


class Settings(Inputs):
    """The airline's standing choices. Rates are strikes per 100,000 movements."""

    airline: Annotated[str, Field(max_length=200)] = ""
    profile: Profile = PROFILES["default"]
    benchmark: Rate | None = None
    target: Rate | None = None
    opinions: tuple[ExpertOpinion, ...] = ()
    incident_cost: Annotated[float, between(0.01, 1e15)] | None = None
    """Of one wildlife incident. Without it, the log's repair costs are used."""
    catalogue: tuple[Measure, ...] = ()
    """The airline's own measures, beside the shipped ones."""


class SignOff(Inputs):
    signed_by: Annotated[str, Field(min_length=1, max_length=200)]
    signed_at: dt.datetime
    attendees: Annotated[str, Field(min_length=1, max_length=2000)]
    decisions: Annotated[str, Field(min_length=1, max_length=8000)]


@dataclass(frozen=True, eq=False)
class Review:
    """Figures from the data up to `month` and nothing later. A sign-off stores them all."""

    month: str
    airline: str
    invented: bool
    profile: Profile
    version: str
    names: dict[str, str]
    trend: pd.DataFrame
    """The network's assessment and alert lines, a row a month."""
    aerodromes: pd.DataFrame
    """Each aerodrome's assessment this month, highest level first."""
    watchlist: pd.DataFrame
    to_classify: pd.DataFrame
    actions: pd.DataFrame
    doubt: str
    """Why this month looks incomplete, if it does."""
    make_details: Callable[[], Details]
    sign_off: SignOff | None = None

    @cached_property
    def details(self) -> Details:
        """Worked out when first needed, since it costs as much as all the rest."""
        return self.make_details()

    @cached_property
    def _by_month(self) -> dict[str, dict[str, Any]]:
        rated = self.trend[self.trend["level"].notna()].tail(13)
        return {row["month"]: row for row in rated.to_dict("records")}

    @property
    def current(self) -> Row:
        return self._by_month[self.month]

    def months_ago(self, months: int) -> Row | None:
        return self._by_month.get(shifted(self.month, -months))

    @cached_property
    def above_floor(self) -> pd.DataFrame:
        return self.aerodromes[~self.aerodromes["at_floor"].fillna(True)]

    @cached_property
    def high(self) -> pd.DataFrame:
        return self.watchlist[self.watchlist["flag"] == "high"]

    def label(self, aerodrome: str) -> str:
        return labelled(aerodrome, self.names.get(aerodrome, ""))

    def named(self, table: pd.DataFrame) -> pd.DataFrame:
        return with_names(table, self.names)

    def signed(self, sign_off: SignOff) -> Self:
        return replace(self, sign_off=sign_off)


def build_review(
    dataset: Dataset,
    month: str | None = None,
    settings: Settings | None = None,
    register: Sequence[Entry] = (),
) -> Review:
    settings, month = settings or Settings(), month_to_review(dataset.counts, month)
    profile, known = fitted_profile(settings.profile, dataset.counts), dataset.between(None, month)
    counts, records, history = known.counts, known.records, history_of(known.counts)
    monthly = summed(counts, "month")
    monthly["incidents_or_worse"] = monthly[GRAVER].sum(axis=1)
    trend = alert_lines(assessed(monthly, profile), settings.target, rate="strike_rate")
    aerodromes = assessed(counts[counts["month"] == month], profile)
    ranked = watchlist(history, aerodromes, settings.benchmark)
    briefed = list(ranked["aerodrome"][ranked["flag"] != "none"].head(TOP))
    opinions = [view.changed(aerodrome=dataset.resolve(view.aerodrome)) for view in settings.opinions]
    return Review(
        month=month,
        airline=settings.airline,
        invented=dataset.invented,
        profile=profile,
        version=__version__,
        names=dataset.names,
        trend=trend[trend["month"] > shifted(month, -TREND_MONTHS)].reset_index(drop=True),
        aerodromes=aerodromes.sort_values(["level", "incident_rate"], ascending=False, ignore_index=True),
        watchlist=ranked,
        to_classify=listed(records[records["to_classify"]]),
        actions=register_table(register, dataset, month),
        doubt="under half the usual traffic" * against_the_usual(known)["low_traffic"][month].item(),
        make_details=partial(build_details, known, month, profile, briefed, opinions),
    )
