"""How often an aircraft crashes on a hazardous site, and what restriction meets the threshold."""

from functools import partial

from dashboard.crash import form as crash_form
from dashboard.crash import presets, results
from dashboard.crash.messages import in_page_words
from dashboard.shared import display
from dashboard.shared.model_page import ModelPage, Panel, header
from dashboard.shared.scenario_form import ScenarioForm
from riskcore.crash import Scenario, assess
from riskcore.crash.units import System
from riskcore.ingest.scenarios import load_scenario
from riskcore.resources import data_path
from riskcore.review.reports import crash as report


def edit_sources(form: crash_form.Form, system: System) -> None:
    crash_form.site_fields(form, system)
    kind = crash_form.choose_table()
    crash_form.table_editor(form, kind, system)
    if kind != "airfield":
        display.folded("Fill in from a preset", "crash-fill", fill_in, form, kind, system)


def fill_in(form: crash_form.Form, kind: str, system: System) -> None:
    with display.errors_shown():
        presets.picker(form, kind, system)


top = header(report.TITLE)
with top:
    system = crash_form.choose_units()
in_units = partial(partial, system=system)

ModelPage(
    ScenarioForm("crash", Scenario, lambda: load_scenario(data_path("scenarios", "crash.toml"), Scenario)),
    assess,
    in_units(report.answer),
    in_units(report.calculation),
    in_units(report.document),
    results={
        "Frequency": [Panel(show=in_units(results.frequency))],
        "Site plan": [Panel(show=in_units(results.site_plan))],
        "Airspace": [Panel(show=in_units(results.airspace))],
    },
    inputs={
        "Site and sources": [Panel(in_units(edit_sources))],
        "Presets": [Panel(lambda form: presets.editor())],
    },
    details={"What matters": [Panel(show=results.sensitivity)]},
    in_page_words=in_units(in_page_words),
).draw(top)
