"""The spread: what follows from each starting sector."""

import math
from collections.abc import Callable
from functools import partial

import streamlit as st

from dashboard.ammunition import charts
from dashboard.ammunition.plan_charts import Shading, plan
from dashboard.ammunition.solving import plan_columns
from dashboard.shared import display
from dashboard.shared.model_page import offer_figures
from riskcore.ammunition import Scenario, tables
from riskcore.ammunition.assessment import Assessment
from riskcore.ammunition.spread import Outlook, Spread
from riskcore.review.sentences.other_models import ammunition as sentences
from riskcore.wording import figure

MEASURES = {
    "any_other": "Any other sector follows",
    "whole_group": "Whole store is lost",
    "expected_sectors": "Sectors involved, on average",
}
_OWN_CHANCE = "Each sector's own chance"
_SHADINGS = {
    _OWN_CHANCE: "",
    "From each start: any other follows": "any_other",
    "From each start: whole store is lost": "whole_group",
    "From each start: sectors involved": "expected_sectors",
}
_IN_SHORT = {"any_other": "Any other", "whole_group": "Whole store", "expected_sectors": "Mean sectors"}
LIMITS = {"low": "Lower 95% limit", "high": "Upper 95% limit"}


def show(scenario: Scenario, result: Assessment) -> None:
    spread = result.spread
    left, right = st.columns(2)
    start = left.selectbox("Starting sector", spread.sectors, index=None, placeholder="Any (the average)")
    measure = _SHADINGS[right.selectbox("Shade the plan by", list(_SHADINGS))]
    outlook = spread.outlook(start)

    left, right = st.columns(2)
    with left:
        shading = _by_start(spread, measure) if measure else own_chances(spread, outlook)
        display.chart(plan(scenario, plan_columns(scenario), shading, start), "plan")
    with right:
        display.chart(charts.distribution(outlook), "distribution")
    _metrics(outlook)
    _tables(spread, outlook)


def own_chances(spread: Spread, outlook: Outlook, *compared_with: Outlook) -> Shading:
    """Shaded up to the highest chance, on one scale with any plans that stand beside it."""
    chances = dict(zip(spread.sectors, outlook.involved.tolist(), strict=True))
    highest = max(each.involved.max() for each in (outlook, *compared_with))
    return Shading(
        "Chance that the sector is involved", chances, math.ceil(10 * highest) / 10, _chance_in(outlook)
    )


def _metrics(outlook: Outlook) -> None:
    row = st.container(horizontal=True, gap="medium")
    any_other, whole, expected = (row.container(width="content") for _ in MEASURES)
    any_other.metric(MEASURES["any_other"], sentences.chance(outlook.any_other), width="content")
    whole.metric(MEASURES["whole_group"], sentences.whole_group(outlook), width="content")
    expected.metric(MEASURES["expected_sectors"], figure(outlook.expected_sectors), width="content")
    if outlook.runs:
        any_other.caption("Exact")
        whole.caption(interval(outlook.whole_group_interval))
        expected.caption("95% interval: " + sentences.sectors_interval(outlook))


def interval(chances: tuple[float, float]) -> str:
    return "95% interval: " + " to ".join(map(sentences.chance, chances))


def with_limits(measures: dict[str, str]) -> dict[str, str]:
    """Table headings, with each measure followed by its interval."""
    labels: dict[str, str] = {}
    for measure, label in measures.items():
        labels |= {measure: label} | {f"{measure}_{end}": f"{label}: {end}" for end in LIMITS}
    return labels


def _by_start(spread: Spread, measure: str) -> Shading:
    values = dict(zip(spread.sectors, spread.table()[measure], strict=True))
    title = f"{MEASURES[measure]}, if it starts here"
    if measure == "expected_sectors":
        return Shading(title, values, max(values.values()), figure, tick_format="")
    return Shading(
        title, values, say=_chance_in(spread.outlook()) if measure == "whole_group" else sentences.chance
    )


def _chance_in(outlook: Outlook) -> Callable[[float], str]:
    return partial(sentences.estimate, upper_limit=outlook.unseen_limit)


def _tables(spread: Spread, outlook: Outlook) -> None:
    simulated = spread.simulation is not None
    # With their intervals, the full headings are too wide. A column keeps its width as stores change.
    labels = {"sector": "Starting sector", **(with_limits(_IN_SHORT) if simulated else _IN_SHORT)}
    display.table(tables.starts(spread), labels, f"{spread.method}-spread-by-start", digits=4)
    chances = {"probability": "Chance", **(LIMITS if simulated else {}), "method": "Method"}
    with st.container(horizontal=True):
        offer_figures(
            partial(tables.sectors, spread, outlook),
            {"sector": "Sector", **chances},
            "sector-chances",
            "Download each sector's own chance",
        )
        offer_figures(
            partial(tables.distribution, spread, outlook),
            {"sectors_involved": "Sectors involved", **chances},
            "sectors-involved",
            "Download the number involved",
        )
