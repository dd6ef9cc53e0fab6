"""ICAO's alert lines, and the rates that the airline measures itself against."""

import pandas as pd
import streamlit as st

from dashboard.shared import display, frame, numbers
from dashboard.shared.charts import line_chart
from dashboard.shared.context import Context
from riskcore.birdstrike.counts import NETWORK
from riskcore.matrix import PER
from riskcore.review import exhibits, headings, periods
from riskcore.review.review import TREND_MONTHS
from riskcore.review.sentences.alerts import ALERT_METHOD, alert_status
from riskcore.wording import month_name


def panel(context: Context) -> None:
    aerodrome = frame.pick_aerodrome(context)
    monthly = series(context, aerodrome).tail(TREND_MONTHS)
    rated = monthly[monthly["level"].notna()]
    if rated.empty:
        display.notice("There is no traffic here yet, so there is no rate to chart.")
        return
    last = rated.iloc[-1]
    display.say(f"{month_name(last['month'])}: {alert_status(last)}")
    display.chart(line_chart(exhibits.alert_chart(monthly)), "alerts")
    display.caption(ALERT_METHOD)
    display.table(
        monthly[::-1],
        headings.only(headings.ASSESSMENT, "month", "strike_rate") | headings.ALERTS,
        "alert-lines",
    )
    rate_setting(context, "target", "The network's target")


def series(context: Context, aerodrome: str) -> pd.DataFrame:
    target = context.held.settings.target if aerodrome == NETWORK else None
    return context.remember(
        ("series", context.month, aerodrome),
        lambda: periods.series(context.counts, aerodrome, context.profile, target),
    )


def rate_setting(context: Context, name: str, label: str) -> None:
    held = getattr(context.held.settings, name)
    label = f"{label}, in strikes per 100,000 movements"
    entry = numbers.field(label, held, low=0, high=PER, required=False, width=480)
    if not entry.problem and entry.optional != held:
        context.change_settings(**{name: entry.optional})
        st.rerun()
