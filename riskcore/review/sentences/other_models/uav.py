"""A UAV's budget in sentences, the same for the page, the command and the report."""

import math

from riskcore import rounding
from riskcore.review.sentences.other_models.totals import ROUNDED
from riskcore.uav.assessment import Assessment
from riskcore.wording import counted, figure, listing, one_in, percent

ADDED = f"The events share one budget. Their risks are added, which can only overstate the total. {ROUNDED}"
_LARGE_MARGIN, _LARGE_REPAIR_SHARE = 0.1, 0.5


def verdict(assessment: Assessment) -> str:
    own, budget = assessment.own_risk, assessment.acceptable_risk
    shown, limit, digits = rounding.told_apart(own or 0, budget)
    odds = one_in(1 / rounding.up(1 / budget))
    allowed = (
        f"A self-inflicted risk of loss is acceptable below {figure(limit, digits)} a sortie (1 in {odds})"
    )
    if own is None:
        return f"{allowed}."
    outcome = "acceptable" if assessment.accepts(own) else "unacceptable"
    return f"{allowed}, so the {figure(shown, digits)} given is {outcome}."


def background(assessment: Assessment) -> str:
    scenario = assessment.scenario
    return (
        f"The background risk of being lost or damaged after {counted(scenario.horizon, 'sortie')} is "
        f"{percent(assessment.background_risk, 3)}. "
        f"The acceptable risk would raise it to {percent(assessment.highest_risk, 3)}."
    )


def cautions(assessment: Assessment) -> list[str]:
    """Reasons to doubt the verdict."""
    scenario, found = assessment.scenario, []
    if scenario.margin > _LARGE_MARGIN:
        found.append(
            f"A margin of {scenario.margin:g} is {percent(scenario.margin)}, which is implausibly large and "
            "loosens the budget. The paper's is 1%, written 0.01."
        )
    if scenario.repair_share > _LARGE_REPAIR_SHARE:
        found.append(
            f"A repair share of {scenario.repair_share:g} is {percent(scenario.repair_share)}, which is "
            "implausibly large. The paper's is 10%, written 0.1."
        )
    if scenario.horizon > math.ceil(scenario.mean_sorties):
        found.append(
            f"The horizon of {counted(scenario.horizon, 'sortie')} is beyond the mean to a loss, where the "
            "paper ends it. A longer horizon loosens the budget."
        )
    # Near a background risk of 1, the method allows a budget that is no longer a small addition.
    if assessment.acceptable_risk >= scenario.loss_per_sortie:
        found.append(
            "This budget is no small addition: it would at least double the chance of loss, "
            f"{figure(scenario.loss_per_sortie)} a sortie. Lower the margin or shorten the horizon before "
            "relying on it."
        )
    if nil := [risk.name for risk in scenario.risk if risk.per_sortie == 0]:
        found.append(f"A probability of 0 leaves out {listing(nil)}. If it is unknown, so is the verdict.")
    return found
