"""One fault: the race between its repair T₁ and its time reserve T₂. A dead heat is an accident."""

from dataclasses import dataclass

from numpy.typing import ArrayLike

from riskcore.equipment.laws import Floats, Law
from riskcore.equipment.quadrature import Timeline


@dataclass(frozen=True)
class Race:
    """The two outcomes add up to 1. Each is integrated by itself, so that a small one keeps its digits."""

    cleared_in_time: float
    too_late: float


def race(repair: Law, reserve: Law) -> Race:
    """V = P(T₁ < T₂) = ∫ F dG, the paper's equation 4, and its complement."""
    line = Timeline([repair, reserve])
    cleared = float((repair.shorter_than(line.hours) * line.chances(reserve)).sum())
    late = float(overruns(line, repair, reserve).sum())
    return Race(cleared / (cleared + late), late / (cleared + late))


def overruns(line: Timeline, repair: Law, reserve: Law) -> Floats:
    """(1 − F) dG: the chance that the reserve runs out at each node with the fault still there."""
    return repair.at_least(line.hours) * line.chances(reserve)


def accident_within(repair: Law, reserve: Law, hours: ArrayLike) -> Floats:
    """1 − W(t), from the paper's equation 7: the chance that a fault is an accident `hours` later."""
    line = Timeline([repair, reserve], cuts=hours)
    return line.total_by(overruns(line, repair, reserve), hours).clip(0, 1)
