"""All the indicators at a glance: one light figure whose tiles take a click."""

import math

import numpy as np

from dashboard.shared.charts import Figure, Spec, figure, text
from riskcore.occurrences.indicators import Indicators
from riskcore.palette import BLUE, GREY, VIOLET, faded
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
            "type": "bar",  # since a bar takes a click anywhere inside it
            "x": _listed(across + 0.5),
            "base": _listed(-down - 0.98),
            "y": [0.94] * len(rows),
            "width": 0.97,
            "hoverinfo": "text",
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
    return figure(
        traces,
        height * _TILE_PIXELS,
        xaxis={**_BARE, "range": [0, ACROSS]},
        yaxis={**_BARE, "range": [-height, 0]},
        barmode="overlay",
        hovermode="closest",
        showlegend=False,
        margin=dict.fromkeys("lrtb", 2),
    )


def _listed(values: np.ndarray) -> list[float | None]:
    return [None if math.isnan(value) else value for value in values.ravel().round(3).tolist()]


def _shortened(name: str) -> str:
    return name if len(name) <= _LONGEST_NAME else f"{name[: _LONGEST_NAME - 1].rstrip()}…"
