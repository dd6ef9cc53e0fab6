"""A route with little or no history: judged on the network's rate or an expert's, then on its own data."""

from dataclasses import dataclass
from typing import Annotated, Self

import numpy as np
from pydantic import model_validator

from riskcore.birdstrike import levels
from riskcore.birdstrike.history import incident_shares
from riskcore.birdstrike.profile import Profile
from riskcore.inputs import Inputs, Name, between
from riskcore.matrix import PER
from riskcore.rates.distributions import gamma_quantile
from riskcore.rates.history import History
from riskcore.rates.shrinkage import prior_shape

Rate = Annotated[float, between(0, PER)]

_MOST_STRIKES_AN_OPINION_IS_WORTH = 50


class ExpertOpinion(Inputs):
    """Strikes of all severities per 100,000 movements."""

    aerodrome: Name
    low: Rate
    likely: Rate
    high: Rate

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if not (self.low <= self.likely <= self.high and self.low < self.high):
            raise ValueError("the figures must rise from low through likely to high")
        return self

    def as_gamma(self) -> tuple[float, float]:
        """Strikes a movement, and the gamma shape, that match the figures' PERT distribution."""
        mean = (self.low + 4 * self.likely + self.high) / 6
        variance = (mean - self.low) * (self.high - mean) / 7
        return mean / PER, min(mean**2 / variance, _MOST_STRIKES_AN_OPINION_IS_WORTH)


@dataclass(frozen=True)
class RouteEstimate:
    """A gamma distribution of strikes a movement."""

    mean: float
    shape: float
    incident_share: float
    source: str
    own_strikes: float
    own_movements: float
    own_weight: float

    @property
    def rates(self) -> levels.Floats:
        """Per 100,000 movements: the bottom of the 90% interval, the estimate, and the top."""
        low, high = (gamma_quantile(share, self.mean, self.shape) for share in (0.05, 0.95))
        return PER * np.array([low, self.mean, high])

    def levels(self, profile: Profile) -> levels.Small:
        """The level at each of the three `rates`."""
        counts = np.outer([1 - self.incident_share, self.incident_share, 0, 0, 0], self.rates)
        return levels.levels(levels.severity_rates(counts, PER, profile), profile)


def estimate_route(history: History, aerodrome: str, opinion: ExpertOpinion | None = None) -> RouteEstimate:
    """Strikes a movement on a route: the conjugate gamma-Poisson update of a prior by the route's own data.

    The prior is the expert's figures, or else the network's rate and the spread between its aerodromes.
    """
    strikes, movements = history.events.sum(axis=1), history.movements.sum(axis=1)
    if opinion is None:
        mean, shape = (strikes.sum() + 0.5) / movements.sum(), prior_shape(strikes, movements)
    else:
        mean, shape = opinion.as_gamma()
    row = history.aerodromes.get_indexer([aerodrome])[0]
    own_strikes, own_movements = (strikes[row], movements[row]) if row >= 0 else (0, 0)
    exposure = shape / mean + own_movements
    return RouteEstimate(
        mean=(shape + own_strikes) / exposure,
        shape=shape + own_strikes,
        incident_share=incident_shares(history)[row],
        source="the network's rate" if opinion is None else "an expert's figures",
        own_strikes=own_strikes,
        own_movements=own_movements,
        own_weight=own_movements / exposure,
    )
