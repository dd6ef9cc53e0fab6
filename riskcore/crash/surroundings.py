"""The routes and airfields around the site, and the screening rings of Azarov and Sorokin (2008)."""

from dataclasses import dataclass

from riskcore.crash.scenario import Scenario

SCREENING_RINGS_M = (4_000, 10_000, 16_000)


@dataclass(frozen=True)
class Neighbour:
    """A route or an airfield, by the point of it that is nearest the site."""

    name: str
    kind: str
    distance_m: float
    bearing_deg: float | None = None
    glide_range_m: float | None = None

    @property
    def ring_m(self) -> int | None:
        """The smallest screening ring that it enters, if any."""
        return next((ring for ring in SCREENING_RINGS_M if self.distance_m <= ring), None)


def neighbours(scenario: Scenario) -> list[Neighbour]:
    """Everything in the scenario that has a distance from the site, nearest first."""
    found = [
        *(
            Neighbour(way.name, way.kind, way.offset_m, way.bearing_deg, way.glide_range_m)
            for way in scenario.airway
        ),
        *(Neighbour(route.name, route.kind, route.offset_m) for route in scenario.disorientation),
        *(
            Neighbour(field.name, "airfield", field.distance_m, field.bearing_deg)
            for field in scenario.airfield
        ),
    ]
    return sorted(found, key=lambda neighbour: neighbour.distance_m)
