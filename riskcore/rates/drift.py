"""How far a rate wanders by itself: reporting habits, fleets and habitats all change without any action."""

import numpy as np

from riskcore.rates.history import Floats

USUAL_YEARLY_DRIFT = 0.2
"""The standard deviation of a year's change in a log rate, assumed until a history shows its own.

Rounded up from the 0.17 (root mean square) of four US airlines' reports to the FAA, 2004 to 2010.
"""
_USUAL_STEPS = 3


def drift_variance(seen: Floats, expected: Floats, years_apart: float, usual: float) -> float:
    """The variance that drift adds to the log ratio of two periods whose middles are `years_apart`.

    `seen` and `expected` are totals of consecutive years. The steps between their log ratios are taken as a
    random walk, by the method of moments, with Poisson noise removed and `usual` counting as three steps.
    Their mean is a trend, which may or may not go on: it widens the interval and does not move the estimate.
    """
    known = np.flatnonzero(expected > 0)
    counts, gaps = seen[known] + 0.5, np.diff(known)
    if not len(gaps):
        return usual**2 * years_apart
    steps, noise = np.diff(np.log(counts / expected[known])), 1 / counts[1:] + 1 / counts[:-1]
    span = gaps.sum()
    trend_squared = max(0, steps.sum() ** 2 - 1 / counts[0] - 1 / counts[-1]) / span**2
    walk = (max(0, ((steps**2 - noise) / gaps).sum()) + _USUAL_STEPS * usual**2) / (len(steps) + _USUAL_STEPS)
    return float(max(walk * years_apart, trend_squared * years_apart**2))
