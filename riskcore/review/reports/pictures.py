"""Probabilities against their limits, for print."""

import math
import textwrap
from collections.abc import Sequence
from typing import NamedTuple

from riskcore.palette import BLUE, GREEN, GREY, INK, RED
from riskcore.review.document.blocks import Picture
from riskcore.wording import figure

_MOST_DECADES = 9
_TEXT = 8


class Mark(NamedTuple):
    name: str
    value: float
    limit: float
    passes: bool | None = None
    """`None` for a part of a total, which has no verdict of its own."""
    interval: tuple[float, float] | None = None


def against_limits(marks: Sequence[Mark], unit: str, limit_name: str) -> Picture:
    """A row a mark on a log scale: a dot for the value, and a bar for its limit."""
    # Matplotlib is slow to load, and the pages import this module long before a report is asked for.
    from matplotlib.figure import Figure

    from riskcore.review.document.drawing import svg_of

    low, high = _ends(marks)
    drawing = Figure((7.1, 0.8 + 0.27 * len(marks)), layout="constrained")
    axes, rows = drawing.add_subplot(xscale="log", xlim=(low, high)), range(len(marks))
    for row, mark in enumerate(marks):
        colour = {None: BLUE, True: GREEN, False: RED}[mark.passes]
        if mark.interval:
            axes.hlines(row, max(mark.interval[0], low), max(mark.interval[1], low), colour, linewidth=1)
        axes.plot(max(mark.value, low), row, "o" if mark.value >= low else "<", color=colour, clip_on=False)
    limits = [max(mark.limit, low) for mark in marks]
    axes.plot(limits, rows, "|", color=INK, markersize=15, label=limit_name, clip_on=False)
    names = [textwrap.fill(mark.name, 44, max_lines=2, placeholder="…") for mark in marks]
    axes.set_yticks(rows, names, parse_math=False)
    axes.secondary_yaxis("right").set_yticks(rows, [figure(mark.value) for mark in marks], size=_TEXT)
    axes.set_ylim(len(marks) - 0.4, -0.6)
    axes.set_xlabel(f"{unit} (log scale)", size=_TEXT)
    axes.tick_params(labelsize=_TEXT, colors=INK, length=2)
    axes.minorticks_off()
    axes.grid(axis="x", color=GREY, alpha=0.25)
    axes.legend(loc="lower right", bbox_to_anchor=(1, 1), frameon=False, fontsize=_TEXT, markerscale=0.6)
    return Picture(svg=svg_of(drawing), description=f"{unit}, against the {limit_name.lower()}")


def _ends(marks: Sequence[Mark]) -> tuple[float, float]:
    """Whole powers of ten. A negligible value may not squeeze the rest into a corner."""
    numbers = (number for mark in marks for number in (mark.value, mark.limit, *(mark.interval or ())))
    powers = [math.log10(number) for number in numbers if number > 0] or [-6]
    least_limit = min((math.log10(mark.limit) for mark in marks if mark.limit > 0), default=max(powers))
    lowest = max(min(powers), least_limit - _MOST_DECADES)
    return 10.0 ** math.floor(lowest - 0.1), 10.0 ** math.ceil(max(powers) + 0.1)
