"""The five kinds of source. Each is traffic × accident rate × the chance that an accident hits the site.

Equation numbers are those of Azarov and Sorokin (2008).
"""

import math
from abc import abstractmethod
from collections.abc import Iterator
from typing import ClassVar, NamedTuple, Self

from pydantic import model_validator

from riskcore.crash.area import Aircraft, Site, effective_area
from riskcore.crash.ranges import Amount, Bearing, Extent, Size
from riskcore.inputs import Inputs, Name, Probability

M_PER_KM = 1_000
M2_PER_KM2 = 1_000_000


class Chance(NamedTuple):
    """A conditional probability. It reaches 1 when the input `key` equals `limit`."""

    probability: float
    key: str
    limit: float


class Source(Inputs):
    kind: ClassVar[str]
    traffic_key: ClassVar[str]

    name: Name

    @property
    def traffic(self) -> float:
        """Flights, operations or hours a year."""
        return getattr(self, self.traffic_key)

    @abstractmethod
    def exposure(self) -> float:
        """Accidents a year that could reach the site."""

    @abstractmethod
    def chances(self, site: Site) -> Iterator[Chance]:
        """The conditional probabilities that take one such accident onto the site."""

    def exposure_limits(self) -> tuple[float, float] | None:
        """The 95% limits of `exposure`, where the rate has them."""
        return None

    def offset_for(self, share: float) -> float | None:
        """The offset, in m, that leaves `share` of the frequency; `None` if there is no route to move."""
        return None

    def hit_probability(self, site: Site) -> float:
        # A scenario refuses a chance above 1, but the sensitivity's trial values can stray past it.
        return math.prod(min(chance.probability, 1) for chance in self.chances(site))

    def frequency(self, site: Site) -> float:
        """Crashes on the site a year."""
        return self.exposure() * self.hit_probability(site)


class Airway(Aircraft, Source):
    """After a failure, the aircraft lands anywhere in the half-disc ahead that it can glide to (eq. 1)."""

    kind = "airway"
    traffic_key = "flights_per_year"

    flights_per_year: Amount
    crash_rate_per_km: Probability
    altitude_m: Size
    glide_ratio: Size
    offset_m: Amount
    bearing_deg: Bearing | None = None

    @property
    def glide_range_m(self) -> float:
        return self.glide_ratio * self.altitude_m

    @property
    def stretch_m(self) -> float:
        """The length of airway from which the site is ahead and within reach."""
        return _other_leg(self.glide_range_m, self.offset_m)

    def exposure(self) -> float:
        return self.flights_per_year * self.crash_rate_per_km * self.stretch_m / M_PER_KM

    def chances(self, site: Site) -> Iterator[Chance]:
        if self.stretch_m > 0:
            share = effective_area(site, self).total_m2 / (math.pi * self.glide_range_m**2 / 2)
            yield Chance(share, "altitude_m", self.altitude_m * math.sqrt(share))

    def offset_for(self, share: float) -> float:
        return _other_leg(self.glide_range_m, share * self.stretch_m)


class Runway(Aircraft, Source):
    """Take-offs or landings, by the four-factor formula of DOE-STD-3014-96."""

    kind = "runway"
    traffic_key = "operations_per_year"

    operations_per_year: Amount
    crash_rate_per_operation: Probability
    density_per_km2: Amount
    airfield: Name | None = None

    def exposure(self) -> float:
        return self.operations_per_year * self.crash_rate_per_operation

    def chances(self, site: Site) -> Iterator[Chance]:
        area_km2 = effective_area(site, self).total_m2 / M2_PER_KM2
        yield Chance(self.density_per_km2 * area_km2, "density_per_km2", 1 / area_km2)


class HourlySource(Source):
    """A source whose accident rate is per flight hour, with or without its 95% limits."""

    traffic_key = "hours_per_year"

    hours_per_year: Amount
    rate_per_hour: Probability
    rate_low_per_hour: Probability | None = None
    rate_high_per_hour: Probability | None = None

    @model_validator(mode="after")
    def _limits_enclose_the_rate(self) -> Self:
        low, high = self.rate_low_per_hour, self.rate_high_per_hour
        if (low is None) != (high is None):
            raise ValueError("give both rate_low_per_hour and rate_high_per_hour, or neither")
        if low is not None and high is not None and not low <= self.rate_per_hour <= high:
            raise ValueError(
                "rate_per_hour must be from rate_low_per_hour to rate_high_per_hour; "
                "change the limits with the rate, or remove them"
            )
        return self

    def exposure(self) -> float:
        return self.hours_per_year * self.rate_per_hour

    def exposure_limits(self) -> tuple[float, float] | None:
        if self.rate_low_per_hour is None or self.rate_high_per_hour is None:
            return None
        return self.hours_per_year * self.rate_low_per_hour, self.hours_per_year * self.rate_high_per_hour


class Breakup(HourlySource):
    """The aircraft breaks up in flight, and its debris falls on the site (eq. 5)."""

    kind = "breakup"

    scatter_area_km2: Extent
    heavy_drift_m: Amount
    light_drift_m: Amount

    @model_validator(mode="after")
    def _light_debris_drifts_further(self) -> Self:
        if self.light_drift_m <= self.heavy_drift_m:
            raise ValueError(
                f"light_drift_m is {self.light_drift_m:,g}; "
                f"it must be more than heavy_drift_m, {self.heavy_drift_m:,g}"
            )
        return self

    def chances(self, site: Site) -> Iterator[Chance]:
        yield _covering(site.footprint_m2 / M2_PER_KM2, self.scatter_area_km2, "scatter_area_km2")
        narrowest, band = site.diameter_m / math.pi, self.light_drift_m - self.heavy_drift_m
        share = narrowest / band if band > 0 else math.inf
        yield Chance(share, "light_drift_m", self.heavy_drift_m + narrowest)


class Uncontrolled(HourlySource):
    """The aircraft falls whole and out of control (eq. 6)."""

    kind = "uncontrolled"

    fall_area_km2: Extent
    reach_m: Extent

    def chances(self, site: Site) -> Iterator[Chance]:
        yield _covering(site.footprint_m2 / M2_PER_KM2, self.fall_area_km2, "fall_area_km2")
        yield _covering(site.diameter_m / math.pi, self.reach_m, "reach_m")


class Disorientation(HourlySource):
    """The crew lose their bearings in poor visibility and stray from their route (eq. 7)."""

    kind = "disorientation"

    poor_visibility_share: Probability
    route_length_m: Extent
    offset_m: Amount
    deviation_m: Extent

    def chances(self, site: Site) -> Iterator[Chance]:
        yield Chance(self.poor_visibility_share, "poor_visibility_share", 1)
        yield _covering(site.diameter_m, self.route_length_m, "route_length_m")

    def hit_probability(self, site: Site) -> float:
        strays_that_far = math.exp(-self.offset_m / self.deviation_m) / 2
        and_no_further = -math.expm1(-site.diameter_m / self.deviation_m)
        return super().hit_probability(site) * strays_that_far * and_no_further

    def offset_for(self, share: float) -> float | None:
        return self.offset_m - self.deviation_m * math.log(share) if share > 0 else None


def _covering(part: float, whole: float, key: str) -> Chance:
    return Chance(part / whole, key, part)


def _other_leg(hypotenuse: float, leg: float) -> float:
    return math.sqrt(max(hypotenuse - leg, 0) * (hypotenuse + leg))
