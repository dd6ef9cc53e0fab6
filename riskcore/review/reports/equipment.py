"""The report of a machine's hazards against their norms."""

from collections.abc import Iterator, Sequence

from riskcore import rounding
from riskcore.equipment.assessment import Assessment, HazardResult
from riskcore.equipment.economics import Economics
from riskcore.equipment.laws import FAMILIES, Law
from riskcore.equipment.scenario import Hazard
from riskcore.inputs import Inputs
from riskcore.review.document import blocks
from riskcore.review.document.blocks import Block
from riskcore.review.document.document import Document
from riskcore.review.reports import outline
from riskcore.review.reports.outline import Answer, Calculation, Step, exactly
from riskcore.review.reports.pictures import Mark, against_limits
from riskcore.review.sentences.other_models import equipment as sentences
from riskcore.wording import figure

TITLE = "Equipment safety"
_CITATION = (
    'Chubasov, Aleshin, Volkov and Mikhailin, "On the safety standardization of robotic self-propelled '
    'artillery guns", equations 1 to 7. The mathematics is general reliability theory.'
)
_MOST_HAZARDS, _MOST_ADVISED = 10, 4


def answer(assessment: Assessment, notes: Sequence[str] = ()) -> Answer:
    return Answer(sentences.verdict(assessment), "", [*notes, *sentences.cautions(assessment)])


def calculation(assessment: Assessment) -> Calculation:
    economics = assessment.scenario.economics
    steps = list(_economic_steps(economics)) if economics else []
    for result in _gravest(assessment):
        steps += _steps_of(result)
    whole = Step(
        "Any accident in a mission", "1 − Π (1 − P), if independent", figure(assessment.any_accident)
    )
    return Calculation([*steps, whole], _CITATION)


def document(assessment: Assessment, notes: Sequence[str] = ()) -> Document:
    scenario = assessment.scenario
    figures = {"mission_hours": scenario.mission_hours, **dict(scenario.economics or ())}
    given = [
        {"Input": key.replace("_", " ").capitalize(), "Value": _itemised(value)}
        for key, value in figures.items()
        if value is not None
    ]
    inputs = [
        *outline.inputs_table("Mission and economics", given),
        *outline.inputs_table("Hazards", [_described(hazard) for hazard in scenario.hazard], _MOST_HAZARDS),
    ]
    said, results = answer(assessment, notes), list(_results(assessment))
    return outline.report(TITLE, scenario.name or "", said, results, inputs, calculation(assessment))


def _gravest(assessment: Assessment) -> list[HazardResult]:
    return sorted(assessment.hazards, key=lambda result: result.safe)[:_MOST_HAZARDS]


def _economic_steps(economics: Economics) -> Iterator[Step]:
    from_costs = "(running cost × (1 + overheads) × (1 + other costs) + depreciation) × profitability"
    asked = "1 − total score / items"
    yield Step(
        "Benefit ΔC", from_costs if economics.benefit is None else "as given", figure(economics.useful_effect)
    )
    yield Step(
        "Acceptability K", asked if economics.questionnaire else "as given", figure(economics.accepted_share)
    )
    yield Step("Intensity of use u", "planned uses / design uses", figure(economics.intensity))


def _steps_of(result: HazardResult) -> Iterator[Step]:
    hazard = result.hazard
    norm = (
        "the norm for harm to people"
        if hazard.harms_people
        else f"u K ΔC / ((1 + K) ΔC + W), with damage W = {exactly(float(hazard.damage or 0))}"
    )
    yield Step(
        f"{hazard.name}: cleared in time", "P(repair time < reserve)", figure(result.cleared_in_time, 6)
    )
    yield Step(
        f"{hazard.name}: accident P",
        f"over the mission: {result.method}",
        figure(result.accident_probability, 4),
    )
    yield Step(f"{hazard.name}: permissible", norm, _limit(result))


def _limit(result: HazardResult) -> str:
    return figure(rounding.down(result.permissible_probability, 4), 4)


def _results(assessment: Assessment) -> Iterator[Block]:
    shown = _gravest(assessment)
    words = {True: "passes", False: "fails"}
    marks = [
        Mark(
            f"{each.hazard.name}: {words[each.safe]}",
            each.accident_probability,
            each.permissible_probability,
            each.safe,
        )
        for each in shown
    ]
    yield against_limits(marks, "Probability of an accident in one mission", "Permissible")
    yield outline.results_table(
        [
            {
                "Hazard": each.hazard.name,
                "Verdict": words[each.safe],
                "Accident probability": figure(each.accident_probability, 4),
                "Permissible": _limit(each),
                "Cleared in time": figure(each.cleared_in_time, 6),
                "Required": exactly(each.hazard.required_cleared_in_time),
            }
            for each in sorted(assessment.hazards, key=lambda result: result.safe)
        ],
        _MOST_HAZARDS,
    )
    if advice := [sentences.advice(each) for each in shown[:_MOST_ADVISED] if not each.safe]:
        yield from (blocks.heading("To pass"), blocks.Bullets(lines=advice))


def _described(hazard: Hazard) -> dict[str, str]:
    flow = (
        f"between faults: {_law(hazard.interval)}"
        if hazard.interval
        else f"{exactly(hazard.rate_per_hour)} an hour"
    )
    return {
        "Hazard": hazard.name,
        "Faults": flow,
        "Repair time": _law(hazard.repair) + ("; one at a time" if hazard.one_at_a_time else ""),
        "Time reserve": _law(hazard.reserve),
        "Damage": "harm to people" if hazard.harms_people else _itemised(hazard.damage),
    }


def _law(law: Law) -> str:
    family, time = FAMILIES[law.law], sentences.duration(law.stated_hours)
    if law.is_fixed:
        return f"fixed, {time}"
    shape = f", {family.shape_key} {exactly(getattr(law, family.shape_key))}" if family.shape_key else ""
    return f"{family.title}, {sentences.TIME_WORDS[law.time_key]} {time}{shape}"


def _itemised(value: object) -> str:
    if isinstance(value, Inputs):
        return "; ".join(f"{key.replace('_', ' ')} {exactly(amount)}" for key, amount in value)
    return exactly(value)
