"""Everything that is known about one airline: its counts, the records behind them, and its aerodromes."""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Self

import pandas as pd

from riskcore.birdstrike.counts import COUNTS, KEY, NETWORK, months_with_traffic, within

UNKNOWN_AERODROME = "Unknown"


@dataclass(frozen=True, eq=False)
class Dataset:
    counts: pd.DataFrame
    records: pd.DataFrame
    """A row a strike, where a log was given: what was typed, and the `severity` that follows from it."""
    aerodromes: pd.DataFrame
    """`name`, `latitude` and `longitude` by aerodrome, as far as they are known."""
    aliases: Mapping[str, str] = field(default_factory=dict)
    """Every known code or name, in upper case, and the aerodrome that it stands for."""
    invented: bool = False

    @cached_property
    def months(self) -> list[str]:
        """The months that have traffic."""
        return months_with_traffic(self.counts)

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
        text = self.counts.sort_values(KEY)[[*KEY, "movements", *COUNTS]].to_csv(
            index=False, lineterminator="\n"
        )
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
        counts = within(self.counts, first, last)
        kept = self.records["month"].isin(counts["month"].unique())
        return replace(self, counts=counts, records=self.records[kept])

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
