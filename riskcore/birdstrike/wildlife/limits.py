"""The species groups, heights and times of day to which an action may be limited."""

import re
from typing import Annotated

import numpy as np
from numpy.typing import NDArray
from pydantic import AfterValidator

from riskcore.birdstrike.wildlife.strikes import FLIES, HEIGHTS, TIMES_OF_DAY
from riskcore.inputs import Inputs
from riskcore.species_groups import GROUPS, UNIDENTIFIED, checked_group
from riskcore.wording import listing

ALL_BIRDS = "all birds"
Mask = NDArray[np.bool_]


def _group(typed: str) -> str:
    group = ALL_BIRDS if typed.casefold() in (ALL_BIRDS, "birds") else checked_group(typed)
    if group in UNIDENTIFIED:
        raise ValueError("unidentified strikes are shared out among the groups; name those instead")
    return group


def _one_of(choices: tuple[str, ...]) -> AfterValidator:
    def bare(text: str) -> str:
        return re.sub(r"[\W_]|ft|to", "", text.casefold())

    def check(typed: str) -> str:
        for choice in choices:
            if bare(choice) == bare(typed):
                return choice
        quoted = listing((f'"{choice}"' for choice in choices), conjunction="or")
        raise ValueError(f'"{typed[:60]}" is not allowed; choose {quoted}')

    return AfterValidator(check)


Groups = tuple[Annotated[str, AfterValidator(_group)], ...]
Heights = tuple[Annotated[str, _one_of(HEIGHTS)], ...]
TimesOfDay = tuple[Annotated[str, _one_of(TIMES_OF_DAY)], ...]


class Limits(Inputs):
    """An empty limit means all."""

    groups: Groups = ()
    heights: Heights = ()
    times_of_day: TimesOfDay = ()

    @property
    def limited(self) -> bool:
        return bool(self.groups or self.heights or self.times_of_day)

    @property
    def names_groups(self) -> bool:
        """Whether it takes identified strikes to tell what lies within."""
        return bool(self.groups) and ALL_BIRDS not in self.groups

    def masks(self) -> tuple[Mask, Mask, Mask]:
        """The groups, the heights and the times of day that lie within."""
        return (
            np.isin(GROUPS, self.groups or GROUPS) | (FLIES & (ALL_BIRDS in self.groups)),
            np.isin(HEIGHTS, self.heights or HEIGHTS),
            np.isin(TIMES_OF_DAY, self.times_of_day or TIMES_OF_DAY),
        )

    def cells(self) -> Mask:
        """Groups by heights by times of day."""
        groups, heights, times = self.masks()
        return groups[:, None, None] & heights[:, None] & times
