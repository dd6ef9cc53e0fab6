"""Changes to past months are listed before they are saved."""

import pandas as pd
import streamlit as st

from dashboard.shared import display
from dashboard.shared.context import Context
from dashboard.shared.memory import remembered
from riskcore.ingest.mapping import ImportMapping
from riskcore.wording import counted

_HEADINGS = {
    "month": "Month",
    "aerodrome": "Aerodrome",
    "change": "Change",
    "held": "In the workspace",
    "new": "Afterwards",
}


def listed(revisions: pd.DataFrame) -> None:
    display.notice(
        f"That makes {counted(len(revisions), 'change')} to months already in the workspace. "
        "Check them first."
    )
    display.table(revisions, _HEADINGS, "changes")


def settings_accepted(context: Context, mapping: ImportMapping) -> bool:
    """True at once if `mapping` alters no past month; else when the user has accepted those that it lists."""
    from riskcore.workspace.importing import mapping_changes

    if (workspace := context.editable) is None:
        return True
    key = ("mapping changes", mapping.model_dump_json())
    revisions = remembered(context.dataset, key, lambda: mapping_changes(workspace, mapping))
    if revisions.empty:
        return True
    listed(revisions)
    return st.button("Accept the changes and save", type="primary", key=f"accept-{id(revisions)}")
