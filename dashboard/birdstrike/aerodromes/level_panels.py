"""An aerodrome's level over a period, with its calculation, its records and its neighbours."""

import pandas as pd
import streamlit as st

from dashboard.birdstrike import matrix_panel
from dashboard.birdstrike.aerodromes import drill_down, level_map
from dashboard.shared import display
from dashboard.shared.context import Context
from riskcore.birdstrike.assessment import assessed
from riskcore.birdstrike.counts import summed, within
from riskcore.rates.months import shifted
from riskcore.review import headings, periods
from riskcore.review.calculation import Row
from riskcore.review.sentences.level import in_figures

# As many as fit a projector. The download has the rates and the indices too.
_IN_VIEW = [*headings.LEVEL, *headings.COUNTS]


def this_month(context: Context, aerodrome: str) -> str:
    """The chosen month's level, in a sentence; nothing where there is no traffic at all."""
    if not context.dataset.rated_months:
        return ""
    row = _assessed(context, aerodrome, context.month)
    return periods.summary(context.dataset.label(aerodrome), row, context.month, context.month)


def levels(context: Context, aerodrome: str) -> None:
    dataset, month, profile = context.dataset, context.month, context.profile
    if not dataset.rated_months:
        display.say("Without traffic there is no level. Add movements or flights on the Data page.")
        return
    controls = st.container(horizontal=True, vertical_alignment="bottom")
    with controls:
        first = _pick_period(context)
    row = _assessed(context, aerodrome, first)
    figures = in_figures(row) if row else "Its strikes count in the network's total."
    display.say(f"{periods.summary(dataset.label(aerodrome), row, first, month)} {figures}")
    level_map.draw(context, _every_month(context), controls)
    if row:
        picked = matrix_panel.matrix(row, profile, "aerodrome")
        matrix_panel.explanation(row, profile, picked, lambda: _totals(context, first))
        matrix_panel.calculation(row, profile)


def records(context: Context, aerodrome: str) -> None:
    drill_down.records_of(context, aerodrome, _pick_period(context), context.month)


def counts(context: Context, aerodrome: str) -> None:
    """The counts and levels: this aerodrome's by month, or all the aerodromes' over a period."""
    views = ["Month by month", "All aerodromes"]
    with st.container(horizontal=True):
        view = display.switch("Rows", views, "counts-rows")
        first = _pick_period(context) if view == views[1] else None
    if first:
        _all_aerodromes(context, first)
    else:
        _month_by_month(context, aerodrome)


def _month_by_month(context: Context, aerodrome: str) -> None:
    rows = context.remember(
        ("series", aerodrome),
        lambda: periods.series(context.dataset.counts, aerodrome, context.profile)[::-1],
    )
    display.table(rows, headings.ASSESSMENT, "month-by-month", in_view=["month", *_IN_VIEW])


def _all_aerodromes(context: Context, first: str) -> None:
    everything, named = _every_month(context), context.dataset.named
    display.caption(f"Counts are added up {periods.period_words(first, context.month)}, then assessed.")
    in_view = [*headings.PLACE, *(column for column in _IN_VIEW if column != "driver")]
    display.table(_totals(context, first), headings.ASSESSMENT, "aerodromes", in_view=in_view)
    display.download(
        lambda: named(everything)[list(headings.ASSESSMENT)].rename(columns=headings.ASSESSMENT),
        "aerodrome-months",
        "Download every aerodrome-month",
    )


def _pick_period(context: Context) -> str:
    """Its first month. It ends with the chosen one."""
    month, earliest = context.month, context.months[0]
    starts = {"This month": month, "12 months": max(shifted(month, -11), earliest), "All months": earliest}
    period = display.switch("Period", list(starts), "period", persist_state="session")
    return starts[period]


def _assessed(context: Context, aerodrome: str, first: str) -> Row | None:
    return context.remember(
        ("row", aerodrome, first, context.month),
        lambda: periods.over_period(context.dataset.counts, aerodrome, first, context.month, context.profile),
    )


def _every_month(context: Context) -> pd.DataFrame:
    return context.remember("assessment", lambda: assessed(context.dataset.counts, context.profile))


def _totals(context: Context, first: str) -> pd.DataFrame:
    def by_aerodrome() -> pd.DataFrame:
        table = assessed(
            summed(within(context.dataset.counts, first, context.month), "aerodrome"), context.profile
        )
        return context.dataset.named(table.sort_values(["level", "incident_rate"], ascending=False))

    return context.remember(("totals", first, context.month), by_aerodrome)
