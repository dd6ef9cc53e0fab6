"""Where a given number of new barriers does the most good."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import Annotated

import numpy as np
from scipy.sparse.csgraph import laplacian

from riskcore.ammunition.exact import MAX_EXACT_SECTORS
from riskcore.ammunition.scenario import Scenario
from riskcore.ammunition.scoring import Goal, Link, Plan, Score, Scorer
from riskcore.ammunition.store import Barrier, Floats
from riskcore.errors import RiskcoreError
from riskcore.inputs import Inputs, Probability, between
from riskcore.progress import Progress, unwatched

MAX_SUGGESTED = 50

_EXHAUSTIVE_WORK = 100_000_000  # placements × 3 ** sectors
_EXHAUSTIVE_PLANS = 50_000
_QUICK_EXACT_SECTORS = 12
_SEARCH_DRAWS = 5_000_000  # runs × links × barriers
_SHORTLIST = 5


class _Request(Inputs):
    barriers: Annotated[int, between(1, MAX_SUGGESTED)]
    cut: Probability
    goal: Goal


@dataclass(frozen=True)
class Suggestion:
    barriers: tuple[Barrier, ...]
    scenario: Scenario
    """The scenario with these barriers added to its own."""
    proven_best: bool
    """Whether every placement was solved exactly. If not, this is the best that a search found."""


def suggest_barriers(
    scenario: Scenario,
    barriers: int,
    cut: float = 0.9,
    goal: str = "expected_sectors",
    progress: Progress | None = None,
) -> Suggestion:
    """Place up to `barriers` more, on links that have none, to lower `goal` averaged over the starts.

    The goal is "expected_sectors" or "whole_group".
    """
    request = _Request(barriers=barriers, cut=cut, goal=goal)
    links, names, free = scenario.links(), scenario.in_use, _free_links(scenario)
    if not free:
        raise RiskcoreError("No link between sectors in use is left without a barrier.")
    if request.cut == 0:
        raise RiskcoreError("cut: a barrier that cuts 0 changes nothing; it must be above 0.")
    count, size = min(request.barriers, len(free)), len(links)
    runs = int(np.clip(_SEARCH_DRAWS // (count * (np.count_nonzero(links) + size)), 16, 4_000))
    # Another seed than the scenario's, so that the plan is not judged on the luck that chose it.
    scorer = Scorer(
        links, scenario.start_shares(), request.cut, request.goal, runs, scenario.simulation.seed + 1
    )
    report = progress or unwatched

    placements = math.comb(len(free), count)
    exhaustive = size <= MAX_EXACT_SECTORS and placements <= min(
        _EXHAUSTIVE_PLANS, _EXHAUSTIVE_WORK // 3**size
    )
    plan = (_try_all if exhaustive else _search)(scorer, free, count, report)
    placed = tuple(Barrier(sector=names[one], neighbour=names[other], cut=cut) for one, other in sorted(plan))
    improved = scenario.model_copy(update={"barrier": scenario.barrier + placed})
    return Suggestion(placed, improved, exhaustive or placements == 1)


def _free_links(scenario: Scenario) -> list[Link]:
    links, names = scenario.links(), scenario.in_use
    taken = {frozenset((barrier.sector, barrier.neighbour)) for barrier in scenario.barrier}
    pairs = np.argwhere(np.triu(links + links.T)).tolist()
    return [(one, other) for one, other in pairs if {names[one], names[other]} not in taken]


def _best(plans: Sequence[Plan], scores: Callable[[Sequence[Plan]], list[Score]]) -> Plan:
    return min(zip(scores(plans), plans, strict=True))[1]


def _try_all(scorer: Scorer, free: list[Link], count: int, report: Progress) -> Plan:
    plans = list(combinations(free, count))
    step = math.ceil(len(plans) / 20)
    winners = []
    for first in range(0, len(plans), step):
        winners.append(_best(plans[first : first + step], scorer.exact_scores))
        report(min(1, (first + step) / len(plans)))
    return _best(winners, scorer.exact_scores)


def _search(scorer: Scorer, free: list[Link], count: int, report: Progress) -> Plan:
    """Add the best barrier one at a time, from nothing and from each wall; then try moving each barrier."""
    scores = scorer.exact_scores if len(scorer.links) <= _QUICK_EXACT_SECTORS else scorer.simulated_scores
    ends = np.array(free).T

    def extensions(plan: Plan) -> list[Plan]:
        order = np.lexsort((-scorer.links[*ends], -scorer.promise(plan)[*ends]))
        promising = [free[index] for index in order[: _SHORTLIST + len(plan)] if free[index] not in plan]
        return [(*plan, link) for link in promising[:_SHORTLIST]]

    beginnings = [(), *_walls(scorer.links, free, count)]
    steps, done = sum(count - len(plan) for plan in beginnings) + count, 0
    finished = []
    for plan in beginnings:
        while len(plan) < count:
            plan = _best(extensions(plan), scores)
            report((done := done + 1) / steps)
        finished.append(plan)
    plan = _best(finished, scores)
    for moved in plan:
        plan = _best([plan, *extensions(tuple(link for link in plan if link != moved))], scores)
        report((done := done + 1) / steps)
    return plan


def _walls(links: Floats, free: list[Link], count: int) -> list[Plan]:
    """The evenest and the cheapest ways found to fence off part of the store with `count` barriers.

    A wall pays only once it is complete, so adding barriers one at a time does not find it. The candidates
    are single sectors, and the splits of three orderings that keep linked sectors together.
    """
    size, (one, other) = len(links), np.array(free).T
    modes = np.linalg.eigh(laplacian(links + links.T))[1]
    ranks = [np.arange(size), *modes[:, 1:3].argsort(axis=0).argsort(axis=0).T]
    parts = [*np.eye(size, dtype=bool), *(rank < split for rank in ranks for split in range(2, size - 1))]
    walls = []
    for inside in parts:
        crossing = np.flatnonzero(inside[one] != inside[other])
        if 0 < len(crossing) <= count:
            walls.append((abs(size - 2 * inside.sum()), tuple(free[index] for index in crossing)))
    if not walls:
        return []
    evenest = min(walls, key=lambda wall: (wall[0], len(wall[1])))
    cheapest = min(walls, key=lambda wall: (len(wall[1]), wall[0]))
    return list(dict.fromkeys([evenest[1], cheapest[1]]))
