"""The month in figures: its tiles, then one panel at a time, since charts are what a click costs."""

from collections.abc import Callable

import streamlit as st

from dashboard.birdstrike import matrix_panel
from dashboard.birdstrike.watchlist import shortlist
from dashboard.review import blocks
from dashboard.shared import display
from dashboard.shared.charts import line_chart
from dashboard.shared.context import Context
from riskcore.birdstrike.counts import NETWORK, SEVERITY_WORDS
from riskcore.review import exhibits, headings
from riskcore.review.document.tables import table
from riskcore.review.review import Review
from riskcore.review.sentences.level import UNKNOWN_MONTHS, how_many_above_floor, this_month
from riskcore.review.wildlife.headings import GROUPS

_HEIGHT = 300


def show(context: Context, review: Review) -> None:
    st.markdown(f"### The month in figures\n{display.plain(this_month(review))}", anchors=False)
    blocks.tiles(exhibits.tiles(review))
    panels: dict[str, Callable[[Context, Review], None]] = {"Risk matrix": _matrix} if review.current else {}
    panels["Trend"] = _trend
    if review.compares_aerodromes:
        panels["Aerodromes"] = _compared_aerodromes
    elif review.has_strikes:
        panels["Aerodromes"] = _counts_by_aerodrome
    if review.has_strikes:
        panels["Season and species"] = _season_and_species
    display.panels(panels, "review-panel", context, review)


def _trend(_: Context, review: Review) -> None:
    trend, now = review.trend, review.current
    rated = review.has_birds and trend["level"].notna().any()
    if rated:
        severity = SEVERITY_WORDS.index(now["driver"]) + 1 if now and not now["at_floor"] else 2
        chart = exhibits.band_chart(trend, severity, review.profile)
    else:
        chart = exhibits.count_chart(trend, birds=not review.has_other_categories)
    display.chart(line_chart(chart, _HEIGHT), "trend")
    if None in chart.series[0].values:
        display.caption(UNKNOWN_MONTHS)


def _matrix(_: Context, review: Review) -> None:
    now, profile = review.current, review.profile
    assert now
    picked = matrix_panel.matrix(now, profile, "review")
    matrix_panel.explanation(now, profile, picked, lambda: review.named(review.aerodromes))
    if picked:
        display.chart(line_chart(exhibits.band_chart(review.trend, picked[0], profile), _HEIGHT), "cell")


def _compared_aerodromes(context: Context, review: Review) -> None:
    shortlist.top(context, review)
    display.caption(how_many_above_floor(review))
    if len(review.above_floor):
        display.table(review.named(review.above_floor), matrix_panel.BRIEF, "above-the-floor")


def _counts_by_aerodrome(_: Context, review: Review) -> None:
    rows = review.named(exhibits.year_by_aerodrome(review))
    display.caption(
        exhibits.ONLY_COUNTS if len(rows) else "No strike of the last 12 months names an aerodrome."
    )
    if len(rows):
        display.table(rows, headings.YEAR_BY_AERODROME, "strikes-by-aerodrome")


def _season_and_species(_: Context, review: Review) -> None:
    display.bullets(review.adviser.two_lines(NETWORK))
    display.chart(line_chart(review.adviser.season_chart(NETWORK), _HEIGHT), "season")
    if len(review.known.records):
        blocks.show([table(review.adviser.groups(NETWORK), GROUPS, 8, shares=["share"])], "species-groups")
