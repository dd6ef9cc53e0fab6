"""The 5 × 5 matrix, with the five severities placed on it."""

from dashboard.shared.charts import Figure, Spec, axis, figure
from riskcore.birdstrike.counts import SEVERITY_WORDS
from riskcore.birdstrike.profile import Profile
from riskcore.palette import BLUE, GREY, INK, TOLERABILITY, faded
from riskcore.review.calculation import Row
from riskcore.review.exhibits import Cell, matrix_cells
from riskcore.wording import sentence

_PLACES = [1, 2, 3, 4, 5]


def matrix(row: Row, profile: Profile, height: int = 320) -> Figure:
    """A click gives the cell's severity as x and its weight as y."""
    cells = matrix_cells(row, profile)
    boxes = [
        {
            "type": "rect",
            "layer": "below",
            "x0": cell.severity - 0.47,
            "x1": cell.severity + 0.47,
            "y0": cell.weight - 0.45,
            "y1": cell.weight + 0.45,
            "fillcolor": faded(TOLERABILITY[cell.tolerability], 0.9 if cell.rate else 0.2),
            "line": {"width": 2.5 if cell.rate else 0, "color": BLUE},
        }
        for cell in cells
    ]
    targets = {
        **_texts(cells, ["" if cell.rate else f"{cell.name}: {cell.index}" for cell in cells]),
        "mode": "markers+text",
        "marker": {"size": 44, "symbol": "square", "color": "rgba(0,0,0,0)"},
        "hovertext": [
            f"{sentence(cell.meaning)}<br>Scores {cell.index}: {cell.tolerability}" for cell in cells
        ],
        "hoverinfo": "text",
        # A click would otherwise fade every other cell's text away.
        "unselected": {"textfont": {"color": GREY}},
    }
    placed = [cell for cell in cells if cell.rate]
    rates = _texts(placed, [f"{cell.name}: {cell.index}<br><b>{cell.rate}</b>" for cell in placed])
    bare = {
        "tickvals": _PLACES,
        "range": [0.5, 5.5],
        "showgrid": False,
        "zeroline": False,
        "fixedrange": True,
    }
    columns = [sentence(word).replace(" ", "<br>") for word in SEVERITY_WORDS]
    return figure(
        [targets, {**rates, "textfont": {"color": INK}, "unselected": {"textfont": {"color": INK}}}],
        height,
        shapes=boxes,
        xaxis=axis(ticktext=columns, side="top", tickangle=0, **bare),
        yaxis=axis(
            "Per 100,000 movements", ticktext=[profile.band_words(weight) for weight in _PLACES], **bare
        ),
        showlegend=False,
        margin=dict.fromkeys("lrtb", 4),
    )


def _texts(cells: list[Cell], texts: list[str]) -> Spec:
    places = {"x": [cell.severity for cell in cells], "y": [cell.weight for cell in cells]}
    return {"type": "scatter", "mode": "text", **places, "text": texts, "hoverinfo": "skip"}
