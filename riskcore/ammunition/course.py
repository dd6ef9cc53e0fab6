"""The course of an accident in time. Rates are per unit of time, in whatever unit the times are."""

import math
from dataclasses import dataclass
from typing import Annotated, Literal

import numpy as np
from numpy.typing import ArrayLike
from pydantic import Field
from scipy.special import gammainc, gammaln, xlogy

from riskcore.ammunition.store import MAX_SECTORS, Floats
from riskcore.errors import RiskcoreError
from riskcore.inputs import Inputs, between

LARGEST = 1e15
_SERIES_TERMS = 24

Rate = Annotated[float, between(0, LARGEST)]
TimeUnit = Literal["millisecond", "second", "minute", "hour", "day", "year"]


class Timing(Inputs):
    """Without `birth_rates`, each sector follows the last at `initiation_rate`."""

    unit: TimeUnit = "second"
    horizon: Annotated[Rate, Field(gt=0)]
    initiation_rate: Rate
    initiations: Annotated[int, between(1, MAX_SECTORS)] = 1
    birth_rates: tuple[Rate, ...] = Field(default=(), max_length=MAX_SECTORS)
    reaction_rates: tuple[Annotated[Rate, Field(gt=0)], ...] = Field(default=(), max_length=MAX_SECTORS)


@dataclass(frozen=True, eq=False)
class Course:
    """Chances at evenly spaced `times`, which run along the first axis."""

    times: Floats
    first_initiation: Floats
    kth_initiation: Floats
    exactly_k_initiations: Floats
    sectors_involved: Floats
    """`[time, number]`, from no sectors to all."""
    reacted: Floats | None

    @property
    def expected_sectors(self) -> Floats:
        return self.sectors_involved @ np.arange(self.sectors_involved.shape[1])


def poisson(count: ArrayLike, rate: float, time: ArrayLike) -> Floats:
    """The chance of exactly `count` initiations in `time`. Sevryukov, Ilyin and Kozlov, equation 1."""
    counts, mean = _counts(count, least=0), _checked(rate, "rate") * _checked(time, "time")
    return np.exp(xlogy(counts, mean) - mean - gammaln(counts + 1))


def erlang(count: ArrayLike, rate: float, time: ArrayLike) -> Floats:
    """The chance that initiation number `count` has come by `time`; for the first, equations 2 and 3."""
    return gammainc(_counts(count, least=1), _checked(rate, "rate") * _checked(time, "time"))


def reaction_time(rates: ArrayLike, time: ArrayLike) -> Floats:
    """The chance that the store has reacted by `time` to flows of impacts at `rates`. Equation 5."""
    flows = _checked(rates, "rates").ravel()
    if not flows.any():
        raise RiskcoreError("rates: at least one must be above 0.")
    return -np.expm1(-np.multiply.outer(_checked(time, "time"), flows)) @ (flows / flows.sum())


def birth_chain(rates: ArrayLike, time: float) -> Floats:
    """The chances that 0, 1, … sectors are involved at `time`; `rates[i]` leads from i to i + 1.

    Equation 4, with its last two lines corrected. Rates may be equal, zero or of very different sizes.
    """
    return _transitions(rates, time)[0]


def course(timing: Timing, sectors: int, steps: int = 100) -> Course:
    """The birth chain ends at the last of the `sectors` in use, however many rates are given."""
    times, rate = np.linspace(0, timing.horizon, steps + 1), timing.initiation_rate
    step = _transitions(timing.birth_rates[:sectors] or [rate] * sectors, timing.horizon / steps)
    states = [np.eye(1, len(step))[0]]
    for _ in range(steps):
        states.append(states[-1] @ step)
    return Course(
        times,
        erlang(1, rate, times),
        erlang(timing.initiations, rate, times),
        poisson(timing.initiations, rate, times),
        np.array(states).clip(max=1),
        reaction_time(timing.reaction_rates, times) if timing.reaction_rates else None,
    )


def _transitions(rates: ArrayLike, time: float) -> Floats:
    """The chain's matrix exponential, by a series for a short step and then by squaring.

    No term is negative. The textbook sum of exponentials divides by differences of rates instead.
    """
    leaving = np.append(_checked(rates, "rates"), 0) * _checked(time, "time")
    if len(leaving) > MAX_SECTORS + 1:
        raise RiskcoreError(f"rates: there are {len(leaving) - 1:,}; the limit is {MAX_SECTORS}.")
    # With at least as many steps as states, the series need not reach far in any one step.
    halvings = math.ceil(math.log2(max(leaving.max(), len(leaving))))
    leaving = np.ldexp(leaving, -halvings)
    fastest = leaving.max()
    term, total = np.eye(len(leaving)), np.eye(len(leaving))
    for order in range(1, _SERIES_TERMS):
        term = (term * (fastest - leaving) + np.roll(term * leaving, 1, axis=1)) / order
        total += term
    total *= math.exp(-fastest)
    for doubling in range(1, halvings + 1):
        total = total @ total
        # Squaring would magnify the rounding of a chance of staying that is close to 1.
        np.fill_diagonal(total, np.exp(-np.ldexp(leaving, doubling)))
    return total.clip(max=1)


def _checked(values: ArrayLike, name: str) -> Floats:
    numbers = np.asarray(values, dtype=float)
    if (wrong := numbers[~((numbers >= 0) & (numbers <= LARGEST))]).size:
        raise RiskcoreError(f"{name}: {wrong[0]:g} is out of range; it must be from 0 to {LARGEST:g}.")
    return numbers


def _counts(values: ArrayLike, least: int) -> Floats:
    counts = _checked(values, "count")
    if (wrong := counts[(counts < least) | (counts % 1 != 0)]).size:
        raise RiskcoreError(f"count: {wrong[0]:g} is not allowed; it must be a whole number from {least}.")
    return counts
