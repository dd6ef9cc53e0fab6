"""The set of actions that avoids the most incidents within a budget.

Overlapping actions multiply, and each aerodrome's incidents are the larger of those seen and those implied,
so benefits do not add up. Every subset is therefore scored: a subset's factor is that of its first half times
that of its second, which makes all the scores one matrix product.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from riskcore.birdstrike.actions.action import BIRD, Action
from riskcore.birdstrike.actions.baseline import Baseline
from riskcore.birdstrike.profile import Profile
from riskcore.errors import RiskcoreError
from riskcore.rates.history import Floats

Choice = NDArray[np.bool_]

MOST_EXACT = 20
_NEIGHBOURHOOD, _ROUNDS = 12, 40
_TOLERANCE = 1e-12
_MOST_FIGURES = 50_000_000
_TIE_BREAK = 1e-7
"""What an occurrence below an incident counts for, so that a category with no incidents still has a plan."""


@dataclass(frozen=True)
class Plan:
    chosen: Choice
    proven: bool


class Planner:
    def __init__(self, basis: Baseline, actions: Sequence[Action], profile: Profile) -> None:
        self._costs = np.array([action.cost for action in actions], dtype=float)
        self._seen, self._implied = basis.seen_and_implied(profile)
        if basis.category != BIRD:
            self._seen = self._seen + _TIE_BREAK * basis.counts[0]
        whole = [action.changed(groups=(), heights=(), times_of_day=()) for action in actions]
        self._factors = np.stack([basis.factors([action]).graver for action in whole])
        if any(action.limited for action in actions):
            self._split_into_cases(basis, actions)

    def _split_into_cases(self, basis: Baseline, actions: Sequence[Action]) -> None:
        """Each aerodrome-month becomes a column for every kind of strike that the actions tell apart."""
        cases = basis.cases(actions)
        touched, shares = cases.touched, cases.harm
        if self._factors.size * touched.shape[1] > _MOST_FIGURES:
            raise RiskcoreError(
                f"These {len(actions)} actions have too many different limits to plan over "
                f"{len(basis.aerodromes):,} aerodromes. Compare fewer at a time."
            )
        self._seen, self._implied = (
            (grid[..., None] * shares).reshape(len(shares), -1) for grid in (self._seen, self._implied)
        )
        split = np.where(touched[:, None, None], self._factors[..., None], 1)
        self._factors = split.reshape(len(actions), len(shares), -1)

    def plan(self, budget: float) -> Plan:
        """Of equally good sets, the cheapest."""
        if not budget >= 0:
            raise RiskcoreError(f"The budget is {budget:g}. It must be 0 or more.")
        budget *= 1 + _TOLERANCE
        nothing, affordable = np.zeros(len(self._costs), bool), np.flatnonzero(self._costs <= budget)
        if len(self._costs) <= MOST_EXACT:
            return Plan(_members(_best(*self._all_subsets, budget), len(self._costs)), proven=True)
        if len(affordable) <= MOST_EXACT:
            return Plan(self._best_among(affordable, nothing, budget), proven=True)
        chosen, random = self._greedy(budget)[-1], np.random.default_rng(0)
        for _ in range(_ROUNDS):
            # Half of the freed actions are chosen ones, so that there is money to move.
            odds = np.where(chosen, 1 / max(1, chosen.sum()), 1 / max(1, (~chosen).sum()))[affordable]
            free = random.choice(affordable, _NEIGHBOURHOOD, replace=False, p=odds / odds.sum())
            chosen = self._best_among(free, chosen, budget)
        return Plan(chosen, proven=False)

    @cached_property
    def frontier(self) -> pd.DataFrame:
        """Each `cost` at which more `incidents_avoided` can be had; beyond 20 actions, at least that many."""
        if len(self._costs) <= MOST_EXACT:
            costs, remaining = self._all_subsets
        else:
            steps = self._greedy(np.inf)
            costs, remaining = np.array([(self._costs @ step, self._remaining(step)) for step in steps]).T
        order = np.argsort(costs, kind="stable")
        avoided = np.maximum.accumulate(remaining[0] - remaining[order])
        better = np.append(True, np.diff(avoided) > _TOLERANCE * remaining[0])
        table = pd.DataFrame({"cost": costs[order][better], "incidents_avoided": avoided[better]})
        return table.drop_duplicates("cost", keep="last", ignore_index=True)

    @cached_property
    def _all_subsets(self) -> tuple[Floats, Floats]:
        return _subset_sums(self._costs), _subset_incidents(self._factors, self._seen, self._implied)

    def _best_among(self, free: NDArray[np.int64], chosen: Choice, budget: float) -> Choice:
        """The best plan that differs from `chosen` only in the `free` actions."""
        kept = chosen.copy()
        kept[free] = False
        left = self._factors[kept].prod(axis=0)
        remaining = _subset_incidents(self._factors[free], self._seen * left, self._implied * left)
        subset = _best(self._costs @ kept + _subset_sums(self._costs[free]), remaining, budget)
        kept[free] = _members(subset, len(free))
        return kept

    def _remaining(self, chosen: Choice) -> float:
        return float(self._left_after(self._factors[chosen].prod(axis=0)))

    def _left_after(self, factors: Floats) -> Floats:
        return np.maximum((factors * self._seen).sum(axis=-1), (factors * self._implied).sum(axis=-1)).sum(
            axis=-1
        )

    def _greedy(self, budget: float) -> list[Choice]:
        """The plans met by always adding the action with the most further benefit for its cost."""
        steps = [np.zeros(len(self._costs), bool)]
        while True:
            chosen = steps[-1]
            left = self._factors[chosen].prod(axis=0)
            gains = self._left_after(left) - self._left_after(left * self._factors)
            candidates = ~chosen & (gains > 0) & (self._costs @ chosen + self._costs <= budget)
            if not candidates.any():
                return steps
            merit = np.where(candidates, gains / np.maximum(self._costs, _TOLERANCE), -1)
            steps.append(chosen | (np.arange(len(chosen)) == merit.argmax()))


def _best(costs: Floats, remaining: Floats, budget: float) -> int:
    within = np.where(costs <= budget, remaining, np.inf)
    return int(np.where(within <= within.min() + _TOLERANCE * remaining[0], costs, np.inf).argmin())


def _members(subset: int, size: int) -> Choice:
    """Subsets are numbered by their bits, the first action lowest."""
    return (subset >> np.arange(size)) & 1 == 1


def _subset_sums(values: Floats) -> Floats:
    sums = np.zeros(1)
    for value in values:
        sums = np.concatenate([sums, sums + value])
    return sums


def _subset_products(factors: Floats) -> Floats:
    products = np.ones((1, factors.shape[1]))
    for factor in factors:
        products = np.concatenate([products, products * factor])
    return products


def _subset_incidents(factors: Floats, seen: Floats, implied: Floats) -> Floats:
    """The incidents left by every subset of the actions, as max(seen, implied) = implied + max(excess, 0)."""
    half = len(factors) // 2

    def totals(columns: Floats, weights: Floats) -> Floats:
        return (_subset_products(columns[half:]) * weights) @ _subset_products(columns[:half]).T

    remaining = np.zeros((2 ** (len(factors) - half), 2**half))
    additive: dict[tuple[float, ...], float] = defaultdict(float)
    overall_excess = seen - implied
    for aerodrome in range(len(seen)):
        held = np.flatnonzero(seen[aerodrome] + implied[aerodrome])
        if not len(held):
            continue
        # Months that every action treats alike are one case.
        columns, case = np.unique(factors[:, aerodrome, held], axis=1, return_inverse=True)
        weights, excess = (
            np.bincount(case, row[aerodrome, held]).astype(float) for row in (implied, overall_excess)
        )
        if excess.min() < 0 < excess.max():
            overshoot = totals(columns, excess)
            remaining += np.maximum(overshoot, 0, out=overshoot)
        else:
            weights += np.maximum(excess, 0)
        for column, weight in zip(columns.T, weights, strict=True):
            additive[tuple(column)] += weight
    columns = np.array(list(additive)).reshape(len(additive), len(factors)).T
    return (remaining + totals(columns, np.array(list(additive.values())))).ravel()
