"""Levels by aerodrome and month, and wildlife by group and month."""

from collections.abc import Callable, Sequence

import numpy as np
import pandas as pd

from dashboard.shared.charts import Figure, axis, figure, short_label
from riskcore.palette import BLUE, GREY, INK, TOLERABILITY, faded
from riskcore.rates.months import month_range
from riskcore.review.wildlife.headings import SHORT_MONTHS
from riskcore.wording import sentence, short_month

_ROW_PIXELS = 19
_MOST_MONTHS, _MOST_GROUPS = 96, 7
_QUIET = faded(GREY, 0.13)
_HARM, _STRIKES = "#b495e6", "#7facea"
"""Violet and blue, light enough for dark figures in either theme."""


def months_in_view(months: Sequence[str], chosen: str) -> tuple[str, ...]:
    """The latest that fit, unless the chosen month is earlier."""
    span = month_range(months[0], months[-1])
    return tuple(span[min(max(0, len(span) - _MOST_MONTHS), span.index(chosen)) :][:_MOST_MONTHS])


def heatmap(
    rows: pd.DataFrame, aerodromes: Sequence[str], months: Sequence[str], label: Callable[[str], str]
) -> Figure:
    """A click gives the month's position as x, and the aerodrome's as y."""
    rows = rows[rows["aerodrome"].isin(aerodromes) & rows["month"].isin(months) & rows["level"].notna()]
    x, y = (
        pd.Index(list(months)).get_indexer(rows["month"]),
        pd.Index(aerodromes).get_indexer(rows["aerodrome"]),
    )
    levels, words, floor = (rows[name].tolist() for name in ("level", "tolerability", "at_floor"))
    colours = [
        _QUIET if quiet else faded(TOLERABILITY[word], min(1, level / 12 + 0.05))
        for level, word, quiet in zip(levels, words, floor, strict=True)
    ]
    shades = {colour: place for place, colour in enumerate(dict.fromkeys([_QUIET, *colours]))}
    grid = np.full((len(aerodromes), len(months)), np.nan, np.float32)
    grid[y, x] = [shades[colour] + 0.5 for colour in colours]
    scale = [[(place + end) / len(shades), colour] for colour, place in shades.items() for end in (0, 1)]
    cells = {"type": "heatmap", "z": grid, "colorscale": scale, "zmin": 0, "zmax": len(shades)}
    cells |= {"showscale": False, "xgap": 1, "ygap": 1, "hoverinfo": "skip"}
    names, dates = [short_label(label(code)) for code in aerodromes], [short_month(month) for month in months]
    # A heatmap cannot be clicked, so unseen markers lie over it.
    targets = {
        "type": "scatter",
        "x": x,
        "y": y,
        "mode": "markers",
        "marker": {"size": 12, "symbol": "square", "color": "rgba(0,0,0,0)"},
        "selected": {"marker": {"color": faded(BLUE, 0.6), "size": 16}},
        "hovertext": [
            f"{names[row]}, {dates[column]}<br>Level {level}, {'at the floor' if quiet else word}"
            for row, column, level, word, quiet in zip(y, x, levels, words, floor, strict=True)
        ],
        "hoverinfo": "text",
    }
    above = ~np.array(floor, bool)
    numbers = {"type": "scatter", "mode": "text", "x": x[above], "y": y[above], "hoverinfo": "skip"}
    numbers["unselected"] = {"textfont": {"color": INK}}
    numbers |= {
        "text": rows["level"][above].astype("str").tolist(),
        "textfont": {"color": INK, "size": 9 if len(months) > 48 else 12},
    }
    ticks = [
        n
        for n, month in enumerate(months)
        if len(months) <= 12 or int(month[5:]) % (12 if len(months) > 36 else 6) == 1
    ]
    bare = {"showgrid": False, "zeroline": False, "fixedrange": True}
    return figure(
        [cells, targets, numbers],
        max(120, 40 + _ROW_PIXELS * len(aerodromes)),
        xaxis=axis(
            tickvals=ticks,
            ticktext=[dates[n] for n in ticks],
            range=[-0.5, len(months) - 0.5],
            side="top",
            **bare,
        ),
        yaxis=axis(tickvals=list(range(len(names))), ticktext=names, range=[len(names) - 0.5, -0.5], **bare),
        showlegend=False,
    )


def calendar(grid: pd.DataFrame, harm: bool) -> Figure:
    """Groups by the months of the year. Beyond the first few, the groups are added into one row."""
    grid = grid.loc[grid.sum(axis=1).sort_values(ascending=False, kind="stable").index]
    if len(grid) > _MOST_GROUPS:
        rest = grid[_MOST_GROUPS - 1 :].sum().to_frame("all others").T
        grid = pd.concat([grid[: _MOST_GROUPS - 1], rest])
    cells, unit = grid.to_numpy(), "expected incidents" if harm else "strikes"
    places = 1 if harm and cells.max() < 30 else 0
    shaded = {
        "type": "heatmap",
        "z": cells.round(3).tolist(),
        "x": SHORT_MONTHS,
        "y": [sentence(group) for group in grid.index],
        "text": [[f"{cell:,.{places}f}" if round(cell, places) else "" for cell in row] for row in cells],
        "texttemplate": "%{text}",
        "textfont": {"size": 13, "color": INK},
        "hovertemplate": f"%{{y}}, %{{x}}: %{{z}} {unit}<extra></extra>",
        "colorscale": [[0, "#f3f4f7"], [1, _HARM if harm else _STRIKES]],
        "zmin": 0,
        "showscale": False,
        "xgap": 2,
        "ygap": 2,
    }
    bare = {"showgrid": False, "fixedrange": True}
    return figure(
        [shaded],
        56 + 26 * len(grid),
        xaxis=axis(f"{sentence(unit)}, all years together", **bare),
        yaxis=axis(autorange="reversed", **bare),
        margin={"l": 8, "r": 8, "t": 0, "b": 8},
    )
