"""Watchlist: which aerodromes need attention, and which only look bad by chance?"""

import streamlit as st

from dashboard.birdstrike.watchlist import alerts, outlook, ranking, track_record
from dashboard.shared import context as contexts
from dashboard.shared import display, frame
from riskcore.review.sentences.watchlist import flag_changes, who_stands_out

PANELS = {
    "Ranking": ranking.panel,
    "Charts and map": ranking.pictures,
    "Alert lines": alerts.panel,
    "Outlook": outlook.panel,
    "Track record": track_record.panel,
}

context = contexts.current()
st.title("Watchlist")
frame.needs_level(context, "A watchlist")
display.answer(who_stands_out(context.review))
display.caption(flag_changes(context.review))
display.panels(PANELS, "watchlist-panel", context)
context.prepare_neighbours(lambda other: other.review.watchlist)
