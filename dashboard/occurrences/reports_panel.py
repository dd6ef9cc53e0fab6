"""A list of reports, in which an editor scores an event or changes its class."""

import pandas as pd
import streamlit as st

from dashboard.data import reclassifying
from dashboard.review import meeting
from dashboard.shared import display
from dashboard.shared.context import Context
from riskcore.occurrences.event_risk import BARRIERS, OUTCOMES
from riskcore.rates.months import shifted
from riskcore.review.occurrences import score_words, tables
from riskcore.review.periods import period_words
from riskcore.wording import counted, sentence

_MOST_SHOWN = 1000
_PERIODS = {"This month": 1, "3 months": 3, "12 months": 12}


def period(context: Context, key: str) -> tuple[str, str]:
    """Asks for a period that ends with the month. Gives its first month, and "in May 2021" or the like."""
    chosen = display.switch("Period", list(_PERIODS), key, persist_state="session")
    first = shifted(context.month, 1 - _PERIODS[chosen])
    return first, period_words(first, context.month)


def draw(context: Context, records: pd.DataFrame, which: str, name: str) -> None:
    cut = f" The first {_MOST_SHOWN:,} are shown." * (len(records) > _MOST_SHOWN)
    display.say(sentence(f"{counted(len(records), 'report')} {which}.{cut}"))
    if records.empty:
        return
    listed = tables.reports(records).head(_MOST_SHOWN)
    display.table(listed, tables.REPORTS, name, prose="narrative")
    if not context.editable:
        display.caption(meeting.read_only_because(context, "score an event"))
        return
    described = listed[["date", "aerodrome", "categories", "severity", "id"]].to_numpy()
    labels = {
        key: f"{place}. {', '.join(filter(None, words))}"
        for place, (key, words) in enumerate(zip(listed["key"], described, strict=True), start=1)
    }
    key = st.selectbox("Report to judge", list(labels), format_func=labels.__getitem__, key=f"judged-{name}")
    left, right = st.columns([3, 2])
    with left:
        _score(context, records[records["key"] == key].iloc[0])
    with right:
        reclassifying.form(context, key)


def _score(context: Context, record: pd.Series) -> None:
    from riskcore.workspace.editing import score_event

    key, now = record["key"], (record["outcome"], record["barriers"])
    # What was on the screen when the button was pressed, which another editor may have overtaken since.
    shown, st.session_state.score_on_screen = st.session_state.get("score_on_screen", {}), {key: now}
    with st.form(f"score-{key}"):
        outcome = st.selectbox(
            score_words.OUTCOME_QUESTION, OUTCOMES, None, score_words.OUTCOME_NAMES.__getitem__
        )
        barriers = st.selectbox(score_words.BARRIERS_QUESTION, BARRIERS, None, sentence)
        reason = st.text_input("Reason for the score", max_chars=1000)
        pressed = st.form_submit_button("Score the event", type="primary")
    if pressed and not (outcome and barriers):
        display.problem("Answer both questions first.")
    elif pressed and outcome and barriers and context.editable:
        with display.errors_shown():
            score = score_event(context.editable, key, (outcome, barriers), reason, shown.get(key, now))
            display.done(f"Scored {score_words.judged(score)}. Later imports keep that.")
