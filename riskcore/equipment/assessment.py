"""Each hazard against its norm, and the verdict on the machine."""

from dataclasses import dataclass

import numpy as np

from riskcore.equipment.fault import race
from riskcore.equipment.mission import accident, at_least_one
from riskcore.equipment.renewal import FINE_CELLS
from riskcore.equipment.scenario import Hazard, Scenario

# A figure that equals its limit on paper must not fail by its last binary digit.
_ROUNDING = 1e-9


@dataclass(frozen=True)
class HazardResult:
    hazard: Hazard
    mission_hours: float
    cleared_in_time: float
    too_late: float
    accident_probability: float
    permissible_probability: float
    method: str
    grid_error: float

    @property
    def within_norm(self) -> bool:
        return self.accident_probability <= self.permissible_probability * (1 + _ROUNDING)

    @property
    def cleared_often_enough(self) -> bool:
        """The paper's condition 3, P(T₁ < T₂) ≥ a, where a level is required."""
        return self.too_late <= (1 - (self.hazard.required_cleared_in_time or 0)) * (1 + _ROUNDING)

    @property
    def safe(self) -> bool:
        return self.within_norm and self.cleared_often_enough


@dataclass(frozen=True)
class Assessment:
    scenario: Scenario
    hazards: tuple[HazardResult, ...]

    @property
    def safe(self) -> bool:
        """The paper's criterion 1: the machine passes only if every hazard does."""
        return all(result.safe for result in self.hazards)

    @property
    def any_accident(self) -> float:
        """The chance of an accident of any kind in a mission, if the hazards are independent."""
        return at_least_one(np.array([result.accident_probability for result in self.hazards]))


def assess(scenario: Scenario) -> Assessment:
    """Hold every hazard's accident probability over the mission against its permissible one."""
    results = (
        assess_hazard(hazard, scenario.mission_hours, scenario.permissible_probability(hazard))
        for hazard in scenario.hazard
    )
    return Assessment(scenario, tuple(results))


def assess_hazard(
    hazard: Hazard, mission_hours: float, permissible: float, cells: int = FINE_CELLS
) -> HazardResult:
    one_fault, mission = race(hazard.repair, hazard.reserve), accident(hazard, mission_hours, cells)
    return HazardResult(
        hazard=hazard,
        mission_hours=mission_hours,
        cleared_in_time=one_fault.cleared_in_time,
        too_late=one_fault.too_late,
        accident_probability=mission.probability,
        permissible_probability=permissible,
        method=mission.method.value,
        grid_error=mission.grid_error,
    )
