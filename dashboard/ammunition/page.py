"""How far an accident spreads through an ammunition store, and what contains it."""

from collections.abc import Callable
from typing import Any

from dashboard.ammunition import containment, course, spread, store, trees
from dashboard.ammunition.solving import Solved, example, solved
from dashboard.shared.model_page import ModelPage, Panel, header
from dashboard.shared.scenario_form import ScenarioForm
from riskcore.ammunition import Scenario
from riskcore.ammunition.assessment import Assessment
from riskcore.review.reports import ammunition as report


def of(show: Callable[[Scenario, Assessment], Any]) -> Callable[[Solved], Any]:
    return lambda found: show(found.scenario, found.result)


ModelPage(
    ScenarioForm("ammunition", Scenario, example),
    solved,
    lambda found: report.answer(*found),
    of(report.calculation),
    lambda found: report.document(*found),
    results={"Spread": [Panel(show=of(spread.show))]},
    inputs={
        "Store": [Panel(store.edit)],
        "Containment": [
            Panel(containment.edit, of(containment.show)),
            Panel(containment.edit_plan),
        ],
        "Causes": [Panel(show=of(trees.show_causes)), Panel(trees.edit_causes)],
        "Defences": [Panel(trees.edit_defences, of(trees.show_defences))],
        "Time": [Panel(course.edit_timing, of(course.show_timing))],
        "Effects": [Panel(course.edit_effects, of(course.show_effects))],
    },
    details={"Causes by importance": [Panel(show=of(trees.show_ranking))]},
).draw(header(report.TITLE))
