"""From counts to rates, matrix cells and levels, and how far each is from the next level.

Arrays hold the five severities along their first axis. Counts may be fractional, as forecasts are.
"""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from riskcore.birdstrike.profile import Profile
from riskcore.matrix import FLOOR, TOLERABILITIES, Matrix
from riskcore.rates.exposure import per_traffic

Floats = NDArray[np.float64]
Small = NDArray[np.int8]

_SEVERITY = np.arange(1, 6, dtype=np.int8)[:, None]
_JUST = 1e-9


def severity_events(counts: ArrayLike, profile: Profile) -> Floats:
    """Each severity's events: the larger of what was seen and what the milder events imply."""
    seen = np.asarray(counts, dtype=float).reshape(5, -1)
    return np.stack([(terms @ seen).max(axis=0) for terms in profile.terms()])


def severity_rates(counts: ArrayLike, movements: ArrayLike, profile: Profile) -> Floats:
    """`severity_events` per 100,000 movements. Guziy and Kostina (2022), equations 5 to 9."""
    return per_traffic(severity_events(counts, profile), movements)


def indices(rates: Floats, matrix: Matrix) -> Small:
    """Each severity's score, from 1 to 25: its number times the weight of its rate's row."""
    return _SEVERITY * matrix.weights(rates)


def levels(rates: Floats, matrix: Matrix) -> Small:
    """The largest of the five `indices`, as in Guziy and Kostina (2022)."""
    return indices(rates, matrix).max(axis=0)


def tolerability_ranks(weights: Small, matrix: Matrix) -> Small:
    """Each cell's place in `TOLERABILITIES`."""
    table = [[TOLERABILITIES.index(matrix.tolerability(s, w)) for w in range(1, 6)] for s in range(1, 6)]
    return np.array(table, np.int8)[_SEVERITY - 1, weights - 1]


def rates_that_exceed(level: ArrayLike, matrix: Matrix) -> Floats:
    """For each severity, the least rate whose index is above `level`; infinite where no rate's is."""
    by_weight_held = np.array([0, *matrix.thresholds(), np.inf])
    return by_weight_held[np.minimum(np.asarray(level) // _SEVERITY, 5)]


def step_down(rates: Floats, level: Small, matrix: Matrix) -> tuple[Floats, Small]:
    """The share of strikes beyond which a cut lowers the level, and the level reached. NaN at the floor."""
    scale = _scale_to_reach(rates_that_exceed(level - 1, matrix), rates)
    scale = np.where(level > FLOOR, scale, np.nan)
    return np.maximum(0, 1 - scale), levels(rates * (scale * (1 - _JUST)), matrix)


def step_up(rates: Floats, level: Small, matrix: Matrix) -> tuple[Floats, Small]:
    """The share by which strikes must grow to raise the level, and the level reached. NaN if none does."""
    scale = _scale_to_reach(rates_that_exceed(level, matrix), rates)
    scale = np.where(np.isfinite(scale), scale, np.nan)
    return np.maximum(0, scale - 1), levels(rates * (scale * (1 + _JUST)), matrix)


def _scale_to_reach(limits: Floats, rates: Floats) -> Floats:
    """The least factor on all the counts at which some severity meets its limit."""
    return np.divide(limits, rates, out=np.full(rates.shape, np.inf), where=rates > 0).min(axis=0)
