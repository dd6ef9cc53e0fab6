"""From a frame to a printed table, which is cut short, or to a sheet, which is not."""

import math
from collections.abc import Collection, Mapping
from typing import Any

import pandas as pd

from riskcore.review.document.blocks import Column, Table, Text, text
from riskcore.review.document.document import Content, Sheet, SheetColumn, Value
from riskcore.wording import MISSING, chance, figure, short_month, whole

_DATED = {"month", "date", "due", "start", "review_on"}
_ISO_MONTH = r"\d{4}-(0[1-9]|1[0-2])"
_LONGEST_CELL, _WIDE, _WIDEST = 400, 14, 60


def table(
    rows: pd.DataFrame,
    labels: Mapping[str, str],
    most: int = 20,
    empty: str = "",
    shares: Collection[str] = (),
    rest: str = "the XLSX pack lists them all",
) -> Table | Text:
    """The first `most` rows, with a line on where the `rest` are; or the line `empty`.

    A column that is blank throughout is left out.
    """
    cells = {name: _printed(rows[name].head(most), name in shares) for name in labels if name in rows}
    cells = {name: texts for name, texts in cells.items() if any(texts)}
    if not cells:
        return text(empty)
    longest = {name: max(map(len, texts)) for name, texts in cells.items()}
    columns = [
        Column(
            label=labels[name],
            numeric=pd.api.types.is_numeric_dtype(rows[name]) and not pd.api.types.is_bool_dtype(rows[name]),
            stretch=min(size, _WIDEST) if size > _WIDE else 0,
            coloured=name == "tolerability",
        )
        for name, size in longest.items()
    ]
    more = f"And {len(rows) - most:,} more{f': {rest}' if rest else ''}." if len(rows) > most else ""
    return Table(columns=columns, rows=[list(row) for row in zip(*cells.values(), strict=True)], more=more)


def sheet(name: str, rows: pd.DataFrame, labels: Mapping[str, str], shares: Collection[str] = ()) -> Sheet:
    def content(column: str) -> Content:
        if column in shares:
            return "share"
        return "date" if column in _DATED else "tolerability" if column == "tolerability" else "plain"

    shown = [column for column in labels if column in rows or rows.empty]
    values = [[*map(plain_value, column.tolist())] for _, column in rows.reindex(columns=shown).items()]
    return Sheet(
        name=name,
        columns=[SheetColumn(label=labels[column], holds=content(column)) for column in shown],
        rows=[list(row) for row in zip(*values, strict=True)],
    )


def plain_value(value: Any) -> Value:
    """`value` as JSON can hold it."""
    if isinstance(value, list | tuple):
        return ", ".join(map(str, value))
    if pd.isna(value):
        return None
    if isinstance(value, float) and math.isinf(value):
        return figure(value)
    return value if isinstance(value, bool | int | float) else str(value)


def _printed(column: pd.Series, as_share: bool) -> list[str]:
    if column.name == "month" and column.astype("str").str.fullmatch(_ISO_MONTH).all():
        return [short_month(month) for month in column]

    def shown(value: Value) -> str:
        if value is None:
            return MISSING
        if isinstance(value, bool):
            return "yes" if value else ""
        if isinstance(value, str):
            return value if len(value) <= _LONGEST_CELL else value[:_LONGEST_CELL] + "…"
        if as_share:
            return chance(value) if 0 < value < 1 else f"{value:.0%}"
        return whole(value) if isinstance(value, int) or column.name == "cost" else figure(value)

    return [shown(plain_value(value)) for value in column.tolist()]
