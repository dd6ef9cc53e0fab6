"""Level against reduction, and benefit against budget."""

import pandas as pd

from dashboard.shared.charts import Figure, Spec, axis, figure, rule
from riskcore.matrix import FLOOR
from riskcore.palette import BLUE, VIOLET
from riskcore.review.calculation import enough


def level_against_reduction(steps: pd.DataFrame, reduction: float, level: int) -> Figure:
    cuts, levels = steps["reduction"].tolist(), steps["level"].tolist()
    thresholds = {
        "type": "scatter",
        "mode": "markers+text",
        "x": cuts[1:],
        "y": levels[1:],
        "hoverinfo": "skip",
        "text": [enough(cut, 100) for cut in cuts[1:]],
        "textposition": "bottom left",
        "marker": {"color": BLUE, "size": 8},
    }
    return figure(
        [
            _staircase([*cuts, 1], [*levels, levels[-1]], "Level %{y} beyond %{x:.1%}"),
            thresholds,
            _here(reduction, level, "Your action"),
        ],
        260,
        xaxis=axis("Fewer strikes", tickformat=".0%", range=[-0.02, 1.02], zeroline=False),
        yaxis=axis("Level", tickvals=sorted({FLOOR, *levels}), range=[FLOOR - 1, levels[0] + 1.2]),
        showlegend=False,
    )


def benefit_against_budget(frontier: pd.DataFrame, budget: float, cost: float, avoided: float) -> Figure:
    costs, benefits = frontier["cost"].tolist(), frontier["incidents_avoided"].tolist()
    end = 1.05 * max(costs[-1], budget, 1)
    return figure(
        [
            _staircase([*costs, end], [*benefits, benefits[-1]], "%{y:.3r} incidents a year for %{x:,.0f}"),
            _here(cost, avoided, "The plan"),
        ],
        300,
        xaxis=axis("Budget, in your currency", tickformat=",", rangemode="tozero"),
        yaxis=axis("Incidents avoided a year", rangemode="tozero"),
        shapes=[rule(x=budget)],
        showlegend=False,
    )


def _staircase(x: list[float], y: list[float], hover: str) -> Spec:
    style = {"shape": "hv", "color": BLUE, "width": 2.5}
    return {
        "type": "scatter",
        "mode": "lines",
        "x": x,
        "y": y,
        "line": style,
        "hovertemplate": f"{hover}<extra></extra>",
    }


def _here(x: float, y: float, name: str) -> Spec:
    return {
        "type": "scatter",
        "mode": "markers+text",
        "x": [x],
        "y": [y],
        "text": [name],
        "textposition": "top center",
        "marker": {"color": VIOLET, "size": 14, "symbol": "diamond"},
        "hoverinfo": "skip",
        "cliponaxis": False,
    }
