"""The site, and the ground within which a crash reaches it."""

import math
from dataclasses import dataclass

from riskcore.crash.ranges import Size, SizeOrZero, Threshold
from riskcore.inputs import Inputs, Name

DOE_THRESHOLD_PER_YEAR = 1e-6

Polygon = tuple[tuple[float, float], ...]


class Site(Inputs):
    """A box-shaped building, and the yearly crash frequency that it must not exceed."""

    name: Name = "The site"
    length_m: Size
    width_m: Size
    height_m: SizeOrZero
    threshold_per_year: Threshold = DOE_THRESHOLD_PER_YEAR

    @property
    def footprint_m2(self) -> float:
        return self.length_m * self.width_m

    @property
    def diagonal_m(self) -> float:
        return math.hypot(self.length_m, self.width_m)

    @property
    def diameter_m(self) -> float:
        """That of a circle as large as the footprint."""
        return math.sqrt(4 * self.footprint_m2 / math.pi)


class Aircraft(Inputs):
    """How an aircraft meets the ground. `cot_impact` is the distance flown for each metre of descent."""

    wingspan_m: SizeOrZero
    cot_impact: SizeOrZero
    skid_m: SizeOrZero


@dataclass(frozen=True)
class EffectiveArea:
    fly_in_m2: float
    skid_m2: float

    @property
    def total_m2(self) -> float:
        return self.fly_in_m2 + self.skid_m2


@dataclass(frozen=True)
class Plan:
    """Outlines in metres from the building's centre, for an aircraft heading along +x."""

    building: Polygon
    fly_in: Polygon
    skid: Polygon


def effective_area(site: Site, aircraft: Aircraft) -> EffectiveArea:
    """Ground area, in m², within which a crash reaches the site.

    DOE-STD-3014-96; Azarov and Sorokin (2008), equations 2 to 4.
    """
    front = aircraft.wingspan_m + site.diagonal_m
    shadow = front * site.height_m * aircraft.cot_impact
    wing_strike = 2 * site.footprint_m2 * aircraft.wingspan_m / site.diagonal_m
    return EffectiveArea(shadow + wing_strike + site.footprint_m2, front * aircraft.skid_m)


def plan(site: Site, aircraft: Aircraft) -> Plan:
    """The shapes whose areas `effective_area` gives. The aircraft comes in square to the diagonal."""
    top, wing = site.diagonal_m / 2, aircraft.wingspan_m / 2
    corner_x = site.footprint_m2 / site.diagonal_m
    corner_y = (site.length_m**2 - site.width_m**2) / (2 * site.diagonal_m)
    far_edge = ((0, top + wing), (corner_x, corner_y + wing), (corner_x, corner_y - wing), (0, -top - wing))
    near_edge = tuple((-x, -y) for x, y in far_edge)
    shadow_end = tuple((x + site.height_m * aircraft.cot_impact, y) for x, y in far_edge)
    skid_start = tuple((x - aircraft.skid_m, y) for x, y in reversed(near_edge))
    return Plan(
        building=((0, top), (corner_x, corner_y), (0, -top), (-corner_x, -corner_y)),
        fly_in=near_edge + shadow_end,
        skid=near_edge + skid_start,
    )
