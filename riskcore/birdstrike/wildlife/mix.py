"""How each aerodrome's strikes, or its harm, divide among months, groups, heights and times of day."""

from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import NDArray

from riskcore.birdstrike.wildlife.harm import nearby_months
from riskcore.birdstrike.wildlife.strikes import FLIES, Codes, Strikes
from riskcore.rates.history import Floats
from riskcore.species_groups import GROUPS, NAMED, TRAITS, UNIDENTIFIED

ENOUGH_STRIKES = 12
"""An aerodrome with fewer is made up to this many with the network's."""
FIRST_UNKNOWN = len(NAMED)

_DOUBT_IN_STRIKES = 2
_WRONG_SIZE = 0.01
_TINY = 1e-9
_COULD_BE = np.array(
    [
        [
            named.flies * (1 if set(named.sizes) & set(unknown.sizes) else _WRONG_SIZE)
            for named in NAMED.values()
        ]
        for unknown in UNIDENTIFIED.values()
    ]
)
"""Unknown groups by named ones. An unknown bird is no deer, and a small one is hardly a goose."""


@dataclass(frozen=True, eq=False)
class Mix:
    """Grids have a row an aerodrome, then one for the network."""

    recorded: Floats
    """By month of the year and group, as the log names them."""
    shared_out: Floats
    """The same totals, with the unidentified given to the groups known there, as far as those can tell."""
    filled: Floats
    """With the network standing in for what is still unknown, and for too few strikes."""
    heights: Floats
    """Each group's shares by height band; likewise `times_of_day`."""
    times_of_day: Floats

    @classmethod
    def of(cls, strikes: Strikes, weights: Floats) -> Self:
        """`weights` are the rows' strikes, or their expected incidents.

        An unidentified strike is shared among the groups of its size that were identified at its aerodrome,
        in proportion to their weight in the months around it. With n such strikes, n / (n + 2) of it is.
        """
        recorded = _with_network(strikes, weights, strikes.by_calendar, strikes.by_group)
        counts = _with_network(strikes, strikes.strikes, strikes.by_group)
        named, unknown = recorded[..., :FIRST_UNKNOWN], recorded[..., FIRST_UNKNOWN:]
        around = nearby_months(1) @ named + 0.02 * named.sum(axis=1, keepdims=True)
        likely = _shares(around[:, :, None, :] * _COULD_BE)
        witnesses = counts[:, :FIRST_UNKNOWN] @ _COULD_BE.T
        told = unknown * (witnesses / (witnesses + _DOUBT_IN_STRIKES))[:, None] * likely.sum(axis=3)
        by_own, untold = told[..., None] * likely, unknown - told
        # The network's word is taken only for sizes that it has identified.
        network = likely[-1] * (witnesses[-1] >= 1)[:, None]
        given = by_own + untold[..., None] * network
        filled = np.concatenate([named + given.sum(axis=2), untold * (1 - network.sum(axis=2))], axis=2)
        filled = filled.clip(min=0)
        struck = counts.sum(axis=1)
        lacking = (ENOUGH_STRIKES - struck).clip(min=0)[:, None, None] / max(struck[-1], ENOUGH_STRIKES)
        destinies = given.sum(axis=1) / (unknown.sum(axis=1)[..., None] + _TINY)
        return cls(
            recorded,
            np.concatenate([named + by_own.sum(axis=2), untold], axis=2),
            filled + np.append(lacking[:-1], [[[0]]], axis=0) * filled[-1],
            _within_groups(strikes, weights, strikes.by_height, destinies, grounded=True),
            _within_groups(strikes, weights, strikes.by_time_of_day, destinies),
        )

    def shares(self, rows: Codes, cases: NDArray[np.bool_]) -> Floats:
        """Those aerodromes by months by `cases`, each of which marks some groups, heights and times of day.

        Height and time of day are taken as independent within an aerodrome's group.
        """
        filled = self.filled[rows]
        groups = _shares(filled + _TINY * filled.sum(axis=1, keepdims=True) + _TINY**2 * _ONLY_UNKNOWN)
        within = self.heights[rows, :, :, None] * self.times_of_day[rows, :, None, :]
        return groups @ np.einsum("aght,cght->agc", within, cases.astype(float))


_ONLY_UNKNOWN = np.arange(len(GROUPS)) == len(GROUPS) - 1


def _within_groups(
    strikes: Strikes, weights: Floats, axis: tuple[Codes, int], destinies: Floats, grounded: bool = False
) -> Floats:
    """Shares along `axis` of the records that give it, shrunk toward the network's by two strikes' worth."""
    sums = _with_network(strikes, weights, strikes.by_group, axis)
    usual = _shares(sums[-1, FLIES].sum(axis=0) + _TINY)
    sums[:, :FIRST_UNKNOWN] += destinies.transpose(0, 2, 1) @ sums[:, FIRST_UNKNOWN:]
    a_strike = strikes.summed(weights, strikes.by_group) / strikes.summed(
        strikes.strikes, strikes.by_group
    ).clip(min=1)
    doubt = _DOUBT_IN_STRIKES * a_strike[:, None] + _TINY
    shares = _shares(sums + doubt * _shares(sums[-1] + doubt * usual))
    if grounded:
        shares[:, [not traits.flies for traits in TRAITS.values()]] = np.eye(axis[1])[0]
    return shares


def _with_network(strikes: Strikes, weights: Floats, *axes: tuple[Codes, int]) -> Floats:
    sums = strikes.summed(weights, strikes.by_place, *axes)
    return np.concatenate([sums, sums.sum(axis=0, keepdims=True)])


def _shares(weights: Floats) -> Floats:
    """Along the last axis; zeros where there is no weight."""
    totals = weights.sum(axis=-1, keepdims=True)
    return weights / np.where(totals > 0, totals, 1)
