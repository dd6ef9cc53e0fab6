"""Strikes that join no traffic, and how many of them are too many."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import Self

import pandas as pd

from riskcore.birdstrike.counts import NETWORK, all_strikes, traffic_of
from riskcore.dataset.dataset import Dataset
from riskcore.wording import counted, listing, whole

MEND_NAMES = (
    "Name the aerodromes as the traffic does, match the names on the Data page or under [aerodrome_names] "
    "in a --mapping file, or add their traffic."
)
SOME, MANY = 3, 8


@dataclass(frozen=True, eq=False)
class Unjoined:
    places: pd.Series
    """Strikes by aerodrome, the most first."""
    named: int
    """Those that are at a place, which traffic could have."""
    joined: int

    @classmethod
    def of(cls, counts: pd.DataFrame, nowhere: Collection[str]) -> Self:
        """Over the months that have traffic by aerodrome."""
        named = counts[counts["aerodrome"] != NETWORK]
        named = named[named["month"].isin(named["month"][traffic_of(named) > 0].unique())]
        strikes, flown = pd.Series(all_strikes(named), named["aerodrome"]), traffic_of(named) > 0
        places = strikes[~flown].groupby(level=0).sum().sort_values(ascending=False, kind="stable")
        somewhere = places.drop(list(nowhere), errors="ignore")
        return cls(places[places > 0], int(somewhere.sum()), int(strikes[flown].sum()))

    @property
    def total(self) -> int:
        return int(self.places.sum())

    @property
    def is_many(self) -> bool:
        """A third of the strikes that name a place, or two thirds of all. The limits are this project's."""
        return self.named >= max(SOME, self.joined / 2) or self.total >= max(MANY, 2 * self.joined)

    @property
    def share(self) -> str:
        joins = "joins" if self.total == 1 else "join"
        return f"{whole(self.total)} of {counted(self.total + self.joined, 'strike')} {joins}"

    @property
    def where(self) -> str:
        found = listing((f"{name}: {whole(count)}" for name, count in self.places.items()), most=3)
        return f" ({found})" if found else ""


def joins_nothing(dataset: Dataset) -> bool:
    """Whether there are strikes to join, and not one meets the traffic. One or two en route prove nothing."""
    unjoined = Unjoined.of(dataset.counts, dataset.nowhere)
    return not unjoined.joined and (unjoined.named > 0 or unjoined.total >= SOME)
