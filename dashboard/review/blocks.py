"""A document's blocks on a page. Markup is written here and nowhere else; every text is escaped."""

from collections.abc import Sequence
from html import escape

import streamlit as st

from dashboard.shared import display
from dashboard.shared.charts import line_chart
from riskcore.palette import BLUE, GREY, TOLERABILITY, faded
from riskcore.review.document import blocks

_BOX = f"border:1px solid {faded(GREY, 0.35)};border-radius:.5rem;padding:.6rem .9rem;flex:1 1 12rem"
_LINE = f"border-bottom:1px solid {faded(GREY, 0.3)};padding:.3rem .5rem;vertical-align:top"
_CELL = "text-align:center;border-radius:4px;padding:.3rem;line-height:1.2;height:2.6rem"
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
                _matrix(block)
            case blocks.HeatGrid():
                shaded = [
                    [(words, faded(block.colour, 0.7 * shade), False) for words, shade in row]
                    for row in block.shaded()
                ]
                _grid(block.corner, block.columns, block.rows, shaded)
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


def _matrix(block: blocks.Matrix) -> None:
    cells = [
        [
            (
                f"{cell.name}\n{cell.value}".strip(),
                faded(TOLERABILITY[cell.tolerability], 0.7 if cell.value else 0.2),
                bool(cell.value),
            )
            for cell in row.cells
        ]
        for row in block.rows
    ]
    _grid(block.corner, block.columns, [row.label for row in block.rows], cells)


def _grid(
    corner: str, columns: list[str], labels: list[str], cells: list[list[tuple[str, str, bool]]]
) -> None:
    """A cell is its text, its colour, and whether it is outlined."""
    rows = ["".join(f'<th style="{_CELL}">{escape(name)}</th>' for name in (corner, *columns))]
    for label, row in zip(labels, cells, strict=True):
        boxes = (
            f'<td style="{_CELL};background:{colour};'
            f'outline:{2 * marked}px solid {BLUE}">{escape(words)}</td>'
            for words, colour, marked in row
        )
        rows.append(f"<td>{escape(label)}</td>{''.join(boxes)}")
    look = "width:100%;table-layout:fixed;border-collapse:separate;border-spacing:4px;white-space:pre-line"
    st.html(f'<table style="{look}"><tr>{"</tr><tr>".join(rows)}</tr></table>')
