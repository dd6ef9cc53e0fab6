"""Check afterwards: did an action work?"""

from collections.abc import Sequence

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from dashboard.actions import inputs
from dashboard.shared import display
from dashboard.shared.charts import line_chart
from dashboard.shared.context import Context
from riskcore.rates.effectiveness import effectiveness
from riskcore.review import exhibits
from riskcore.review.sentences import effect
from riskcore.wording import month_name

_COLUMNS = {
    "measure": "Measure",
    "verdict": "Verdict",
    "before": "Seen before",
    "after": "Seen after",
    "expected": "Expected without it",
    "ratio": "Rate ratio",
    "low": "95% low",
    "high": "95% high",
    "months_needed": "More months needed",
}


def panel(context: Context) -> None:
    opening = st.container()
    aerodromes, months, since = inputs.pick_scope(context)
    choices = [month for month in context.months if month <= context.month][::-1]
    start = since.selectbox("In force from", choices, min(11, len(choices) - 1), format_func=month_name)
    show(context, aerodromes, start, months, opening)


def show(
    context: Context, aerodromes: Sequence[str], start: str, months: Sequence[int], opening: DeltaGenerator
) -> None:
    result = effectiveness(context.history, aerodromes, start, months)
    with opening:
        display.answer(effect.summary(result))
    display.chart(
        line_chart(exhibits.before_and_after_chart(context.history, aerodromes, start), 300),
        "before-and-after",
    )
    display.table(effect.table(result), _COLUMNS, "effectiveness")
    display.caption(
        f"{effect.method(result)} A ratio under 1 is an improvement. It allows for season, traffic and "
        "the rest of the network. Better wildlife control often raises reporting, so read strikes and "
        "incidents apart."
    )
