"""The plan of a store: a tile for each sector, with the links and barriers between them."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np

from dashboard.ammunition.charts import path, shortened
from dashboard.shared.charts import Figure, Spec, axis, figure, line, text
from riskcore.ammunition import Scenario
from riskcore.palette import GREY, INK, PINK, faded
from riskcore.review.sentences.other_models.ammunition import chance

_SHADES = [[0, "#e8f0fb"], [0.5, "#7fadea"], [1, "#1d54a3"]]
_MOST_LINKS = 250
_MOST_LABELLED_COLUMNS = 10
_MOST_LABELLED_ROWS = 10


@dataclass(frozen=True)
class Shading:
    """What the tiles' colour stands for. It runs from 0 to `most`."""

    title: str
    values: Mapping[str, float]
    most: float = 1
    say: Callable[[float], str] = chance
    tick_format: str = "~%"


@dataclass(frozen=True)
class _Layout:
    names: tuple[str, ...]
    columns: int

    @property
    def rows(self) -> int:
        return -(-len(self.names) // self.columns)

    @property
    def labelled(self) -> bool:
        return self.columns <= _MOST_LABELLED_COLUMNS and self.rows <= _MOST_LABELLED_ROWS

    @property
    def roomy(self) -> bool:
        """Whether a tile has room for its figure as well as its name."""
        return self.columns <= 5 and self.rows <= 5

    @property
    def half_tile(self) -> tuple[float, float]:
        return (0.36, 0.26) if self.roomy else (0.36, 0.34)

    def centre(self, name: str) -> tuple[int, int]:
        row, column = divmod(self.names.index(name), self.columns)
        return column, row


def plan(scenario: Scenario, columns: int, shading: Shading, start: str | None = None) -> Figure:
    layout = _Layout(scenario.store.names, columns)
    traces = [_tiles(layout, shading), *_links(scenario, layout), *_barriers(scenario, layout)]
    if layout.labelled:
        traces.append(_labels(layout, shading))
    traces += _outlines(layout, scenario.empty_sectors, "Empty", GREY, 1.5)
    traces += _outlines(layout, (start,) if start else (), "Start", PINK, 3)
    row_height = 105 if layout.roomy else 46
    return figure(
        traces,
        height=int(np.clip(95 + row_height * layout.rows, 220, 480)),
        xaxis=axis(visible=False, range=[-0.45, columns - 0.55]),
        yaxis=axis(visible=False, range=[layout.rows - 0.55, -0.45]),
        showlegend=True,
    )


def _tiles(layout: _Layout, shading: Shading) -> Spec:
    """A heatmap in which every other row and column is an aisle."""
    shape = (2 * layout.rows - 1, 2 * layout.columns - 1)
    values, hovers = np.full(shape, None), np.full(shape, "", dtype=object)
    for name, value in shading.values.items():
        column, row = layout.centre(name)
        values[2 * row, 2 * column] = value
        hovers[2 * row, 2 * column] = f"Sector {text(name)}: {shading.say(value)}"
    across, down = layout.half_tile
    return {
        "type": "heatmap",
        "x": [column + side for column in range(layout.columns) for side in (-across, across)],
        "y": [row + side for row in range(layout.rows) for side in (-down, down)],
        "z": values.tolist(),
        "text": hovers.tolist(),
        "hoverinfo": "text",
        "hoverongaps": False,
        "colorscale": _SHADES,
        "zmin": 0,
        "zmax": shading.most,
        "colorbar": {
            "orientation": "h",
            "thickness": 8,
            "y": 0,
            "yanchor": "top",
            "ypad": 4,
            "title": {"text": shading.title, "side": "bottom", "font": {"size": 13}},
            "tickformat": shading.tick_format,
        },
    }


def _labels(layout: _Layout, shading: Shading) -> Spec:
    x, y = zip(*map(layout.centre, layout.names), strict=True)
    longest = max(3, 36 // layout.columns)
    labels, colours = [], []
    for name in layout.names:
        value = shading.values.get(name)
        label = f"<b>{text(shortened(name, longest))}</b>"
        if layout.roomy:
            label += f"<br>{'empty' if value is None else shading.say(value)}"
        labels.append(label)
        colours.append(GREY if value is None else "white" if value > 0.7 * shading.most else INK)
    font = {"color": colours, "size": 13 if layout.roomy else 11}
    quiet = {"hoverinfo": "skip", "showlegend": False}
    return {"type": "scatter", "mode": "text", "x": x, "y": y, "text": labels, "textfont": font, **quiet}


def _links(scenario: Scenario, layout: _Layout) -> list[Spec]:
    """Thicker for likelier, by the likelier direction. A plan too crowded to read goes without."""
    links, names = scenario.links(), scenario.in_use
    strengths = np.triu(np.maximum(links, links.T))
    if np.count_nonzero(strengths) > _MOST_LINKS:
        return []
    widths = np.ceil(strengths * 5)
    traces: list[Spec] = []
    for width in np.unique(widths[widths > 0]).tolist():
        pairs = np.argwhere(widths == width)
        x, y = path([[layout.centre(names[end]) for end in pair] for pair in pairs])
        style: Spec = {"hoverinfo": "skip", "zorder": -1, "legendgroup": "links", "showlegend": not traces}
        traces.append(line(x, y, "Link (thicker is likelier)", faded(GREY, 0.7), width=width, **style))
    return traces


def _barriers(scenario: Scenario, layout: _Layout) -> list[Spec]:
    if not scenario.barrier:
        return []
    ends = [[layout.centre(each.sector), layout.centre(each.neighbour)] for each in scenario.barrier]
    x, y = np.mean(ends, axis=1).T.tolist()
    style: Spec = {"hoverinfo": "skip", "zorder": -1, "legendgroup": "barriers", "showlegend": False}
    marks = {
        "type": "scatter",
        "mode": "markers",
        "name": "Barrier",
        "legendgroup": "barriers",
        "x": x,
        "y": y,
        "marker": {"symbol": "x", "size": 14 if layout.roomy else 9, "color": PINK},
        "hoverinfo": "text",
        "text": [
            f"{text(each.sector)} – {text(each.neighbour)}: cuts {chance(each.cut)}"
            for each in scenario.barrier
        ],
    }
    return [line(*path(ends), "Barrier", PINK, width=2.5, **style), marks]


def _outlines(layout: _Layout, names: tuple[str, ...], label: str, colour: str, width: float) -> list[Spec]:
    corners = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1)]) * layout.half_tile
    x, y = path([(corners + layout.centre(name)).tolist() for name in names])
    return [line(x, y, label, colour, width=width, hoverinfo="skip")] if names else []
