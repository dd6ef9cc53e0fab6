"""What an action, or a plan of them, would do, in words."""

import math

import pandas as pd

from riskcore.birdstrike.actions.action import BIRD, Action
from riskcore.birdstrike.actions.baseline import Baseline
from riskcore.birdstrike.actions.comparison import Effect
from riskcore.birdstrike.actions.planning import MOST_EXACT
from riskcore.birdstrike.actions.savings import IncidentCost, Saving
from riskcore.matrix import FLOOR
from riskcore.review.calculation import FLOOR_REACHED, enough
from riskcore.review.sentences.wildlife import limits_words, months_words, share, span
from riskcore.wording import counted, figure, sentence, whole

NOT_PROVEN = (
    f"With more than {MOST_EXACT} actions to choose from, this plan is the best found, not proven best."
)
WHOSE_LEVEL = "Each level is that of the aerodromes and months which the action covers."
NO_MATRIX = "Only bird strikes have a level."
YEARLY_COST = "An action's cost is taken to be spent each year."
NO_COST = "Give the cost of an incident to see the saving; the log has no repair costs."
_FEW_COSTS = 10


def summary(effect: Effect) -> str:
    """Always with a figure a year, so that it can stand beside a cost."""
    sign = -1 if effect.incidents_avoided < 0 else 1
    size = figure(sign * effect.incidents_avoided / effect.years, 2)
    if len(set(effect.incidents_avoided_range)) > 1:
        ends = (figure(sign * end / effect.years, 2) for end in effect.incidents_avoided_range[::sign])
        size += " ({} to {})".format(*ends)
    incidents = f"{size} incidents a year are {'added' if sign < 0 else 'avoided'}"
    if not effect.incidents_avoided:
        incidents = "no incidents are avoided"
    if effect.category != BIRD:
        events = figure(abs(effect.events_avoided) / effect.years, 2)
        change = "added" if effect.events_avoided < 0 else "avoided"
        return f"{events} occurrences a year are {change}, and {incidents}."
    if effect.level_before is None:
        return f"{sentence(incidents)}. Without traffic there is no level."
    return f"{_level_change(effect)}, and {incidents}."


def _level_change(effect: Effect) -> str:
    if effect.level_after is None:
        return "No flights remain"
    change = (
        f"{'falls' if effect.level_drop > 0 else 'rises'} from {effect.level_before} to {effect.level_after}"
    )
    change = f"stays at {effect.level_before}" if effect.level_after == effect.level_before else change
    doubt = " (between {} and {})".format(*effect.level_after_range)
    return f"The level {change}{doubt * (len(set(effect.level_after_range)) > 1)}"


def period(basis: Baseline) -> str:
    months = len(basis.months)
    kind = "The period is" if basis.doubt is None else "The forecast is for"
    scaled = " A figure a year is scaled up from less than a year, so it ignores the season." * (months < 12)
    return f"{kind} {span(basis.months)} ({counted(months, 'month')}).{scaled}"


def measured(action: Action, reach: float) -> str:
    when = f" {months_words(action.months)}" * bool(action.months)
    return (
        f"Measured: {limits_words(action)}{when} carry {share(reach)} of the risk there. That is the reach."
    )


def next_step(steps: pd.DataFrame, level: int) -> str:
    """What it takes to get below `level`."""
    lower = steps[steps["level"] < level]
    if lower.empty:
        return (
            FLOOR_REACHED if level <= FLOOR else "No cut within this action's reach lowers the level further."
        )
    return (
        f"It takes {enough(lower['reduction'].iloc[0], 100)} fewer strikes within reach "
        f"to get to level {lower['level'].iloc[0]}."
    )


def cost_basis(cost: IncidentCost) -> str:
    if not cost.records:
        return f"An incident costs {whole(cost.mean)}, by your figure."
    amount = f"{money(cost.mean)} {cost.currency}".strip()
    behind = f"{cost.records:,} of {counted(cost.incidents, 'incident')}"
    spread = f" (90% interval {money(cost.low)} to {money(cost.high)}; median {money(cost.median)})" * (
        cost.records > 1
    )
    doubt = "That is too few to rely on. " * (cost.records < _FEW_COSTS)
    return (
        f"An incident costs {amount}{spread}: the mean repair cost of the {behind} on record that have one. "
        f"{doubt}Repair costs have a long tail, "
        "the costly ones are likelier to be recorded, and delays are not counted."
    )


def savings(saved: Saving, action_cost: float, break_even: float) -> str:
    spread = f" ({money(saved.low)} to {money(saved.high)})" * (money(saved.low) != money(saved.high))
    worth = f"On your assumption it saves {money(saved.mean)} a year{spread}."
    if not action_cost:
        return f"{worth} Give its cost to see the cut at which it pays for itself."
    if math.isnan(break_even):
        return f"{worth} At {whole(action_cost)} a year, no cut makes it pay for itself in money."
    per_cent = math.ceil(round(100 * break_even, 4))
    return f"{worth} At {whole(action_cost)} a year, it pays for itself from a cut of {per_cent}%."


def money(amount: float) -> str:
    """To three digits, which is more than any of these figures deserves."""
    return whole(float(f"{amount:.3g}"))
