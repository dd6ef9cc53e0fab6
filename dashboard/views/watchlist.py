"""Watchlist: which aerodromes need attention, and which only look bad by chance?"""

import streamlit as st

from dashboard import context as contexts
from dashboard.components import display, shortlist, watch_panels
from riskcore.birdstrike import narrative

PANELS = {
    "Ranking": watch_panels.ranking,
    "Funnel plot": watch_panels.funnel_plot,
    "Map": watch_panels.flag_map,
    "Alert lines": watch_panels.alerts,
    "Outlook": watch_panels.outlook,
    "New route": watch_panels.new_route,
    "Track record": watch_panels.track_record,
}

context = contexts.current()
st.title("Watchlist")
display.answer(narrative.watchlist(context.review))
display.caption(narrative.changes(context.review))
shortlist.top(context, context.review)
display.panels(PANELS, "watchlist-panel", context)
