"""Indicators: is any kind of occurrence worse than usual?"""

import streamlit as st

from dashboard.occurrences import charts, indicator_panels
from dashboard.shared import context as contexts
from dashboard.shared import display
from riskcore.review.occurrences import indicator_words, tables
from riskcore.review.sentences.categories import category_label

context = contexts.current()
monitoring = context.review.monitoring
rows = {row["category"]: row for row in monitoring.indicators.table.to_dict("records")}


def open_clicked() -> None:
    for point in st.session_state.glance.selection.points:
        st.session_state.indicator = list(rows)[point["point_index"]]


if st.session_state.get("indicator") not in rows:
    st.session_state.indicator = None
heading = st.container(horizontal=True, vertical_alignment="bottom")
heading.title("Indicators")
chosen = heading.selectbox(
    "Indicator",
    list(rows),
    index=None,
    format_func=category_label,
    placeholder="All indicators",
    key="indicator",
    label_visibility="collapsed",
    width=340,
)
if chosen is None:
    display.answer(indicator_words.overview(monitoring))
    display.caption(
        f"{indicator_words.totals(monitoring)} {indicator_words.traffic_note(monitoring)} Bars are what was "
        f"seen in the last {charts.MONTHS} months, and the line is what was expected. Click one to open it."
    )
    picture = context.remember(("glance", context.month), lambda: charts.glance(monitoring.indicators))
    display.chart(picture, "glance", on_select=open_clicked, selection_mode="points")
    display.caption(indicator_words.METHOD)
    display.download(
        lambda: tables.indicators(monitoring)[list(tables.INDICATORS)].rename(columns=tables.INDICATORS),
        "indicators",
    )
else:
    heading.button("All indicators", on_click=st.session_state.update, kwargs={"indicator": None})
    indicator_panels.draw(context, monitoring, rows[chosen])
context.prepare_neighbours(lambda other: other.review.monitoring.indicators)
