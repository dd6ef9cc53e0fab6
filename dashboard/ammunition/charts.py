"""The number of sectors involved, the ranked causes, the course in time and the three effects."""

from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from dashboard.shared.charts import Figure, Spec, axis, figure, line, text
from riskcore.ammunition.course import Course, Timing
from riskcore.ammunition.spread import Outlook
from riskcore.palette import BLUE, CYAN, GREY, VIOLET
from riskcore.review.sentences.other_models.ammunition import chance, estimate
from riskcore.wording import counted

_MOST_WHISKERS = 60
_LONGEST_LABEL = 32


def distribution(outlook: Outlook) -> Figure:
    """The number of sectors involved."""
    most = len(outlook.distribution)
    return figure(
        [_counts(outlook)],
        height=300,
        xaxis=axis("Number of sectors involved", dtick=1 if most <= 16 else None),
        yaxis=_chance_axis(),
        showlegend=False,
        bargap=0.15 if most <= _MOST_WHISKERS else 0,
    )


def ranking(shares: Mapping[str, float], title: str) -> Figure:
    """A labelled bar for each name, from the top down."""
    places = list(range(len(shares)))
    labels = [text(shortened(name, _LONGEST_LABEL)) for name in shares]
    bars = {
        "type": "bar",
        "orientation": "h",
        "x": list(shares.values()),
        "y": places,
        "text": [chance(share) for share in shares.values()],
        "textposition": "outside",
        "cliponaxis": False,
        "hoverinfo": "skip",
        "marker": {"color": BLUE},
    }
    return figure(
        [bars],
        height=90 + 28 * len(shares),
        xaxis=axis(title, tickformat="~%", range=[0, 1.25 * max(shares.values()) or 1]),
        yaxis=axis(tickvals=places, ticktext=labels, autorange="reversed"),
    )


def initiations(course: Course, timing: Timing) -> Figure:
    count = timing.initiations
    curves = [("At least 1", course.first_initiation, BLUE, "solid")]
    if count > 1:
        curves.append((f"At least {count}", course.kth_initiation, VIOLET, "solid"))
    curves.append((f"Exactly {count}", course.exactly_k_initiations, CYAN, "dash"))
    return _over_time(course, timing, curves)


def birth_chain(course: Course, timing: Timing) -> Figure:
    """The chance of having reached each of a few sizes, from one sector to all."""
    last = course.sectors_involved.shape[1] - 1
    sizes = sorted({1, -(-last // 2), last})
    curves = [
        (
            f"All {last}" if size == last > 1 else f"At least {size}",
            course.sectors_involved[:, size:].sum(axis=1),
            colour,
            "solid",
        )
        for size, colour in zip(sizes, (BLUE, CYAN, VIOLET), strict=False)
    ]
    return _over_time(course, timing, curves)


def reaction(course: Course, timing: Timing) -> Figure:
    return _over_time(course, timing, [("The store has reacted", course.reacted, BLUE, "solid")])


def shortened(name: str, longest: int) -> str:
    return name if len(name) <= longest else f"{name[: longest - 1]}…"


def path(strokes: Iterable[Iterable[Sequence[float]]]) -> tuple[list[float | None], list[float | None]]:
    """Several strokes, each a run of points, as the x and y of one line with gaps."""
    points = [point for stroke in strokes for point in (*stroke, (None, None))]
    return [x for x, _ in points], [y for _, y in points]


def _counts(outlook: Outlook) -> Spec:
    chances = outlook.distribution
    low, high = outlook.interval(chances)
    whiskers = outlook.runs is not None and len(chances) <= _MOST_WHISKERS
    return {
        "type": "bar",
        "x": np.arange(1, len(chances) + 1),
        "y": chances,
        "marker": {"color": BLUE, "line": {"width": 0}},
        "hoverinfo": "text",
        "hovertext": [
            f"{counted(count, 'sector')}: {estimate(value, limit)}"
            for count, (value, limit) in enumerate(zip(chances, high, strict=True), start=1)
        ],
        "error_y": {
            "visible": whiskers,
            "array": high - chances,
            "arrayminus": chances - low,
            "color": GREY,
            "thickness": 1,
            "width": 0,
        },
    }


def _over_time(course: Course, timing: Timing, curves: Iterable[tuple[str, object, str, str]]) -> Figure:
    return figure(
        [line(course.times, values, name, colour, dash) for name, values, colour, dash in curves],
        height=270,
        xaxis=axis(f"Time, {timing.unit}s", hoverformat=",.4~r"),
        yaxis=_chance_axis(),
        hovermode="x unified",
        showlegend=True,
    )


def _chance_axis() -> Spec:
    return axis("Chance", tickformat="~%", hoverformat=".3~p", rangemode="tozero")
