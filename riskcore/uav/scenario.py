"""A UAV's background risk, the margin allowed on top of it, and the user's own risks."""

import math
from typing import Annotated, Self

from pydantic import Field, model_validator

from riskcore import rounding
from riskcore.inputs import Inputs, Name, Probability, between
from riskcore.uav.chain import Chain

# The paper puts a light UAV only "under 1"; the 0.5 is this project's choice.
DAMAGE_RATIOS = {"heavy": 2.0, "medium": 1.0, "light": 0.5}
MOST_SORTIES = 10**15
LEAST_MARGIN, MOST_MARGIN = 1e-9, 1_000
MOST_RISKS = 1_000


class OwnRisk(Inputs):
    """An event that the UAV brings on itself: its probability a sortie, and that of a loss if it happens."""

    name: Name
    event_probability: Probability
    loss_probability: Probability

    @property
    def per_sortie(self) -> float:
        return self.event_probability * self.loss_probability


class Scenario(Inputs):
    """The defaults are the paper's. `mean_sorties` is the mean number flown to a loss from outside causes."""

    name: Name | None = None
    mean_sorties: Annotated[float, between(1, MOST_SORTIES)]
    damage_ratio: Annotated[float, between(0, 100_000)] = DAMAGE_RATIOS["heavy"]
    repair_share: Probability = 0.1
    margin: Annotated[float, between(LEAST_MARGIN, MOST_MARGIN)] = 0.01
    steps: Annotated[int, Field(le=MOST_SORTIES), between(1, MOST_SORTIES)] | None = None
    risk: Annotated[tuple[OwnRisk, ...], Field(max_length=MOST_RISKS)] = ()

    @property
    def chain(self) -> Chain:
        return Chain(self.damage_ratio, self.repair_share)

    @property
    def loss_per_sortie(self) -> float:
        return 1 / self.mean_sorties

    @property
    def horizon(self) -> int:
        """Sorties flown. The paper's text says ⌈M⌉, but its figures come out only with ⌈M⌉ − 1."""
        return self.steps or max(math.ceil(self.mean_sorties) - 1, 1)

    @model_validator(mode="after")
    def _is_a_chain(self) -> Self:
        mean, ratio = self.mean_sorties, self.damage_ratio
        if mean < 1 + ratio:
            raise ValueError(
                "There is no such chain: the chances of loss and of damage on one sortie add up to more "
                f"than 1. Raise mean_sorties from {mean:,g} to at least {rounding.up(1 + ratio, 6):,g}, "
                f"or lower damage_ratio from {ratio:,g} to at most {rounding.down(mean - 1, 6):,g}"
            )
        return self
