"""Watchlist: which aerodromes need attention, and which only look bad by chance?"""

import streamlit as st

from dashboard.birdstrike.watchlist import panels
from dashboard.review import shortlist
from dashboard.shared import context as contexts
from dashboard.shared import display, frame
from riskcore.review.sentences.watchlist import flag_changes, who_stands_out

PANELS = {
    "Ranking": panels.ranking,
    "Funnel plot": panels.funnel_plot,
    "Map": panels.flag_map,
    "Alert lines": panels.alerts,
    "Outlook": panels.outlook,
    "New route": panels.new_route,
    "Track record": panels.track_record,
}

context = contexts.current()
st.title("Watchlist")
frame.needs_level(context, "A watchlist")
display.answer(who_stands_out(context.review))
display.caption(flag_changes(context.review))
shortlist.top(context, context.review)
display.panels(PANELS, "watchlist-panel", context)
context.prepare_neighbours(lambda other: other.review.watchlist)
