"""How far an accident spreads through an ammunition store, and what contains it."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass

import streamlit as st

from dashboard.ammunition import containment, course, spread, store, trees
from dashboard.ammunition.solving import Form, assessed, example
from dashboard.shared import display
from dashboard.shared.scenario_form import ScenarioForm
from riskcore.ammunition import Scenario, summary
from riskcore.ammunition.assessment import Assessment
from riskcore.errors import RiskcoreError


@dataclass(frozen=True)
class Section:
    """Fields, and under them results."""

    edit: Callable[[Form], None] = lambda form: None
    show: Callable[[Scenario, Assessment], None] = lambda scenario, result: None


TABS = {
    "Spread": [Section(show=spread.show)],
    "Store": [Section(edit=store.edit)],
    "Containment": [
        Section(containment.edit, containment.show),
        Section(containment.edit_plan, containment.show_details),
    ],
    "Causes": [Section(show=trees.show_causes), Section(trees.edit_causes, trees.show_ranking)],
    "Defences": [Section(trees.edit_defences, trees.show_defences)],
    "Time": [Section(course.edit_timing, course.show_timing)],
    "Effects": [Section(course.edit_effects, course.show_effects)],
}


def provenance(scenario: Scenario) -> str:
    """Whose figures these are, so that the example's are never taken for the user's own."""
    worked = example()
    if scenario.store == worked.store:
        return scenario.note
    own_note = "" if scenario.note == worked.note else scenario.note
    borrowed = scenario.fault_tree == worked.fault_tree or scenario.defences == worked.defences
    if scenario.fault_tree and borrowed:
        return f"{own_note} The yearly chance still rests on the example's invented causes or defences."
    return own_note


st.title("Ammunition storage")
form = ScenarioForm("ammunition", Scenario, example)
opening = st.container()

# Every field is read before any result is worked out, wherever on the page each stands.
results = []
for tab, sections in zip(
    st.tabs(list(TABS), key="ammunition-tab", on_change="rerun"), TABS.values(), strict=True
):
    for section in sections if tab.open else ():
        # A field that needs a valid store is left out without one; the opening then says what is wrong.
        with tab.container(), suppress(RiskcoreError):
            section.edit(form)
        results.append((tab.container(), section.show))
st.divider()
form.file_controls()

try:
    with opening:
        scenario = form.checked()
        result = assessed(scenario)
        display.answer(summary.headline(result))
        display.caption(f"{summary.method(result.spread)} {provenance(scenario)}")
        for caution in summary.cautions(result):
            display.notice(caution)
    for place, show in results:
        with place:
            show(scenario, result)
except RiskcoreError as error:
    # From a tab's lower fields, the opening is out of sight.
    for place in (opening, *(place for place, _ in results[1:])):
        with place:
            display.problem(error)
