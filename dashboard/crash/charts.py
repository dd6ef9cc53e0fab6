"""Crash frequencies against the threshold, and the inputs that move them."""

import math
import textwrap
from collections.abc import Sequence

from dashboard.shared.charts import Figure, Spec, axis, figure, rule, text
from riskcore import wording
from riskcore.crash.assessment import Assessment, Frequency
from riskcore.crash.sensitivity import STEP, Sensitivity
from riskcore.crash.units import spoken
from riskcore.palette import BLUE, GREEN, RED, VIOLET
from riskcore.review.sentences.other_models.crash import once_in

MOST_ROWS = 12
_MOST_DECADES = 8
_ROW_HEIGHT = 42


def frequencies(assessment: Assessment) -> Figure:
    """The total, then the largest sources, on a log scale. Dots, since a log axis has no zero for a bar."""
    named = zip((source.name for source in assessment.scenario.sources), assessment.by_source, strict=True)
    largest = sorted(named, key=lambda pair: -pair[1].per_year)[:MOST_ROWS]
    parts = [assessment.total, *(part for _, part in largest)]
    low, high = _decades(parts, assessment.threshold)
    verdict, colour = ("meets", GREEN) if assessment.meets_threshold else ("fails", RED)
    names = [f"<b>Total: {verdict}</b>", *(short(name) for name, _ in largest)]
    return figure(
        [_dot(row, part, BLUE if row else colour, floor=10**low) for row, part in enumerate(parts)],
        height=80 + _ROW_HEIGHT * len(parts),
        showlegend=False,
        margin={"l": 8, "r": 8, "t": 8, "b": 8},
        xaxis=axis("Crashes a year (log scale)", type="log", range=[low, high], dtick=1, showgrid=True),
        yaxis=_rows(
            [f"{name}<br>{once_in(part.per_year)}" for name, part in zip(names, parts, strict=True)],
            headroom=1,
        ),
        shapes=[rule(x=assessment.threshold, label=" Threshold")],
    )


def tornado(assessment: Assessment, ranked: Sequence[Sensitivity]) -> Figure:
    shown, total = ranked[:MOST_ROWS], assessment.total.per_year
    scale, unit = (100 / total, "%") if total > 1e-300 else (1, "crashes a year")
    step = wording.percent(STEP)
    sides = {
        f"Input {step} lower": (BLUE, [each.when_lower for each in shown]),
        f"Input {step} higher": (VIOLET, [each.when_higher for each in shown]),
    }
    bars = [
        {
            "type": "bar",
            "orientation": "h",
            "name": name,
            "x": [scale * change for change in changes],
            "y": list(range(len(shown))),
            "marker": {"color": colour},
            "hovertemplate": f"%{{x:+.3~r}} {unit}<extra></extra>",
        }
        for name, (colour, changes) in sides.items()
    ]
    return figure(
        bars,
        height=100 + 24 * len(shown),
        barmode="relative",
        xaxis=axis(f"Change in the total, {unit}", zeroline=True, showgrid=True),
        yaxis=_rows([f"{short(each.owner.name)}: {spoken(each.key)}" for each in shown]),
    )


def short(name: str, most: int = 30) -> str:
    """A user's name, short enough for a label."""
    return text(name if len(name) <= most else f"{textwrap.wrap(name, most - 1)[0]}…")


def _decades(parts: Sequence[Frequency], threshold: float) -> tuple[float, float]:
    """The axis's ends as powers of ten. A negligible source may not squeeze the rest into a corner."""
    values = [value for part in parts for value in (part.per_year, part.low, part.high) if value]
    powers = [math.log10(value) for value in (*values, threshold)]
    return max(min(powers), math.log10(threshold) - _MOST_DECADES) - 0.4, max(powers) + 0.7


def _dot(row: int, part: Frequency, colour: str, floor: float) -> Spec:
    """A frequency with its 95% limits, or an arrowhead at the edge if it is off the scale."""
    on_scale, place = part.per_year >= floor, max(part.per_year, floor)
    trace: Spec = {
        "type": "scatter",
        "mode": "markers",
        "x": [place],
        "y": [row],
        "marker": {
            "color": colour,
            "size": 10 if row else 14,
            "symbol": "circle" if on_scale else "triangle-left",
        },
        "cliponaxis": False,
        "hovertemplate": f"{wording.figure(part.per_year)} a year<extra></extra>",
    }
    if on_scale and part.low is not None and part.high is not None:
        above, below = part.high - place, place - max(part.low, floor)
        trace["error_x"] = {"array": [above], "arrayminus": [below], "symmetric": False, "color": colour}
    return trace


def _rows(labels: Sequence[str], headroom: float = 0.6) -> Spec:
    """Rows by number, since two sources may share a name."""
    rows = list(range(len(labels)))
    return axis(tickvals=rows, ticktext=labels, range=[len(labels) - 0.5, -headroom], zeroline=False)
