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
