"""Hazards against their norms, repair time against reserve, and safety against mission length."""

import math
import textwrap
from collections.abc import Iterable, Sequence

import numpy as np

from dashboard.shared.charts import Figure, Spec, axis, figure, line, text
from riskcore import rounding, wording
from riskcore.equipment.assessment import HazardResult
from riskcore.equipment.laws import Floats, Law
from riskcore.palette import BLUE, GREEN, GREY, RED, VIOLET, faded
from riskcore.review.sentences.other_models.equipment import duration

Curve = tuple[Sequence[float], Sequence[float]]

_PLOT_HEIGHT = 300
_MOST_DECADES = 12
_MISSION_DECADES = 4


def norms(results: Sequence[HazardResult]) -> Figure:
    """A row a hazard: its accident probability as a dot, and the permissible one as a bar."""
    scale = _probability_axis(
        "Probability of an accident in one mission",
        (p for result in results for p in (result.accident_probability, result.permissible_probability)),
        margins=(1.7, 1),
    )
    edge = 10 ** (scale["range"][0] + 0.1)
    rows = list(range(len(results)))
    limits = {
        "type": "scatter",
        "mode": "markers",
        "name": "Permissible",
        "x": [max(result.permissible_probability, edge) for result in results],
        "y": rows,
        "marker": {"symbol": "line-ns", "size": 22, "line": {"color": GREY, "width": 3}},
        "hovertext": [
            f"Permissible: {wording.figure(rounding.down(r.permissible_probability))}" for r in results
        ],
        "hoverinfo": "text",
    }
    names = [text(textwrap.fill(r.hazard.name, 32, max_lines=2)).replace("\n", "<br>") for r in results]
    return figure(
        [limits, *(_dots(results, safe, edge) for safe in (True, False))],
        height=110 + 42 * len(results),
        xaxis=scale,
        yaxis=axis(tickvals=rows, ticktext=names, range=[len(rows) - 0.5, -0.7], zeroline=False),
    )


def _dots(results: Sequence[HazardResult], safe: bool, edge: float) -> Spec:
    rows = [row for row, result in enumerate(results) if result.safe == safe]
    chances = [results[row].accident_probability for row in rows]
    labels = [wording.figure(chance) for chance in chances]
    return {
        "type": "scatter",
        "mode": "markers+text",
        "name": "Passes" if safe else "Fails",
        "x": [max(chance, edge) for chance in chances],
        "y": rows,
        "text": [
            label if results[row].cleared_often_enough else f"{label}<br>cleared too seldom"
            for row, label in zip(rows, labels, strict=True)
        ],
        # Each label sits on the side away from the bar.
        "textposition": [
            "middle left" if results[row].within_norm and chance > edge else "middle right"
            for row, chance in zip(rows, chances, strict=True)
        ],
        "marker": {"color": GREEN if safe else RED, "size": 14, "symbol": "circle" if safe else "diamond"},
        "hoverinfo": "text",
        "cliponaxis": False,
    }


def race(repair: Law, reserve: Law) -> Figure:
    """The less the two areas overlap, the more faults are cleared in time."""
    hours = _hours_showing(repair, reserve)
    curves = (
        ("Repair still under way", repair.longer_than(hours), BLUE),
        ("Reserve run out", 1 - reserve.longer_than(hours), VIOLET),
    )
    traces = [
        line(
            hours,
            chances,
            name,
            colour,
            fill="tozeroy",
            fillcolor=faded(colour, 0.22),
            hovertemplate=f"{name} after %{{x:,.3~r}} hours: %{{y:.1%}}<extra></extra>",
        )
        for name, chances, colour in curves
    ]
    return figure(
        traces,
        height=_PLOT_HEIGHT,
        xaxis=_log_axis("Time since the fault (hours)", math.log10(hours[0]), math.log10(hours[-1])),
        yaxis=axis("Share of faults", tickformat=".0%", range=[0, 1.03]),
    )


def _hours_showing(*laws: Law) -> Floats:
    ends = np.concatenate([law.quantiles(np.array([0.005])) for law in laws])
    ends = ends[ends > 0] if ends.any() else np.ones(1)
    # Points on both sides of a fixed time make its step upright.
    steps = np.outer(ends, [1 - 1e-9, 1]).ravel()
    return np.union1d(np.geomspace(ends.min() / 2, ends.max() * 2, 300), steps)


def mission(result: HazardResult, curve: Curve, before: Curve | None = None) -> Figure:
    """The accident probability as the mission lengthens; `before` is the curve without the sliders."""
    norm, hours, chance = result.permissible_probability, result.mission_hours, result.accident_probability
    curves = [curve] if before is None else [curve, before]
    levels = [norm, *(p for _, chances in curves for p in chances if p >= chances[-1] / 10**_MISSION_DECADES)]
    traces = [_mission_line(curve, "Accident", BLUE)]
    if before is not None:
        traces.append(_mission_line(before, "Before", GREY, dash="dot"))
    traces.append(line([0, curve[0][-1]], [norm, norm], "Permissible", GREY, dash="dash", hoverinfo="skip"))
    scale = _probability_axis("Probability of an accident", levels, margins=(0.15, 0.15))
    traces.append(
        {
            "type": "scatter",
            "mode": "markers",
            "x": [hours],
            "y": [max(chance, 10 ** scale["range"][0])],
            "name": "Within the norm" if result.within_norm else "Over the norm",
            "marker": {"color": GREEN if result.within_norm else RED, "size": 12},
            "hoverinfo": "skip",
            "cliponaxis": False,
        }
    )
    lengths = axis("Mission length (hours)", range=[0, curve[0][-1]])
    return figure(traces, height=_PLOT_HEIGHT, xaxis=lengths, yaxis=scale)


def _mission_line(curve: Curve, name: str, colour: str, dash: str = "solid") -> Spec:
    notes = [
        f"{duration(float(f'{hours:.4g}'))}<br>Accident: {wording.figure(chance)}"
        f"<br>No accident: {wording.percent(1 - chance, 3)}"
        for hours, chance in zip(*curve, strict=True)
    ]
    return line(*curve, name, colour, dash, hovertext=notes, hoverinfo="text")


def _probability_axis(title: str, chances: Iterable[float], margins: tuple[float, float]) -> Spec:
    powers = [math.log10(chance) for chance in chances if chance > 0] or [-6, 0]
    lowest = max(min(powers), max(powers) - _MOST_DECADES)
    return _log_axis(title, lowest - margins[0], max(powers) + margins[1], highest_tick=1)


def _log_axis(title: str, low: float, high: float, highest_tick: float = math.inf) -> Spec:
    """From 10**low to 10**high, with ticks worded like every other figure."""
    decades = high - low
    powers = range(math.ceil(high), math.floor(low) - 1, -max(1, math.ceil(decades / 7)))
    multiples = (1, 2, 5) if decades < 2.2 else (1,)
    ticks = [tick for power in powers for m in multiples if (tick := m * 10.0**power) <= highest_tick]
    labels = [wording.figure(tick, 1).removeprefix("1 × ") for tick in ticks]
    return axis(title, type="log", range=[low, high], tickvals=ticks, ticktext=labels, showgrid=True)
