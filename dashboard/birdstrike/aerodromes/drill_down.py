"""An aerodrome's strike records."""

import pandas as pd
import streamlit as st

from dashboard.data import reclassifying
from dashboard.review import meeting
from dashboard.shared import display
from dashboard.shared.context import Context
from riskcore.review import headings
from riskcore.review.periods import period_words
from riskcore.wording import counted, sentence

_NO_LOG = "Only counts were given. Add a strike log on the Data page to see records."
_MOST_RECORDS_SHOWN = 20_000
_BOOKKEEPING = ("to_classify", "source")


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
    listed = records.filter(list(columns))
    listed = listed.astype(dict.fromkeys(listed.select_dtypes("category"), "str"))
    display.table(listed, columns, name, in_view=_telling(listed))
    if context.editable:
        _reclassify(context, records, name)
    else:
        display.caption(meeting.read_only_because(context, "reclassify a record"))


def _telling(listed: pd.DataFrame) -> list[str]:
    """The columns worth their width: none that is empty, and no bookkeeping that every row shares."""
    alike = listed.nunique() == 1
    return [
        name for name in listed if not (alike[name] and (name in _BOOKKEEPING or listed[name].iloc[0] == ""))
    ]


def _reclassify(context: Context, records: pd.DataFrame, name: str) -> None:
    described = records[["date", "aerodrome", "species", "damage", "severity", "id"]].astype("str").to_numpy()
    labels = {
        key: f"{', '.join(filter(None, parts))} (row {row})"
        for key, parts, row in zip(records["key"], described, records["row"], strict=True)
    }
    key = st.selectbox(
        "Record to reclassify", list(labels), format_func=labels.__getitem__, key=f"class-{name}"
    )
    reclassifying.form(context, key)


def _between(records: pd.DataFrame, first: str, last: str) -> pd.DataFrame:
    return records[
        records["month"].isin([month for month in records["month"].cat.categories if first <= month <= last])
    ]
