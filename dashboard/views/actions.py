"""Corrective actions: which buys the most safety for the money, and did the last ones work?"""

import streamlit as st

from dashboard import context as contexts
from dashboard.components import action_check, action_plan, action_trial, display

PANELS = {
    "Try it": action_trial.panel,
    "Compare and plan": action_plan.panel,
    "Check afterwards": action_check.panel,
}

st.title("Corrective actions")
display.panels(PANELS, "actions-panel", contexts.current())
