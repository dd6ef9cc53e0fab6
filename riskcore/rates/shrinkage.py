"""Each aerodrome's rate of incidents or worse against the network's, allowing for small numbers.

Gamma-Poisson shrinkage in two steps. Minor events, which are many, give a first guess; incidents, which
are few, correct it. Three things are learnt from how well the data's own past predicted each next month: how
fast history fades, how much minor events say about incidents (they may only show good reporting), and how
firmly to hold the first guess. Every candidate counts in proportion to its likelihood, so doubt about the
three widens the interval.
"""

from dataclasses import dataclass
from itertools import product

import numpy as np

from riskcore.rates.distributions import (
    count_log_chance,
    gamma_chance_above,
    gamma_quantile,
    posterior_weights,
)
from riskcore.rates.history import Floats, History, fading_past

_HALF_LIVES = (12, 24, 48, 96)
_MINOR_POWERS = (0, 0.4, 0.7, 1)
_PRIOR_INCIDENTS = (1.5, 3, 6, 12, 50)
_SHAPES = np.geomspace(0.5, 200, 21)
_TINY = 1e-12


@dataclass(frozen=True)
class Ratios:
    """A gamma distribution for each aerodrome's ratio."""

    mean: Floats
    shape: Floats

    def quantile(self, share: float) -> Floats:
        """The ratio with `share` of the probability below it."""
        return gamma_quantile(share, self.mean, self.shape)

    def chance_above(self, ratio: float) -> Floats:
        """The probability that the true ratio exceeds `ratio`."""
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


def graver_ratios(history: History) -> Ratios:
    """Each aerodrome's rate of incidents or worse over the network's, as a gamma distribution.

    Empirical Bayes relative risks after Clayton and Kaldor (1987), Biometrics 43(3), averaged over the grids
    above, which are this project's own.
    """
    shape = prior_shape(history.minor.sum(axis=1), history.movements.sum(axis=1))
    harmed = np.nonzero(history.graver)
    monthly_incidents = history.graver.sum(axis=0)
    fits, means, variances = [], [], []
    for half_life, power in product(_HALF_LIVES, _MINOR_POWERS):
        if power == _MINOR_POWERS[0]:
            weights = fading_past(history.length, half_life)
            movements, minor = history.movements @ weights, history.minor @ weights
            incidents = history.graver @ weights
            expected = expected_at_network_rate(incidents, movements)
            minor_ratio = (minor + shape) / (expected_at_network_rate(minor, movements) + shape)
        guess = _relative_to_network(minor_ratio**power, movements)
        for prior in _PRIOR_INCIDENTS:
            ratio = (incidents + prior) / (expected + prior / guess)
            # Where each month's incidents fell, given how many there were: the network's swings cancel out.
            exposure = np.einsum("at,at->t", ratio[:, :-1], history.movements) + _TINY
            fits.append(history.graver[harmed] @ np.log(ratio[harmed]) - monthly_incidents @ np.log(exposure))
            evidence = incidents[:, -1] + prior
            doubt_in_guess = (power * prior / evidence) ** 2 / (minor[:, -1] + shape)
            means.append(_relative_to_network(ratio[:, -1], movements[:, -1]))
            variances.append(means[-1] ** 2 * (1 / evidence + doubt_in_guess))
    belief = posterior_weights(fits)
    mean = belief @ np.array(means)
    variance = belief @ (np.array(variances) + (np.array(means) - mean) ** 2)
    return Ratios(mean, mean**2 / variance)


def _relative_to_network(ratio: Floats, movements: Floats) -> Floats:
    """`ratio` scaled so that it averages 1 over the network's movements."""
    return ratio * (movements.sum(axis=0) + _TINY) / ((ratio * movements).sum(axis=0) + _TINY)


def graver_shares(history: History, usual: float) -> Floats:
    """The share of events that are incidents or worse: at each aerodrome, then at one with no history.

    Gamma-Poisson shrinkage toward the network's share. `usual` is the graver events expected for each minor
    one; it counts as one graver event, which steadies a network that has seen few.
    """
    graver, events = (np.append(grid.sum(axis=1), 0) for grid in (history.graver, history.events))
    network = (graver.sum() + 1) / (events.sum() + 1 + 1 / usual)
    shape = prior_shape(graver, events)
    return (graver + shape) / (events + shape / network)


def incident_shares(history: History) -> Floats:
    """The former name, until its last callers have moved to `riskcore.birdstrike.history`."""
    from riskcore.birdstrike.history import incident_shares

    return incident_shares(history)
