"""One month's review: the single value that the page, the pack and `riskcore review` all show."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Annotated, Any

import pandas as pd
from pydantic import Field

from riskcore.birdstrike.actions.register import Entry
from riskcore.birdstrike.assessment import assessed, fitted_profile
from riskcore.birdstrike.counts import NETWORK, SEVERITY_WORDS, all_strikes
from riskcore.birdstrike.forecasting import outlook
from riskcore.birdstrike.history import history_of
from riskcore.birdstrike.profile import PROFILES, Profile
from riskcore.birdstrike.routes import ExpertOpinion, Rate
from riskcore.birdstrike.watchlist import watchlist
from riskcore.birdstrike.wildlife.catalogue import Measure
from riskcore.dataset.dataset import Dataset
from riskcore.inputs import Inputs, NonNegative, between
from riskcore.occurrences.hazards import HazardEntry
from riskcore.rates.months import shifted
from riskcore.review import headings
from riskcore.review.calculation import Row
from riskcore.review.finding import Finding
from riskcore.review.findings.grave_events import GraveEvent, SignedEvents, to_report
from riskcore.review.findings.passed_over import PassedOver
from riskcore.review.occurrences.monitoring import Monitoring
from riskcore.review.register import meeting_day, register_table
from riskcore.review.trend import network_trend
from riskcore.review.wildlife.advice import Adviser

TOP = 5
TREND_MONTHS = 36
_NO_WATCHLIST = {**dict.fromkeys(("aerodrome", "flag", "reason", "change"), "str"), "inspection_due": "bool"}


class Settings(Inputs):
    """The airline's standing choices. Rates are strikes per 100,000 movements."""

    airline: Annotated[str, Field(max_length=200)] = ""
    profile: Profile = PROFILES["default"]
    benchmark: Rate | None = None
    target: Rate | None = None
    opinions: tuple[ExpertOpinion, ...] = ()
    targets: dict[str, NonNegative] = Field(default_factory=dict)
    """By category, in events per 100,000 movements."""
    count_targets: dict[str, NonNegative] = Field(default_factory=dict)
    """By category, in events a month."""
    incident_cost: Annotated[float, between(0.01, 1e15)] | None = None
    """Of one wildlife incident. Without it, the log's repair costs are used."""
    catalogue: tuple[Measure, ...] = ()
    """The airline's own measures, beside the shipped ones."""


@dataclass(frozen=True, eq=False)
class Review:
    """A month as it can be known from the data up to its end, and nothing later.

    Each part is worked out when it is first needed, so that a page pays only for what it shows.
    """

    month: str
    known: Dataset
    settings: Settings
    actions: pd.DataFrame
    """The register as it stood on the day of the meeting."""
    as_of: dt.date
    """That day."""
    hazards: Sequence[HazardEntry]
    signed: SignedEvents
    passed_over: PassedOver = field(default_factory=PassedOver)
    """Empty where the month was asked for."""

    @cached_property
    def findings(self) -> list[Finding]:
        """Gravest first. Only an empty list is an all-clear."""
        from riskcore.review.findings.collecting import collect  # which reads a Review

        return collect(self)

    @cached_property
    def grave_events(self) -> list[GraveEvent]:
        return to_report(self.known, self.month, self.signed)

    @cached_property
    def monitoring(self) -> Monitoring:
        targets = self.settings.targets, self.settings.count_targets
        return Monitoring(self.known, self.month, *targets, self.hazards, self.as_of)

    @property
    def gaps(self) -> list[str]:
        return [finding.text for finding in self.findings if finding.kind == "gap"]

    @cached_property
    def has_strikes(self) -> bool:
        return bool(all_strikes(self.known.counts).any())

    @property
    def has_other_categories(self) -> bool:
        return self.known.has_other_categories

    @property
    def has_birds(self) -> bool:
        """False only for an export that has other occurrences and no strike."""
        return self.has_strikes or not self.has_other_categories

    @cached_property
    def profile(self) -> Profile:
        return fitted_profile(self.settings.profile, self.known.counts)

    @cached_property
    def trend(self) -> pd.DataFrame:
        """The network, a row a month with none left out. What is unknown is missing, never zero."""
        return network_trend(self.known, self.month, self.profile, self.settings.target).tail(TREND_MONTHS)

    @cached_property
    def _by_month(self) -> dict[str, dict[str, Any]]:
        rows = self.trend.tail(13)
        return {row["month"]: row for row in rows.to_dict("records")}

    def months_ago(self, months: int) -> Row | None:
        """A row of the trend, up to a year back; None before the data starts."""
        return self._by_month.get(shifted(self.month, -months))

    @property
    def current(self) -> Row | None:
        """The month's assessment, or None if it has no level."""
        row = self._by_month[self.month]
        return row if row["level"] is not None and self.has_birds else None

    @cached_property
    def aerodromes(self) -> pd.DataFrame:
        """Each aerodrome's assessment this month, highest level first."""
        counts = self.known.counts
        rows = assessed(counts[counts["month"] == self.month], self.profile)
        return rows.sort_values(["level", "incident_rate"], ascending=False, ignore_index=True)

    @cached_property
    def above_floor(self) -> pd.DataFrame:
        return self.aerodromes[~self.aerodromes["at_floor"].fillna(True)]

    @cached_property
    def watchlist(self) -> pd.DataFrame:
        """Empty in a month that has no level."""
        if self.current is None:
            return pd.DataFrame({name: pd.Series(dtype=kind) for name, kind in _NO_WATCHLIST.items()})
        return watchlist(history_of(self.known.counts), self.aerodromes, self.settings.benchmark)

    @property
    def compares_aerodromes(self) -> bool:
        return bool((self.watchlist["aerodrome"] != NETWORK).any())

    @cached_property
    def high(self) -> pd.DataFrame:
        return self.watchlist[self.watchlist["flag"] == "high"]

    @cached_property
    def briefed(self) -> list[str]:
        """The flagged aerodromes that a meeting has time for."""
        flagged = self.watchlist["aerodrome"][self.watchlist["flag"] != "none"]
        return flagged[flagged != NETWORK].head(TOP).tolist()

    @cached_property
    def adviser(self) -> Adviser:
        return Adviser(self.known, self.settings.catalogue)

    @cached_property
    def outlook(self) -> pd.DataFrame:
        known = self.known
        opinions = [view.changed(aerodrome=known.resolve(view.aerodrome)) for view in self.settings.opinions]
        return outlook(
            known.counts, None, self.profile, network=True, opinions=opinions, records=known.records
        )

    @cached_property
    def incidents(self) -> pd.DataFrame:
        """The month's strikes that were incidents or worse, gravest first."""
        records = self.known.records
        listed = _listed(records[(records["month"] == self.month) & (records["severity"] != "strike")])
        return listed.sort_values(
            "severity", key=lambda words: words.map(SEVERITY_WORDS.index), ascending=False, kind="stable"
        )

    @cached_property
    def to_classify(self) -> pd.DataFrame:
        records = self.known.occurrences
        return _listed(records[records["to_classify"]])

    def label(self, aerodrome: str) -> str:
        return self.known.label(aerodrome)

    def named(self, table: pd.DataFrame) -> pd.DataFrame:
        return self.known.named(table)

    def labelled(self, table: pd.DataFrame) -> pd.DataFrame:
        return table.assign(aerodrome=[self.label(code) for code in table["aerodrome"]])


def build_review(
    dataset: Dataset,
    month: str | None = None,
    settings: Settings | None = None,
    register: Sequence[Entry] = (),
    hazards: Sequence[HazardEntry] = (),
    signed: SignedEvents | None = None,
) -> Review:
    """The review of `month`, by default the last with traffic. It keeps no hold on `dataset`."""
    by_default, month = month is None, dataset.month_to_review(month)
    as_of = meeting_day(dataset, month)
    actions = register_table(register, dataset, month, as_of)
    return Review(
        month,
        dataset.between(None, month),
        settings or Settings(),
        actions,
        as_of,
        hazards,
        signed or {},
        PassedOver.of(dataset, month, signed or {}) if by_default else PassedOver(),
    )


def _listed(records: pd.DataFrame) -> pd.DataFrame:
    """As plain text, newest first."""
    texts = records[["month", *headings.RECORDS]].astype("str")
    return texts.sort_values("date", ascending=False, ignore_index=True, kind="stable")
