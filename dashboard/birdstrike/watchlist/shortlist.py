"""The top of the watchlist, each a click away from its figures and from a what-if."""

import streamlit as st

from dashboard.actions import advice
from dashboard.shared import display, frame
from dashboard.shared.context import Context
from riskcore.review.review import TOP, Review
from riskcore.review.sentences.watchlist import excess

_COLOURS = {"high": "violet", "watch": "blue", "none": "gray"}


def top(context: Context, review: Review) -> None:
    for place, row in enumerate(review.watchlist.head(TOP).itertuples()):
        marks = [f":{_COLOURS[row.flag]}-badge[{'not flagged' if row.flag == 'none' else row.flag}]"]
        notes = (row.change, "rising" * row.rising, "inspection due" * row.inspection_due)
        marks += [f":gray-badge[{note}]" for note in notes if note]
        with st.container(horizontal=True, vertical_alignment="center", wrap=False):
            st.markdown(
                f"**{display.plain(review.label(row.aerodrome))}** {' '.join(marks)} "
                f"{display.plain(excess(row))}  \n"
                f":small[{display.plain(row.reason)}]",
                width="stretch",
            )
            buttons = st.container(horizontal=True, width="content", vertical_alignment="center")
            if buttons.button("Details", key=f"details-{place}", type="tertiary"):
                frame.open_for(context, row.aerodrome, "birdstrike/aerodromes/page.py")
            with buttons:
                advice.button(context, row.aerodrome, f"act-{place}")
