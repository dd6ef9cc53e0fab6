"""An aerodrome's strike records."""

import pandas as pd
import streamlit as st

from dashboard.review import meeting
from dashboard.shared import display
from dashboard.shared.context import Context
from riskcore.birdstrike.counts import SEVERITY_WORDS
from riskcore.review import headings
from riskcore.review.periods import period_words
from riskcore.wording import counted, sentence

_NO_LOG = "Only counts were given. Add a strike log on the Data page to see records."
_MOST_RECORDS_SHOWN = 20_000


def records_of(context: Context, aerodrome: str, first: str, last: str) -> None:
    if context.dataset.records.empty:
        display.caption(_NO_LOG)
        return
    records = _between(context.dataset.records_of(aerodrome), first, last)
    display.say(sentence(f"{counted(len(records), 'strike record')} {period_words(first, last)}."))
    record_list(context, records, "strike-records")


def record_list(context: Context, records: pd.DataFrame, name: str) -> None:
    """Newest first, with a form to reclassify one."""
    if records.empty:
        return
    records = records.iloc[records["date"].astype("str").argsort(kind="stable")[::-1]]
    columns = {**headings.RECORDS, "to_classify": "To classify", "reason": "Reclassified because"}
    columns |= {"source": "File", "row": "Row"}
    if len(records) > _MOST_RECORDS_SHOWN:
        display.caption(
            f"The latest {_MOST_RECORDS_SHOWN:,} are shown. Choose a shorter period to see others."
        )
        records = records.head(_MOST_RECORDS_SHOWN)
    display.table(records.astype(dict.fromkeys(records.select_dtypes("category"), "str")), columns, name)
    if context.editable:
        _reclassify(context, records, name)
    else:
        display.caption(meeting.read_only_because(context, "reclassify a record"))


def _reclassify(context: Context, records: pd.DataFrame, name: str) -> None:
    from riskcore.workspace.editing import reclassify

    described = records[["date", "aerodrome", "species", "damage", "severity", "id"]].astype("str").to_numpy()
    labels = {
        key: f"{', '.join(filter(None, parts))} (row {row})"
        for key, parts, row in zip(records["key"], described, records["row"], strict=True)
    }
    with st.form(f"reclassify-{name}"):
        key = st.selectbox("Record to reclassify", list(labels), format_func=labels.__getitem__)
        left, right = st.columns([1, 2])
        severity, reason = (
            left.selectbox("Class", SEVERITY_WORDS, index=1),
            right.text_input("Reason", max_chars=1000),
        )
        pressed = st.form_submit_button("Reclassify")
    if pressed and context.editable:
        with display.errors_shown():
            reclassify(context.editable, key, severity, reason)
            display.done(f"Reclassified as {severity}. Later imports keep that.")


def _between(records: pd.DataFrame, first: str, last: str) -> pd.DataFrame:
    return records[
        records["month"].isin([month for month in records["month"].cat.categories if first <= month <= last])
    ]
