"""A frame's columns as a page shows them: a short table as plain markup, a long one as a grid that sorts."""

from collections.abc import Sequence
from dataclasses import dataclass
from html import escape
from typing import Any, Self

import numpy as np
import pandas as pd
import streamlit as st

from riskcore import rounding, wording
from riskcore.palette import GREY, TOLERABILITY, faded
from riskcore.review.document import blocks
from riskcore.review.headings import SHARES

_ROWS_IN_VIEW, _MOST_DECIMALS = 10, 6
_LINE_LETTERS, _LINE_PIXELS, _THREE_LINES = 40, 280, 76
_LONGEST_UNBROKEN, _LONGEST_TEXT = 16, 2000
_TABLE = "width:100%;font-size:.93rem;border-collapse:collapse"
_LINE = f"border-bottom:1px solid {faded(GREY, 0.3)};padding:.3rem .5rem"


@dataclass(frozen=True, eq=False)
class Column:
    values: pd.Series
    label: str
    decimals: int | None = None
    """Of numbers. None for text, and for figures that are spelt out already."""
    is_figure: bool = False
    unit: str = ""

    @classmethod
    def of(cls, values: pd.Series, label: str, digits: int) -> Self:
        """Numbers stay numbers, so that they sort, wherever one count of decimals can show them all."""
        if values.name in SHARES:
            return cls(100 * values, label, 0, True, "%")
        if not pd.api.types.is_any_real_numeric_dtype(values):
            return cls(values, label)
        numbers = values.to_numpy(dtype=float, na_value=np.nan)
        sizes = np.abs(numbers[np.isfinite(numbers) & (numbers != 0)])
        if (sizes == sizes.round()).all():
            return cls(values, label, 0, True)
        decimals = max(0, digits - 1 - int(np.floor(np.log10(np.median(sizes[:_ROWS_IN_VIEW])))))
        if len(numbers) <= _ROWS_IN_VIEW or decimals > _MOST_DECIMALS or sizes.min() < 10.0**-decimals:
            return cls._spelt(values.name, numbers, label, digits)
        return cls(values, label, decimals, True)

    @classmethod
    def of_ceilings(cls, limits: pd.Series, label: str, digits: int) -> Self:
        return cls._spelt(limits.name, [rounding.down(limit, digits) for limit in limits], label, digits)

    @classmethod
    def _spelt(cls, name: Any, numbers: Any, label: str, digits: int) -> Self:
        words = [wording.figure(number, digits) for number in numbers]
        return cls(pd.Series(words, name=name), label, is_figure=True)

    @property
    def is_tolerability(self) -> bool:
        return self.values.name == "tolerability"

    def text(self, value: Any) -> str:
        if pd.isna(value):
            return wording.MISSING
        if isinstance(value, bool):
            return "yes" if value else "no"
        if self.decimals is not None:
            return f"{value:,.{self.decimals}f}{self.unit}"
        return str(value)[:_LONGEST_TEXT] + "…" * (len(str(value)) > _LONGEST_TEXT)


def show(columns: Sequence[Column], key: str, prose: str = "") -> None:
    """A browser draws markup several times as fast as a grid, and wraps it to fit."""
    if len(columns[0].values) > _ROWS_IN_VIEW:
        _grid(columns, key, prose)
        return
    texts = [[column.text(value) for value in column.values.tolist()] for column in columns]
    heads = [
        blocks.Column(
            label=column.label,
            numeric=column.is_figure,
            stretch=max(map(len, cells), default=0) > _LONGEST_UNBROKEN and not column.is_figure,
            coloured=column.is_tolerability,
        )
        for column, cells in zip(columns, texts, strict=True)
    ]
    written(blocks.Table(columns=heads, rows=[list(row) for row in zip(*texts, strict=True)]))


def written(table: blocks.Table) -> None:
    def line(texts: Sequence[str], tag: str) -> str:
        cells = []
        for words, column in zip(texts, table.columns, strict=True):
            style = f"{_LINE};text-align:{'right' if column.numeric else 'left'}"
            if column.coloured and words in TOLERABILITY:
                style += f";background:{faded(TOLERABILITY[words], 0.35)}"
            if tag == "td":
                style += ";overflow-wrap:anywhere;min-width:7em" if column.stretch else ";white-space:nowrap"
            cells.append(f'<{tag} style="{style}">{escape(words)}</{tag}>')
        return f"<tr>{''.join(cells)}</tr>"

    rows = [line([column.label for column in table.columns], "th"), *(line(row, "td") for row in table.rows)]
    st.html(
        f'<div class="written-table" style="overflow-x:auto"><table style="{_TABLE}">'
        f"{''.join(rows)}</table></div><small>{escape(table.more)}</small>"
    )


def _grid(columns: Sequence[Column], key: str, prose: str) -> None:
    config, values, settings, height = st.column_config, {}, {}, None
    for column in columns:
        name, label = column.values.name, column.label
        values[name] = column.values
        if column.is_tolerability:
            values[name] = pd.Series([[word] * isinstance(word, str) for word in column.values], dtype=object)
            colours = [faded(colour, 0.35) for colour in TOLERABILITY.values()]
            settings[name] = config.MultiselectColumn(label, options=list(TOLERABILITY), color=colours)
        elif column.decimals is not None:
            pattern = f"%,.{column.decimals}f{column.unit.replace('%', '%%')}"
            settings[name] = config.NumberColumn(label, format=pattern)
        elif name == prose and column.values.str.len().max() > _LINE_LETTERS:
            settings[name], height = config.TextColumn(label, width=_LINE_PIXELS), _THREE_LINES
        else:
            settings[name] = config.Column(label, alignment="right" if column.is_figure else None)
    st.dataframe(
        pd.DataFrame(values),
        column_config=settings,
        hide_index=True,
        placeholder=wording.MISSING,
        row_height=height,
        key=key,
    )
