"""The risk of loss that a UAV may bring on itself, as a share of the risk that it runs anyway."""

import streamlit as st

from dashboard.shared import display
from dashboard.shared.scenario_form import ScenarioForm
from dashboard.uav import form as uav_form
from dashboard.uav import results
from riskcore.errors import RiskcoreError
from riskcore.ingest.scenarios import load_scenario
from riskcore.resources import data_path
from riskcore.uav import Scenario, assess, report
from riskcore.wording import sentence

form = ScenarioForm("uav", Scenario, lambda: load_scenario(data_path("scenarios", "uav.toml"), Scenario))

with st.container(horizontal=True, vertical_alignment="center"):
    st.title("UAV loss")
    files = st.container(width="content")
headline = st.container()
uav_form.fields(form)
budget, chain, risks = st.tabs(["Budget", "Chain", "Your risks"], key="uav-tab", on_change="rerun")
if risks.open:
    with risks:
        uav_form.risk_editor(form)
with files:
    form.file_controls()

scenario = assessment = None
with headline:
    try:
        scenario = form.checked()
        assessment = assess(scenario)
    except RiskcoreError as error:
        display.problem(sentence(uav_form.in_page_words(error)))
    else:
        display.answer(report.verdict(assessment))
        display.caption(report.background(assessment))
        if warning := report.warning(assessment):
            display.notice(warning)

if budget.open and scenario:
    with budget:
        results.budget(scenario, assessment)
if chain.open and scenario:
    with chain:
        results.chain(scenario)
if risks.open and assessment:
    with risks:
        results.own_risks(assessment)
