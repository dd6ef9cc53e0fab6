"""Aerodromes: every level by month, and the counts and the calculation behind any of them."""

import pandas as pd
import streamlit as st

from dashboard.birdstrike import matrix_panel
from dashboard.birdstrike.aerodromes import drill_down, level_map
from dashboard.shared import context as contexts
from dashboard.shared import display, frame
from riskcore.birdstrike.assessment import assessed
from riskcore.birdstrike.counts import NETWORK, summed, within
from riskcore.rates.months import shifted
from riskcore.review import headings, periods
from riskcore.review.sentences.level import in_figures

context = contexts.current()
dataset, month, profile = context.dataset, context.month, context.profile
st.title("Aerodromes")
opening, controls = st.container(), st.container(horizontal=True, vertical_alignment="bottom")
with controls:
    aerodrome = frame.pick_aerodrome(context)
    starts = {
        "This month": month,
        "12 months": max(shifted(month, -11), context.months[0]),
        "All months": context.months[0],
    }
    period = st.segmented_control(
        "Period", list(starts), default="This month", required=True, key="period", persist_state="session"
    )
first = starts[period]
row = context.remember(
    ("row", aerodrome, first, month),
    lambda: periods.over_period(dataset.counts, aerodrome, first, month, profile),
)
with opening:
    display.answer(periods.summary(dataset.label(aerodrome), row, first, month))
    display.caption(in_figures(row) if row else "Its strikes count in the network's total.")

everything = context.remember("assessment", lambda: assessed(dataset.counts, profile))
level_map.draw(context, everything, controls)


def by_aerodrome() -> pd.DataFrame:
    table = assessed(summed(within(dataset.counts, first, month), "aerodrome"), profile)
    return dataset.named(table.sort_values(["level", "incident_rate"], ascending=False))


names = ["Calculation", "Season, phase and species", "Strike records", "Month by month", "All aerodromes"]
working, briefing, records, monthly, overall = st.tabs(names, key="drill-down", on_change="rerun")
if working.open and row:
    with working:
        picked = matrix_panel.matrix(row, profile, "aerodrome")
        matrix_panel.explanation(
            row, profile, picked, context.remember(("totals", first, month), by_aerodrome)
        )
        matrix_panel.calculation(row, profile)
        if aerodrome != NETWORK and st.button("Try an action here"):
            frame.open_for(context, aerodrome, "actions/page.py")
if briefing.open:
    with briefing:
        drill_down.briefing_for(context, aerodrome)
if records.open:
    with records:
        drill_down.records_of(context, aerodrome, first, month)
if monthly.open:
    with monthly:
        display.table(
            periods.series(dataset.counts, aerodrome, profile)[::-1], headings.ASSESSMENT, "month-by-month"
        )
if overall.open:
    with overall:
        display.caption(f"Counts are added up {periods.period_words(first, month)}, then assessed.")
        display.table(
            context.remember(("totals", first, month), by_aerodrome), headings.ASSESSMENT, "aerodromes"
        )
        display.download(
            lambda: dataset.named(everything)[list(headings.ASSESSMENT)].rename(columns=headings.ASSESSMENT),
            "aerodrome-months",
            "Download every aerodrome-month",
        )
