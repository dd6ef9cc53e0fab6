"""Integrals over time that keep their digits, however far apart the laws' time scales are.

An adaptive rule can step over a one-second repair in a thousand-hour mission. Here every law marks out its
own panels by its quantiles, far into both tails, and an integral is a sum of positive Gauss–Legendre terms.
"""

from collections.abc import Iterable
from functools import lru_cache

import numpy as np
from numpy.polynomial import legendre
from numpy.typing import ArrayLike
from scipy.special import ndtr

from riskcore.equipment.laws import Floats, Law

_ORDER = 8
_TAILS = ndtr(-np.arange(0, 30, 0.4))
# Even the widest law holds under 10⁻¹⁷ of its probability below this.
_EARLIEST = 1e-200
# Wide laws have wide panels; these keep time itself smooth within each.
_LADDER = np.exp(np.arange(-60.0, 30.0))

_ROOTS, _WEIGHTS = legendre.leggauss(_ORDER)
# Row i: the share of each node's term that lies before node i.
_RUNNING = (
    legendre.legval(_ROOTS, legendre.legint(np.linalg.inv(legendre.legvander(_ROOTS, _ORDER - 1)), lbnd=-1)).T
    / _WEIGHTS
)


class Timeline:
    """Nodes, as `hours[panel, node]`, that resolve `laws`. No panel straddles one of `cuts`.

    A fixed time gets a panel of no width, which carries its whole probability.
    """

    def __init__(self, laws: Iterable[Law], cuts: ArrayLike = ()) -> None:
        laws = list(laws)
        edges = np.concatenate([_LADDER, np.ravel(cuts), *map(_landmarks, laws)])
        edges = np.unique(edges.clip(_EARLIEST))
        instants = np.unique([law.stated_hours for law in laws if law.is_fixed])
        starts = np.concatenate([instants, edges[:-1]])
        log_widths = np.concatenate([np.zeros_like(instants), np.log(edges[1:] / edges[:-1])])
        order = np.argsort(starts, kind="stable")
        self._ends = np.concatenate([instants, edges[1:]])[order]
        self._is_instant = order < len(instants)
        self.hours: Floats = starts[order, None] * np.exp(log_widths[order, None] * (_ROOTS + 1) / 2)
        self._spans = self.hours * log_widths[order, None] * _WEIGHTS / 2

    def chances(self, law: Law) -> Floats:
        """The probability that each node stands for: ∫ f dF is `(f(hours) * chances).sum()`."""
        if law.is_fixed:
            return np.outer(self._is_instant & (self._ends == law.stated_hours), _WEIGHTS / 2)
        # A density may be infinite at time zero, where only an instant can lie.
        return law.density(self.hours.clip(_EARLIEST)) * self._spans

    def total_by(self, chances: Floats, cuts: ArrayLike) -> Floats:
        """The sum of `chances` up to and including each of `cuts`."""
        return _from_zero(chances)[np.searchsorted(self._ends, cuts, side="right")]

    def running_total(self, chances: Floats) -> Floats:
        """The sum of `chances` up to each node."""
        return _from_zero(chances)[:-1, None] + (chances @ _RUNNING.T).clip(0)


def _from_zero(chances: Floats) -> Floats:
    return np.concatenate([[0.0], chances.sum(axis=1).cumsum()])


@lru_cache(maxsize=256)
def _landmarks(law: Law) -> Floats:
    return law.quantiles(_TAILS)
