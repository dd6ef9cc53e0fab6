"""Each aerodrome's rate of incidents or worse against the network's, allowing for small numbers.

Gamma-Poisson shrinkage in two steps. Harmless strikes, which are many, give a first guess; incidents, which
are few, correct it. Three things are learnt from how well the data's own past predicted each next month: how
fast history fades, how much harmless strikes say about incidents (they may only show good reporting), and how
firmly to hold the first guess. Every candidate counts in proportion to its likelihood, so doubt about the
three widens the interval.
"""

from dataclasses import dataclass
from itertools import product

import numpy as np

from riskcore.birdstrike.profile import PAPER_INCIDENT_SHARE
from riskcore.rates.distributions import (
    count_log_chance,
    gamma_chance_above,
    gamma_quantile,
    posterior_weights,
)
from riskcore.rates.history import Floats, History, fading_past

_HALF_LIVES = (12, 24, 48, 96)
_STRIKE_POWERS = (0, 0.4, 0.7, 1)
_PRIOR_INCIDENTS = (1.5, 3, 6, 12, 50)
_SHAPES = np.geomspace(0.5, 200, 21)
_TINY = 1e-12


@dataclass(frozen=True)
class Ratios:
    """A gamma distribution for each aerodrome's ratio."""

    mean: Floats
    shape: Floats

    def quantile(self, share: float) -> Floats:
        return gamma_quantile(share, self.mean, self.shape)

    def chance_above(self, ratio: float) -> Floats:
        return gamma_chance_above(ratio, self.mean, self.shape)


def prior_shape(counts: Floats, movements: Floats) -> float:
    """The gamma shape of the spread of rates between aerodromes, by likelihood. Large means alike."""
    expected = expected_at_network_rate(counts, movements)
    seen = expected > 0
    if seen.sum() < 2:
        return 2.0
    fits = count_log_chance(counts[seen, None], expected[seen, None], _SHAPES).sum(axis=0)
    # Averaging the variance, not the shape, errs toward a wide spread when the data is thin.
    return float(1 / (posterior_weights(fits) @ (1 / _SHAPES)))


def expected_at_network_rate(counts: Floats, movements: Floats) -> Floats:
    """Each column's total, shared among the aerodromes by their movements."""
    return movements * counts.sum(axis=0) / np.maximum(movements.sum(axis=0), _TINY)


def incident_ratios(history: History) -> Ratios:
    shape = prior_shape(history.harmless.sum(axis=1), history.movements.sum(axis=1))
    struck = np.nonzero(history.incidents)
    monthly_incidents = history.incidents.sum(axis=0)
    fits, means, variances = [], [], []
    for half_life, power in product(_HALF_LIVES, _STRIKE_POWERS):
        if power == _STRIKE_POWERS[0]:
            weights = fading_past(history.length, half_life)
            movements, harmless = history.movements @ weights, history.harmless @ weights
            incidents = history.incidents @ weights
            expected = expected_at_network_rate(incidents, movements)
            strike_ratio = (harmless + shape) / (expected_at_network_rate(harmless, movements) + shape)
        guess = _relative_to_network(strike_ratio**power, movements)
        for prior in _PRIOR_INCIDENTS:
            ratio = (incidents + prior) / (expected + prior / guess)
            # Where each month's incidents fell, given how many there were: the network's swings cancel out.
            exposure = np.einsum("at,at->t", ratio[:, :-1], history.movements) + _TINY
            fits.append(
                history.incidents[struck] @ np.log(ratio[struck]) - monthly_incidents @ np.log(exposure)
            )
            evidence = incidents[:, -1] + prior
            doubt_in_guess = (power * prior / evidence) ** 2 / (harmless[:, -1] + shape)
            means.append(_relative_to_network(ratio[:, -1], movements[:, -1]))
            variances.append(means[-1] ** 2 * (1 / evidence + doubt_in_guess))
    belief = posterior_weights(fits)
    mean = belief @ np.array(means)
    variance = belief @ (np.array(variances) + (np.array(means) - mean) ** 2)
    return Ratios(mean, mean**2 / variance)


def _relative_to_network(ratio: Floats, movements: Floats) -> Floats:
    """`ratio` scaled so that it averages 1 over the network's movements."""
    return ratio * (movements.sum(axis=0) + _TINY) / ((ratio * movements).sum(axis=0) + _TINY)


def incident_shares(history: History) -> Floats:
    """The share of strikes that are incidents or worse: at each aerodrome, then at one with no history."""
    incidents, strikes = (np.append(grid.sum(axis=1), 0) for grid in (history.incidents, history.strikes))
    # One incident's worth of the paper's share steadies a network that has seen few.
    network = (incidents.sum() + 1) / (strikes.sum() + 1 + 1 / PAPER_INCIDENT_SHARE)
    shape = prior_shape(incidents, strikes)
    return (incidents + shape) / (strikes + shape / network)
