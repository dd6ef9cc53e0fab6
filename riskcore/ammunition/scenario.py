"""Everything that a user says about one store."""

from typing import Self

import numpy as np
from pydantic import Field, model_validator

from riskcore.ammunition.course import Timing
from riskcore.ammunition.defences import Defences
from riskcore.ammunition.effects import Effects
from riskcore.ammunition.fault_tree import FaultTree
from riskcore.ammunition.simulation import Simulation
from riskcore.ammunition.store import Barrier, Floats, Store
from riskcore.inputs import Inputs, Name
from riskcore.wording import listing

MAX_BARRIERS = 5_000


class Scenario(Inputs):
    """Only `store` is needed. The yearly chance of losing the store also needs `fault_tree`."""

    note: str = Field(default="", max_length=1_000)
    empty_sectors: tuple[Name, ...] = ()
    store: Store
    barrier: tuple[Barrier, ...] = Field(default=(), max_length=MAX_BARRIERS)
    simulation: Simulation = Simulation()
    fault_tree: FaultTree | None = None
    defences: Defences = Defences()
    timing: Timing | None = None
    effects: Effects | None = None

    @model_validator(mode="after")
    def _names_sectors_that_exist(self) -> Self:
        mentions = [("empty_sectors", name) for name in self.empty_sectors]
        for number, barrier in enumerate(self.barrier, start=1):
            if barrier.sector == barrier.neighbour:
                raise ValueError(f'barrier {number}: both sides are "{barrier.sector}"; name two sectors')
            mentions += [(f"barrier {number}", name) for name in (barrier.sector, barrier.neighbour)]
        known = set(self.store.names)
        for place, name in mentions:
            if name not in known:
                raise ValueError(
                    f'{place}: there is no sector "{name}"; use {listing(self.store.names, 6, "or")}'
                )
        if not self.in_use:
            raise ValueError("empty_sectors: every sector is empty; leave at least one in use")
        if not self._start_weights().any():
            raise ValueError("store, start_weights: every sector in use has weight 0; raise at least one")
        return self

    @property
    def in_use(self) -> tuple[str, ...]:
        empty = set(self.empty_sectors)
        return tuple(name for name in self.store.names if name not in empty)

    def without_containment(self) -> Self:
        return self.model_copy(update={"barrier": (), "empty_sectors": ()})

    def links(self, with_barriers: bool = True) -> Floats:
        """`links[active, passive]` among the sectors in use."""
        used = np.isin(self.store.names, self.in_use)
        return self.store.links(self.barrier if with_barriers else ())[np.ix_(used, used)]

    def start_shares(self) -> Floats:
        """The share of accidents that start in each sector in use."""
        weights = self._start_weights()
        weights /= weights.max()
        return weights / weights.sum()

    def _start_weights(self) -> Floats:
        weights = np.array(self.store.start_weights or [1.0] * self.store.size)
        return weights[np.isin(self.store.names, self.in_use)]
