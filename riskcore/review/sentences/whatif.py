"""What an action, or a plan of them, would do, in words."""

import pandas as pd

from riskcore.birdstrike.actions.comparison import Effect
from riskcore.birdstrike.actions.planning import MOST_EXACT
from riskcore.review.calculation import FLOOR_REACHED, enough
from riskcore.wording import figure

NOT_PROVEN = (
    f"With more than {MOST_EXACT} actions to choose from, this plan is the best found, not proven best."
)


def summary(effect: Effect) -> str:
    if effect.level_before is None:
        return "There is no traffic at those aerodromes in those months, so there is no level."
    if effect.level_after is None:
        change = "No flights remain"
    elif effect.level_after == effect.level_before:
        change = f"The level stays at {effect.level_before}"
    else:
        change = (
            f"The level {'falls' if effect.level_drop > 0 else 'rises'} from "
            f"{effect.level_before} to {effect.level_after}"
        )
    if len(set(effect.level_after_range)) > 1:
        change += " (between {} and {})".format(*effect.level_after_range)
    size = figure(abs(effect.incidents_avoided), 2)
    if len(set(effect.incidents_avoided_range)) > 1:
        sign = -1 if effect.incidents_avoided < 0 else 1
        size += " ({} to {})".format(
            *(figure(sign * end, 2) for end in effect.incidents_avoided_range[::sign])
        )
    if not effect.incidents_avoided:
        return f"{change}, and no incidents are avoided."
    return f"{change}, and {size} incidents are {'added' if effect.incidents_avoided < 0 else 'avoided'}."


def next_step(steps: pd.DataFrame, level: int) -> str:
    """What it takes to get below `level`."""
    lower = steps[steps["level"] < level]
    if lower.empty:
        return FLOOR_REACHED
    return (
        f"It takes {enough(lower['reduction'].iloc[0], 100)} fewer strikes in all "
        f"to reach level {lower['level'].iloc[0]}."
    )
