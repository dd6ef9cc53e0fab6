"""Data: bring files in, see what became of every row, and look after the workspace."""

import streamlit as st

from dashboard import context as contexts
from dashboard.components import data_panels, display, mapping_form, uploading
from riskcore.birdstrike import narrative

PANELS = {
    "Add files": uploading.panel,
    "How files are read": mapping_form.panel,
    "Completeness": data_panels.completeness,
    "Workspace": data_panels.workspace,
}
ORIGINS = {"Files": "Files that are not saved", "Workspace": "The workspace", "Demo": "The invented demo"}

context = contexts.current()
st.title("Data")
display.answer(f"{ORIGINS[context.source]}: {narrative.extent(context.dataset)}.")
display.panels(PANELS, "data-panel", context)
