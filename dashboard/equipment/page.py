"""Equipment safety: is each hazard of an automated machine within its norm, and what would bring it there?"""

import streamlit as st

from dashboard.equipment import form as equipment_form
from dashboard.equipment import results
from dashboard.shared import display
from dashboard.shared.scenario_form import ScenarioForm
from riskcore.equipment import Scenario, assess, report
from riskcore.ingest.scenarios import load_scenario
from riskcore.resources import data_path

form = ScenarioForm(
    "equipment", Scenario, lambda: load_scenario(data_path("scenarios", "equipment.toml"), Scenario)
)

st.title("Equipment safety")
headline = st.container()
verdict, reserve, hazards, machine = st.tabs(
    ["Verdict", "Time reserve", "Hazards", "Mission and economics"], key="equipment-tab", on_change="rerun"
)

if hazards.open:
    with hazards:
        equipment_form.hazard_fields(form)
if machine.open:
    with machine:
        with st.container(horizontal=True):
            form.set(
                "name", st.text_input("Machine", form.get("name", ""), key=form.key("name")).strip() or None
            )
            equipment_form.number(form, "Mission (hours)", "mission_hours", step=10.0, width=220)
        equipment_form.economics_fields(form)
form.file_controls()

with headline, display.errors_shown():
    assessment = assess(form.checked())
    display.answer(report.verdict(assessment))
    for caution in report.cautions(assessment):
        display.notice(caution)
    if verdict.open:
        with verdict:
            if assessment.scenario.name:
                display.caption(assessment.scenario.name)
            results.verdicts(assessment)
    if reserve.open:
        with reserve:
            results.time_reserve(form, assessment)
    if machine.open and (working := report.norm_working(assessment)):
        with machine:
            display.caption(working)
