"""A document's blocks on a page. Every text in their markup is escaped."""

from collections.abc import Sequence
from html import escape

import streamlit as st

from dashboard.shared import display
from dashboard.shared.charts import line_chart
from dashboard.shared.grid import Grid
from riskcore.palette import GREY, TOLERABILITY, faded
from riskcore.review.document import blocks

_BOX = f"border:1px solid {faded(GREY, 0.35)};border-radius:.5rem;padding:.6rem .9rem;flex:1 1 12rem"
_LINE = f"border-bottom:1px solid {faded(GREY, 0.3)};padding:.3rem .5rem;vertical-align:top"
_WRITERS = {"lead": display.answer, "text": display.say, "small": display.caption}


def show(content: Sequence[blocks.Block], key: str) -> None:
    for place, block in enumerate(blocks.flattened(content)):
        match block:
            case blocks.Text(style="heading"):
                st.subheader(display.plain(block.text), anchor=False)
            case blocks.Text() if block.text:
                _WRITERS[block.style](block.text)
            case blocks.Bullets():
                display.bullets(block.lines)
            case blocks.Form():
                display.say("\n".join(f"{label}: {value}" for label, value in block.fields.items()))
            case blocks.Tiles():
                tiles(block)
            case blocks.Table():
                _table(block)
            case blocks.Matrix():
                Grid.of_matrix(block).show()
            case blocks.HeatGrid():
                Grid.of_heat(block).show()
            case blocks.Chart():
                display.chart(line_chart(block.chart, 300), f"{key}-{place}")
            case blocks.Picture():
                st.image(block.svg)


def tiles(block: blocks.Tiles) -> None:
    """One element, where a metric each would be several times the cost."""
    boxes = "".join(
        f'<div style="{_BOX}"><small>{escape(tile.label)}</small>'
        f'<div style="font-size:1.8rem;line-height:1.3">{escape(tile.value)}</div>'
        f'<small style="opacity:.7">{escape(" · ".join(tile.notes))}</small></div>'
        for tile in block.tiles
    )
    st.html(f'<div style="display:flex;flex-wrap:wrap;gap:1rem">{boxes}</div>')


def _table(block: blocks.Table) -> None:
    """Its text wraps, so that it never scrolls sideways."""

    def line(texts: Sequence[str], tag: str) -> str:
        cells = []
        for words, column in zip(texts, block.columns, strict=True):
            style = f"{_LINE};text-align:{'right' if column.numeric else 'left'}"
            if column.coloured and words in TOLERABILITY:
                style += f";background:{faded(TOLERABILITY[words], 0.35)}"
            if tag == "td":
                style += ";overflow-wrap:anywhere" if column.stretch else ";white-space:nowrap"
            cells.append(f'<{tag} style="{style}">{escape(words)}</{tag}>')
        return f"<tr>{''.join(cells)}</tr>"

    rows = [line([column.label for column in block.columns], "th"), *(line(row, "td") for row in block.rows)]
    st.html(f'<table style="width:100%">{"".join(rows)}</table><small>{escape(block.more)}</small>')
