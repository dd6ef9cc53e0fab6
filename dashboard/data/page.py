"""Data: bring files in, see what became of every row, and look after the workspace."""

import streamlit as st

from dashboard.data import completeness_panel, mapping_form, sources_panel, uploading, workspace_panels
from dashboard.shared import context as contexts
from dashboard.shared import display
from riskcore.review.sentences.data import extent

PANELS = {
    "Add files": uploading.panel,
    "How files are read": mapping_form.panel,
    "Completeness": completeness_panel.panel,
    "Sources": sources_panel.panel,
    "Workspace": workspace_panels.workspace,
}
ORIGINS = {"Files": "Files that are not saved", "Workspace": "The workspace", "Demo": "The invented demo"}

context = contexts.current()
with st.container(horizontal=True, vertical_alignment="bottom"):
    st.title("Data")
    if context.source == "Workspace":
        st.page_link("review/page.py", label="On to the monthly review", icon=":material/arrow_forward:")
display.answer(f"{ORIGINS[context.source]}: {extent(context.dataset)}.")
with display.errors_shown():
    mapping_form.save_once_accepted(context)
display.panels(PANELS, "data-panel", context)
