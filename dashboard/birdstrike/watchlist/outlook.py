"""The months ahead, at an aerodrome that is flown or on a new route."""

import numpy as np
import streamlit as st

from dashboard.birdstrike.watchlist import charts
from dashboard.birdstrike.watchlist.alerts import series
from dashboard.shared import display, frame, numbers
from dashboard.shared.context import Context
from riskcore.birdstrike.counts import GRAVER, all_strikes
from riskcore.birdstrike.routes import ExpertOpinion, estimate_route
from riskcore.matrix import PER
from riskcore.review import headings
from riskcore.review.sentences import routes
from riskcore.review.sentences.outlook import next_month

_OUTLOOK = {"month": "Month", "place": "Aerodrome"} | headings.only(
    headings.OUTLOOK, "expected_incidents", "expected", "low", "high", "chance_above_floor"
)
_MEASURES = {"Incidents or worse": "expected_incidents", "All strikes": "expected"}


def panel(context: Context) -> None:
    rows = context.review.outlook
    with st.container(horizontal=True, vertical_alignment="bottom"):
        aerodrome = frame.pick_aerodrome(context)
        column = _MEASURES[display.switch("Measure", list(_MEASURES), "outlook-of")]
    display.say(next_month(rows, aerodrome))
    if len(ahead := rows[rows["aerodrome"] == aerodrome]):
        monthly = series(context, aerodrome).tail(12)
        seen = all_strikes(monthly) if column == "expected" else monthly[GRAVER].sum(axis=1)
        known = np.where(monthly.get("covered", True), seen, np.nan)
        display.chart(charts.outlook_chart(monthly["month"].tolist(), known, ahead, column), "outlook")
    st.caption("Three months on last year's traffic. The aerodromes with most expected incidents come first.")
    ordered = rows.assign(
        own=rows["aerodrome"] != aerodrome, place=rows["aerodrome"].map(context.dataset.label)
    )
    ordered = ordered.sort_values(["own", "month", "expected_incidents"], ascending=[True, True, False])
    display.table(ordered, _OUTLOOK, "outlook", in_full=lambda: context.dataset.named(rows))
    display.folded("A new route", "outlook-new-route", _new_route, context)


def _new_route(context: Context) -> None:
    kept = {context.dataset.resolve(opinion.aerodrome): opinion for opinion in context.held.settings.opinions}
    typed = st.selectbox(
        "New aerodrome's code",
        list(kept),
        index=None,
        accept_new_options=True,
        width=380,
        placeholder="Type a code",
        key="new-route",  # so that the code stays chosen when it joins the list
    )
    aerodrome = context.dataset.resolve(typed or "New route")
    st.caption(
        "An expert's figures are strikes per 100,000 movements. Leave them empty to use the network's rate."
    )
    entries = {}
    for name, column in zip(("low", "likely", "high"), st.columns(3), strict=True):
        with column:
            held = getattr(kept.get(aerodrome), name, None)
            entries[name] = numbers.field(
                name.capitalize(), held, low=0, high=PER, required=False, key=f"{name}-{aerodrome}"
            )
    figures = {name: entry.optional for name, entry in entries.items()}
    opinion = None if None in figures.values() else ExpertOpinion(aerodrome=aerodrome, **figures)
    display.notice(routes.summary(estimate_route(context.history, aerodrome, opinion), context.profile))
    others = [old for name, old in kept.items() if name != aerodrome]
    if typed and opinion and opinion != kept.get(aerodrome) and st.button("Use these figures in the outlook"):
        context.change_settings(opinions=[*others, opinion])
        display.done("The outlook starts from these figures, and moves toward the route's own data.")
    if aerodrome in kept and st.button("Forget these figures"):
        context.change_settings(opinions=others)
        display.done("The expert's figures are no longer used.")
