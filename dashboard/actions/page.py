"""Corrective actions: which buys the most safety for the money, and did the last ones work?"""

import streamlit as st

from dashboard.actions import advice, effect_panel, plan_panel, trial_panel
from dashboard.shared import context as contexts
from dashboard.shared import display

PANELS = {
    "Try it": trial_panel.panel,
    "Compare and plan": plan_panel.panel,
    "Check afterwards": effect_panel.panel,
}

context = contexts.current()
st.title("Corrective actions")
display.panels(PANELS, "actions-panel", context)
context.prepare_neighbours(lambda other: advice.adviser(other).why(other.aerodrome))
