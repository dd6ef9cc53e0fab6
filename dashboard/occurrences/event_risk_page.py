"""Event risk: how close did each event come to an accident?"""

import streamlit as st

from dashboard.occurrences import reports_panel
from dashboard.shared import context as contexts
from dashboard.shared import display
from dashboard.shared.charts import line_chart
from dashboard.shared.grid import Grid
from riskcore.occurrences.event_risk import BARRIERS, OUTCOMES, score_of
from riskcore.rates.months import shifted
from riskcore.review.occurrences import exhibits, score_words, tables

context = contexts.current()
monitoring = context.review.monitoring
heading = st.container(horizontal=True, vertical_alignment="bottom")
heading.title("Event risk")
with heading:
    first, when = reports_panel.period(context, "event-risk-period")
records = monitoring.records_between(first)
display.answer(score_words.overview(records, when))
clicked = Grid.of_matrix(exhibits.score_matrix(records)).pick(
    "arms", lambda: display.open_panel("event-risk-panel", "Reports")
)
hint = "Click the cell again for all the reports." if clicked else "Click a cell for its reports."
display.caption(f"{score_words.COLOUR_KEY} {hint}")


def reports() -> None:
    if not clicked:
        reports_panel.draw(context, records, when, "reports")
        return
    score = score_of(OUTCOMES[clicked[0]], BARRIERS[clicked[1]])
    reports_panel.draw(context, records[records["score"] == score], f"scored {score:,} {when}", "reports")


def unscored() -> None:
    reports_panel.draw(context, records[records["score"].isna()], f"without a score {when}", "unscored")


def summed_scores() -> None:
    by = display.switch("Sum by", ["Month", "Category", "Aerodrome"], "scores-by")
    summed = monitoring.records_between(shifted(context.month, -23)) if by == "Month" else records
    sums = tables.summed_scores(monitoring, summed, by.lower())
    if by == "Month":
        if sums["erc_sum"].notna().any():
            display.chart(line_chart(exhibits.scores_by_month(sums), 260), "scores-by-month")
        sums = sums[::-1]
    elif by == "Category":
        display.caption("An occurrence with several categories stands under each, so the rows do not add up.")
    display.table(sums, {by.lower(): by, **tables.SUMS}, f"scores-by-{by.lower()}")


PANELS = {"Reports": reports, "Unscored": unscored, "Summed scores": summed_scores}
display.panels(PANELS, "event-risk-panel")
context.prepare_neighbours(lambda other: other.review.monitoring.records)
