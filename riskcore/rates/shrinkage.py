"""Each aerodrome's rate of incidents or worse against the other aerodromes', allowing for small numbers.

Gamma-Poisson shrinkage in two steps. Minor events, which are many, give a first guess; incidents, which are
few, correct it. Three things are learnt from how well the data's own past predicted each next month: how
fast history fades, how much minor events say about incidents (they may only show good reporting), and how
firmly to hold the first guess. Every candidate counts in proportion to its likelihood, so doubt about the
three widens the interval.

A hub is most of its own network. So an aerodrome's own events enter neither the rate that it is shrunk
toward nor the rate that it is compared with.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np
from scipy import special

from riskcore.rates.distributions import (
    count_log_chance,
    posterior_weights,
)
from riskcore.rates.history import Floats, History, fading_past

_HALF_LIVES = (12, 24, 48, 96)
_MINOR_POWERS = (0, 0.4, 0.7, 1)
_PRIOR_INCIDENTS = (1.5, 3, 6, 12, 50)
_SHAPES = np.geomspace(0.5, 200, 21)
_CLUSTER_DISCOUNT = 3
"""Incidents also cluster for passing reasons, so a cluster counts only a third against a firm prior."""
_HALF_AN_EVENT = 0.5  # Jeffreys' prior, so that a clean record elsewhere is a low rate and not none
_NEGLIGIBLE_DOUBT = 1e-6
_TINY = 1e-12


@dataclass(frozen=True)
class Ratios:
    """Each aerodrome's rate over the rest's. Both are gamma, so it is `estimate` times an F variable."""

    estimate: Floats
    shape: Floats
    shape_elsewhere: Floats
    traffic_share: Floats
    """Of the network's movements, recent ones counting more."""
    rate_elsewhere: Floats
    """The rest's incidents or worse a movement."""

    @property
    def mean(self) -> Floats:
        """The estimated rate over the whole network's."""
        return self.over_network(self.estimate)

    def quantile(self, share: float) -> Floats:
        """The ratio with `share` of the probability below it."""
        return self.estimate * special.fdtri(2 * self.shape, 2 * self.shape_elsewhere, share)

    def chance_above(self, ratio: float) -> Floats:
        """The probability that the true ratio exceeds `ratio`."""
        return special.fdtrc(2 * self.shape, 2 * self.shape_elsewhere, ratio / self.estimate)

    def over_network(self, ratio: Floats) -> Floats:
        """A `ratio` to the rest as one to the whole network, which cannot pass 1 / `traffic_share`."""
        # In this form, rounding cannot put two ratios out of order.
        return 1 / (self.traffic_share + np.maximum(1 - self.traffic_share, 0) / np.maximum(ratio, _TINY))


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


def expected_at_others_rate(counts: Floats, movements: Floats) -> Floats:
    """What each aerodrome's movements would give at the rate of all the others."""
    return movements * _elsewhere(counts) / np.maximum(_elsewhere(movements), _TINY)


def graver_ratios(history: History) -> Ratios:
    """Each aerodrome's rate of incidents or worse over that of the rest, with its distribution.

    Empirical Bayes relative risks after Clayton and Kaldor (1987), Biometrics 43(3), with the prior's mean
    estimated leaving each aerodrome out, and averaged over the grids above, which are this project's own.
    """
    shape = prior_shape(history.minor.sum(axis=1), history.movements.sum(axis=1))
    candidates = [each for half_life in _HALF_LIVES for each in _candidates(history, half_life, shape)]
    fits, estimates = zip(*candidates, strict=True)
    belief = posterior_weights(fits)
    log_ratios, doubts, doubts_elsewhere, traffic_shares, rates_elsewhere = np.swapaxes(estimates, 0, 1)
    # On the log scale, so that one candidate's very high ratio does not pass for a chance of a very low one.
    centre = belief @ log_ratios
    doubt = belief @ (doubts + (log_ratios - centre) ** 2)
    shape_elsewhere = 1 / np.maximum(belief @ doubts_elsewhere, _NEGLIGIBLE_DOUBT)
    return Ratios(
        np.exp(centre), 1 / doubt, shape_elsewhere, belief @ traffic_shares, belief @ rates_elsewhere
    )


def _elsewhere(values: Floats) -> Floats:
    """For each aerodrome, the sum over all the others."""
    return np.maximum(values.sum(axis=0) - values, 0)


def _candidates(history: History, half_life: float, shape: float) -> Iterator[tuple[float, list[Floats]]]:
    """For each power and prior: its log likelihood, and its version of each field of `Ratios`."""
    weights = fading_past(history.length, half_life)
    movements, minor, graver = (grid @ weights for grid in (history.movements, history.minor, history.graver))
    expected = expected_at_network_rate(graver, movements)
    minor_ratio = _shrunk_toward_the_rest(minor, expected_at_network_rate(minor, movements), shape)

    seen, traffic = graver[:, -1], movements[:, -1]
    seen_elsewhere = _elsewhere(seen) + _HALF_AN_EVENT
    rest = seen_elsewhere / (_elsewhere(expected[:, -1]) + _HALF_AN_EVENT)
    setting = [traffic / traffic.sum(), rest * seen.sum() / traffic.sum()]
    guesses = [minor_ratio**power for power in _MINOR_POWERS]
    for prior in _PRIOR_INCIDENTS:
        log_likelihood = _likelihood(history, _CLUSTER_DISCOUNT * (graver[:, :-1] + prior))
        for power, guess in zip(_MINOR_POWERS, guesses, strict=True):
            ratio = guess * _shrunk_toward_the_rest(graver, expected * guess, prior)
            own_weight = seen / (seen + prior)
            doubt_in_guess = (power * (1 - own_weight)) ** 2 / (minor[:, -1] + shape)
            doubt = 1 / (seen + prior) + doubt_in_guess
            yield (
                log_likelihood(ratio[:, :-1]),
                [np.log(ratio[:, -1] / rest), doubt, own_weight**2 / seen_elsewhere, *setting],
            )


def _likelihood(history: History, evidence: Floats) -> Callable[[Floats], float]:
    """Scores ratios by where each month's incidents fell, given their total, so the network's swings cancel.

    Approximately Dirichlet-multinomial: a ratio held on little `evidence` is less surprised by a cluster.
    """
    harmed, monthly = np.nonzero(history.graver > 0), history.graver.sum(axis=0)
    counts, doubt = history.graver[harmed], history.movements**2 / evidence

    def for_clusters(seen: Floats, shapes: Floats) -> float:
        return (special.gammaln(seen + shapes) - special.gammaln(shapes) - seen * np.log(shapes)).sum()

    locally = for_clusters(counts, evidence[harmed])

    def log_likelihood(ratio: Floats) -> float:
        total = np.einsum("at,at->t", ratio, history.movements) + _TINY
        joint_evidence = total**2 / (np.einsum("at,at,at->t", ratio, ratio, doubt) + _TINY**2)
        placed = counts @ np.log(ratio[harmed]) - monthly @ np.log(total)
        return placed + locally - for_clusters(monthly, joint_evidence)

    return log_likelihood


def _shrunk_toward_the_rest(seen: Floats, expected: Floats, strength: float) -> Floats:
    """Seen over expected, drawn by `strength` events toward the others' ratio.

    The others are weighted by their precision, so that one large aerodrome does not speak for them all.
    """
    weight = strength / (expected + strength)
    had, due = weight * seen, weight * expected
    over_usual = (due.sum(axis=0) + _HALF_AN_EVENT - due) / (had.sum(axis=0) + _HALF_AN_EVENT - had)
    return (seen + strength) / (expected + strength * over_usual)


def graver_shares(history: History, usual: float) -> Floats:
    """The share of events that are incidents or worse: at each aerodrome, then at one with no history.

    Gamma-Poisson shrinkage toward the network's share. `usual` is the graver events expected for each minor
    one; it counts as one graver event, which steadies a network that has seen few.
    """
    graver, events = (np.append(grid.sum(axis=1), 0) for grid in (history.graver, history.events))
    network = (graver.sum() + 1) / (events.sum() + 1 + 1 / usual)
    shape = prior_shape(graver, events)
    return (graver + shape) / (events + shape / network)
