"""The risk of loss that a UAV may bring on itself, as a share of the risk that it runs anyway."""

from dashboard.shared.model_page import ModelPage, Panel, header
from dashboard.shared.scenario_form import ScenarioForm
from dashboard.uav import form as uav_form
from dashboard.uav import results
from riskcore.ingest.scenarios import load_scenario
from riskcore.resources import data_path
from riskcore.review.reports import uav as report
from riskcore.uav import Scenario, assess

ModelPage(
    ScenarioForm("uav", Scenario, lambda: load_scenario(data_path("scenarios", "uav.toml"), Scenario)),
    assess,
    report.answer,
    report.calculation,
    report.document,
    results={"Budget": [Panel(show=results.budget, instead=results.budget_curve)]},
    inputs={"UAV and risks": [Panel(uav_form.fields)]},
    details={
        "Chain": [Panel(show=lambda result: results.chain(result.scenario), instead=results.chain)],
        "Other UAVs": [
            Panel(show=lambda result: results.by_ratio(result.scenario), instead=results.by_ratio)
        ],
    },
    in_page_words=uav_form.in_page_words,
).draw(header(report.TITLE))
