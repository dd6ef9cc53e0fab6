"""Charts as SVG, for print."""

import io
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from riskcore.charts import BAND_OPACITY, BarChart, LineChart
from riskcore.palette import GREY, INK

_DASHES = {"solid": "-", "dash": "--", "dot": ":", "none": ""}
_TEXT, _SMALL = 7.5, 6.5
_MM_AN_INCH = 25.4
_LONGEST_LABEL = 32


def svg_of(figure: Figure) -> str:
    drawing = io.StringIO()
    figure.savefig(drawing, format="svg", transparent=True, metadata={"Date": None})
    return drawing.getvalue()


def chart_svg(chart: LineChart | BarChart, width_mm: float, height_mm: float) -> str:
    figure = Figure((width_mm / _MM_AN_INCH, height_mm / _MM_AN_INCH), layout="constrained")
    axes = figure.add_subplot()
    drawn = _bars(axes, chart) if isinstance(chart, BarChart) else _lines(axes, chart)
    sideways = isinstance(chart, BarChart) and chart.horizontal
    labels, scale = (axes.yaxis, axes.xaxis) if sideways else (axes.xaxis, axes.yaxis)
    shown = [place for place, label in enumerate(chart.x) if sideways or label in chart.ticks]
    labels.set_ticks(shown, [_literal(chart.x[place], _LONGEST_LABEL) for place in shown])
    unit = chart.unit if sideways else chart.unit.replace(" per 100,000 ", " per\n100,000 ")
    scale.set_label_text(_literal(unit), size=_TEXT, color=INK)
    if not (isinstance(chart, LineChart) and chart.bands):
        scale.get_major_locator().set_params(nbins=5, steps=[1, 2, 5, 10])  # type: ignore[call-arg]
        scale.grid(color=GREY, alpha=0.25)
        axes.set_axisbelow(True)
    if len(drawn) > 1:
        names = [_literal(series.name, _LONGEST_LABEL) for series in chart.series]
        across = max(1, int(width_mm // (12 + 1.4 * max(map(len, names)))))
        look: dict[str, Any] = {"frameon": False, "fontsize": _TEXT, "borderpad": 0, "ncols": across}
        axes.legend(drawn, names, loc="lower left", bbox_to_anchor=(0, 0.98), **look)
    axes.tick_params(labelsize=_TEXT if width_mm > 120 else _SMALL, colors=INK, length=2)
    axes.spines[["top", "right"]].set_visible(False)
    return svg_of(figure)


def _lines(axes: Axes, chart: LineChart) -> list[Any]:
    drawn = [
        axes.plot(
            np.array(series.values, dtype=float),
            marker="D" if series.dash == "none" else "o" if series.marked else "",
            markersize=6 if series.dash == "none" else 2.5,
            linestyle=_DASHES[series.dash],
            linewidth=1 + 0.5 * series.marked,
            color=series.colour,
            clip_on=False,
        )[0]
        for series in chart.series
    ]
    # Set, so that unknown months at either end show as a gap.
    axes.set_xlim(-0.5, max(len(chart.x), 1) - 0.5)
    if not chart.bands:
        axes.set_ylim(bottom=0)
        return drawn
    for band in chart.bands:
        axes.axhspan(band.low, band.high, facecolor=band.colour, alpha=BAND_OPACITY, edgecolor=GREY)
        place = (1.01, band.middle)
        axes.annotate(
            _literal(band.label), place, xycoords=("axes fraction", "data"), va="center", size=_SMALL
        )
    axes.set(yscale="log", ylim=(chart.bands[0].low, chart.bands[-1].high))
    axes.set_yticks(chart.edges, [f"{edge:,g}" for edge in chart.edges])
    axes.minorticks_off()
    return drawn


def _bars(axes: Axes, chart: BarChart) -> list[Any]:
    drawn, places, base = [], np.arange(len(chart.x)), np.zeros(len(chart.x))
    for series in chart.series:
        sizes = np.nan_to_num(np.array(series.values, dtype=float))
        drawn.append(
            (axes.barh if chart.horizontal else axes.bar)(places, sizes, 0.75, base, color=series.colour)
        )
        base = base + sizes
    if chart.horizontal:
        axes.invert_yaxis()
    return drawn


def _literal(words: str, longest: int = 200) -> str:
    """Matplotlib would read what lies between two dollar signs as a formula."""
    return (words if len(words) <= longest else f"{words[: longest - 1]}…").replace("$", r"\$")
