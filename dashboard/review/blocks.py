"""A document's blocks on a page. Every text in their markup is escaped."""

from collections.abc import Sequence
from html import escape

import streamlit as st

from dashboard.shared import display, tabulating
from dashboard.shared.charts import line_chart
from dashboard.shared.grid import Grid
from riskcore.palette import GREY, faded
from riskcore.review.document import blocks

_BOX = f"border:1px solid {faded(GREY, 0.35)};border-radius:.5rem;padding:.6rem .9rem;flex:1 1 12rem"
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
                tabulating.written(block)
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
