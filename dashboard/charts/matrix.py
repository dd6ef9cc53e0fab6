"""The 5 × 5 matrix, with the five severities placed on it."""

from dashboard.charts.base import Figure, axis, figure
from riskcore.birdstrike.counts import SEVERITY_WORDS
from riskcore.birdstrike.exhibits import matrix_cells
from riskcore.birdstrike.profile import Profile
from riskcore.birdstrike.working import Row
from riskcore.palette import BLUE, INK, TOLERABILITY, faded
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
    labels = {
        "type": "scatter",
        "mode": "markers+text",
        "x": [cell.severity for cell in cells],
        "y": [cell.weight for cell in cells],
        "text": [
            f"{cell.name}: {cell.index}" + (f"<br><b>{cell.rate}</b>" if cell.rate else "") for cell in cells
        ],
        "textfont": {"size": 13, "color": [INK if cell.rate else None for cell in cells]},
        "hovertext": [
            f"{sentence(cell.meaning)}<br>Scores {cell.index}: {cell.tolerability}" for cell in cells
        ],
        "hoverinfo": "text",
        "marker": {"size": 44, "symbol": "square", "color": "rgba(0,0,0,0)"},
    }
    bare = {
        "tickvals": _PLACES,
        "range": [0.5, 5.5],
        "showgrid": False,
        "zeroline": False,
        "fixedrange": True,
    }
    columns = [sentence(word).replace(" ", "<br>") for word in SEVERITY_WORDS]
    return figure(
        [labels],
        height,
        shapes=boxes,
        xaxis=axis(ticktext=columns, side="top", tickangle=0, **bare),
        yaxis=axis(
            "Per 100,000 movements", ticktext=[profile.band_words(weight) for weight in _PLACES], **bare
        ),
        showlegend=False,
        margin=dict.fromkeys("lrtb", 4),
    )
