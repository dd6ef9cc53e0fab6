"""The one number field and the one number column.

Both are text underneath. Streamlit's own drop a decimal comma, and keep the old value without a word when
they cannot read the new one.
"""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

import pandas as pd
import streamlit as st

from dashboard.shared import display
from riskcore.errors import RiskcoreError
from riskcore.ingest.values.typed import Kind, read_typed, written

Row = dict[str, Any]

_MOST_PROBLEMS_SHOWN = 3
_LONGEST_QUOTE = 40
_DTYPES = {"text": "str", "selectbox": "str", "checkbox": "boolean"}


@dataclass(frozen=True)
class Entry:
    """What was typed. While it has a `problem` it gives no number, so nothing can be worked out from it."""

    label: str
    text: str
    problem: str = ""
    _number: float | None = None

    @property
    def optional(self) -> float | None:
        if self.problem:
            raise RiskcoreError(f"{self.label}: {self.problem}")
        return self._number

    @property
    def value(self) -> float:
        if (number := self.optional) is None:
            raise RiskcoreError(f"{self.label}: A number is needed.")
        return number

    @property
    def for_draft(self) -> "float | Entry | None":
        """The number, or else the entry itself, for `refuse_unsettled` to find."""
        return self if self.problem else self._number


@dataclass(frozen=True)
class Rule:
    """What a field or a column accepts."""

    kind: Kind = Kind.NUMBER
    low: float = -math.inf
    high: float = math.inf
    required: bool = True

    def read(self, label: str, text: str) -> Entry:
        if not text.strip():
            return Entry(label, "", "A number is needed." if self.required else "")
        try:
            number = read_typed(text, self.kind)
            if not self.low <= number <= self.high:
                raise ValueError(f"is out of range. It must be {self._range(number)}.")
        except ValueError as fault:
            return Entry(label, text, f'"{text.strip()[:_LONGEST_QUOTE]}" {fault}')
        return Entry(label, text, "", int(number) if self.kind is Kind.WHOLE else number)

    def _range(self, number: float) -> str:
        if math.isinf(self.low) or math.isinf(self.high):
            return f"at least {self.low:,.12g}" if number < self.low else f"at most {self.high:,.12g}"
        meant = self.kind is Kind.SHARE and self.low <= number / 100 <= self.high
        hint = f"; for {number:g} per cent, write {number:g}%" if meant else ""
        return f"from {self.low:,.12g} to {self.high:,.12g}{hint}"


class Column(dict[str, Any]):
    """A column of numbers for `table`. Its cells may be empty unless it is `required`."""

    def __init__(
        self,
        label: str,
        kind: Kind = Kind.NUMBER,
        low: float = -math.inf,
        high: float = math.inf,
        required: bool = False,
        **options: Any,
    ) -> None:
        super().__init__(st.column_config.TextColumn(label, alignment="right", **options))
        self.rule = Rule(kind, low, high, required)


def field(
    label: str,
    value: float | Entry | None,
    kind: Kind = Kind.NUMBER,
    low: float = -math.inf,
    high: float = math.inf,
    required: bool = True,
    width: Any = "stretch",
    on_entry: Callable[[Entry], None] | None = None,
    **options: Any,
) -> Entry:
    """A box that starts at `value`, with a message under it while it is unsettled.

    `on_entry` is a callback for a box with a `key`.
    """
    rule = Rule(kind, low, high, required)
    if on_entry:
        options["on_change"] = lambda: on_entry(rule.read(label, st.session_state[options["key"]] or ""))
    with st.container(width=width, gap="xxsmall"):
        text = st.text_input(label, _text(value) or "", autocomplete="off", **options)
        entry = rule.read(label, text or "")
        if entry.problem:
            st.error(display.plain(entry.problem))
    return entry


def table(start: pd.DataFrame, columns: Mapping[str, Any], **options: Any) -> list[Row]:
    """An editor's rows, without empty cells or rows. An unsettled cell comes back as its `Entry`.

    The editor holds edits relative to `start`, so that must be the same from run to run.
    """
    edited: pd.DataFrame = st.data_editor(
        _for_editing(start, columns),
        column_config=dict(columns),
        **{"num_rows": "dynamic", "hide_index": True, "placeholder": "", **options},
    )
    rows = []
    for number, cells in enumerate(edited.to_dict("records"), start=1):
        if row := {key: cell for key, cell in cells.items() if not _is_empty(cell)}:
            rows.append(_read_row(row, number, columns))
    for entry in list(_unsettled(rows))[:_MOST_PROBLEMS_SHOWN]:
        display.problem(f"{entry.label}: {entry.problem}")
    return rows


def refuse_unsettled(values: Any) -> None:
    """Raise `RiskcoreError` for the first unsettled entry in any nest of lists and dicts."""
    for entry in _unsettled(values):
        raise RiskcoreError(f"{entry.label}: {entry.problem} There is no result until this is settled.")


def _unsettled(values: Any, owner: str = "") -> Iterator[Entry]:
    if isinstance(values, Entry):
        yield replace(values, label=f"{owner}, {values.label}") if owner else values
    elif isinstance(values, Mapping):
        for value in values.values():
            yield from _unsettled(value, values.get("name", owner))
    elif isinstance(values, list):
        for value in values:
            if not isinstance(value, float):
                yield from _unsettled(value, owner)


def _read_row(row: Row, number: int, columns: Mapping[str, Any]) -> Row:
    cells = {
        key: column.rule.read(f'row {number}, column "{column["label"]}"', row.get(key, "")).for_draft
        for key, column in columns.items()
        if isinstance(column, Column)
    }
    return {key: cell for key, cell in (row | cells).items() if cell is not None}


def _for_editing(rows: pd.DataFrame, columns: Mapping[str, Any]) -> pd.DataFrame:
    """Each column in its editor's type, which an empty one would not have."""

    def cells(key: str, column: Any) -> pd.Series:
        values = map(_text, rows[key]) if isinstance(column, Column) else rows[key]
        editor = ((column or {}).get("type_config") or {}).get("type", "")
        return pd.Series(list(values), dtype=_DTYPES.get(editor, "object"))

    return pd.DataFrame({key: cells(key, column) for key, column in columns.items()})


def _text(value: float | Entry | None) -> str | None:
    if isinstance(value, Entry):
        return value.text
    return None if value is None or pd.isna(value) else written(value)


def _is_empty(value: Any) -> bool:
    return len(value) == 0 if hasattr(value, "__len__") else bool(pd.isna(value))
