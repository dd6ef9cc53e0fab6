"""The site from above, to scale: its effective area, and the airspace around it."""

import math
from collections.abc import Iterable, Sequence
from itertools import cycle
from typing import Any

from dashboard.crash.charts import short
from dashboard.shared.charts import Figure, Spec, axis, figure, line
from riskcore.crash.area import Plan
from riskcore.crash.surroundings import SCREENING_RINGS_M, Neighbour
from riskcore.crash.units import DISTANCE, LENGTH, System, Unit
from riskcore.palette import BLUE, CYAN, GREY, PINK, VIOLET, faded

Point = tuple[float, float]

# Where no bearing is given, turning by the golden angle keeps any number of neighbours apart.
_SPREAD_DEG = 137.5


def plan_view(plan: Plan, system: System) -> Figure:
    unit = LENGTH.unit(system)
    areas = [
        ("Skid area", plan.skid, VIOLET, 0.3),
        ("Fly-in area", plan.fly_in, BLUE, 0.3),
        ("Building", plan.building, GREY, 1),
    ]
    traces = [
        _path([*shape, shape[0]], unit, name, colour, fill="toself", fillcolor=faded(colour, opacity))
        for name, shape, colour, opacity in areas
    ]
    return figure(
        traces,
        height=340,
        legend={"orientation": "h", "x": 0, "y": 1, "yanchor": "bottom", "traceorder": "normal"},
        xaxis=axis(f"Direction of flight →, {unit.symbol}", zeroline=False, showgrid=True),
        yaxis=axis(f"Across, {unit.symbol}", scaleanchor="x", zeroline=False),
    )


def airspace(neighbours: Sequence[Neighbour], system: System) -> Figure:
    unit = DISTANCE.unit(system)
    edge = 1.15 * max([SCREENING_RINGS_M[-1], *(each.distance_m for each in neighbours)])
    traces = [_ring(radius, unit) for radius in SCREENING_RINGS_M]
    traces.append(_marker((0, 0), unit, "The site", GREY, "square"))
    for place, (neighbour, colour) in enumerate(zip(neighbours, cycle((BLUE, VIOLET, CYAN, PINK)))):
        bearing = place * _SPREAD_DEG if neighbour.bearing_deg is None else neighbour.bearing_deg
        traces.append(_neighbour(neighbour, bearing, edge, unit, colour))
    view = {"range": [-unit.shown(edge), unit.shown(edge)], "zeroline": False, "constrain": "domain"}
    return figure(
        traces,
        height=400,
        legend={"orientation": "v"},
        annotations=[_ring_label(radius, unit) for radius in SCREENING_RINGS_M],
        xaxis=axis(f"East of the site, {unit.symbol}", showgrid=False, **view),
        yaxis=axis(f"North of the site, {unit.symbol}", showgrid=False, scaleanchor="x", **view),
    )


def _neighbour(neighbour: Neighbour, bearing: float, edge: float, unit: Unit, colour: str) -> Spec:
    name, (east, north) = short(neighbour.name), _towards(bearing, neighbour.distance_m)
    if neighbour.kind == "airfield":
        return _marker((east, north), unit, name, colour, "diamond")
    ends = [(east + x, north + y) for x, y in (_towards(bearing + turn, 2 * edge) for turn in (-90, 90))]
    return _path(ends, unit, name, colour, dash="solid" if neighbour.kind == "airway" else "dash", width=2.5)


def _ring(radius: float, unit: Unit) -> Spec:
    points = [_towards(degrees, radius) for degrees in range(0, 361, 5)]
    return _path(points, unit, "", GREY, dash="dot", width=1.5, showlegend=False)


def _ring_label(radius: float, unit: Unit) -> Spec:
    shown = unit.shown(radius)
    return {"x": 0, "y": -shown, "text": f"{shown:.2g} {unit.symbol}", "showarrow": False, "yanchor": "top"}


def _marker(point: Point, unit: Unit, name: str, colour: str, symbol: str) -> Spec:
    return _path([point], unit, name, colour, mode="markers", marker={"symbol": symbol, "size": 11})


def _path(points: Iterable[Point], unit: Unit, name: str, colour: str, **style: Any) -> Spec:
    x, y = ([metres / unit.size for metres in values] for values in zip(*points, strict=True))
    return line(x, y, name, colour, hoverinfo="skip", **style)


def _towards(bearing_deg: float, distance: float) -> Point:
    angle = math.radians(bearing_deg)
    return distance * math.sin(angle), distance * math.cos(angle)
