"""Strikes that join no traffic, and how many of them are too many."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import Self

import numpy as np
import pandas as pd

from riskcore.birdstrike.counts import NETWORK, all_strikes, traffic_of
from riskcore.wording import counted, listing, whole

MEND_NAMES = (
    "Name the aerodromes as the traffic does, match the names on the Data page or under [aerodrome_names] "
    "in a --mapping file, or add their traffic."
)
SOME, MANY = 3, 8


@dataclass(frozen=True, eq=False)
class Unjoined:
    places: dict[str, int]
    """Strikes by aerodrome, the most first."""
    named: int
    """Those that are at a place, which traffic could have."""
    joined: int

    @classmethod
    def of(cls, counts: pd.DataFrame, nowhere: Collection[str]) -> Self:
        """Over the months that have traffic by aerodrome."""
        place, names = pd.factorize(counts["aerodrome"], sort=True)
        month, is_named = pd.factorize(counts["month"])[0], np.asarray(names != NETWORK)[place]
        flown = is_named & (traffic_of(counts) > 0)
        strikes = all_strikes(counts) * (is_named & np.isin(month, month[flown]))
        sums = np.bincount(place, strikes * ~flown, len(names)).astype(int).tolist()
        places = {
            name: n for n, name in sorted(zip(sums, names, strict=True), key=lambda pair: -pair[0]) if n
        }
        somewhere = sum(n for name, n in places.items() if name not in nowhere)
        return cls(places, somewhere, int(strikes[flown].sum()))

    @property
    def total(self) -> int:
        return sum(self.places.values())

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

    @property
    def is_all(self) -> bool:
        """Whether not one strike meets the traffic. One or two en route prove nothing."""
        return not self.joined and (self.named > 0 or self.total >= SOME)
