"""How files are read: columns, words, rules and the other answers that are kept for next month."""

from contextlib import suppress
from typing import Any, get_args

import pandas as pd
import streamlit as st

from dashboard.data import uploading
from dashboard.shared import display
from dashboard.shared.context import Context
from riskcore.errors import RiskcoreError
from riskcore.ingest import dump_scenario, load_scenario
from riskcore.ingest.layouts.headers import FIELDS
from riskcore.ingest.mapping import Damage, DateOrder, Effect, ImportMapping, Severity, WideValues
from riskcore.ingest.opening import headers_in
from riskcore.ingest.sheets.input_file import MAX_SETTINGS_BYTES, InputFile
from riskcore.wording import sentence

_WORDS = {
    "damage_words": ("Damage", Damage),
    "effect_words": ("Effect", Effect),
    "severity_words": ("Severity", Severity),
}


def panel(context: Context) -> None:
    mapping = uploading.mapping_of(context)
    with st.form(f"mapping-{hash(mapping.model_dump_json())}", border=False):
        answers = {
            **_choices(mapping),
            "columns": _columns(mapping),
            "rules": _rules(mapping),
            **_words(mapping),
        }
        given = st.file_uploader("Or load a mapping file (TOML)", max_upload_size=MAX_SETTINGS_BYTES // 2**20)
        pressed = st.form_submit_button("Apply", type="primary")
    display.offer_file(
        "Download the mapping",
        dump_scenario(mapping),
        "mapping.toml",
    )
    if pressed:
        _apply(
            context,
            load_scenario(InputFile(given.name, given.getvalue()), ImportMapping)
            if given
            else ImportMapping(**answers),
        )


def _apply(context: Context, mapping: ImportMapping) -> None:
    tray = uploading.tray()
    if context.editable and not tray.sources:
        from riskcore.workspace.editing import save_setting

        save_setting(context.editable, context.mapping, mapping)
        tray.mapping = None
        display.done(
            "Saved. The rules apply to every record in the workspace; signed-off months stay as they are."
        )
    tray.mapping = mapping
    if tray.sources:
        display.open_panel("data-panel", "Add files")
        uploading.read(context, tray.sources, adding=bool(tray.waiting))
    display.done("This applies to the next files that you add, and is saved with them.")


def _choices(mapping: ImportMapping) -> dict[str, Any]:
    def one_of(label: str, kind: Any, value: str | None, unset: str) -> str | None:
        options = [None, *get_args(kind)]
        return right.selectbox(label, options, options.index(value), lambda name: _spoken(name or unset))

    left, right = st.columns(2)
    return {
        "operator": left.text_input(
            "Keep only this operator, by name or code", mapping.operator or ""
        ).strip()
        or None,
        "aerodrome": left.text_input("Aerodrome of a log that names none", mapping.aerodrome or "").strip()
        or None,
        "date_order": one_of("Dates that could be read two ways", DateOrder, mapping.date_order, "ask"),
        "wide_values": one_of(
            "Numbers under months across the top", WideValues, mapping.wide_values, "as the titles say"
        ),
    }


def _columns(mapping: ImportMapping) -> dict[str, str]:
    """Only the user's own choices are kept, so that a later layout is still recognised afresh."""
    found: dict[str, str | None] = {}
    with suppress(RiskcoreError):  # shown under Add files
        found = headers_in(uploading.tray().sources, mapping.changed(columns={}))
    shown = {**found, **mapping.columns}
    if not shown:
        st.caption("Add files, and their columns can be mapped here.")
        return {}
    st.markdown("**Columns**")
    fields = {_spoken(name): name for name in FIELDS}
    chosen: dict[str, str] = {}
    columns = st.columns(4)
    for place, (header, field) in enumerate(shown.items()):
        index = FIELDS.index(field) if field in FIELDS else None
        picked = columns[place % 4].selectbox(
            display.plain(header), list(fields), index, placeholder="Not used", key=f"column-{header}-{field}"
        )
        if picked and (fields[picked] != found.get(header) or header in mapping.columns):
            chosen[header] = fields[picked]
    return chosen


def _rules(mapping: ImportMapping) -> dict[str, str]:
    st.markdown("**From a record to its class**")
    st.caption(
        "A severity column wins. Otherwise the gravest rule that applies does. There is no "
        "official mapping; this one is riskcore's."
    )
    columns, classes = st.columns(4), get_args(Severity)
    return {
        name: columns[place % 4].selectbox(_spoken(name), classes, classes.index(severity))
        for place, (name, severity) in enumerate(mapping.rules.as_dict().items())
    }


def _words(mapping: ImportMapping) -> dict[str, dict[str, str]]:
    st.markdown("**Your own words**")
    words = {}
    for column, (name, (title, kind)) in zip(st.columns(3), _WORDS.items(), strict=True):
        rows = pd.DataFrame(getattr(mapping, name).items(), columns=["word", "meaning"], dtype="str")
        settings: dict[str, Any] = {
            "word": f"{title} as typed",
            "meaning": st.column_config.SelectboxColumn("Means", options=get_args(kind)),
        }
        edited = column.data_editor(
            rows, column_config=settings, num_rows="dynamic", hide_index=True, key=name
        )
        words[name] = dict(edited.dropna().itertuples(index=False))
    return words


def _spoken(name: str) -> str:
    return sentence(name.replace("_", " ").replace("take off", "take-off"))
