"""Inputs that are allowed, but are more likely a slip of unit, or a zero that stands for "unknown"."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from riskcore.crash.airfields import Airfield
from riskcore.crash.area import Site
from riskcore.crash.scenario import Scenario
from riskcore.crash.sources import Source

_ANY = math.ulp(0)
# This project's own bounds, each far beyond a real case: a figure typed in the wrong unit falls outside.
_PLAUSIBLE = {
    "length_m": (1, math.inf),
    "width_m": (1, math.inf),
    "height_m": (0.1, math.inf),
    "threshold_per_year": (0, 1e-3),
    "flights_per_year": (_ANY, math.inf),
    "operations_per_year": (_ANY, math.inf),
    "hours_per_year": (_ANY, math.inf),
    "crash_rate_per_km": (1e-13, math.inf),
    "crash_rate_per_operation": (1e-9, math.inf),
    "rate_per_hour": (1e-9, math.inf),
    "density_per_km2": (1e-7, math.inf),
    "poor_visibility_share": (_ANY, 0.9),
    "altitude_m": (30, 30_000),
    "glide_ratio": (1, math.inf),
    "offset_m": (0, 400_000),
    "deviation_m": (20, 100_000),
    "reach_m": (0, 400_000),
    "route_length_m": (0, 2_000_000),
    "light_drift_m": (0, 200_000),
    "scatter_area_km2": (0, 10_000),
    "fall_area_km2": (0, 500_000),
    "distance_m": (0, 400_000),
}


class Doubt(NamedTuple):
    owner: str
    key: str
    value: float
    too_large: bool


def doubts(scenario: Scenario) -> Iterator[Doubt]:
    owners: list[Site | Source | Airfield] = [scenario.site, *scenario.sources, *scenario.airfield]
    for owner in owners:
        for key, value in owner:
            if key in _PLAUSIBLE:
                low, high = _PLAUSIBLE[key]
                if not low <= value <= high:
                    yield Doubt(owner.name, key, value, value > high)
