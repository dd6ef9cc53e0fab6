"""The published tables that fill in a source."""

from typing import Literal

from riskcore.crash.airfields import AircraftKind
from riskcore.crash.area import Aircraft
from riskcore.inputs import Inputs, Name, NonNegative, Positive, Probability


class AircraftType(Inputs):
    """A row of table 1. A helicopter's wingspan is its rotor's diameter."""

    name: Name
    kind: AircraftKind
    length_m: Positive
    height_m: Positive
    wingspan_m: Positive
    mass_t: Positive
    speed_km_h: Positive
    ceiling_km: Positive
    range_km: Positive
    doubt: str | None = None


class MassClass(Inputs):
    """A row of table 2, by the take-off mass at which the class starts."""

    name: Name
    aeroplane_from_t: NonNegative
    helicopter_from_t: NonNegative

    def starts_at(self, kind: AircraftKind) -> float:
        return self.helicopter_from_t if kind == "helicopter" else self.aeroplane_from_t


class HourlyRate(Inputs):
    """A row of table 3."""

    cause: Literal["breakup", "uncontrolled", "disorientation"]
    kind: AircraftKind
    rate_low_per_hour: Probability
    rate_per_hour: Probability
    rate_high_per_hour: Probability


class Impact(Aircraft):
    """A row of DOE-STD-3014-96, table B-34."""

    name: Name


class Presets(Inputs):
    """Tables 1 to 3 of Azarov and Sorokin (2008), and DOE's impacts. Mass classes run heaviest first."""

    aircraft: tuple[AircraftType, ...]
    mass_class: tuple[MassClass, ...]
    rate: tuple[HourlyRate, ...]
    impact: tuple[Impact, ...]

    def class_of(self, kind: AircraftKind, mass_t: float) -> str | None:
        """A mass on a boundary takes the heavier class, except that the heaviest starts above its own."""
        for rank, mass_class in enumerate(self.mass_class):
            start = mass_class.starts_at(kind)
            if mass_t > start or (mass_t == start and rank > 0):
                return mass_class.name
        return None
