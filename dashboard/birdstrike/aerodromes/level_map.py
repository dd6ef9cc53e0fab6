"""The heatmap of levels, a few aerodromes at a time, in which a click opens a cell."""

import pandas as pd
import streamlit as st

from dashboard.birdstrike.aerodromes.charts import heatmap, months_in_view
from dashboard.shared import display
from dashboard.shared.context import Context
from riskcore.review.periods import most_exposed_first

_ROWS = 15


def draw(context: Context, assessment: pd.DataFrame, controls: display.Container) -> None:
    ranked = context.remember("exposure", lambda: most_exposed_first(assessment))
    start = ranked.index(context.aerodrome) // _ROWS * _ROWS if context.aerodrome in ranked else 0
    if len(ranked) > _ROWS:
        start = controls.selectbox(
            "Rows",
            range(0, len(ranked), _ROWS),
            index=start // _ROWS,
            format_func=lambda top: f"{top + 1} to {min(top + _ROWS, len(ranked))} of {len(ranked)}",
            width=180,
        )
    shown, months = ranked[start : start + _ROWS], months_in_view(context.months, context.month)
    chart = context.remember(
        ("heatmap", start, months), lambda: heatmap(assessment, shown, months, context.dataset.label)
    )

    # Drawing it is the page's largest cost, so it starts afresh only when its marked cell has gone stale.
    state = st.session_state
    if state.get("heatmap-cell") not in (None, (context.aerodrome, context.month, start)):
        state["heatmap-cell"], state["heatmap-round"] = None, state.get("heatmap-round", 0) + 1
    key = f"heatmap-{state.get('heatmap-round')}"

    def open_cell() -> None:
        for point in state[key].selection.points[:1]:
            cell = shown[int(point["y"])], months[int(point["x"])]
            context.visit.aerodrome, context.visit.month = cell
            state["heatmap-cell"], state["period"] = (*cell, start), "This month"

    display.chart(chart, key, on_select=open_cell, selection_mode="points")
    st.caption(
        "Those most often above the floor come first. Grey is the floor, a number is a higher level (amber "
        "tolerable, red unacceptable), and a gap is no traffic. Click a cell to open it."
    )
