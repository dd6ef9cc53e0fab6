"""An assessment in sentences, the same for the page and the command."""

from riskcore.uav.assessment import Assessment
from riskcore.wording import counted, figure, one_in, percent


def verdict(assessment: Assessment) -> str:
    budget, own = assessment.acceptable_risk, assessment.own_risk
    allowed = (
        f"A self-inflicted risk of loss is acceptable below {figure(budget)} a sortie (1 in {one_in(budget)})"
    )
    if own is None:
        return f"{allowed}."
    outcome = "acceptable" if assessment.accepts(own) else "unacceptable"
    return f"{allowed}, so the {figure(own)} given is {outcome}."


def background(assessment: Assessment) -> str:
    scenario = assessment.scenario
    return (
        f"The background risk of being lost or damaged after {counted(scenario.horizon, 'sortie')} is "
        f"{percent(assessment.background_risk, 3)}. "
        f"The acceptable risk would raise it to {percent(assessment.highest_risk, 3)}."
    )


def warning(assessment: Assessment) -> str | None:
    """Near a background risk of 1, the method allows a budget that is no longer a small addition."""
    loss = assessment.scenario.loss_per_sortie
    if assessment.acceptable_risk < loss:
        return None
    return (
        f"This budget is no small addition: it would at least double the chance of loss, {figure(loss)} a "
        "sortie. Lower the margin or shorten the horizon before relying on it."
    )
