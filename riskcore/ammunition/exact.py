"""The exact spread. It only adds and multiplies chances, so the smallest keep all their digits."""

import numpy as np
from numpy.typing import NDArray

from riskcore.ammunition.store import Floats

MAX_EXACT_SECTORS = 14


def members(size: int) -> NDArray[np.bool_]:
    """`[set, sector]`: whether the sector is in the set, which is numbered by its bit mask."""
    return (np.arange(2**size)[:, None] >> np.arange(size)) & 1 == 1


def final_sets(links: Floats) -> Floats:
    """`[start, set, store]`: the chance that an accident ends with exactly that set involved.

    `links[active, passive, store]` holds several stores of one size, to be solved together.
    """
    return _reaches_all(links) * _goes_no_further(links)


def _goes_no_further(links: Floats) -> Floats:
    """`[set, store]`: the chance that nothing in the set sets off anything outside it."""
    spared = np.ones((1, *links.shape[1:]))
    for from_sector in links:
        spared = np.concatenate([spared, spared * (1 - from_sector)])
    return spared.prod(axis=1, where=~members(len(links))[..., None])


def _reaches_all(links: Floats) -> Floats:
    """`[start, set, store]`: the chance that the start reaches all of the set from within.

    Mark each member of a set as active (0) or waiting (1), the first member in the highest bit.
    `solved[marks, set]` is the chance that the active ones reach all that wait. The first active member
    takes its one chance at each that waits and then drops out, which leaves a set one smaller.
    """
    size, _, stores = links.shape
    inside = members(size)
    reaches = np.zeros((size, 2**size, stores))
    row_of = np.zeros(2**size, dtype=int)
    solved = np.ones((1, 1, stores))
    for count in range(1, size + 1):
        sets = np.flatnonzero(inside.sum(axis=1) == count)
        row_of[sets] = np.arange(len(sets))
        sectors = np.nonzero(inside[sets])[1].reshape(-1, count).T
        by_first_active = []
        for place, active in enumerate(sectors):
            without = solved.take(row_of[sets ^ (1 << active)], axis=1)
            chances = _take_turn(without, links[active, np.delete(sectors, place, axis=0)], place)
            reaches[active, sets] = chances[-1]
            by_first_active.append(chances)
        none_active = np.zeros((1, len(sets), stores))
        solved = np.concatenate([*by_first_active, none_active])
    return reaches


def _take_turn(after: Floats, hits: Floats, place: int) -> Floats:
    """Average `after` over whom one member sets off. The `place` members before it all wait."""
    for hit in hits[:place]:
        set_off, waiting = after.reshape(2, -1, *hit.shape)
        after = hit * set_off + (1 - hit) * waiting
    for bit, hit in enumerate(hits[place:]):
        marked = after.reshape(2**bit, 2, -1, *hit.shape)
        marked[:, 1] = hit * marked[:, 0] + (1 - hit) * marked[:, 1]
    return after
