"""The watchlist's tabs."""

import streamlit as st

from dashboard.birdstrike.watchlist import charts
from dashboard.shared import display, frame
from dashboard.shared.charts import line_chart
from dashboard.shared.context import Context
from riskcore.birdstrike import backtesting
from riskcore.birdstrike.counts import NETWORK, all_strikes
from riskcore.birdstrike.routes import ExpertOpinion, estimate_route
from riskcore.rates import funnel
from riskcore.review import exhibits, headings, periods
from riskcore.review.review import TREND_MONTHS
from riskcore.review.sentences import routes
from riskcore.review.sentences.alerts import alert_status
from riskcore.review.sentences.backtest import HOW_TO_READ
from riskcore.review.sentences.outlook import next_month
from riskcore.review.sentences.watchlist import FLAG_METHOD
from riskcore.wording import counted

_RANKS_DRAWN = 15
_BACKTEST = {
    "method": "Method",
    "months": "Months tested",
    "flagged": "Aerodromes flagged",
    "lift": "Lift",
    "catch": "Catch",
    "deviance": "Deviance",
    "above_interval": "Above the interval",
    "below_interval": "Below the interval",
}


def ranking(context: Context) -> None:
    review = context.review
    display.chart(charts.ranking(review.watchlist.head(_RANKS_DRAWN), review.label), "ranking")
    display.caption(
        f"{FLAG_METHOD} Beside the estimate stand this month's published level and the "
        "paper's own rule, a strike rate above the average."
    )
    display.table(review.named(review.watchlist), headings.WATCHLIST, "watchlist")
    _rate_setting(context, "benchmark", "Outside benchmark, such as the national rate")


def funnel_plot(context: Context) -> None:
    measure = st.radio(
        "Measure", ["Incidents or worse", "All strikes"], horizontal=True, label_visibility="collapsed"
    )
    plot = funnel.funnel(context.history, graver_only=measure != "All strikes")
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
    target = context.held.settings.target if aerodrome == NETWORK else None
    monthly = periods.series(context.dataset.counts, aerodrome, context.profile, target)
    monthly = monthly[(monthly["month"] <= context.month) & monthly["level"].notna()].tail(TREND_MONTHS)
    if monthly.empty:
        display.notice("There is no traffic here yet, so there is no rate to chart.")
        return
    display.say(alert_status(monthly.iloc[-1]))
    display.chart(line_chart(exhibits.alert_chart(monthly)), "alerts")
    st.caption(
        "The lines are the previous 12 months' mean plus 1, 2 and 3 standard deviations (SD). They ignore "
        "the season and often trip by chance, so “rising” rests on the forecast instead. Unless you set "
        "one, the target is 5% below that mean."
    )
    display.table(
        monthly[::-1],
        headings.only(headings.ASSESSMENT, "month", "strike_rate") | headings.ALERTS,
        "alert-lines",
    )
    _rate_setting(context, "target", "The network's target")


def outlook(context: Context) -> None:
    aerodrome, rows = frame.pick_aerodrome(context), context.review.details.outlook
    display.say(next_month(rows, aerodrome))
    if (rows["aerodrome"] == aerodrome).any():
        monthly = periods.series(context.dataset.counts, aerodrome, context.profile)
        monthly = monthly[monthly["month"] <= context.month].tail(12)
        chart = charts.outlook_chart(
            monthly["month"].tolist(), all_strikes(monthly), rows[rows["aerodrome"] == aerodrome]
        )
        display.chart(chart, "outlook")
    st.caption(
        "Three months on last year's traffic. The aerodromes likeliest to be above the floor come first."
    )
    rows = rows.assign(own=rows["aerodrome"] != aerodrome).sort_values(
        ["own", "month", "chance_above_floor"], ascending=[True, True, False]
    )
    display.table(context.dataset.named(rows), headings.OUTLOOK, "outlook")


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
    figures = {
        name: column.number_input(
            name.capitalize(), 0.0, value=getattr(kept.get(aerodrome), name, None), key=f"{name}-{aerodrome}"
        )
        for name, column in zip(("low", "likely", "high"), st.columns(3), strict=True)
    }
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
    st.write("How the flags and forecasts would have done on this data, using only the past at each step.")
    with st.spinner("Replaying each month"):
        scores = context.remember(
            "backtest", lambda: backtesting.backtest(context.dataset.counts, profile=context.profile)
        )
    display.table(scores, _BACKTEST, "backtest")
    display.caption(HOW_TO_READ)


def _rate_setting(context: Context, name: str, label: str) -> None:
    held = getattr(context.held.settings, name)
    rate = st.number_input(f"{label}, in strikes per 100,000 movements", 0.0, 100_000.0, held, 1.0, width=480)
    if rate != held:
        context.change_settings(**{name: rate})
        st.rerun()
