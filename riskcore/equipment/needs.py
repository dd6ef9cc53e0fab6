"""What a failing hazard would need: a longer reserve, a quicker repair or a shorter mission."""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache, partial

from riskcore.equipment.assessment import HazardResult, assess_hazard
from riskcore.equipment.laws import LONGEST_HOURS, SHORTEST_HOURS
from riskcore.equipment.renewal import FINE_CELLS, ROUGH_CELLS
from riskcore.equipment.scenario import Hazard


@dataclass(frozen=True)
class Remedies:
    """Each passes with nothing else changed, and is `None` where no such time does.

    The reserve and the repair keep their laws' shapes, and are given as the scenario states them: as a
    mean, a scale, a median or a fixed time. All are rounded to three digits, on the safe side.
    """

    reserve_hours: float | None
    repair_hours: float | None
    mission_hours: float | None


@lru_cache(maxsize=256)
def remedies(result: HazardResult) -> Remedies:
    """The nearest times at which one of `assess(...).hazards` passes. One that passes keeps its own."""
    hazard, mission, norm = result.hazard, result.mission_hours, result.permissible_probability
    reserve, repair = hazard.reserve, hazard.repair
    if result.safe:
        return Remedies(reserve.stated_hours, repair.stated_hours, mission)

    def trial(hazard: Hazard, hours: float, cells: int) -> bool:
        return assess_hazard(hazard, hours, norm, cells).safe

    return Remedies(
        reserve_hours=_first(
            [hours for hours in _round_times() if hours > reserve.stated_hours],
            lambda hours, cells: trial(hazard.with_times(reserve_hours=hours), mission, cells),
        ),
        repair_hours=_first(
            _round_times_below(repair.stated_hours),
            lambda hours, cells: trial(hazard.with_times(repair_hours=hours), mission, cells),
        ),
        mission_hours=_first(_round_times_below(mission), partial(trial, hazard)),
    )


def _first(times: Sequence[float], passes: Callable[[float, int], bool]) -> float | None:
    """Safety only improves along `times`, so bisection finds it, even across a fixed time's jump.

    The search runs on the rough grid. The fine one confirms its answer, or carries on from there.
    """
    index = bisect_left(times, True, key=lambda hours: passes(hours, ROUGH_CELLS))
    if index < len(times) and not passes(times[index], FINE_CELLS):
        index = bisect_left(times, True, lo=index + 1, key=lambda hours: passes(hours, FINE_CELLS))
    return times[index] if index < len(times) else None


@cache
def _round_times() -> list[float]:
    """Every time of three significant digits that a scenario may hold, rising."""
    times = (float(f"{digits}e{power}") for power in range(-11, 11) for digits in range(100, 1000))
    return [hours for hours in times if SHORTEST_HOURS <= hours <= LONGEST_HOURS]


def _round_times_below(limit: float) -> list[float]:
    return [hours for hours in reversed(_round_times()) if hours < limit]
