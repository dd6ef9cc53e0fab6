"""How often an aircraft crashes on a hazardous site, and what restriction meets the threshold."""

import streamlit as st

from dashboard.crash import form as crash_form
from dashboard.crash import presets, results
from dashboard.shared import display
from dashboard.shared.scenario_form import ScenarioForm
from riskcore.crash import Scenario, assess, report
from riskcore.errors import RiskcoreError
from riskcore.ingest.scenarios import load_scenario
from riskcore.resources import data_path
from riskcore.wording import sentence

RESULTS = {
    "Frequency": results.frequency,
    "Restrictions": results.restriction,
    "What matters": results.sensitivity,
    "Site plan": results.site_plan,
    "Airspace": results.airspace,
}
MOST_WARNINGS = 4

form = ScenarioForm("crash", Scenario, lambda: load_scenario(data_path("scenarios", "crash.toml"), Scenario))

with st.container(horizontal=True, vertical_alignment="center"):
    st.title("Aircraft crash")
    files = st.container(width="content")
headline = st.container()
system = crash_form.site_fields(form)
first, *others = RESULTS
names = [first, "Sources", *others, "Presets"]
tabs = dict(zip(names, st.tabs(names, key="crash-tab", on_change="rerun"), strict=True))

if tabs["Sources"].open:
    with tabs["Sources"]:
        kind = crash_form.choose_table()
        crash_form.table_editor(form, kind, system)
        if kind != "airfield":
            with st.expander("Fill in from a preset"), display.errors_shown():
                presets.picker(form, kind, system)
if tabs["Presets"].open:
    with tabs["Presets"]:
        presets.editor()
with files:
    form.file_controls()

try:
    assessment = assess(form.checked())
except RiskcoreError as error:
    with headline:
        display.problem(sentence(crash_form.in_page_words(error)))
else:
    with headline:
        display.answer(report.verdict(assessment))
        warnings = report.warnings(assessment)
        for warning in warnings[:MOST_WARNINGS]:
            display.notice(warning)
        if len(warnings) > MOST_WARNINGS:
            display.caption(f"And {len(warnings) - MOST_WARNINGS:,} more warnings.")
    for name, show in RESULTS.items():
        if tabs[name].open:
            with tabs[name]:
                show(assessment, system)
    if tabs["Sources"].open:
        with tabs["Sources"]:
            results.frequency_chart(assessment)
