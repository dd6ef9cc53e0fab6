"""Charts described once, for the dashboard and every form of the pack to draw."""

import html
import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal

from riskcore.palette import GREY, faded

LAYOUT: dict[str, Any] = {
    "margin": {"l": 8, "r": 8, "t": 30, "b": 8},
    "font": {"size": 13},
    "legend": {"orientation": "h", "x": 0, "y": 1.0, "yanchor": "bottom"},
    "hoverlabel": {"font": {"size": 13}},
    "paper_bgcolor": "rgba(0,0,0,0)",
    "plot_bgcolor": "rgba(0,0,0,0)",
    "dragmode": False,
}
"""The one template for plotly.js."""
BAND_OPACITY = 0.16


@dataclass(frozen=True)
class Series:
    name: str
    values: Sequence[float | None]
    """None or NaN is unknown, and is drawn as a gap."""
    colour: str
    dash: str = "solid"
    """solid, dash, dot, or none for marks alone."""
    marked: bool = False

    def __post_init__(self) -> None:
        known = tuple(
            None if value is None or not math.isfinite(value) else float(value) for value in self.values
        )
        object.__setattr__(self, "values", known)

    @property
    def is_empty(self) -> bool:
        return all(value is None for value in self.values)


@dataclass(frozen=True)
class Band:
    low: float
    high: float
    label: str
    colour: str

    @property
    def middle(self) -> float:
        return math.sqrt(self.low * self.high)


@dataclass(frozen=True)
class _Chart:
    """Sign-offs store a chart's fields by name, so none is ever renamed or removed."""

    x: Sequence[str]
    series: Sequence[Series]
    unit: str

    def __post_init__(self) -> None:
        object.__setattr__(self, "x", tuple(map(str, self.x)))
        object.__setattr__(self, "series", tuple(self.series))

    @property
    def ticks(self) -> list[str]:
        """A few labels, the last among them; all twelve of a year's."""
        if len(self.x) <= 12 and all(len(label) <= 3 for label in self.x):
            return list(self.x)
        return list(self.x[:: -math.ceil(len(self.x) / self._most_ticks)])

    @property
    def _most_ticks(self) -> int:
        return 7

    def _layout(self) -> dict[str, Any]:
        return {
            **LAYOUT,
            "xaxis": {
                "type": "category",
                "tickvals": [*map(literal, self.ticks)],
                # Set, so that unknown months at either end show as a gap.
                "range": [-0.5, len(self.x) - 0.5],
                "automargin": True,
                "showgrid": False,
                "tickangle": 0,
            },
            "yaxis": {
                "title": {"text": literal(self.unit)},
                "automargin": True,
                "gridcolor": faded(GREY, 0.25),
                "rangemode": "tozero",
            },
            "hovermode": "x unified",
            "showlegend": len(self.series) > 1,
        }

    def _points(self, series: Series) -> dict[str, Any]:
        return {"name": literal(series.name), "x": [*map(literal, self.x)], "y": list(series.values)}


@dataclass(frozen=True)
class LineChart(_Chart):
    bands: Sequence[Band] = ()
    """With bands, the scale is logarithmic and spans them."""
    kind: Literal["line"] = "line"

    def __post_init__(self) -> None:
        super().__post_init__()
        object.__setattr__(self, "bands", tuple(self.bands))

    @property
    def _most_ticks(self) -> int:
        return 4 if self.bands else 7

    @property
    def edges(self) -> list[float]:
        return [band.low for band in self.bands[1:]]

    def for_plotly(self) -> dict[str, Any]:
        layout = self._layout()
        if self.bands:
            ends = [math.log10(self.bands[0].low), math.log10(self.bands[-1].high)]
            layout["yaxis"] |= {"type": "log", "range": ends, "tickvals": self.edges, "showgrid": False}
            layout["shapes"] = [_shape(band) for band in self.bands]
            layout["annotations"] = [_label(band) for band in self.bands]
            layout["margin"] = LAYOUT["margin"] | {"r": 112}
        return {"data": [self._trace(series) for series in self.series], "layout": layout}

    def _trace(self, series: Series) -> dict[str, Any]:
        alone = series.dash == "none"
        return {
            "type": "scatter",
            **self._points(series),
            "mode": "markers" if alone else "lines+markers" if series.marked else "lines",
            "line": {
                "color": series.colour,
                "dash": "solid" if alone else series.dash,
                "width": 1.5 + series.marked,
            },
            "marker": {
                "color": series.colour,
                "size": 13 if alone else 5,
                "symbol": "diamond" if alone else "circle",
            },
            "hovertemplate": "%{y:,.3r}",
        }


@dataclass(frozen=True)
class BarChart(_Chart):
    """Several series are stacked."""

    horizontal: bool = False
    kind: Literal["bar"] = "bar"

    def for_plotly(self) -> dict[str, Any]:
        layout = self._layout() | {"barmode": "stack"}
        bars = [
            {"type": "bar", **self._points(series), "marker": {"color": series.colour}}
            for series in self.series
        ]
        if self.horizontal:
            labels = {"type": "category", "autorange": "reversed", "automargin": True}
            layout |= {"xaxis": layout["yaxis"], "yaxis": labels, "hovermode": "y unified"}
            bars = [bar | {"x": bar["y"], "y": bar["x"], "orientation": "h"} for bar in bars]
        return {"data": bars, "layout": layout}


def literal(value: object) -> str:
    """Users' text, safe from plotly's markup and from its hover templates."""
    return html.escape(str(value), quote=False).replace("%{", "&#37;{")


def _shape(band: Band) -> dict[str, Any]:
    return {
        "type": "rect",
        "xref": "paper",
        "x0": 0,
        "x1": 1,
        "y0": band.low,
        "y1": band.high,
        "layer": "below",
        "fillcolor": faded(band.colour, BAND_OPACITY),
        "line": {"width": 1, "color": faded(GREY, 0.4)},
    }


def _label(band: Band) -> dict[str, Any]:
    """Beside the plot, where no line can cross it."""
    place = {"xref": "paper", "x": 1, "xanchor": "left", "y": math.log10(band.middle)}
    return {**place, "text": band.label, "showarrow": False, "font": {"size": 12}}
