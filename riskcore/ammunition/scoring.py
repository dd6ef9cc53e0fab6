"""What a plan of new barriers would leave of the risk, and which link is worth trying next."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from riskcore.ammunition import exact, simulation
from riskcore.ammunition.store import Floats

Goal = Literal["expected_sectors", "whole_group"]
Link = tuple[int, int]
Plan = tuple[Link, ...]
Score = tuple[float, ...]

_EXACT_BATCH_CELLS = 400_000
_STARTS_PER_RUN = 6
_SURE_ENOUGH = 0.9


@dataclass(frozen=True, eq=False)
class Scorer:
    """Simulated plans all meet the same luck, so that even a few `runs` tell them apart."""

    links: Floats
    start_shares: Floats
    cut: float
    goal: Goal
    runs: int
    seed: int

    def exact_scores(self, plans: Sequence[Plan]) -> list[Score]:
        size = len(self.links)
        counts = exact.members(size).sum(axis=1)
        batch = max(1, _EXACT_BATCH_CELLS // 3**size)
        scores: list[Score] = []
        for first in range(0, len(plans), batch):
            stores = np.stack([self._links_with(plan) for plan in plans[first : first + batch]], axis=-1)
            ends = np.tensordot(self.start_shares, exact.final_sets(stores), axes=1)
            scores += map(self._score, (counts - 1).clip(min=0) @ ends, ends[-1])
        return scores

    def simulated_scores(self, plans: Sequence[Plan]) -> list[Score]:
        scores = []
        for plan in plans:
            batches = simulation.simulate(self._links_with(plan), self.links > 0, self.runs, self.seed)
            counts = np.concatenate([simulation.sizes(batch) for batch in batches])
            measures = (counts - 1, counts == len(self.links))
            scores.append(self._score(*(measure.mean(axis=0) @ self.start_shares for measure in measures)))
        return scores

    def promise(self, plan: Plan) -> Floats:
        """`[sector, neighbour]`: in proportion to what one more barrier there is estimated to gain.

        The risk is linear in each link's chance. Its slope shows in the runs where the link failed, as what
        the accident would have gone on to take. So for this estimate no link is left certain.
        """
        links, size = self._links_with(plan), len(self.links)
        fallible = links.clip(max=_SURE_ENOUGH)
        generator = np.random.default_rng([self.seed, len(plan)])
        more_sectors, completions = np.zeros((size, size)), np.zeros((size, size))
        for batch in simulation.simulate(fallible, self.links > 0, self.runs, self.seed):
            for starts in generator.choice(size, (_STARTS_PER_RUN, len(batch)), p=self.start_shares):
                taken = batch[np.arange(len(batch)), starts]
                beyond = simulation.sizes(batch & ~taken[:, None])
                spared = size - simulation.sizes(taken)[:, None]
                involved = simulation.unpacked(taken, size).T.astype(float)
                more_sectors += involved @ beyond.astype(float)
                if self.goal == "whole_group":
                    completions += involved @ ((beyond == spared) & (spared > 0)).astype(float)
        slopes = completions if (completions * links).any() else more_sectors
        gains = links * slopes / (1 - fallible)
        return gains + gains.T

    def _links_with(self, plan: Plan) -> Floats:
        links = self.links.copy()
        for ends in plan:
            links[ends, ends[::-1]] *= 1 - self.cut
        return links

    def _score(self, further_sectors: float, whole_group: float) -> Score:
        """Lower is better. The other goal settles ties, which rounding error must not break."""
        measures = tuple(float(f"{measure:.12g}") for measure in (further_sectors, whole_group))
        return measures if self.goal == "expected_sectors" else measures[::-1]
