"""A corrective action, and the TOML file that holds several."""

from collections import Counter
from collections.abc import Callable
from typing import Annotated, Any, Self

from pydantic import AfterValidator, BeforeValidator, Field, field_validator, model_validator

from riskcore.birdstrike.wildlife.limits import Limits
from riskcore.inputs import Inputs, Name, between

PLAN = "plan"
BIRD = "BIRD"
MOST_ACTIONS = 200
LOW, MIDDLE, HIGH = 0, 0.5, 1
"""Places within an effect's range."""


def _reduction(value: Any) -> Any:
    ends = value if isinstance(value, list | tuple) else [value, value]
    if len(ends) != 2 or not all(isinstance(end, int | float) and not isinstance(end, bool) for end in ends):
        raise ValueError(
            f"{value!r} is not allowed; give a share such as 0.25, or a range such as [0.1, 0.4]"
        )
    if not all(0 <= end <= 1 for end in ends):
        raise ValueError(f"{value} is out of range; it must be from 0 to 1, so 25% is 0.25")
    if ends[0] > ends[1]:
        raise ValueError(f"{value} runs backwards; put the lower figure first")
    return ends[0] if ends[0] == ends[1] else ends


def _not_reserved(name: str) -> str:
    if name == PLAN:
        raise ValueError(f'"{PLAN}" names the row of chosen actions; choose another name')
    return name


Reduction = Annotated[float | tuple[float, float], BeforeValidator(_reduction)]
ActionName = Annotated[Name, AfterValidator(_not_reserved)]


class Action(Limits):
    """Effects and costs are the user's assumptions. No aerodromes, months or limits means all."""

    name: ActionName
    aerodromes: tuple[Name, ...] = ()
    months: tuple[Annotated[int, between(1, 12)], ...] = ()
    strike_reduction: Reduction = 0
    """Scales all five counts."""
    escalation_reduction: Reduction = 0
    """Scales the four graver counts, and what strikes imply for them."""
    traffic_change: Annotated[float, between(-1, 10)] = 0
    """Scales movements and counts alike, so it changes incidents and not rates."""
    cost: Annotated[float, between(0, 1e15)] = 0
    category: Name = BIRD
    """The category of occurrence that it acts on."""

    @field_validator("category")
    @classmethod
    def _birds_in_any_case(cls, category: str) -> str:
        return BIRD if category.upper() == BIRD else category

    @model_validator(mode="after")
    def _limits_apply(self) -> Self:
        if self.limited and self.category != BIRD:
            raise ValueError(
                f"only {BIRD} actions can be limited by group, height or time; remove the limits"
            )
        if self.limited and self.traffic_change:
            raise ValueError(
                "traffic is not known by group, height or time; make traffic_change an action of its own"
            )
        return self

    def resolved(self, resolve: Callable[[str], str]) -> Self:
        """With each aerodrome under the code that the data uses."""
        return self.changed(aerodromes=[resolve(aerodrome) for aerodrome in self.aerodromes])


class ActionList(Inputs):
    action: Annotated[tuple[Action, ...], Field(min_length=1, max_length=MOST_ACTIONS)]

    @field_validator("action")
    @classmethod
    def _named_apart(cls, actions: tuple[Action, ...]) -> tuple[Action, ...]:
        for name, times in Counter(action.name for action in actions).items():
            if times > 1:
                raise ValueError(f'"{name}" names {times} actions; give each its own name')
        return actions


def reduction_at(reduction: float | tuple[float, float], place: float) -> float:
    """The share cut at `place` within its range: 0 is the low end, 1 the high."""
    low, high = reduction if isinstance(reduction, tuple) else (reduction, reduction)
    return low + place * (high - low)
