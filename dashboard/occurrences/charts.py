"""All the indicators at a glance, and the ARMS matrix. Each is one light figure whose tiles take a click."""

import math

import numpy as np

from dashboard.shared.charts import Figure, Spec, figure, text
from riskcore.occurrences.indicators import Indicators
from riskcore.palette import BLUE, GREY, INK, TOLERABILITY, VIOLET, faded
from riskcore.review.document.blocks import Matrix
from riskcore.review.occurrences import indicator_words
from riskcore.review.sentences.categories import category_label, category_name

ACROSS, MONTHS = 4, 24
_TILE_PIXELS, _LONGEST_NAME = 128, 30
_BARE = {"visible": False, "fixedrange": True}


def glance(indicators: Indicators) -> Figure:
    """A tile an indicator: bars for what was seen, a line for what was expected. A click gives its place.

    The tiles share one pair of axes, since plotly.js is slow to draw dozens.
    """
    rows = indicators.table.to_dict("records")
    order = indicators.history.categories.get_indexer(indicators.table["category"])
    events = np.where(indicators.history.covered, indicators.history.events, np.nan)
    seen, expected = (grid[order, -MONTHS:] for grid in (events, indicators.expected))
    down, across = np.divmod(np.arange(len(rows)), ACROSS)
    x = across[:, None] + 0.94 - 0.88 * (np.arange(seen.shape[1])[::-1] + 0.5) / MONTHS
    floor = np.broadcast_to(-down[:, None] - 0.9, x.shape)
    scale = 0.46 / np.nanmax(np.hstack([seen, expected]), axis=1, initial=1, keepdims=True)
    marked = (indicators.table["triggered"] | indicators.table["fell"]).to_numpy()

    def bars(tiles: np.ndarray, colour: str) -> Spec:
        places = {"x": _listed(x[tiles]), "base": _listed(floor[tiles]), "y": _listed((seen * scale)[tiles])}
        return {
            "type": "bar",
            **places,
            "width": 0.7 / MONTHS,
            "marker": {"color": colour},
            "hoverinfo": "skip",
        }

    def words(lines: list[str], drop: float, size: int) -> Spec:
        places = {"x": _listed(across + 0.06), "y": _listed(-down - drop), "textposition": "middle right"}
        return {
            "type": "scatter",
            "mode": "text",
            **places,
            "text": lines,
            "textfont": {"size": size},
            "hoverinfo": "skip",
        }

    # The NaN after each tile breaks the line between them.
    line_x, line_y = (
        np.pad(grid, ((0, 0), (0, 1)), constant_values=np.nan) for grid in (x, floor + expected * scale)
    )
    traces = [
        {
            **_tiles(across + 0.5, -down - 0.98, 0.97, 0.94),
            "marker": {
                "color": [faded(VIOLET, 0.12) if mark else faded(GREY, 0.07) for mark in marked],
                "line": {"color": [VIOLET if mark else faded(GREY, 0.3) for mark in marked], "width": 1},
            },
            "hovertext": [text(category_label(row["category"])) for row in rows],
        },
        bars(marked, VIOLET),
        bars(~marked, faded(BLUE, 0.75)),
        {
            "type": "scatter",
            "mode": "lines",
            "x": _listed(line_x),
            "y": _listed(line_y),
            "line": {"color": GREY, "width": 2},
            "hoverinfo": "skip",
        },
        words([f"<b>{text(_shortened(category_name(row['category'])))}</b>" for row in rows], 0.17, 14),
        words([text(indicator_words.in_brief(row)) for row in rows], 0.33, 13),
    ]
    height = math.ceil(len(rows) / ACROSS)
    return _board(
        traces, height * _TILE_PIXELS, {**_BARE, "range": [0, ACROSS]}, {**_BARE, "range": [-height, 0]}
    )


def score_matrix(matrix: Matrix) -> Figure:
    """A click gives the cell's place, in reading order."""
    cells = [cell for row in matrix.rows for cell in row.cells]
    down, across = np.divmod(np.arange(len(cells)), len(matrix.columns))
    tiles = {
        **_tiles(across, -down - 0.45, 0.96, 0.9),
        "marker": {
            "color": [faded(TOLERABILITY[cell.tolerability], 0.9 if cell.value else 0.22) for cell in cells]
        },
        "text": [f"{cell.name}<br><b>{cell.value}</b>" if cell.value else cell.name for cell in cells],
        "textposition": "inside",
        "insidetextanchor": "middle",
        "textfont": {"size": 14, "color": [INK if cell.value else GREY for cell in cells]},
        "hovertext": [cell.meaning for cell in cells],
    }

    def labelled(title: str, labels: list[str], step: int) -> Spec:
        ticks = {"tickvals": [step * place for place in range(len(labels))], "ticktext": labels}
        return {
            **ticks,
            "title": {"text": title},
            "fixedrange": True,
            "automargin": True,
            "showgrid": False,
            "zeroline": False,
        }

    outcomes = labelled("Most credible outcome", [row.label for row in matrix.rows], -1)
    return _board(
        [tiles], 290, labelled("Barriers that remained", matrix.columns, 1) | {"side": "top"}, outcomes
    )


def _tiles(x: np.ndarray, bottom: np.ndarray, width: float, height: float) -> Spec:
    """As bars, since a bar takes a click anywhere inside it."""
    places = {"x": _listed(x), "base": _listed(bottom), "y": [height] * len(x), "width": width}
    return {"type": "bar", **places, "hoverinfo": "text"}


def _board(traces: list[Spec], height: int, xaxis: Spec, yaxis: Spec) -> Figure:
    frame = {
        "barmode": "overlay",
        "hovermode": "closest",
        "showlegend": False,
        "margin": dict.fromkeys("lrtb", 2),
    }
    return figure(traces, height, xaxis=xaxis, yaxis=yaxis, **frame)


def _listed(values: np.ndarray) -> list[float | None]:
    return [None if math.isnan(value) else value for value in values.ravel().round(3).tolist()]


def _shortened(name: str) -> str:
    return name if len(name) <= _LONGEST_NAME else f"{name[: _LONGEST_NAME - 1].rstrip()}…"
