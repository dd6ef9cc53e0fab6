"""Everything that is known about one airline: its counts, the records behind them, and its aerodromes."""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Self

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from riskcore.birdstrike.counts import (
    KEY,
    NETWORK,
    as_published,
    months_with_traffic,
    summed,
    traffic_of,
    within,
)
from riskcore.dataset.coverage import BIRDS, covers, of_category
from riskcore.errors import RiskcoreError
from riskcore.rates.months import checked_month, month_range
from riskcore.wording import month_name

UNKNOWN_AERODROME = "Unknown"


@dataclass(frozen=True)
class Stray:
    """A row dated far from all the others."""

    month: str
    aerodrome: str
    is_traffic: bool
    source: str
    row: int
    severity: str = ""
    """Of a record."""


@dataclass(frozen=True)
class NameMatch:
    """A name that was taken for an aerodrome because the traffic left no other candidate."""

    name: str
    code: str
    known_as: str


@dataclass(frozen=True, eq=False)
class Dataset:
    counts: pd.DataFrame
    """Of wildlife strikes only, with `covered`."""
    occurrences: pd.DataFrame
    """A row a record of any category: what was typed, and the `severity` that follows from it."""
    aerodromes: pd.DataFrame
    """`name`, `latitude` and `longitude` by aerodrome, as far as they are known."""
    aliases: Mapping[str, str]
    """Every known code or name, in upper case, and the aerodrome that it stands for."""
    coverage: pd.DataFrame
    """The `month`, `aerodrome` and `category` that each `source` speaks for."""
    conflicts: pd.DataFrame
    """The aerodrome-months whose counts and log differ: strikes `counted` and `logged`, and whether the log
    holds `graver` ones."""
    part_months: Mapping[str, tuple[int, int]] = field(default_factory=dict)
    """The first and last day that are missing from a month of daily traffic."""
    strays: tuple[Stray, ...] = ()
    nowhere: frozenset[str] = frozenset()
    """What stands for an aerodrome and is no place: unknown, or en route."""
    name_matches: tuple[NameMatch, ...] = ()
    undated: int = 0
    """Rows of a log that were set aside for want of a date."""
    invented: bool = False

    @cached_property
    def records(self) -> pd.DataFrame:
        """The occurrences that are wildlife strikes."""
        wildlife = self.occurrences["wildlife"]
        return self.occurrences if wildlife.all() else self.occurrences[wildlife]

    @cached_property
    def months(self) -> list[str]:
        """The months that can be reviewed: from the first known to the last, strays aside."""
        tables = (self.counts, self.occurrences, self.coverage)
        known = {month for table in tables for month in table["month"].unique()}
        sound = (known - {stray.month for stray in self.strays}).union(self.traffic_months) or known
        return month_range(min(sound), max(sound)) if sound else []

    @cached_property
    def monthly(self) -> pd.DataFrame:
        """The network's counts, a row a month."""
        return summed(self.counts, "month")

    @cached_property
    def rated_months(self) -> list[str]:
        """The months that have a level."""
        return months_with_traffic(self.counts)

    @cached_property
    def traffic_months(self) -> list[str]:
        """The months that have traffic, whether or not a log covers them."""
        strays = {stray.month for stray in self.strays if stray.is_traffic}
        return sorted(set(self.counts["month"][traffic_of(self.counts) > 0].unique()) - strays)

    @property
    def has_traffic(self) -> bool:
        return bool(self.traffic_months)

    @property
    def has_other_categories(self) -> bool:
        return len(self.records) < len(self.occurrences)

    @property
    def log_name(self) -> str:
        """What the user would call the file that a month lacks."""
        return "occurrence log" if self.has_other_categories else "strike log"

    def month_to_review(self, month: str | None = None) -> str:
        """`month`, checked; or else the last with traffic, or the last of all where there is none."""
        if not self.months:
            raise RiskcoreError("There are no records and no traffic. Add a file that has some.")
        if month is None:
            return (self.traffic_months or self.months)[-1]
        if checked_month(month) not in self.months:
            raise RiskcoreError(
                f"There is no traffic and no log for {month_name(month)}. "
                f"Choose a month from {self.months[0]} to {self.months[-1]}."
            )
        return month

    def covers(self, table: pd.DataFrame, category: str = BIRDS) -> NDArray[np.bool_]:
        """Whether some source speaks for `category` in each month and aerodrome of `table`."""
        return covers(self.coverage, table, category)

    def covered_months(self, category: str = BIRDS) -> list[str]:
        """The months in which some source speaks for `category`, at one aerodrome at least."""
        return sorted(set(of_category(self.coverage, category)["month"].unique()) & set(self.months))

    @cached_property
    def flown(self) -> list[str]:
        """The aerodromes that have traffic."""
        return sorted(self.counts["aerodrome"][self.counts["movements"].fillna(0) > 0].unique())

    @cached_property
    def places(self) -> list[str]:
        """The network, the aerodromes that have traffic, then those that have only strikes."""
        return list(dict.fromkeys([NETWORK, *self.flown, *sorted(self.counts["aerodrome"].unique())]))

    @cached_property
    def names(self) -> dict[str, str]:
        return {NETWORK: "Whole network", **self.aerodromes["name"].dropna().to_dict()}

    @cached_property
    def fingerprint(self) -> str:
        """A digest of the counts, the same whichever files they came from and in whatever order."""
        text = as_published(self.counts).sort_values(KEY).to_csv(index=False, lineterminator="\n")
        return hashlib.sha256(text.encode()).hexdigest()[:16]

    def label(self, aerodrome: str) -> str:
        return labelled(aerodrome, self.names.get(aerodrome, ""))

    def named(self, table: pd.DataFrame) -> pd.DataFrame:
        return with_names(table, self.names)

    def resolve(self, typed: str) -> str:
        """The aerodrome meant by a code or name; `typed` itself if none is."""
        return self.aliases.get(typed.strip().upper(), typed.strip())

    def between(self, first: str | None, last: str | None) -> Self:
        """What is known of the months from `first` to `last`, inclusive."""
        if first is None and last is None:
            return self
        stray_months = {stray.month for stray in self.strays}
        known = pd.DataFrame({"month": sorted({*self.months, *stray_months})}, dtype="str")
        kept = set(within(known, first, last)["month"])
        if len(kept) == len(known):
            return self

        def cut(table: pd.DataFrame) -> pd.DataFrame:
            return table[table["month"].isin(kept)]

        return replace(
            self,
            counts=cut(self.counts),
            occurrences=cut(self.occurrences),
            coverage=cut(self.coverage),
            conflicts=cut(self.conflicts),
            part_months={month: days for month, days in self.part_months.items() if month in kept},
            # A stray's true month is unknown, so it stays, unless the period is chosen to start after it.
            strays=tuple(stray for stray in self.strays if first is None or stray.month >= first),
        )

    def records_of(self, aerodrome: str) -> pd.DataFrame:
        return self.records if aerodrome == NETWORK else self.records[self.records["aerodrome"] == aerodrome]


def labelled(aerodrome: str, name: str) -> str:
    """ "Sacramento (KSMF)", or the code alone."""
    if aerodrome == NETWORK:
        return "Whole network"
    return f"{name} ({aerodrome})" if name and name.casefold() != aerodrome.casefold() else aerodrome


def with_names(table: pd.DataFrame, names: Mapping[str, str]) -> pd.DataFrame:
    """`table` with each aerodrome's `name`."""
    return table.assign(name=[names.get(code, "") for code in table["aerodrome"].tolist()])
