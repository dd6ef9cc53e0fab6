"""What each input is called, and its metric and US units. Scenarios and formulas are always metric."""

from typing import Literal, NamedTuple

System = Literal["Metric", "US"]

FOOT_M = 0.3048
MILE_M = 1609.344
MILE_KM = MILE_M / 1000


class Unit(NamedTuple):
    """`size` is one of this unit, in the unit that the scenario holds."""

    symbol: str = ""
    size: float = 1

    def shown(self, stored: float) -> float:
        return self._tidy(stored / self.size, digits=15)

    def stored(self, shown: float) -> float:
        return self._tidy(shown * self.size, digits=13)

    def _tidy(self, value: float, digits: int) -> float:
        """Drops rounding noise, so that 120 m is still 120 m after a visit to feet."""
        return value if self.size == 1 else float(f"{value:.{digits}g}")


class Measure(NamedTuple):
    """A kind of quantity: its unit in a scenario, and on the page in each system."""

    stored: str
    metric: Unit
    us: Unit

    def unit(self, system: System) -> Unit:
        return self.us if system == "US" else self.metric


def _in_both(stored: str = "", shown: Unit | None = None) -> Measure:
    return Measure(stored, shown or Unit(stored), shown or Unit(stored))


LENGTH = Measure("m", Unit("m"), Unit("ft", FOOT_M))
DISTANCE = Measure("m", Unit("km", 1000), Unit("mi", MILE_M))
GROUND = Measure("m²", Unit("m²"), Unit("ft²", FOOT_M**2))
_REGION = Measure("km²", Unit("km²"), Unit("mi²", MILE_KM**2))
_DENSITY = Measure("per km²", Unit("per km²"), Unit("per mi²", MILE_KM**-2))
# Rates are scaled so that they read, and are typed, as ordinary decimals.
_PER_DISTANCE = Measure("per km", Unit("per billion km", 1e-9), Unit("per billion mi", 1e-9 / MILE_KM))
_PER_HOUR = _in_both("per hour", Unit("per million h", 1e-6))
_PLAIN = _in_both()


class Quantity(NamedTuple):
    name: str
    measure: Measure
    meaning: str

    def label(self, system: System) -> str:
        symbol = self.measure.unit(system).symbol
        return f"{self.name}, {symbol}" if symbol else self.name


QUANTITIES = {
    "length_m": Quantity("Length", LENGTH, "The building's length."),
    "width_m": Quantity("Width", LENGTH, "The building's width."),
    "height_m": Quantity("Height", LENGTH, "The building's height."),
    "threshold_per_year": Quantity(
        "Threshold",
        _in_both("per year", Unit("per million years", 1e-6)),
        "The most crashes on the site that can be accepted. DOE screens at 1 per million years.",
    ),
    "flights_per_year": Quantity("Flights a year", _PLAIN, "Flights along the airway, in both directions."),
    "crash_rate_per_km": Quantity("Crashes", _PER_DISTANCE, "Crashes for the distance flown."),
    "altitude_m": Quantity("Altitude", LENGTH, "The height of the airway above the site."),
    "glide_ratio": Quantity(
        "Glide ratio", _PLAIN, "Distance glided over height lost; at most 17 in the paper."
    ),
    "offset_m": Quantity("Offset", DISTANCE, "From the site to the nearest point of the route."),
    "wingspan_m": Quantity("Wingspan", LENGTH, "For a helicopter, the diameter of the rotor."),
    "cot_impact": Quantity("Impact cot φ", _PLAIN, "Distance flown over height lost, just before impact."),
    "skid_m": Quantity("Skid", LENGTH, "How far the aircraft slides along the ground."),
    "bearing_deg": Quantity(
        "Bearing",
        _in_both("°"),
        "From the site to its nearest point, clockwise from north. For the map only.",
    ),
    "operations_per_year": Quantity("Operations a year", _PLAIN, "Take-offs or landings on this runway."),
    "crash_rate_per_operation": Quantity(
        "Crashes", _in_both("per operation", Unit("per million", 1e-6)), "Crashes per million operations."
    ),
    "density_per_km2": Quantity(
        "Crash density",
        _DENSITY,
        "The share of this runway's crashes that fall on a unit of area at the site.",
    ),
    "hours_per_year": Quantity("Hours a year", _PLAIN, "Flight hours near the site."),
    "rate_per_hour": Quantity("Rate", _PER_HOUR, "Accidents of this kind for the hours flown."),
    "rate_low_per_hour": Quantity("Low", _PER_HOUR, "The rate's lower 95% limit. Optional."),
    "rate_high_per_hour": Quantity("High", _PER_HOUR, "The rate's upper 95% limit. Optional."),
    "scatter_area_km2": Quantity("Scatter area", _REGION, "The area over which the debris falls."),
    "heavy_drift_m": Quantity("Heavy drift", LENGTH, "How far heavy debris drifts, on average."),
    "light_drift_m": Quantity("Light drift", LENGTH, "How far light debris drifts, on average."),
    "fall_area_km2": Quantity("Fall area", _REGION, "The area within which the aircraft may fall."),
    "reach_m": Quantity("Reach", DISTANCE, "How far an aircraft out of control can travel."),
    "poor_visibility_share": Quantity("Poor visibility", _PLAIN, "The share of the time, from 0 to 1."),
    "route_length_m": Quantity(
        "Route length", DISTANCE, "The length flown near the site in poor visibility."
    ),
    "deviation_m": Quantity("Deviation", LENGTH, "How far aircraft typically stray from the route."),
    "distance_m": Quantity("Distance", DISTANCE, "From the site to the airfield."),
}

# A heading leans on its table and its unit; in a sentence these need more.
_IN_FULL = {
    "crash_rate_per_km": "crash rate",
    "crash_rate_per_operation": "crash rate",
    "rate_per_hour": "accident rate",
    "rate_low_per_hour": "low limit",
    "rate_high_per_hour": "high limit",
    "poor_visibility_share": "share of poor visibility",
}


def spoken(key: str) -> str:
    """An input's name inside a sentence."""
    return _IN_FULL.get(key) or QUANTITIES[key].name.lower()
