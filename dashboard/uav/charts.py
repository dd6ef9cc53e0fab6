"""The UAV's chain, its states by sortie, and the budget for self-inflicted risk."""

from collections.abc import Mapping, Sequence

from dashboard.shared.charts import Figure, Spec, axis, figure, line
from riskcore import rounding, wording
from riskcore.palette import BLUE, CYAN, GREEN, GREY, PINK, RED, VIOLET, faded
from riskcore.uav.assessment import Assessment
from riskcore.uav.chain import States, Transitions

Curve = Sequence[float | None]

_STATES = {"Intact": (BLUE, "solid"), "Damaged": (VIOLET, "dash"), "Lost": (GREY, "dot")}
_RATIO_STYLES = ((BLUE, "solid"), (CYAN, "dash"), (VIOLET, "dot"), (PINK, "dashdot"))
_NODE_PX = 84
_HEIGHT = 330


def diagram(step: Transitions) -> Figure:
    """The three states, with the probability of each move on one sortie."""
    stays = {"Intact": step.stays_intact, "Damaged": step.stays_damaged, "Lost": 1}
    intact, damaged, lost = places = (0, 1), (1, 1), (0, 0)
    nodes = {
        "type": "scatter",
        "mode": "markers+text",
        "x": [x for x, _ in places],
        "y": [y for _, y in places],
        "text": [f"<b>{name}</b><br>↻ {wording.percent(stay, 3)}" for name, stay in stays.items()],
        "marker": {
            "size": _NODE_PX,
            "color": [faded(colour, 0.2) for colour, _ in _STATES.values()],
            "line": {"color": [colour for colour, _ in _STATES.values()], "width": 2},
        },
        "hoverinfo": "skip",
    }
    moves = [
        *_move(intact, damaged, f"damage {wording.percent(step.damage, 3)}", yshift=10),
        *_move(damaged, intact, f"repair {wording.percent(step.repair, 3)}", yshift=-10),
        *_move(intact, lost, f"loss {wording.percent(step.loss, 3)}"),
    ]
    return figure(
        [nodes],
        height=_HEIGHT,
        annotations=moves,
        xaxis={"visible": False, "range": [-0.25, 1.25]},
        yaxis={"visible": False, "range": [-0.3, 1.3]},
    )


def states(history: Mapping[int, States]) -> Figure:
    traces = [
        line(list(history), shares, name, *style, hovertemplate="%{y:.1%}")
        for (name, style), shares in zip(_STATES.items(), zip(*history.values(), strict=True), strict=True)
    ]
    return figure(
        traces,
        height=_HEIGHT,
        hovermode="x unified",
        xaxis=axis("Sorties flown", **({"dtick": 1} if len(history) < 8 else {})),
        yaxis=axis("Probability of the state", tickformat=".0%", range=[0, 1.02]),
    )


def budget(means: Sequence[float], curve: Curve, ratio: float, assessment: Assessment | None) -> Figure:
    """The paper's figure 3, at the scenario's damage ratio, with the scenario's own point on it."""
    traces = [_curve(means, curve, f"Damage ratio {ratio:,g}", BLUE, "solid")]
    if assessment:
        mean, own = assessment.scenario.mean_sorties, assessment.own_risk
        traces.append(_point(mean, assessment.acceptable_risk, "This UAV", BLUE, "circle"))
        if own is not None:
            word, colour = _judged(assessment, own)
            traces.append(_point(mean, own, f"Your risks: {word}", colour, "diamond"))
    return _against_means(traces, means)


def by_ratio(means: Sequence[float], curves: Mapping[float, Curve]) -> Figure:
    """The paper's figure 4."""
    traces = [
        _curve(means, curve, f"Ratio {ratio:.1f}", *style)
        for (ratio, curve), style in zip(curves.items(), _RATIO_STYLES, strict=True)
    ]
    return _against_means(traces, means)


def _judged(assessment: Assessment, risk: float) -> tuple[str, str]:
    return ("acceptable", GREEN) if assessment.accepts(risk) else ("unacceptable", RED)


def _move(start: tuple[int, int], end: tuple[int, int], words: str, yshift: int = 0) -> list[Spec]:
    clear = _NODE_PX // 2 + 3
    span = {"ax": start[0], "ay": start[1], "axref": "x", "ayref": "y", "x": end[0], "y": end[1]}
    style = {"arrowhead": 2, "arrowwidth": 1.5, "arrowcolor": GREY, "standoff": clear, "startstandoff": clear}
    middle = {"x": (start[0] + end[0]) / 2, "y": (start[1] + end[1]) / 2}
    beside = {"yshift": 2.2 * yshift} if yshift else {"xanchor": "left", "xshift": 6}
    return [
        {**span, **style, "text": "", "yshift": yshift},
        {**middle, **beside, "text": words, "showarrow": False},
    ]


def _curve(means: Sequence[float], curve: Curve, name: str, colour: str, dash: str) -> Spec:
    return line(means, curve, name, colour, dash, **_hover(curve))


def _point(mean: float, risk: float, name: str, colour: str, symbol: str) -> Spec:
    marker = {"size": 11, "symbol": symbol}
    return line(
        [mean], [risk], name, colour, mode="markers", marker=marker, cliponaxis=False, **_hover([risk])
    )


def _hover(risks: Curve) -> Spec:
    return {
        "text": [wording.figure(risk and rounding.down(risk)) for risk in risks],
        "hovertemplate": "%{text} at %{x:,} sorties",
    }


def _against_means(traces: Sequence[Spec], means: Sequence[float]) -> Figure:
    wide = means[-1] > 100 * means[0]
    scale: Spec = {"type": "log", "dtick": 1} if wide else {"rangemode": "tozero"}
    return figure(
        traces,
        height=_HEIGHT,
        showlegend=True,
        xaxis=axis("Mean sorties to a loss", **scale),
        yaxis=axis("Acceptable risk a sortie", minexponent=5, **scale),
    )
