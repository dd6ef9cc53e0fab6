"""One indicator: its history, its aerodromes, ICAO's lines and its target, and its reports."""

import pandas as pd
import streamlit as st

from dashboard.occurrences import follow_up, reports_panel
from dashboard.shared import display, numbers
from dashboard.shared.charts import line_chart
from dashboard.shared.context import Context
from riskcore.occurrences.categories import identity
from riskcore.rates.months import shifted
from riskcore.review.finding import Finding
from riskcore.review.occurrences import exhibits, indicator_words, tables
from riskcore.review.occurrences.indicator_words import Row
from riskcore.review.occurrences.monitoring import Monitoring
from riskcore.review.sentences.categories import category_label


def draw(context: Context, monitoring: Monitoring, row: Row) -> None:
    said = indicator_words.explained(row)
    display.answer(said)
    with st.container(horizontal=True, vertical_alignment="center"):
        display.caption(f"{indicator_words.against_target(row)} {indicator_words.traffic_note(monitoring)}")
        follow_up.offer(context, Finding(kind="trigger", text=said, category=row["category"]), "indicator")
    panels = {
        "History": _history,
        "Aerodromes": _places,
        "Alert lines and target": _lines,
        "Reports": _reports,
    }
    display.panels(panels, "indicator-panel", context, monitoring, row)


def _history(context: Context, monitoring: Monitoring, row: Row) -> None:
    series = monitoring.indicators.series(row["category"])
    display.chart(line_chart(exhibits.seen_against_expected(series), 320), "indicator-history")
    display.caption(indicator_words.threshold(row))
    display.table(series[::-1].dropna(axis="columns", how="all"), tables.SERIES, "indicator-by-month")


def _places(context: Context, monitoring: Monitoring, row: Row) -> None:
    records = _year(monitoring, row)
    if records.empty:
        display.caption("No single report of it is on record in the last 12 months.")
        return
    places = tables.places(monitoring, records, row["category"])
    display.table(places.dropna(axis="columns", how="all"), tables.PLACES, "indicator-by-aerodrome")


def _lines(context: Context, monitoring: Monitoring, row: Row) -> None:
    monthly = tables.with_alert_lines(monitoring, row)
    display.say(indicator_words.icao_alert(monthly.iloc[-1]))
    display.chart(line_chart(exhibits.alert_chart(monthly, row), 300), "indicator-alerts")
    display.caption(indicator_words.ALERT_LINES)
    category, setting = row["category"], "count_targets" if pd.isna(row["rate"]) else "targets"
    held = getattr(context.held.settings, setting)
    targets = {category if identity(name) == identity(category) else name: at for name, at in held.items()}
    with (
        st.form(f"target-{setting}-{category}", border=False),
        st.container(horizontal=True, vertical_alignment="bottom"),
    ):
        label = f"Target: at most, {indicator_words.unit(row)}"
        entry = numbers.field(
            label, targets.get(category), low=0, required=False, width=300, help=indicator_words.TARGETS
        )
        pressed = st.form_submit_button("Set the target")
    if pressed and not entry.problem:
        chosen = {
            name: value for name, value in (targets | {category: entry.optional}).items() if value is not None
        }
        context.change_settings(**{setting: chosen})
        display.done(f"{category_label(category)} has {'no' if entry.optional is None else 'a'} target now.")


def _reports(context: Context, monitoring: Monitoring, row: Row) -> None:
    first, when = reports_panel.period(context, "indicator-period")
    reports_panel.draw(context, monitoring.records_between(first, row["category"]), when, "indicator-reports")


def _year(monitoring: Monitoring, row: Row) -> pd.DataFrame:
    return monitoring.records_between(shifted(monitoring.month, -11), row["category"])
