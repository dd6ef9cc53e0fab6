"""The report of a UAV's budget for self-inflicted risk."""

from collections.abc import Iterator, Sequence

from riskcore import rounding
from riskcore.charts import LineChart, Series
from riskcore.palette import BLUE, GREY, VIOLET
from riskcore.review.document import blocks
from riskcore.review.document.blocks import Block
from riskcore.review.document.document import Document
from riskcore.review.reports import outline
from riskcore.review.reports.outline import Answer, Calculation, Step
from riskcore.review.reports.pictures import Mark, against_limits
from riskcore.review.sentences.other_models import uav as sentences
from riskcore.uav.assessment import Assessment
from riskcore.uav.curves import history
from riskcore.wording import figure, percent

TITLE = "UAV loss"
_CITATION = "Muzhichek, Skrynnikov and Maslova (2024), Armament and Economics 1(67), 9–17."
_STATES = (("Intact", BLUE, "solid"), ("Damaged", VIOLET, "dash"), ("Lost", GREY, "dot"))
_MOST_RISKS = 8


def answer(assessment: Assessment, notes: Sequence[str] = ()) -> Answer:
    cautions = [*notes, *sentences.cautions(assessment)]
    return Answer(sentences.verdict(assessment), sentences.background(assessment), cautions)


def calculation(assessment: Assessment) -> Calculation:
    scenario = assessment.scenario
    moves = scenario.chain.transitions(scenario.loss_per_sortie)
    steps = [
        Step("Intact to lost, p", "1 / mean sorties", figure(moves.loss)),
        Step("Intact to damaged", "damage ratio × p", figure(moves.damage)),
        Step("Damaged to intact", "repair share × damage ratio × p", figure(moves.repair)),
        Step(
            "Horizon",
            "as given" if scenario.steps else "the mean, rounded up, less one",
            f"{scenario.horizon:,}",
        ),
        Step("Background risk", "1 − P(intact at the horizon)", figure(assessment.background_risk, 4)),
        Step("Highest risk", "(1 + margin) × background risk", figure(assessment.highest_risk, 4)),
        Step(
            "Acceptable risk x",
            "the least x for which p + x, in all three moves, gives the highest risk",
            figure(rounding.down(assessment.acceptable_risk, 4), 4),
        ),
    ]
    if assessment.own_risk is not None:
        steps.append(Step("Own risk", "Σ P(event) × P(loss if it happens)", figure(assessment.own_risk, 4)))
    return Calculation(steps, _CITATION)


def document(assessment: Assessment, notes: Sequence[str] = ()) -> Document:
    scenario = assessment.scenario
    chain = {
        "Mean sorties": scenario.mean_sorties,
        "Damage ratio": scenario.damage_ratio,
        "Repair share": scenario.repair_share,
        "Margin": scenario.margin,
        "Horizon, sorties": scenario.horizon,
    }
    risks = [
        {
            "Event": risk.name,
            "Probability a sortie": risk.event_probability,
            "Loss if it happens": risk.loss_probability,
        }
        for risk in scenario.risk
    ]
    inputs = [*outline.inputs_table("UAV", [chain]), *outline.inputs_table("Own risks", risks, most=30)]
    results = [*_own_risks(assessment), *_states(assessment)]
    said = answer(assessment, notes)
    return outline.report(TITLE, scenario.name or "", said, results, inputs, calculation(assessment))


def _own_risks(assessment: Assessment) -> Iterator[Block]:
    if (total := assessment.own_risk) is None:
        return
    budget, accepted = assessment.acceptable_risk, assessment.accepts(total)
    risks = sorted(assessment.scenario.risk, key=lambda risk: -risk.per_sortie)
    marks = [
        Mark(f"Together: {'acceptable' if accepted else 'unacceptable'}", total, budget, accepted),
        *(Mark(risk.name, risk.per_sortie, budget) for risk in risks[:_MOST_RISKS]),
    ]
    yield against_limits(marks, "Risk of loss a sortie", "Budget")
    yield blocks.text(
        f"Together the events take {percent(assessment.share_of_budget(total), 3)} of the budget.",
        sentences.ADDED,
        style="small",
    )


def _states(assessment: Assessment) -> list[Block]:
    states = history(assessment.scenario, most_points=60)
    series = [
        Series(name, [100 * share for share in shares], colour, dash)
        for (name, colour, dash), shares in zip(_STATES, zip(*states.values(), strict=True), strict=True)
    ]
    chart = LineChart([f"{sortie:,}" for sortie in states], series, "Probability, %")
    return [blocks.heading("The background risk, by sorties flown"), blocks.Chart(chart=chart)]
