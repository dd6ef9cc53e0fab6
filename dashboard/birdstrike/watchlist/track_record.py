"""The backtest on the airline's own history."""

import streamlit as st

from dashboard.shared import display
from dashboard.shared.context import Context
from riskcore.birdstrike import backtesting
from riskcore.review.sentences import backtest
from riskcore.review.sentences.wildlife import GAIN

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


def panel(context: Context) -> None:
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
