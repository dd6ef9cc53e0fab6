"""An assessment in rows, which the command prints and the page shows."""

import math
from typing import Any

from riskcore.equipment.assessment import HazardResult
from riskcore.equipment.needs import Remedies, remedies


def row(result: HazardResult) -> dict[str, Any]:
    hazard = result.hazard
    return {
        "hazard": hazard.name,
        "cleared_in_time": result.cleared_in_time,
        "accident_probability": result.accident_probability,
        "permissible_probability": result.permissible_probability,
        "safe": result.safe,
        "too_late": result.too_late,
        "required_cleared_in_time": _number(hazard.required_cleared_in_time),
        "norm": "harm to people" if hazard.harms_people else "economics",
        "damage": math.nan if hazard.damage is None else float(hazard.damage),
        "method": result.method,
        "grid_error": result.grid_error,
    }


def remedy_row(result: HazardResult) -> dict[str, float]:
    """Empty for a hazard that passes, and where no such time would do."""
    needed = Remedies(None, None, None) if result.safe else remedies(result)
    return {
        "reserve_needed_hours": _number(needed.reserve_hours),
        "repair_needed_hours": _number(needed.repair_hours),
        "longest_mission_hours": _number(needed.mission_hours),
    }


def _number(value: float | None) -> float:
    return math.nan if value is None else value
