"""Pairs of records that may be one event. They count apart until a person merges them."""

from typing import TYPE_CHECKING

import pandas as pd
import streamlit as st

from dashboard.shared import display
from dashboard.shared.context import Context
from dashboard.shared.memory import remembered
from riskcore.wording import counted

if TYPE_CHECKING:
    from riskcore.workspace.contents import Decisions

_SHOWN = {
    "feed": "Source",
    "id": "Id",
    "date": "Date",
    "time": "Time",
    "aerodrome": "Aerodrome",
    "aircraft_type": "Aircraft",
    "species": "Species",
    "phase": "Phase",
    "severity": "Class",
}


def draw(context: Context, decisions: "Decisions") -> None:
    from riskcore.workspace.sources.duplicates import likely_pairs

    pairs = remembered(
        context.dataset, "likely pairs", lambda: likely_pairs(context.dataset, decisions.pairs)
    )
    if len(pairs):
        with st.container(border=True):
            _next_pair(context, pairs)
    if decisions.merges and context.editable:
        _merged(context, decisions)


def _next_pair(context: Context, pairs: pd.DataFrame) -> None:
    from riskcore.workspace.editing import decide_pair

    turn = st.session_state.get("pairs-skipped", 0) % len(pairs)
    records = context.dataset.occurrences.iloc[pairs.iloc[turn].tolist()]
    st.markdown(f"**Is this one event, reported twice?** {counted(len(pairs), 'pair')} to look at.")
    shown = records[list(_SHOWN)].astype("str")
    st.dataframe(shown.loc[:, (shown != "").any()].rename(columns=_SHOWN), hide_index=True)
    one, other = records["key"]
    with st.container(horizontal=True, vertical_alignment="center"):
        # The keys name the pair, so that a click never lands on one that came up meanwhile.
        for label, same in (("One event: merge them", True), ("Two events", False)):
            if (
                st.button(label, key=f"pair-{same}-{one}-{other}", disabled=not context.editable)
                and context.editable
            ):
                decide_pair(context.editable, (one, other), same)
                display.done("Merged, with the graver class." if same else "They stay two events.")
        if len(pairs) > 1 and st.button("Later", type="tertiary"):
            st.session_state["pairs-skipped"] = turn + 1
            st.rerun()
        st.caption("They count as two until you merge them.")


def _merged(context: Context, decisions: "Decisions") -> None:
    from riskcore.workspace.editing import decide_pair

    records = context.dataset.occurrences
    shown = records[records["key"].isin({key for pair in decisions.merges for key in pair})].set_index("key")
    said = shown[["date", "aerodrome", "species", "severity"]].astype("str")
    labels = {
        pair: ", ".join(filter(None, said.loc[key]))
        for pair in decisions.merges[::-1]
        for key in pair
        if key in said.index
    }
    with st.expander(f"Merged: {counted(len(labels), 'pair')}"):
        pair = st.selectbox("Event", list(labels), format_func=labels.__getitem__)
        if pair and context.editable and st.button("They are two events after all"):
            decide_pair(context.editable, pair, same=False)
            display.done("They count as two events again.")
