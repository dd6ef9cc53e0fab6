"""The simulated spread.

A run draws once which links would carry the accident. The sectors involved from any start are then those
that can be reached along these links, so one run serves every start.
"""

from collections.abc import Iterator
from typing import Annotated

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components

from riskcore.ammunition.store import Floats
from riskcore.errors import RiskcoreError
from riskcore.inputs import Inputs, between

MAX_DRAWS = 2_500_000_000
_BATCH_CELLS = 2**20

SectorSets = NDArray[np.uint64]
"""Sets of sectors, a bit for each, in 64-bit words along the last axis."""


class Simulation(Inputs):
    """Used for a store too large to solve exactly, or for any store if `always` is set."""

    runs: Annotated[int, between(100, 1_000_000)] = 10_000
    seed: Annotated[int, between(0, 2**32 - 1)] = 1
    always: bool = False


def simulate(links: Floats, drawn: NDArray[np.bool_], runs: int, seed: int) -> Iterator[SectorSets]:
    """Batches of `[run, start]`: the sectors involved.

    A random number is used for each of the `drawn` links, even one that a barrier has closed, so that
    plans for one store meet the same luck and differ only by their barriers.
    """
    size = len(links)
    active, passive = np.nonzero(drawn)
    if runs * len(active) > MAX_DRAWS:
        raise RiskcoreError(
            f"simulation, runs: {runs:,} is too many for a store with {len(active):,} links; "
            f"the limit is {MAX_DRAWS // len(active):,}."
        )
    chances = links[active, passive]
    alone = _singletons(size)
    generator = np.random.default_rng(seed)
    batch = max(1, _BATCH_CELLS // (len(active) + alone.size))
    for done in range(0, runs, batch):
        count = min(batch, runs - done)
        run, link = np.divmod(np.flatnonzero(generator.random((count, len(active))) < chances), len(active))
        # The runs of a batch lie side by side in one graph.
        reached = _reachable(run * size + active[link], run * size + passive[link], np.tile(alone, count))
        yield np.ascontiguousarray(reached.T).reshape(count, size, -1)


def sizes(sets: SectorSets) -> NDArray[np.int_]:
    return np.bitwise_count(sets).sum(axis=-1, dtype=int)


def unpacked(sets: SectorSets, size: int) -> NDArray[np.uint8]:
    """The last axis as a 0 or a 1 for each sector."""
    return np.unpackbits(sets.view(np.uint8), axis=-1, count=size)


def times_involved(batch: SectorSets) -> NDArray[np.int_]:
    """`[start, sector]`: in how many of the runs."""
    size = batch.shape[1]
    # Adding in single bytes is several times quicker, and safe for 255 runs at a time.
    step = min(255, 1 + _BATCH_CELLS // size**2)
    total = np.zeros((size, size), dtype=int)
    for first in range(0, len(batch), step):
        total += unpacked(batch[first : first + step], size).sum(axis=0, dtype=np.uint8)
    return total


def _singletons(size: int) -> SectorSets:
    """`[word, sector]`: each sector as a set of one."""
    return np.packbits(np.eye(size, 64 * -(-size // 64), dtype=bool), axis=1).view(np.uint64).T


def _reachable(sources: NDArray[np.int_], targets: NDArray[np.int_], own: SectorSets) -> SectorSets:
    """`[word, node]`: the union of `own` over all that the node reaches. `sources` must be in order."""
    nodes = own.shape[1]
    row_starts = np.concatenate([[0], np.bincount(sources, minlength=nodes).cumsum()])
    graph = csr_array((np.ones(len(targets)), targets, row_starts), shape=(nodes, nodes))
    # Nodes that reach each other share one answer, and the links between such groups have no cycle.
    groups, group_of = connected_components(graph, connection="strong")
    reached = np.zeros((len(own), groups), dtype=np.uint64)
    for word, own_word in zip(reached, own, strict=True):
        np.add.at(word, group_of, own_word)
    upstream, downstream = group_of[sources], group_of[targets]
    crossing = upstream != downstream
    feeders = csr_array(
        (np.ones(crossing.sum(), dtype=bool), (downstream[crossing], upstream[crossing])), (groups, groups)
    )
    unfinished = np.bincount(feeders.indices, minlength=groups)
    finished = np.flatnonzero(unfinished == 0)
    while len(finished):
        step = feeders[finished]
        fed = np.repeat(finished, np.diff(step.indptr))
        for word in reached:
            np.bitwise_or.at(word, step.indices, word[fed])
        np.subtract.at(unfinished, step.indices, 1)
        finished = np.unique(step.indices[unfinished[step.indices] == 0])
    return reached[:, group_of]
