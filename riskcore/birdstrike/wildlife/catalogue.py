"""What can be done about wildlife, and what each measure can touch. The shipped ones are in data/actions."""

from collections.abc import Sequence
from typing import Annotated, Literal

from pydantic import Field

from riskcore.birdstrike.actions.action import MOST_ACTIONS, ActionName
from riskcore.birdstrike.wildlife.limits import Limits
from riskcore.inputs import Inputs


class Measure(Limits):
    """It carries no effect and no cost: those are the user's to assume."""

    name: ActionName
    who: Literal["aerodrome", "airline"]
    timed: bool = False
    """It is taken in the months when harm peaks."""
    worst_time_of_day: bool = False
    """It touches whichever of dawn, dusk and night does the most harm."""
    lever: Literal["strikes", "escalation"] = "strikes"


class Catalogue(Inputs):
    measure: Annotated[tuple[Measure, ...], Field(min_length=1, max_length=MOST_ACTIONS)]


def extended(measures: Sequence[Measure], more: Sequence[Measure]) -> tuple[Measure, ...]:
    """One of the same name replaces the earlier."""
    return tuple({measure.name.casefold(): measure for measure in (*measures, *more)}.values())
