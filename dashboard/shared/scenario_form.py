"""A form over a scenario: its fields, its tables, and loading and saving it as TOML."""

from collections.abc import Callable, Mapping
from copy import deepcopy
from dataclasses import dataclass, field
from typing import Any, Generic, NamedTuple

import pandas as pd
import streamlit as st

from dashboard.shared import display, numbers
from dashboard.shared.numbers import Kind
from riskcore.errors import RiskcoreError
from riskcore.ingest.scenarios import Model, dump_scenario, load_with_cautions
from riskcore.ingest.sheets.input_file import MAX_SETTINGS_BYTES, InputFile

Draft = dict[str, Any]


class Scale(NamedTuple):
    """Between the draft's unit and another that is on show."""

    name: str = ""
    shown: Callable[[float], float] = lambda stored: stored
    stored: Callable[[float], float] = lambda shown: shown


@dataclass
class _State:
    draft: Draft
    revision: int = 0
    table_starts: dict[str, pd.DataFrame] = field(default_factory=dict)
    aside: dict[str, Any] = field(default_factory=dict)
    load_problem: str = ""
    load_cautions: list[str] = field(default_factory=list)


class ScenarioForm(Generic[Model]):
    """Widgets write into a TOML-shaped draft that outlives page changes and may be invalid.

    Only `checked` validates it, so a bad value never costs the user the rest of the form.
    Fields are addressed by dotted paths such as "site.length_m" or "hazard.0.name".
    """

    def __init__(self, name: str, model: type[Model], example: Callable[[], Model]) -> None:
        self.name, self.model, self.example = name, model, example
        if f"form-{name}" not in st.session_state:
            st.session_state[f"form-{name}"] = _State(example().as_dict())
        self._state: _State = st.session_state[f"form-{name}"]
        self._loose: list[object] = []

    @property
    def draft(self) -> Draft:
        return self._state.draft

    @property
    def aside(self) -> dict[str, Any]:
        """What a switch has taken out of the draft, so that switching back can restore it."""
        return self._state.aside

    def key(self, path: str) -> str:
        """A widget key that changes whenever the draft is replaced, so that the widget starts afresh."""
        return f"{self.name}-{self._state.revision}-{path}"

    def get(self, path: str, default: Any = None) -> Any:
        value: Any = self.draft
        for step in path.split("."):
            value = value[int(step)] if isinstance(value, list) else value.get(step)
            if value is None:
                return default
        return value

    def set(self, path: str, value: Any) -> None:
        """Write one value into the draft. `None` removes the key."""
        *parents, last = path.split(".")
        holder: Any = self.draft
        for step in parents:
            holder = holder[int(step)] if isinstance(holder, list) else holder.setdefault(step, {})
        if value is None:
            holder.pop(last, None)
        else:
            holder[last] = value

    def replace(self, draft: Draft | None = None) -> None:
        """Start every widget afresh from `draft`, or from the present one after a `set` in a callback."""
        self._state.draft = deepcopy(self.draft if draft is None else draft)
        if draft is not None:
            self._state.aside.clear()
            self._state.load_cautions = []
        self._state.revision += 1
        self._state.table_starts.clear()
        self._state.load_problem = ""

    def field(self, widget: Callable[..., Any], label: str, path: str, **options: Any) -> Any:
        """Any Streamlit widget that takes `value`, bound to `path`. For a number, use `number`."""
        key, keep = self.key(path), self._keeper(path)
        value = widget(
            label, value=self.get(path), key=key, on_change=lambda: keep(st.session_state[key]), **options
        )
        self.set(path, value)
        return value

    def number(
        self, label: str, path: str, kind: Kind = Kind.NUMBER, unit: Scale | None = None, **options: Any
    ) -> None:
        """A number field bound to `path`. An unsettled entry goes into the draft too, and blocks it."""
        now, keep, scale = self.get(path), self._keeper(path), unit or Scale()
        shown = scale.shown(now) if isinstance(now, int | float) else now

        def enter(entry: numbers.Entry) -> None:
            # What is shown may be rounded, so a field that was not touched leaves the draft alone.
            if entry.for_draft != shown:
                keep(
                    entry.for_draft if entry.problem or entry.optional is None else scale.stored(entry.value)
                )

        limits: dict[str, Any] = {"low": 0, "high": 1} if kind is Kind.SHARE else {}
        key = self.key(f"{path}{scale.name}")
        enter(numbers.field(label, shown, kind, on_entry=enter, key=key, **limits | options))

    def _keeper(self, path: str) -> Callable[[Any], None]:
        """For a callback, which runs even if the click that came with the edit hides its widget."""
        revision = self._state.revision
        return lambda value: self.set(path, value) if revision == self._state.revision else None

    def also_needs(self, entry: numbers.Entry) -> None:
        """For a field that is not in the draft, but without which there is no result either."""
        self._loose.append(entry.for_draft)

    def table(self, path: str, columns: Mapping[str, Any], **options: Any) -> list[Draft]:
        """An editable list of tables. `columns` maps each key to a `numbers.Column` or a `column_config`."""
        start = pd.DataFrame(self.get(path, []), columns=list(columns))
        rows = self.edit_rows(path, start, columns, **options)
        self.set(path, rows)
        return rows

    def edit_rows(
        self, name: str, start: pd.DataFrame, columns: Mapping[str, Any], **options: Any
    ) -> list[Draft]:
        """The rows of an editor, without empty cells or rows; for tables shaped unlike the draft."""
        key = self.key(name)
        # The editor holds edits relative to the frame it began with, so that frame must stay put.
        if key not in st.session_state or name not in self._state.table_starts:
            self._state.table_starts[name] = start
        return numbers.table(self._state.table_starts[name], columns, key=key, **options)

    def checked(self) -> Model:
        """The draft as a scenario. Raises `RiskcoreError` naming the field that is wrong or unsettled."""
        numbers.refuse_unsettled([self.draft, *self._loose])
        return self.model.parse(self.draft)

    def file_controls(self, reset_label: str = "Back to the example") -> None:
        """Save, load and reset, in a row. Call it after the fields, so that it saves their latest values."""
        try:
            scenario = self.checked()
        except RiskcoreError:
            scenario = None
        with st.container(horizontal=True):
            self.file_buttons(scenario, reset_label)
        self.show_load_problem()

    def file_buttons(self, scenario: Model | None, reset_label: str = "Back to the example") -> None:
        display.offer_file(
            "Save scenario",
            lambda: dump_scenario(scenario).encode() if scenario else b"",
            f"{self.name}.toml",
            "application/toml",
            type="secondary",
            icon=":material/save:",
            disabled=scenario is None,
        )
        with st.popover("Load scenario", icon=":material/folder_open:"):
            st.file_uploader(
                "Scenario file (TOML)",
                key=self.key("upload"),
                on_change=self._load,
                max_upload_size=MAX_SETTINGS_BYTES // 2**20,
            )
        st.button(reset_label, on_click=lambda: self.replace(self.example().as_dict()))

    def show_load_problem(self) -> None:
        if self._state.load_problem:
            display.problem(self._state.load_problem)
        for caution in self._state.load_cautions:
            display.notice(caution)

    def _load(self) -> None:
        upload = st.session_state.get(self.key("upload"))
        self._state.load_problem = ""
        if upload is None:
            return
        try:
            scenario, cautions = load_with_cautions(InputFile(upload.name, upload.getvalue()), self.model)
        except RiskcoreError as error:
            self._state.load_problem = f"{error} The form is as it was."
        else:
            self.replace(scenario.as_dict())
            self._state.load_cautions = cautions
