"""A machine, its mission and its hazards."""

from collections import Counter
from typing import Annotated, Self

from pydantic import BeforeValidator, Field, field_validator, model_validator

from riskcore import rounding
from riskcore.equipment.economics import HARM_TO_PEOPLE_NORM, Damage, Economics, unless_no_item
from riskcore.equipment.laws import Hours, Law
from riskcore.inputs import Inputs, Name, Probability, between

MOST_HAZARDS = 100
MOST_REGULAR_FAULTS = 10_000
_RATES = (1e-30, 1e9)


class Hazard(Inputs):
    """One kind of fault: how often it comes, how long it takes to clear, and how long it can wait."""

    name: Name
    rate_per_hour: Annotated[float, between(0, _RATES[1])] | None = None
    interval: Law | None = None
    repair: Law
    reserve: Law
    one_at_a_time: bool = False
    harms_people: bool = False
    damage: Annotated[Damage | None, BeforeValidator(unless_no_item)] = None
    required_cleared_in_time: Probability | None = None

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        if (self.rate_per_hour is None) == (self.interval is None):
            raise ValueError("give either rate_per_hour or interval, the law of the time between faults")
        if self.rate_per_hour and self.rate_per_hour < _RATES[0]:
            raise ValueError(
                f"rate_per_hour {self.rate_per_hour:g} is too small; give 0, or {_RATES[0]} or more"
            )
        if self.damage is None and not self.harms_people:
            raise ValueError(
                "the damage is missing; give the damage that an accident does, or set harms_people = true"
            )
        return self

    @property
    def gap(self) -> Law:
        """The law of the time between faults. The rate, if that is what was given, must not be zero."""
        # Unchecked, since a rate may be rarer than any time that can be typed in.
        return self.interval or Law.model_construct(
            law="exponential", mean_hours=1 / (self.rate_per_hour or 0)
        )

    def with_times(self, repair_hours: float | None = None, reserve_hours: float | None = None) -> Self:
        """The same hazard with either law stretched to another stated time."""
        times = {"repair": repair_hours, "reserve": reserve_hours}
        laws = {
            key: getattr(self, key).stretched_to(hours) for key, hours in times.items() if hours is not None
        }
        return self.changed(**laws)


class Scenario(Inputs):
    name: Name | None = None
    mission_hours: Hours
    economics: Economics | None = None
    hazard: tuple[Hazard, ...] = Field(default=(), validate_default=True)

    @field_validator("hazard")
    @classmethod
    def _can_be_told_apart(cls, hazards: tuple[Hazard, ...]) -> tuple[Hazard, ...]:
        if not 1 <= len(hazards) <= MOST_HAZARDS:
            raise ValueError(f"there are {len(hazards):,}; give from 1 to {MOST_HAZARDS} [[hazard]] tables")
        name, count = Counter(hazard.name for hazard in hazards).most_common(1)[0]
        if count > 1:
            raise ValueError(f'{count} hazards are called "{name}"; give each a name of its own')
        return hazards

    @model_validator(mode="after")
    def _can_be_assessed(self) -> Self:
        shortest = self.mission_hours / MOST_REGULAR_FAULTS
        for number, hazard in enumerate(self.hazard, start=1):
            place, interval = f'hazard {number} ("{hazard.name}")', hazard.interval
            if self.economics is None and not hazard.harms_people:
                raise ValueError(f"{place} takes its norm from the economics; add an [economics] table")
            if interval and interval.is_fixed and interval.stated_hours < shortest:
                raise ValueError(
                    f"{place}, interval: a fault every {interval.stated_hours:g} hours is more than "
                    f"{MOST_REGULAR_FAULTS:,} in a mission; give {rounding.up(shortest, 6):g} hours or more, "
                    "or use rate_per_hour"
                )
        return self

    def permissible_probability(self, hazard: Hazard) -> float:
        if hazard.harms_people or self.economics is None:
            return HARM_TO_PEOPLE_NORM
        return self.economics.permissible_probability(float(hazard.damage or 0))
