"""The form in which an editor changes one record's class."""

import streamlit as st

from dashboard.shared import display
from dashboard.shared.context import Context
from riskcore.birdstrike.counts import SEVERITY_WORDS


def form(context: Context, key: str) -> None:
    from riskcore.workspace.editing import reclassify

    with st.form(f"class-{key}"), st.container(horizontal=True, vertical_alignment="bottom"):
        severity = st.selectbox("Class", SEVERITY_WORDS, None, _for_any_category, width=170)
        reason = st.text_input("Reason for the class", max_chars=1000)
        pressed = st.form_submit_button("Reclassify")
    if pressed and not severity:
        display.problem("Choose its class first.")
    elif pressed and severity and context.editable:
        with display.errors_shown():
            reclassify(context.editable, key, severity, reason)
            display.done(f"Its class is now: {_for_any_category(severity)}. Later imports keep that.")


def _for_any_category(severity: str) -> str:
    return severity.replace("strike", "below an incident")
