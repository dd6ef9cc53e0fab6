"""The species groups by expected incidents, and the group of each name in the log, which can be corrected."""

import streamlit as st

from dashboard.actions import advice
from dashboard.birdstrike.aerodromes.why import tally
from dashboard.review import meeting
from dashboard.shared import display
from dashboard.shared.context import Context
from riskcore.birdstrike import patterns
from riskcore.review.sentences.patterns import species_note
from riskcore.review.wildlife import headings
from riskcore.species_groups import GROUPS
from riskcore.wording import sentence

_IN_A_FILE = 'Or, in a mapping file, write "Name" = "waterfowl" under [species_groups].'


def panel(context: Context, aerodrome: str) -> None:
    adviser = advice.adviser(context)
    records = adviser.dataset.records_of(aerodrome)
    if records.empty:
        display.caption("There are no strike records here. A strike log would name the species.")
        return
    tally(adviser.groups(aerodrome), headings.GROUPS)
    names = context.remember(("species", context.month, aerodrome), lambda: patterns.species(records))
    display.say(species_note(names))
    display.table(names, headings.NAMES, "species")
    if context.editable:
        _correct(context, [name for name in names["species"].unique() if name != patterns.NOT_RECORDED])
    else:
        display.caption(f"{meeting.read_only_because(context, 'move a name to another group')} {_IN_A_FILE}")


def _correct(context: Context, names: list[str]) -> None:
    from riskcore.workspace.editing import save_setting

    with st.form("species-group"), st.container(horizontal=True, vertical_alignment="bottom"):
        name = st.selectbox("Name in the log", names, None)
        group = st.selectbox("Belongs to", GROUPS, None, sentence)
        pressed = st.form_submit_button("Move it")
    if pressed and not (name and group):
        display.problem("Choose a name and a group first.")
    elif pressed and context.editable:
        mapping = context.mapping
        save_setting(
            context.editable, mapping, mapping.changed(species_groups={**mapping.species_groups, name: group})
        )
        display.done(f'"{name}" now counts under {group}, in later imports too.')
