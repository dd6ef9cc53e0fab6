"""The one chart template.

Traces and layouts are plain nested dicts in plotly.js's own terms (`{"line": {"color": ...}}`, never
`line_color`). Plotly's validation is most of a chart's cost, so it runs in the tests instead.
"""

from collections.abc import Sequence
from typing import Any, TypeAlias

import plotly.graph_objects as go

from riskcore.charts import LAYOUT, BarChart, LineChart, literal
from riskcore.palette import GREY

Spec = dict[str, Any]
Figure: TypeAlias = go.Figure


def figure(traces: Sequence[Spec], height: int = 340, **layout: Any) -> Figure:
    return go.Figure(
        {"data": list(traces), "layout": {**LAYOUT, "height": height, **layout}}, _validate=False
    )


def line_chart(chart: LineChart | BarChart, height: int = 340) -> Figure:
    spec = chart.for_plotly()
    return figure(spec["data"], height, **spec["layout"])


def axis(title: str = "", /, **settings: Any) -> Spec:
    """An axis. Its title carries the unit."""
    return {"title": {"text": title}, "automargin": True, "exponentformat": "power", **settings}


def line(x: Any, y: Any, name: str, colour: str, dash: str = "solid", width: float = 2, **more: Any) -> Spec:
    style = {"color": colour, "dash": dash, "width": width}
    return {"type": "scatter", "mode": "lines", "x": x, "y": y, "name": name, "line": style, **more}


def rule(*, x: Any = None, y: Any = None, label: str = "", colour: str = GREY, dash: str = "dash") -> Spec:
    """A labelled line across the whole plot, for `shapes`."""
    if y is None:
        span = {"xref": "x", "x0": x, "x1": x, "yref": "paper", "y0": 0, "y1": 1}
        place = {"textangle": 0, "xanchor": "left", "yanchor": "top"}
    else:
        span = {"yref": "y", "y0": y, "y1": y, "xref": "paper", "x0": 0, "x1": 1}
        place = {"xanchor": "right", "yanchor": "bottom"}
    caption = {"text": label, "textposition": "end", "font": {"size": 12}, **place}
    return {"type": "line", **span, "line": {"color": colour, "dash": dash, "width": 1.5}, "label": caption}


text = literal
"""Users' text, as a chart may show it."""


def short_label(label: str, longest: int = 30) -> str:
    """Users' text for an axis. A long one loses its middle, since it ends with the code."""
    return text(label if len(label) <= longest else f"{label[: longest - 8].rstrip()}…{label[-7:]}")
