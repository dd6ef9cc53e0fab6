"""How files are read: columns, words, rules and the other answers that are kept for next month."""

from contextlib import suppress
from typing import Any, get_args

import pandas as pd
import streamlit as st

from dashboard.data import changes, uploading
from dashboard.data.questions_form import spoken
from dashboard.shared import display
from dashboard.shared.context import Context
from riskcore.birdstrike.counts import NETWORK
from riskcore.errors import RiskcoreError
from riskcore.ingest import dump_scenario, load_scenario
from riskcore.ingest.layouts.headers import FIELDS
from riskcore.ingest.mapping import Damage, DateOrder, Effect, ImportMapping, Severity, WideValues
from riskcore.ingest.opening import headers_in
from riskcore.ingest.sheets.input_file import MAX_SETTINGS_BYTES, InputFile
from riskcore.wording import counted, month_name

_WORDS = {
    "damage_words": ("Damage", get_args(Damage)),
    "effect_words": ("Effect", get_args(Effect)),
    "severity_words": ("Severity", (*get_args(Severity), "to classify")),
    "category_words": ("Category", ()),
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
        apply(
            context,
            load_scenario(InputFile(given.name, given.getvalue()), ImportMapping)
            if given
            else _with_answers(mapping, answers),
        )
    if mapping.layouts:
        display.caption(f"Answers are remembered for {counted(len(mapping.layouts), 'layout')} of file.")
        if st.button("Forget them, and ask again"):
            apply(context, mapping.changed(layouts={}))


def state_coverage(context: Context) -> None:
    """For files: the user's word on what a log covers, where its records do not show it."""
    mapping, months, covered = (
        uploading.mapping_of(context),
        context.dataset.months,
        context.dataset.covered_months(),
    )
    with st.form("log-covers"):
        st.markdown("**What the strike log covers**")
        display.caption("A month in this period with no record then counts as a month with no strikes.")
        left, middle, right = st.columns(3, vertical_alignment="bottom")
        first = left.selectbox("From", months, months.index((covered or months)[0]), month_name)
        last = middle.selectbox("To", months, months.index((covered or months)[-1]), month_name)
        everywhere = right.checkbox("The whole network", NETWORK in mapping.log_aerodromes)
        if st.form_submit_button("The log is complete for this period"):
            apply(
                context, mapping.changed(log_from=first, log_to=last, log_aerodromes=[NETWORK] * everywhere)
            )


def state_whole_network(context: Context) -> None:
    """For the workspace, whose months are stated under Sources."""
    if st.button("The log is the whole network's: the other aerodromes had no strikes"):
        apply(context, context.mapping.changed(log_aerodromes=[NETWORK]))


def _with_answers(mapping: ImportMapping, answers: dict[str, Any]) -> ImportMapping:
    """What the user changes here wins over what was remembered for a layout."""
    changed = {name: answer for name, answer in answers.items() if answer != mapping.as_dict().get(name)}
    return mapping.overlaid(ImportMapping.parse(changed)).changed(**answers)


def save_once_accepted(context: Context) -> None:
    """Save the mapping that waits, as soon as the user has seen what it does to past months."""
    mapping = st.session_state.pop("mapping-to-save", None)
    if mapping is None or not context.editable:
        return
    if changes.settings_accepted(context, mapping):
        from riskcore.workspace.editing import save_setting

        save_setting(context.editable, context.mapping, mapping)
        uploading.tray().mapping = None
        display.done(
            "Saved. It applies to every record in the workspace; signed-off months stay as they are."
        )
    if st.button("Leave things as they are"):
        st.rerun()
    st.session_state["mapping-to-save"] = mapping


def apply(context: Context, mapping: ImportMapping) -> None:
    """To the files in the tray, or else to the workspace."""
    tray = uploading.tray()
    if context.editable and not tray.sources:
        st.session_state["mapping-to-save"] = mapping
        st.rerun()
    tray.mapping = mapping
    if tray.sources:
        display.open_panel("data-panel", "Add files")
        uploading.read(context, tray.sources, adding=bool(tray.waiting))
    display.done("This applies to the next files that you add, and is saved with them.")


def _choices(mapping: ImportMapping) -> dict[str, Any]:
    def one_of(label: str, kind: Any, value: str | None, unset: str) -> str | None:
        options = [None, *get_args(kind)]
        return right.selectbox(label, options, options.index(value), lambda name: spoken(name or unset))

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
    fields = {spoken(name): name for name in FIELDS}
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
        name: columns[place % 4].selectbox(spoken(name), classes, classes.index(severity))
        for place, (name, severity) in enumerate(mapping.rules.as_dict().items())
    }


def _words(mapping: ImportMapping) -> dict[str, dict[str, str]]:
    st.markdown("**Your own words**")
    words, places = {}, [*st.columns(2), *st.columns(2)]
    for column, (name, (title, meanings)) in zip(places, _WORDS.items(), strict=True):
        rows = pd.DataFrame(getattr(mapping, name).items(), columns=["word", "meaning"], dtype="str")
        settings: dict[str, Any] = {
            "word": f"{title} as typed",
            "meaning": st.column_config.SelectboxColumn("Means", options=meanings) if meanings else "Means",
        }
        edited = column.data_editor(
            rows, column_config=settings, num_rows="dynamic", hide_index=True, key=name
        )
        words[name] = dict(edited.dropna().itertuples(index=False))
    return words
