"""Aerodromes: why and when each has its risk, and the counts and the calculation behind every level."""

import streamlit as st

from dashboard.actions import advice
from dashboard.birdstrike.aerodromes import level_panels, species_panel, why
from dashboard.shared import context as contexts
from dashboard.shared import display, frame
from riskcore.review.sentences.wildlife import evidence

PANELS = {
    "Why and when": why.panel,
    "Height, phase and time": why.height_phase_and_time,
    "Species": species_panel.panel,
    "Levels": level_panels.levels,
    "Strike records": level_panels.records,
    "Counts": level_panels.counts,
}

context = contexts.current()
st.title("Aerodromes")
adviser, aerodrome = advice.adviser(context), context.aerodrome
display.answer(adviser.why(aerodrome))
display.caption(f"{level_panels.this_month(context, aerodrome)} {evidence(adviser.picture(aerodrome))}")
with st.container(horizontal=True, vertical_alignment="bottom"):
    frame.pick_aerodrome(context)
    why.sheets(context, aerodrome)
display.panels(PANELS, "drill-down", context, aerodrome)
context.prepare_neighbours(lambda other: advice.adviser(other).why(aerodrome))
