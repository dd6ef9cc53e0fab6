"""A line chart described once, for the dashboard and every form of the pack to draw."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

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
    values: Sequence[float]
    colour: str
    dash: str = "solid"
    """solid, dash, dot, or none for marks alone."""
    marked: bool = False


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
class LineChart:
    x: Sequence[str]
    series: Sequence[Series]
    unit: str
    bands: Sequence[Band] = ()
    """With bands, the scale is logarithmic and spans them."""

    @property
    def ticks(self) -> list[str]:
        """A few labels, the last among them; all twelve of a year's."""
        step = (
            1
            if len(self.x) <= 12 and max(map(len, self.x)) <= 3
            else math.ceil(len(self.x) / (4 if self.bands else 7))
        )
        return list(self.x[::-step])

    @property
    def edges(self) -> list[float]:
        return [band.low for band in self.bands[1:]]

    def for_plotly(self) -> dict[str, Any]:
        scale: dict[str, Any] = {"rangemode": "tozero"}
        if self.bands:
            ends = [math.log10(self.bands[0].low), math.log10(self.bands[-1].high)]
            scale = {"type": "log", "range": ends, "tickvals": self.edges, "showgrid": False}
        layout = {
            "xaxis": {
                "type": "category",
                "tickvals": self.ticks,
                "automargin": True,
                "showgrid": False,
                "tickangle": 0,
            },
            "yaxis": {
                "title": {"text": self.unit},
                "automargin": True,
                "gridcolor": faded(GREY, 0.25),
                **scale,
            },
            "shapes": [_shape(band) for band in self.bands],
            "annotations": [_label(band) for band in self.bands],
            "margin": LAYOUT["margin"] | ({"r": 112} if self.bands else {}),
            "hovermode": "x unified",
            "showlegend": len(self.series) > 1,
        }
        return {"data": [self._trace(series) for series in self.series], "layout": {**LAYOUT, **layout}}

    def _trace(self, series: Series) -> dict[str, Any]:
        alone = series.dash == "none"
        return {
            "type": "scatter",
            "name": series.name,
            "x": list(self.x),
            "y": [None if math.isnan(value) else value for value in series.values],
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
