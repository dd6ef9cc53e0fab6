"""From a flag to the sliders: the suggestions for an aerodrome, and the one that the what-if starts from."""

import streamlit as st

from dashboard.shared import display, frame
from dashboard.shared.context import Context
from dashboard.shared.memory import remembered
from riskcore.birdstrike.wildlife.catalogue import Catalogue, extended
from riskcore.birdstrike.wildlife.suggestions import Suggestion
from riskcore.dataset.dataset import Dataset
from riskcore.review.sentences import wildlife as words
from riskcore.review.wildlife.advice import Adviser
from riskcore.wording import counted

STARTED_FOR, CHOICE, WANTED = "advice-started-for", "advice-choice", "advice-wanted"
MOST_SHOWN = 4


def known(context: Context) -> Dataset:
    """The data up to the chosen month."""
    return adviser(context).dataset


def adviser(context: Context) -> Adviser:
    dataset, month, own = context.dataset, context.month, context.held.settings.catalogue
    return remembered(dataset, ("adviser", month, own), lambda: Adviser(dataset.between(None, month), own))


def button(context: Context, aerodrome: str, key: str, label: str = "Try an action", rank: int = 0) -> None:
    """One click opens the sliders on that aerodrome's best suggestion, or on the one of this `rank`."""
    if st.button(label, key=key):
        st.session_state[WANTED] = rank
        display.open_panel("actions-panel", "Try it")
        frame.open_for(context, aerodrome, "actions/page.py")


def in_brief(suggestion: Suggestion) -> str:
    when = words.months_words(suggestion.action.months, short=True)
    return f"Reach {words.reach(suggestion)} · {when} · by the {suggestion.measure.who}"


def own_measures(context: Context) -> None:
    """Add to the catalogue from a file, or go back to the shipped one."""
    own = context.held.settings.catalogue
    with st.popover(f"Your own measures ({len(own)})" if own else "Add your own measures", type="tertiary"):
        with st.form("own-measures", clear_on_submit=True, border=False):
            upload = st.file_uploader("Catalogue file (TOML)", max_upload_size=1)
            pressed = st.form_submit_button("Add them")
        with display.errors_shown():
            if pressed and upload:
                from riskcore.ingest import load_scenario
                from riskcore.ingest.sheets.input_file import InputFile

                added = load_scenario(InputFile(upload.name, upload.getvalue()), Catalogue).measure
                context.change_settings(catalogue=extended(own, added))
                display.done(f"Added {counted(len(added), 'measure')} to the catalogue.")
            if own and st.button("Remove yours"):
                context.change_settings(catalogue=())
                display.done("The catalogue is the shipped one again.")
