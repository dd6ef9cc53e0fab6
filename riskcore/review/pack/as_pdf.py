"""The pack as A4 PDF. Typst gets its content as JSON, so no text is ever read as markup."""

import io
import json
from pathlib import Path
from typing import Any

import matplotlib
import typst
from matplotlib.figure import Figure

from riskcore.charts import BAND_OPACITY, LineChart
from riskcore.palette import GREY, INK
from riskcore.review.document import document
from riskcore.review.pack.blocks import Block
from riskcore.review.review import Review

_TEMPLATE = Path(__file__).parent / "templates" / "pack.typ"
_FONTS = Path(matplotlib.get_data_path(), "fonts", "ttf")  # DejaVu Sans, which has Cyrillic
_DASHES = {"solid": "-", "dash": "--", "dot": ":", "none": ""}
_TEXT = 7.5


def render(review: Review) -> bytes:
    def drawn(block: Block) -> Block:
        if block["kind"] == "chart":
            return {"kind": "chart", "svg": _svg(block["chart"], block["half"])}
        return (
            {**block, "blocks": [drawn(inner) for inner in block["blocks"]]} if "blocks" in block else block
        )

    content = document(review)
    content["sections"] = [
        {**section, "blocks": [*map(drawn, section["blocks"])]} for section in content["sections"]
    ]
    return typst.compile(str(_TEMPLATE), font_paths=[str(_FONTS)], sys_inputs={"pack": json.dumps(content)})


def _svg(chart: LineChart, half_width: bool) -> str:
    width, height = (3.6, 1.65) if half_width else (7.0, 2.3)
    figure = Figure((width, height))
    axes = figure.add_axes(
        (0.58 / width, 0.22 / height, 1 - (1.7 if chart.bands else 0.85) / width, 1 - 0.47 / height)
    )
    for band in chart.bands:
        axes.axhspan(band.low, band.high, facecolor=band.colour, alpha=BAND_OPACITY, edgecolor=GREY)
        axes.annotate(
            band.label, (1.01, band.middle), xycoords=("axes fraction", "data"), va="center", size=6.5
        )
    for series in chart.series:
        marker = "D" if series.dash == "none" else "o" if series.marked else ""
        style: dict[str, Any] = {
            "linestyle": _DASHES[series.dash],
            "linewidth": 1 + 0.5 * series.marked,
            "color": series.colour,
        }
        axes.plot(
            series.values,
            marker=marker,
            markersize=6 if marker == "D" else 2.5,
            label=series.name,
            clip_on=False,
            **style,
        )
    if chart.bands:
        axes.set(yscale="log", ylim=(chart.bands[0].low, chart.bands[-1].high))
        axes.set_yticks(chart.edges, [f"{edge:,g}" for edge in chart.edges])
        axes.minorticks_off()
    else:
        axes.set_ylim(bottom=0)
        axes.locator_params(axis="y", nbins=5)
        axes.grid(axis="y", color=GREY, alpha=0.25)
        axes.legend(
            loc="lower left", bbox_to_anchor=(0, 0.98), ncols=6, frameon=False, fontsize=_TEXT, borderpad=0
        )
    axes.set_xticks([chart.x.index(tick) for tick in chart.ticks], chart.ticks)
    axes.set_ylabel(chart.unit.replace(" per 100,000 ", " per\n100,000 "), size=_TEXT, color=INK)
    axes.tick_params(labelsize=6.5 if half_width else _TEXT, colors=INK, length=2)
    axes.spines[["top", "right"]].set_visible(False)
    drawing = io.StringIO()
    figure.savefig(drawing, format="svg", transparent=True)
    return drawing.getvalue()
