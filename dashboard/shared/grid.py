"""A table of coloured boxes: a risk matrix, a calendar, a map of levels. Far lighter to draw than a chart."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from html import escape
from pathlib import Path
from typing import NamedTuple, Self

import streamlit as st

from riskcore.palette import TOLERABILITY, faded
from riskcore.review.document.blocks import HeatGrid, Matrix

Place = tuple[int, int]
"""A box's row and column, from 0."""

_STYLE, _SCRIPT = (Path(__file__).with_suffix(kind).read_text(encoding="utf-8") for kind in (".css", ".js"))


class Box(NamedTuple):
    text: str = ""
    colour: str = "none"
    hint: str = ""
    outlined: bool = False


@dataclass(frozen=True)
class Grid:
    corner: str
    columns: Sequence[str]
    rows: Sequence[str]
    boxes: Sequence[Sequence[Box]]
    look: str = "roomy"
    """A class of grid.css."""

    @classmethod
    def of_matrix(cls, matrix: Matrix) -> Self:
        boxes = [
            [
                Box(
                    f"{cell.name}\n{cell.value}".strip(),
                    faded(TOLERABILITY[cell.tolerability], 0.7 if cell.value else 0.2),
                    cell.meaning,
                    bool(cell.value),
                )
                for cell in row.cells
            ]
            for row in matrix.rows
        ]
        return cls(matrix.corner, matrix.columns, [row.label for row in matrix.rows], boxes)

    @classmethod
    def of_heat(cls, heat: HeatGrid) -> Self:
        boxes = [
            [Box(words, faded(heat.colour, 0.04 + 0.6 * shade)) for words, shade in row]
            for row in heat.shaded()
        ]
        return cls(heat.corner, heat.columns, heat.rows, boxes, "compact")

    def show(self) -> None:
        st.html(self._markup())

    def offer(self, key: str, chosen: Place | None, on_click: Callable[[Place], None]) -> None:
        """Show it with `chosen` marked. `on_click` is called before the page runs again."""

        def clicked() -> None:
            row, column = st.session_state[key].place
            if row < len(self.rows) and column < len(self.columns):  # else the grid has changed since
                on_click((row, column))

        mount = st.components.v2.component("grid", js=_SCRIPT, isolate_styles=False)
        mount(key=key, data={"markup": self._markup(), "chosen": chosen}, on_place_change=clicked)

    def pick(self, key: str, on_click: Callable[[], None] = lambda: None) -> Place | None:
        """Show it, and give the box that the visitor has chosen. A second click lets it go."""
        held = f"{key}-chosen"
        if key not in st.session_state:  # it has been out of sight, on another tab or page
            st.session_state.pop(held, None)
        chosen = st.session_state.get(held)

        def choose(place: Place) -> None:
            st.session_state[held] = None if place == chosen else place
            on_click()

        self.offer(key, chosen, choose)
        return chosen

    def _markup(self) -> str:
        lines = ["".join(f"<th scope=col>{escape(name)}</th>" for name in (self.corner, *self.columns))]
        for label, boxes in zip(map(escape, self.rows), self.boxes, strict=True):
            lines.append(f'<th scope=row title="{label}">{label}</th>{"".join(map(_cell, boxes))}')
        return f'<style>{_STYLE}</style><table class="grid {self.look}"><tr>{"<tr>".join(lines)}</table>'


def _cell(box: Box) -> str:
    look = f'style="background:{box.colour}"{" class=outlined" * box.outlined}'
    return f'<td {look} title="{escape(box.hint)}">{escape(box.text)}</td>'
