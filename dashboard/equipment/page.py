"""Equipment safety: is each hazard of an automated machine within its norm, and what would bring it there?"""

from functools import partial

from dashboard.equipment import economics_form, hazard_form, results
from dashboard.shared.model_page import ModelPage, Panel, header
from dashboard.shared.scenario_form import ScenarioForm
from riskcore.equipment import Scenario, assess
from riskcore.ingest.scenarios import load_scenario
from riskcore.resources import data_path
from riskcore.review.reports import equipment as report

form = ScenarioForm(
    "equipment", Scenario, lambda: load_scenario(data_path("scenarios", "equipment.toml"), Scenario)
)
ModelPage(
    form,
    assess,
    report.answer,
    report.calculation,
    report.document,
    results={
        "Verdict": [Panel(show=results.verdicts)],
        "Time reserve": [Panel(show=partial(results.time_reserve, form))],
    },
    inputs={"Hazards": [Panel(hazard_form.fields)], "Mission and economics": [Panel(economics_form.fields)]},
    details={},
).draw(header(report.TITLE))
