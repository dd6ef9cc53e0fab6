"""Sources: which months each covers, the months that had none, and events that were reported twice."""

from typing import TYPE_CHECKING

import pandas as pd
import streamlit as st

from dashboard.data import duplicates_queue
from dashboard.shared import display
from dashboard.shared.context import Context
from dashboard.shared.memory import remembered
from riskcore.rates.months import shifted
from riskcore.wording import counted, listing, month_name, short_month, whole

if TYPE_CHECKING:
    from riskcore.workspace.database import Workspace

_GAP, _PATIENCE = "No file", 3


def panel(context: Context) -> None:
    workspace = context.held.workspace
    if workspace is None:
        st.write(
            "Sources are kept in the workspace. Save some files, and show the workspace, to see them here."
        )
        return
    from riskcore.workspace import contents

    by_month, decisions = remembered(context.dataset, "sources", lambda: contents.sources(workspace))
    silent = {
        name: list(sizes.index[sizes.isna()]) for (what, name), sizes in by_month.items() if what == "events"
    }
    names = list(dict.fromkeys(by_month.columns.get_level_values(1)))
    latest = context.dataset.month_to_review(None)
    sizes = by_month["events"] if silent else by_month[[]]
    # A source that has been silent for months, beside others that report, has ended.
    active = sizes.loc[shifted(latest, -_PATIENCE) : latest].dropna(
        axis=1, how="all"
    ).columns.tolist() or list(silent)
    waiting = [f'"{name}"' for name in active if latest in silent[name]]
    display.say(
        f"The workspace has {counted(len(names), 'source')}. "
        + (
            f"{month_name(latest)} has no file from {listing(waiting)}."
            if waiting
            else f"Every log covers {month_name(latest)}." * bool(silent)
        )
    )
    duplicates_queue.draw(context, decisions)
    _table(by_month)
    if context.editable:
        with st.container(horizontal=True):
            _had_none(context.editable, {name: months for name, months in silent.items() if months}, latest)
            _rename(context.editable, names)


def _table(by_month: pd.DataFrame) -> None:
    columns = {f"{name}: {what}": sizes for (what, name), sizes in by_month[::-1].items()}
    shown = pd.DataFrame(
        {
            heading: [_GAP if pd.isna(size) else whole(size) for size in sizes]
            for heading, sizes in columns.items()
        }
    )
    shown.insert(0, "Month", [short_month(month) for month in by_month.index[::-1]])
    display.table(shown, {heading: heading for heading in shown}, "sources")
    display.caption(
        f"0 is a month that had none. “{_GAP}” is unknown. These are all the stored rows, of every operator."
    )


def _had_none(workspace: "Workspace", silent: dict[str, list[str]], latest: str) -> None:
    from riskcore.workspace.importing import had_none

    # A new key closes it, so that a second click cannot land on the next source.
    key = f"had-none-{sum(map(len, silent.values()))}"
    with st.popover("We had none that month", disabled=not silent, key=key):
        if name := st.selectbox("Source", list(silent), key="quiet-source"):
            months = silent[name][::-1]
            month = st.selectbox("Month", months, months.index(latest) if latest in months else 0, month_name)
            if st.button("It had none", type="primary", key=f"none-{name}-{month}"):
                display.done(
                    f'Noted that "{had_none(workspace, month, name)}" had none in {month_name(month)}.'
                )


def _rename(workspace: "Workspace", names: list[str]) -> None:
    from riskcore.workspace.editing import rename_source

    with st.popover("Rename a source"), st.form("rename-source", border=False):
        old, new = st.selectbox("Source to rename", names), st.text_input("New name", max_chars=60)
        if st.form_submit_button("Rename"):
            rename_source(workspace, old, new)
            display.done("The source is renamed.")
