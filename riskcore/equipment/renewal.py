"""The renewal equation, for the flows of faults that have no closed form.

Let K be the law of the gap between faults, and B(s) the chance of an accident within s hours of a fault.
A mission's accident probability is A = K ∗ B, and

    independent repair:   B = (1 − W) + W · (K ∗ B)
    one at a time:        B = E + (W* dK) ∗ B

where E(s) is the chance that, within s, the reserve runs out or the next fault comes during the repair.

B is sought as its averages over equal cells. Each gap is shared between its two nearest whole numbers of
cells so that its mean is kept, which holds good even for repairs and gaps far shorter than a cell. Every
term is positive, so nothing cancels and a tiny probability is as accurate as a large one.
"""

from dataclasses import dataclass

import numpy as np

from riskcore.equipment.fault import overruns
from riskcore.equipment.laws import Floats
from riskcore.equipment.quadrature import Timeline
from riskcore.equipment.scenario import Hazard

FINE_CELLS, ROUGH_CELLS = 8192, 1024


@dataclass(frozen=True)
class _Cycle:
    """What follows one fault, as chances at each of `hours` after it."""

    hours: Floats
    next_fault: Floats
    accident: Floats
    carries_on: Floats
    one_at_a_time: bool


def solve(hazard: Hazard, hours: float, points: int, cells: int) -> tuple[Floats, Floats]:
    """A at `points` equal steps up to `hours`, and how much the last halving of the cells changed it.

    `points` must divide a quarter of `cells`.
    """
    cycle = _cycle(hazard, np.linspace(0, hours, cells + 1))
    coarse, middle, fine = (_on_grid(cycle, hours, points, cells // merged) for merged in (4, 2, 1))
    earlier, later = middle - coarse, fine - middle
    # The error falls 2 to 4 times a halving, by the laws. Where it is seen to, Aitken's rule removes it.
    ratio = np.divide(earlier, later, out=np.zeros(points), where=later != 0)
    remainder = np.divide(later, ratio - 1, out=np.zeros(points), where=(ratio > 1.8) & (ratio < 4.5))
    return (fine + remainder).clip(0, 1), np.abs(later)


def _cycle(hazard: Hazard, cuts: Floats) -> _Cycle:
    repair, reserve, gap = hazard.repair, hazard.reserve, hazard.gap
    line = Timeline([repair, reserve, gap], cuts)
    next_fault = carries_on = line.chances(gap)
    accident = overruns(line, repair, reserve)
    if hazard.one_at_a_time:
        reserve_left = reserve.longer_than(line.hours)
        overlap = repair.at_least(line.hours) * reserve_left * next_fault
        accident = accident * gap.longer_than(line.hours) + overlap
        carries_on = line.running_total(reserve_left * line.chances(repair)) * next_fault
    return _Cycle(
        line.hours.ravel(), next_fault.ravel(), accident.ravel(), carries_on.ravel(), hazard.one_at_a_time
    )


def _on_grid(cycle: _Cycle, hours: float, points: int, cells: int) -> Floats:
    position = np.minimum(cycle.hours / hours * cells, cells)
    cell = position.astype(int)
    beyond = position - cell

    def shared(chances: Floats) -> Floats:
        """By whole number of cells; the last two entries hold all that falls after the mission."""
        lower = np.bincount(cell, chances * (1 - beyond), minlength=cells + 2)
        return np.add(lower, np.bincount(cell + 1, chances * beyond, minlength=cells + 2), dtype=float)

    steps, accidents = shared(cycle.carries_on), shared(cycle.accident)
    direct = accidents.cumsum()[:cells].clip(0, 1)
    # Gaps within one cell put B on both sides. Its coefficient, nearly 1 − 1, is summed from its parts.
    if cycle.one_at_a_time:
        spared, leaves_cell = np.ones(cells), np.full(cells, accidents.sum() + steps[1:].sum())
    else:
        spared, leaves_cell = 1 - direct, direct + (1 - direct) * steps[1:].sum()
    after_fault = _march(direct / leaves_cell, spared / leaves_cell, steps[1:cells])
    first_fault = np.bincount(cell, cycle.next_fault, minlength=cells)
    ends = range(cells // points, cells + 1, cells // points)
    return np.array([after_fault[:end] @ first_fault[end - 1 :: -1] for end in ends])


def _march(source: Floats, weight: Floats, steps: Floats) -> Floats:
    """Solve x[n] = source[n] + weight[n] · Σ steps[i − 1] x[n − i], for i from 1 to n."""
    solution = np.empty_like(source)
    backwards = steps[::-1].copy()
    for n, (start, share) in enumerate(zip(source.tolist(), weight.tolist(), strict=True)):
        solution[n] = start + share * solution[:n].dot(backwards[len(steps) - n :])
    return solution
