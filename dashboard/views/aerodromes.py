"""Aerodromes: every level by month, and the counts and the calculation behind any of them."""

import pandas as pd
import streamlit as st

from dashboard import context as contexts
from dashboard.charts.heatmap import heatmap
from dashboard.components import display, drill_down, frame, risk
from riskcore.birdstrike import headings, narrative, periods
from riskcore.birdstrike.assessment import assessed
from riskcore.birdstrike.counts import NETWORK, summed, within
from riskcore.birdstrike.months import shifted

ROWS = 15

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
    display.caption(narrative.in_figures(row) if row else "Its strikes count in the network's total.")

everything = context.remember("assessment", lambda: assessed(dataset.counts, profile))
ranked = context.remember("exposure", lambda: periods.most_exposed_first(everything))
start = ranked.index(aerodrome) // ROWS * ROWS if aerodrome in ranked else 0
if len(ranked) > ROWS:
    start = controls.selectbox(
        "Rows",
        range(0, len(ranked), ROWS),
        index=start // ROWS,
        format_func=lambda top: f"{top + 1} to {min(top + ROWS, len(ranked))} of {len(ranked)}",
        width=180,
    )
shown = ranked[start : start + ROWS]
chart, months = heatmap(everything, shown, dataset.label, (aerodrome, month))
chart_key = f"heatmap-{aerodrome}-{month}-{start}"


def open_cell() -> None:
    for point in st.session_state[chart_key].selection.points[:1]:
        context.visit.aerodrome, context.visit.month = shown[int(point["y"])], months[int(point["x"])]
        st.session_state.period = "This month"


display.chart(chart, chart_key, on_select=open_cell, selection_mode="points")
st.caption(
    "Those most often above the floor come first. Grey is the floor, a number is a higher level (amber "
    "tolerable, red unacceptable), and a gap is no traffic. Click a cell to open it."
)


def by_aerodrome() -> pd.DataFrame:
    table = assessed(summed(within(dataset.counts, first, month), "aerodrome"), profile)
    return dataset.named(table.sort_values(["level", "incident_rate"], ascending=False))


names = ["Calculation", "Season, phase and species", "Strike records", "Month by month", "All aerodromes"]
working, briefing, records, monthly, overall = st.tabs(names, key="drill-down", on_change="rerun")
if working.open and row:
    with working:
        picked = risk.matrix(row, profile, "aerodrome")
        risk.explanation(row, profile, picked, context.remember(("totals", first, month), by_aerodrome))
        risk.calculation(row, profile)
        if aerodrome != NETWORK and st.button("Try an action here"):
            frame.open_for(context, aerodrome, "actions")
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
