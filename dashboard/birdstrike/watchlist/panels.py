"""The watchlist's tabs."""

import numpy as np
import pandas as pd
import streamlit as st

from dashboard.birdstrike.watchlist import charts
from dashboard.shared import display, frame, numbers
from dashboard.shared.charts import line_chart
from dashboard.shared.context import Context
from riskcore.birdstrike import backtesting
from riskcore.birdstrike.counts import GRAVER, NETWORK, all_strikes
from riskcore.birdstrike.routes import ExpertOpinion, estimate_route
from riskcore.matrix import PER
from riskcore.rates import funnel
from riskcore.review import exhibits, headings, periods
from riskcore.review.review import TREND_MONTHS
from riskcore.review.sentences import backtest, routes
from riskcore.review.sentences.alerts import ALERT_METHOD, alert_status
from riskcore.review.sentences.outlook import next_month
from riskcore.review.sentences.watchlist import FLAG_METHOD
from riskcore.review.sentences.wildlife import GAIN
from riskcore.wording import counted, month_name

_RANKS_DRAWN = 15
_RANKING = {
    "place": "Aerodrome",
    "flag": "Flag",
    "excess_incidents": "Excess a year",
    "ratio_to_rest": "× the others",
    "ratio": "× the network",
    "level": "Level",
    "above_average": "Above average",
    "above_benchmark": "Above benchmark",
}
_OUTLOOK = {"month": "Month", "place": "Aerodrome"} | headings.only(
    headings.OUTLOOK, "expected_incidents", "expected", "low", "high", "chance_above_floor"
)
_SCORES = (
    ({"flagged": "Aerodromes flagged", "lift": "Lift", "catch": "Catch"}, backtest.FLAG_SCORES),
    (
        {
            "deviance": "Deviance",
            "above_interval": "Above the interval",
            "below_interval": "Below the interval",
        },
        backtest.FORECAST_SCORES,
    ),
    ({"gain": "Gain"}, GAIN),
    ({"judged": "Judged", "trials": "Trials"}, backtest.EFFECT_SCORES),
)


def ranking(context: Context) -> None:
    review = context.review
    ranked = review.watchlist
    drawn = context.remember(
        ("ranking", context.month), lambda: charts.ranking(ranked.head(_RANKS_DRAWN), review.label)
    )
    display.chart(drawn, "ranking")
    display.caption(
        f"{FLAG_METHOD} A hub is most of its own network, so it stands out more from the others than from "
        "the network. Beside the estimate stand this month's published level and the paper's own rule, a "
        "strike rate above the average."
    )
    display.table(ranked.assign(place=ranked["aerodrome"].map(review.label)), _RANKING, "watchlist")
    display.download(lambda: review.named(ranked), "watchlist-in-full", "Download with intervals and reasons")
    _rate_setting(context, "benchmark", "Outside benchmark, such as the national rate")


def funnel_plot(context: Context) -> None:
    measure = st.radio(
        "Measure", ["Incidents or worse", "All strikes"], horizontal=True, label_visibility="collapsed"
    )
    plot = context.remember(
        ("funnel", context.month, measure), lambda: funnel.funnel(context.history, measure != "All strikes")
    )
    if plot is None:
        display.notice("Too little data: a funnel needs two aerodromes and at least one such event.")
        return
    display.chart(
        charts.funnel_plot(plot, context.review.watchlist, context.dataset.label, measure), "funnel"
    )
    display.caption(
        f"Up to {funnel.MONTHS} months; the solid line is the network's rate. Small aerodromes scatter "
        "widely by chance, so the limits widen to the left. The very smallest are in the table only."
    )
    columns = {
        **headings.PLACE,
        "movements": "Movements",
        "events": measure,
        "rate": "Per 100,000",
        "position": "Position",
    }
    display.table(context.dataset.named(plot.points.sort_values("rate", ascending=False)), columns, "funnel")


def flag_map(context: Context) -> None:
    ranked = context.review.watchlist.join(context.dataset.aerodromes, on="aerodrome")
    placed = ranked.dropna(subset=["latitude", "longitude"])
    if len(placed):
        display.chart(charts.flag_map(placed, context.dataset.label), "map")
    if len(placed) < len(ranked):
        missing = counted(len(ranked) - len(placed), "aerodrome")
        display.notice(f"There are no coordinates for {missing}. Add an aerodrome list on the Data page.")


def alerts(context: Context) -> None:
    aerodrome = frame.pick_aerodrome(context)
    monthly = _series(context, aerodrome).tail(TREND_MONTHS)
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
    _rate_setting(context, "target", "The network's target")


def outlook(context: Context) -> None:
    aerodrome, rows = frame.pick_aerodrome(context), context.review.outlook
    display.say(next_month(rows, aerodrome))
    if (rows["aerodrome"] == aerodrome).any():
        monthly = _series(context, aerodrome).tail(12)
        ahead, covered = rows[rows["aerodrome"] == aerodrome], monthly.get("covered", True)
        seen = {"expected_incidents": monthly[GRAVER].sum(axis=1), "expected": all_strikes(monthly)}
        for place, (column, counts) in zip(display.side_by_side(), seen.items(), strict=True):
            with place:
                chart = charts.outlook_chart(
                    monthly["month"].tolist(), np.where(covered, counts, np.nan), ahead, column
                )
                display.chart(chart, f"outlook-{column}")
    st.caption("Three months on last year's traffic. The aerodromes with most expected incidents come first.")
    rows = rows.assign(own=rows["aerodrome"] != aerodrome).sort_values(
        ["own", "month", "expected_incidents"], ascending=[True, True, False]
    )
    display.table(rows.assign(place=rows["aerodrome"].map(context.dataset.label)), _OUTLOOK, "outlook")
    display.download(
        lambda: context.dataset.named(rows), "outlook-in-full", "Download with traffic and basis"
    )


def new_route(context: Context) -> None:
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


def track_record(context: Context) -> None:
    st.write(
        "How the flags, forecasts and effect check would have done here, using only the past at each step."
    )
    with st.spinner("Replaying each month"):
        scores = context.remember(
            "backtest",
            lambda: backtesting.backtest(
                context.dataset.counts, profile=context.held.settings.profile, records=context.dataset.records
            ),
        )
    for columns, how_to_read in _SCORES:
        measure = next(iter(columns))
        if len(rows := scores.dropna(subset=measure)):
            display.table(
                rows, {"method": "Method", "months": "Months tested", **columns}, f"backtest-{measure}"
            )
            display.caption(how_to_read)


def _series(context: Context, aerodrome: str) -> pd.DataFrame:
    target = context.held.settings.target if aerodrome == NETWORK else None
    return context.remember(
        ("series", context.month, aerodrome),
        lambda: periods.series(context.counts, aerodrome, context.profile, target),
    )


def _rate_setting(context: Context, name: str, label: str) -> None:
    held = getattr(context.held.settings, name)
    label = f"{label}, in strikes per 100,000 movements"
    entry = numbers.field(label, held, low=0, high=PER, required=False, width=480)
    if not entry.problem and entry.optional != held:
        context.change_settings(**{name: entry.optional})
        st.rerun()
