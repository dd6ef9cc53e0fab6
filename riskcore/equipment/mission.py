"""The chance that a hazard ends in an accident during a mission that starts with no fault."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from enum import StrEnum
from functools import lru_cache

import numpy as np
from scipy.special import gammainc, xlog1py

from riskcore.equipment import renewal
from riskcore.equipment.fault import accident_within, overruns
from riskcore.equipment.laws import Floats
from riskcore.equipment.quadrature import Timeline
from riskcore.equipment.scenario import Hazard

_CURVE_POINTS = 64
# So that three faults 0.1 hours apart fit into 0.3 hours.
_ROUNDING = 1e-12


class Method(StrEnum):
    no_faults = "no faults"
    poisson = "Poisson formula"
    chain = "two-state chain"
    regular = "product over regular faults"
    renewal = "renewal equation"


@dataclass(frozen=True)
class Accident:
    probability: float
    grid_error: float
    method: Method


@lru_cache(maxsize=1024)
def accident(hazard: Hazard, hours: float, cells: int) -> Accident:
    """Computed directly, never as 1 − P, so that 10⁻⁹ keeps its digits."""
    method = _method(hazard)
    if method is Method.renewal:
        (probability,), (error,) = renewal.solve(hazard, hours, 1, cells)
        return Accident(float(probability), float(error), method)
    return Accident(_EXACT[method](hazard, hours), 0.0, method)


@lru_cache(maxsize=64)
def accident_curve(hazard: Hazard, hours: float) -> tuple[tuple[float, ...], tuple[float, ...]]:
    """Mission lengths in equal steps up to `hours`, and the accident probability of each."""
    lengths = np.linspace(0, hours, _CURVE_POINTS + 1)[1:].tolist()
    method = _method(hazard)
    if method is Method.renewal:
        chances = renewal.solve(hazard, hours, _CURVE_POINTS, renewal.FINE_CELLS)[0].tolist()
    elif method is Method.poisson:
        chances = _poisson(hazard, lengths)
    else:
        chances = [_EXACT[method](hazard, length) for length in lengths]
    return tuple(lengths), tuple(chances)


def at_least_one(chances: Floats, repeats: Floats | int = 1) -> float:
    """1 − ∏ (1 − p)ⁿ, for independent events."""
    return abs(math.expm1(xlog1py(repeats, -chances.clip(0, 1)).sum()))


def _method(hazard: Hazard) -> Method:
    if hazard.rate_per_hour == 0:
        return Method.no_faults
    if hazard.gap.is_fixed:
        return Method.regular
    if hazard.gap.law != "exponential":
        return Method.renewal
    if not hazard.one_at_a_time:
        return Method.poisson
    return Method.chain if hazard.repair.law == hazard.reserve.law == "exponential" else Method.renewal


def _poisson(hazard: Hazard, lengths: list[float]) -> list[float]:
    """1 − exp(−λ ∫₀ᵗ (1 − W) du), the sum of the paper's equation 9, integrated by parts, for each length."""
    line = Timeline([hazard.repair, hazard.reserve], cuts=lengths)
    late = overruns(line, hazard.repair, hazard.reserve)
    exposures = ((late * (hours - line.hours).clip(0)).sum() for hours in lengths)
    return [-math.expm1(-exposure / hazard.gap.stated_hours) for exposure in exposures]


def _chain(hazard: Hazard, hours: float) -> float:
    """Absorption in [[−λ, λ], [μ, −(μ + ν + λ)]]: two exponential stages, at its eigenvalues' rates.

    A matrix exponential gives survival, whose complement loses its digits when the rates are far apart.
    """
    fault, repair, expiry = (1 / law.stated_hours for law in (hazard.gap, hazard.repair, hazard.reserve))
    difference = math.sqrt((repair + expiry) ** 2 + 4 * fault * repair)
    fast = (2 * fault + repair + expiry + difference) / 2
    slow, lead = fault * (expiry + fault) / fast * hours, difference * hours
    head_start = -math.expm1(-lead) - gammainc(2, lead) / lead
    return min(1.0, float(gammainc(2, slow) + slow * math.exp(-slow) * head_start))


def _regular(hazard: Hazard, hours: float) -> float:
    """Faults come at known times, so the renewal equation is a product over them."""
    repair, reserve, gap = hazard.repair, hazard.reserve, hazard.gap.stated_hours
    hours *= 1 + _ROUNDING
    ages = hours - gap * np.arange(1, hours // gap + 1)
    if not hazard.one_at_a_time or len(ages) == 0:
        return at_least_one(accident_within(repair, reserve, ages))
    overrun, last = accident_within(repair, reserve, [gap, ages[-1]])
    overlap = repair.at_least(gap) * reserve.longer_than(gap)
    return at_least_one(np.array([overrun + overlap, last]), repeats=np.array([len(ages) - 1, 1]))


_EXACT: dict[Method, Callable[[Hazard, float], float]] = {
    Method.no_faults: lambda hazard, hours: 0.0,
    Method.poisson: lambda hazard, hours: _poisson(hazard, [hours])[0],
    Method.chain: _chain,
    Method.regular: _regular,
}
