"""Airfields near the site, and when their take-offs and landings must be counted.

The distances and shares are those of Azarov and Sorokin (2008).
"""

from typing import Literal

from riskcore.crash.ranges import Amount, Bearing
from riskcore.inputs import Inputs, Name

AircraftKind = Literal["combat", "transport", "helicopter"]

# The paper gives no distance for transports, so they take the wider of its two.
COUNTED_WITHIN_M = {"combat": 50_000, "transport": 50_000, "helicopter": 10_000}
TAKE_OFF_AND_LANDING_SHARE = {"combat": 0.60, "transport": 0.37, "helicopter": 0.54}


class Airfield(Inputs):
    name: Name
    aircraft: AircraftKind
    distance_m: Amount
    bearing_deg: Bearing | None = None

    @property
    def must_be_counted(self) -> bool:
        return self.distance_m <= COUNTED_WITHIN_M[self.aircraft]
