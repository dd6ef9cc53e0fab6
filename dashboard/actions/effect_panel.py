"""Check afterwards: did an action work?"""

from collections.abc import Sequence

import numpy as np
import streamlit as st

from dashboard.actions import inputs
from dashboard.shared import display
from dashboard.shared.charts import line_chart
from dashboard.shared.context import Context
from riskcore.birdstrike.actions.action import BIRD, Action
from riskcore.charts import LineChart, Series
from riskcore.palette import BLUE, GREY, VIOLET
from riskcore.rates.effectiveness import Effectiveness, effectiveness, treated_rows
from riskcore.rates.exposure import per_traffic
from riskcore.rates.history import Floats, History, Mask
from riskcore.review.exhibits import RATE_UNIT
from riskcore.review.register import history_for
from riskcore.review.sentences import effect
from riskcore.wording import month_name, short_month

_COLUMNS = {
    "measure": "Measure",
    "verdict": "Verdict",
    "before": "Before",
    "after": "After",
    "expected": "Expected without it",
    "ratio": "Rate ratio",
    "low": "95% low",
    "high": "95% high",
    "months_needed": "Months to wait",
}


def panel(context: Context) -> None:
    opening = st.container()
    category = inputs.pick_category(context)
    aerodromes, months, spare = inputs.pick_scope(context, "check")
    limits = inputs.pick_limits(context, "check") if category == BIRD else {}
    choices = [month for month in context.months if month <= context.month][::-1]
    start = spare.selectbox("In force from", choices, min(11, len(choices) - 1), format_func=month_name)
    action = Action(name="Check", aerodromes=aerodromes, months=months, category=category, **limits)
    show(context, action, start, opening)


def show(context: Context, action: Action, start: str, opening: display.Container) -> None:
    noun = effect.event_noun(action.category)

    def check() -> tuple[Effectiveness, LineChart]:
        history = history_for(action, context.dataset, context.month)
        result = effectiveness(history, action.aerodromes, start, action.months)
        return result, _before_and_after(history, action.aerodromes, start, noun)

    result, chart = context.remember(("effect", context.month, action, start), check)
    with opening:
        display.answer(effect.answer(result, noun))
        display.say(f"{effect.qualification(result, noun)} {effect.scope(action)}")
    display.chart(line_chart(chart, 300), "before-and-after")
    display.table(effect.table(result, noun), _COLUMNS, "effectiveness")
    display.caption(
        f"{effect.method(result)} A ratio under 1 is an improvement. Attention to a hazard often raises "
        f"reporting, so read {noun}s and incidents apart."
    )


def _before_and_after(history: History, aerodromes: Sequence[str], start: str, noun: str) -> LineChart:
    treated, in_force = treated_rows(history, aerodromes), np.array(history.months) >= start

    def rates(rows: Mask) -> Floats:
        return per_traffic(history.events[rows].sum(axis=0), history.movements[rows].sum(axis=0))

    series = [
        Series("Before", np.where(in_force, np.nan, rates(treated)).tolist(), BLUE, marked=True),
        Series("After", np.where(in_force, rates(treated), np.nan).tolist(), VIOLET, marked=True),
        *([] if treated.all() else [Series("Rest of the network", rates(~treated).tolist(), GREY, "dash")]),
    ]
    return LineChart([*map(short_month, history.months)], series, f"{noun.capitalize()}s {RATE_UNIT}")
