"""The watchlist's pictures: ranked intervals, the funnel plot, the map and the outlook."""

from collections.abc import Callable

import numpy as np
import pandas as pd

from dashboard.shared.charts import Figure, Spec, axis, figure, line, rule, short_label, text
from riskcore import wording
from riskcore.matrix import PER
from riskcore.palette import BLUE, FLAGS, GREY, VIOLET, faded
from riskcore.rates.funnel import Funnel
from riskcore.review.exhibits import RATE_UNIT

Label = Callable[[str], str]

_NAMED_OUTLIERS = 3
_LEAST_EXPECTED_IN_VIEW = 0.15


def ranking(ranked: pd.DataFrame, label: Label) -> Figure:
    rows = ranked.reset_index(drop=True)
    traces = [
        {
            **_marks(group["ratio"], group.index, flag, _hover(group, label), 11),
            "error_x": _interval(group["ratio"], group["ratio_low"], group["ratio_high"], FLAGS[flag]),
        }
        for flag, group in _by_flag(rows)
    ]
    names = [short_label(label(code)) for code in rows["aerodrome"]]
    return figure(
        traces,
        110 + 24 * len(rows),
        xaxis=axis("Rate of incidents or worse, times the network's (90% interval)", rangemode="tozero"),
        yaxis=axis(tickvals=list(rows.index), ticktext=names, range=[len(rows) - 0.4, -0.6], zeroline=False),
        shapes=[rule(x=1)],
        showlegend=True,
    )


def funnel_plot(funnel: Funnel, ranked: pd.DataFrame, label: Label, measure: str) -> Figure:
    limits, points = funnel.limits, funnel.points.merge(ranked[["aerodrome", "flag"]])
    traces = [
        line(
            limits["movements"],
            limits[f"{side}_{level}"],
            f"{name} limits",
            GREY,
            dash,
            1.5,
            showlegend=side == "high",
            hoverinfo="skip",
        )
        for level, name, dash in (("95", "95%", "dot"), ("998", "99.8%", "dash"))
        for side in ("high", "low")
    ]
    for flag, group in _by_flag(points):
        hover = [
            f"{text(label(row.aerodrome))}<br>{row.events:,.0f} in "
            f"{row.movements:,.0f} movements<br>{row.position}"
            for row in group.itertuples()
        ]
        traces.append(_marks(group["movements"], group["rate"], flag, hover, 9))
    points["expected"] = points["movements"] * funnel.network_rate / PER
    outliers = points[points["position"].str.startswith("above")]
    outliers = outliers.loc[(outliers["events"] - outliers["expected"]).nlargest(_NAMED_OUTLIERS).index]
    names = {"text": [text(code) for code in outliers["aerodrome"]], "textposition": "top center"}
    traces.append(
        {
            "type": "scatter",
            "mode": "text",
            "x": outliers["movements"],
            "y": outliers["rate"],
            **names,
            "showlegend": False,
            "hoverinfo": "skip",
        }
    )
    # One strike at a tiny aerodrome would flatten everything else.
    in_view = points[points["expected"] >= min(_LEAST_EXPECTED_IN_VIEW, points["expected"].median())]
    top = 1.2 * max(in_view["rate"].max(), limits["high_998"].iloc[-1])
    span = np.log10([in_view["movements"].min() / 1.3, limits["movements"].max()])
    return figure(
        traces,
        420,
        xaxis=axis("Movements", type="log", range=span, dtick="D2", tickformat=","),
        yaxis=axis(f"{measure} {RATE_UNIT}", range=[-0.03 * top, top]),
        shapes=[rule(y=funnel.network_rate, dash="solid")],
    )


def flag_map(placed: pd.DataFrame, label: Label) -> Figure:
    """Land and coast only, since borders are disputed."""
    traces = [
        {
            **_marks(None, None, flag, _hover(group, label), {"high": 14, "watch": 10, "none": 6}[flag]),
            "type": "scattergeo",
            "lat": group["latitude"],
            "lon": group["longitude"],
        }
        for flag, group in _by_flag(placed)[::-1]
    ]
    geo = {
        "showland": True,
        "landcolor": faded(GREY, 0.18),
        "coastlinecolor": GREY,
        "bgcolor": "rgba(0,0,0,0)",
        "showframe": False,
        "showcountries": False,
        "showlakes": False,
        "projection": {"type": "miller"},
        "lataxis": {"range": [max(-85, placed["latitude"].min() - 4), min(85, placed["latitude"].max() + 4)]},
        "lonaxis": {
            "range": [max(-180, placed["longitude"].min() - 12), min(180, placed["longitude"].max() + 12)]
        },
    }
    located = [{key: value for key, value in trace.items() if key not in ("x", "y")} for trace in traces]
    return figure(located, 480, geo=geo, showlegend=True, dragmode="pan")


def outlook_chart(months: list[str], counts: np.ndarray, ahead: pd.DataFrame, column: str) -> Figure:
    """`column` of `ahead` is `expected_incidents`, or `expected` for strikes, which have an interval."""
    of_strikes = column == "expected"
    seen = {"type": "bar", "name": "Seen", "x": [*map(wording.short_month, months)], "y": counts}
    name = "Expected, with 90% interval" if of_strikes else "Expected"
    expected = _marks([*map(wording.short_month, ahead["month"])], ahead[column], name, None, 11)
    if of_strikes:
        expected["error_y"] = _interval(ahead[column], ahead["low"], ahead["high"], VIOLET)
    return figure(
        [{**seen, "marker": {"color": faded(BLUE, 0.6)}}, expected],
        300,
        xaxis=axis(type="category"),
        yaxis=axis("Strikes of all severities" if of_strikes else "Incidents or worse", rangemode="tozero"),
    )


def _by_flag(rows: pd.DataFrame) -> list[tuple[str, pd.DataFrame]]:
    return [(flag, rows[rows["flag"] == flag]) for flag in FLAGS if (rows["flag"] == flag).any()]


def _marks(x: object, y: object, name: str, hover: list[str] | None, size: int) -> Spec:
    marker = {
        "color": FLAGS.get(name, VIOLET),
        "size": size,
        "symbol": "diamond" if name == "high" else "circle",
    }
    words = (
        {"hovertext": hover, "hoverinfo": "text"} if hover else {"hovertemplate": "%{y:,.3r}<extra></extra>"}
    )
    shown = "not flagged" if name == "none" else name
    return {"type": "scatter", "mode": "markers", "x": x, "y": y, "name": shown, "marker": marker, **words}


def _interval(centre: pd.Series, low: pd.Series, high: pd.Series, colour: str) -> Spec:
    return {
        "array": (high - centre).clip(lower=0),
        "arrayminus": centre - low,
        "color": colour,
        "width": 0,
        "thickness": 2,
    }


def _hover(rows: pd.DataFrame, label: Label) -> list[str]:
    return [
        f"{text(label(code))}: {wording.figure(ratio, 2)} times the network<br>{text(reason)}"
        for code, ratio, reason in zip(rows["aerodrome"], rows["ratio"], rows["reason"], strict=True)
    ]
