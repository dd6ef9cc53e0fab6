"""The parts of a printed pack. The PDF and HTML templates each know how to lay them out, by their `kind`."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import pandas as pd

from riskcore.birdstrike.counts import SEVERITY_WORDS
from riskcore.birdstrike.profile import Profile
from riskcore.charts import LineChart
from riskcore.review import exhibits, headings
from riskcore.review.calculation import Row
from riskcore.wording import MISSING, chance, figure, sentence, short_month, whole

Block = dict[str, Any]

_LONGEST_CELL = 240
_WIDE = 14


@dataclass(frozen=True)
class Section:
    title: str
    blocks: Sequence[Block]


def text(*sentences: str, style: str = "text") -> Block:
    """`style` is text, lead, small or heading."""
    return {"kind": style, "text": " ".join(filter(None, sentences))}


def bullets(items: Sequence[str]) -> Block:
    return {"kind": "bullets", "lines": list(items)}


def together(*blocks: Block) -> Block:
    """Kept on one page."""
    return {"kind": "together", "blocks": list(blocks)}


def beside(left: Block, right: Block) -> Block:
    return {"kind": "beside", "blocks": [left, right]}


def chart(drawing: LineChart, half_width: bool = False) -> Block:
    return {"kind": "chart", "chart": drawing, "half": half_width}


def form(fields: Mapping[str, str]) -> Block:
    """Labelled lines; an empty one is left to be filled in by hand."""
    return {"kind": "form", "fields": [list(pair) for pair in fields.items()]}


def tiles(items: Sequence[exhibits.Tile]) -> Block:
    return {"kind": "tiles", "tiles": [vars(tile) for tile in items]}


def matrix(row: Row, profile: Profile) -> Block:
    cells = [{**vars(cell), "score": cell.index} for cell in exhibits.matrix_cells(row, profile)]
    return {
        "kind": "matrix",
        "columns": [sentence(word) for word in SEVERITY_WORDS],
        "rows": [
            {
                "label": profile.band_words(weight),
                "cells": [cell for cell in cells if cell["weight"] == weight],
            }
            for weight in range(5, 0, -1)
        ],
    }


def table(rows: pd.DataFrame, labels: Mapping[str, str], most: int, empty: str = "") -> Block:
    """The first `most` rows, with a line on how many are left out; or the line `empty`."""
    if rows.empty:
        return text(empty)
    shown = rows.head(most)
    cells = {name: _cells(shown[name]) for name in labels if name in rows}
    cells = {name: texts for name, texts in cells.items() if any(texts)}
    longest = {name: max(map(len, texts)) for name, texts in cells.items()}
    columns = [
        {
            "label": labels[name],
            "numeric": pd.api.types.is_numeric_dtype(rows[name])
            and not pd.api.types.is_bool_dtype(rows[name]),
            # Columns of long text share the room that the short ones leave.
            "share": min(size, 60) if size > _WIDE else 0,
            "coloured": name == "tolerability",
        }
        for name, size in longest.items()
    ]
    left_out = len(rows) - len(shown)
    return {
        "kind": "table",
        "columns": columns,
        "rows": [list(row) for row in zip(*cells.values(), strict=True)],
        "more": f"And {left_out:,} more: the XLSX pack lists them all." if left_out else "",
    }


def _cells(column: pd.Series) -> list[str]:
    def shown(value: Any) -> str:
        if pd.isna(value):
            return MISSING
        if isinstance(value, bool):
            return "yes" if value else ""
        if isinstance(value, str):
            value = short_month(value) if column.name == "month" else value
            return value if len(value) <= _LONGEST_CELL else value[:_LONGEST_CELL] + "…"
        if column.name in headings.SHARES:
            return chance(value)
        return whole(value) if isinstance(value, int) or column.name == "cost" else figure(value)

    return [shown(value) for value in column.tolist()]
