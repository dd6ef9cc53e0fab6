"""The laws that a repair time, a time reserve or the interval between faults may follow."""

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import Annotated, Any, Literal, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray
from pydantic import model_validator
from scipy import stats

from riskcore.inputs import Inputs, between
from riskcore.wording import listing

Floats = NDArray[np.float64]

SHORTEST_HOURS, LONGEST_HOURS = 1e-9, 1e12
Hours = Annotated[float, between(SHORTEST_HOURS, LONGEST_HOURS)]


@dataclass(frozen=True)
class Family:
    """The keys that a law takes. Its own time key may always be replaced by `mean_hours`."""

    title: str
    time_key: str
    shape_key: str | None = None
    shape_range: tuple[float, float] = (0, 0)


# The narrowest shapes vary by about 1% of the mean; anything narrower is a fixed time.
FAMILIES = {
    "exponential": Family("Exponential", "mean_hours"),
    "weibull": Family("Weibull", "scale_hours", "shape", (0.1, 100)),
    "lognormal": Family("Lognormal", "median_hours", "sigma", (0.01, 5)),
    "gamma": Family("Gamma", "scale_hours", "shape", (0.1, 10_000)),
    "fixed": Family("Fixed", "hours"),
}
TIME_KEYS = ("mean_hours", "scale_hours", "median_hours", "hours")


class Law(Inputs):
    """A random time: one figure in hours that sets its size, and for three of the laws a shape."""

    law: Literal["exponential", "weibull", "lognormal", "gamma", "fixed"]
    mean_hours: Hours | None = None
    scale_hours: Hours | None = None
    median_hours: Hours | None = None
    hours: Annotated[float, between(0, LONGEST_HOURS)] | None = None
    shape: Annotated[float, between(0.1, 10_000)] | None = None
    sigma: Annotated[float, between(0.01, 5)] | None = None

    @model_validator(mode="after")
    def _has_its_own_keys(self) -> Self:
        family = FAMILIES[self.law]
        given = [key for key, value in self if value is not None and key != "law"]
        shape = [family.shape_key] if family.shape_key else []
        times = dict.fromkeys([family.time_key, "mean_hours"])
        if not any(set(given) == {time, *shape} for time in times):
            wanted = listing([listing(times, conjunction="or"), *shape])
            raise ValueError(
                f"the {self.law} law takes {wanted}, but was given {listing(given) or 'nothing'}"
            )
        low, high = family.shape_range
        if self.shape is not None and not low <= self.shape <= high:
            raise ValueError(f"shape {self.shape:g} is out of range; it must be from {low:g} to {high:,g}")
        return self

    @property
    def time_key(self) -> str:
        return next(key for key in TIME_KEYS if getattr(self, key) is not None)

    @property
    def stated_hours(self) -> float:
        """The mean, scale, median or fixed time: whichever the law was given."""
        return getattr(self, self.time_key)

    @property
    def mean(self) -> float:
        """In hours. A scale or a median can be many times more, or less."""
        if self.is_fixed or self.mean_hours is not None:
            return self.stated_hours
        standard, shapes, scale = _scipy_form(self)
        return float(standard.mean(*shapes, scale=scale))

    @property
    def is_fixed(self) -> bool:
        return self.law == "fixed"

    def stretched_to(self, hours: float) -> Self:
        """The same shape with another stated time."""
        return self.changed(**{self.time_key: hours})

    def longer_than(self, hours: ArrayLike) -> Floats:
        """P(T > hours)."""
        return np.less(hours, self.stated_hours) * 1.0 if self.is_fixed else self._evaluate("sf", hours)

    def at_least(self, hours: ArrayLike) -> Floats:
        """P(T ≥ hours)."""
        return np.less_equal(hours, self.stated_hours) * 1.0 if self.is_fixed else self._evaluate("sf", hours)

    def shorter_than(self, hours: ArrayLike) -> Floats:
        """P(T < hours), with all its digits when it is small."""
        return np.greater(hours, self.stated_hours) * 1.0 if self.is_fixed else self._evaluate("cdf", hours)

    def density(self, hours: ArrayLike) -> Floats:
        """Per hour. A fixed time has none."""
        return np.exp(self._evaluate("logpdf", hours))

    def quantiles(self, tails: Floats) -> Floats:
        """The times that cut off each of `tails` at the short end, then at the long end."""
        if self.is_fixed:
            return np.full(2 * len(tails), self.stated_hours)
        return np.concatenate([self._evaluate("ppf", tails), self._evaluate("isf", tails)])

    def _evaluate(self, function: str, values: ArrayLike) -> Floats:
        standard, shapes, scale = _scipy_form(self)
        # Far in a tail, powers overflow on their way to the right answer of 0 or 1.
        with np.errstate(over="ignore", divide="ignore"):
            return getattr(standard, function)(values, *shapes, scale=scale)


@lru_cache(maxsize=256)
def _scipy_form(law: Law) -> tuple[Any, tuple[float, ...], float]:
    shape, sigma = law.shape or 1.0, law.sigma or 1.0
    standard, shapes, mean_over_scale = {
        "exponential": (stats.expon, (), 1.0),
        "weibull": (stats.weibull_min, (shape,), math.gamma(1 + 1 / shape)),
        "lognormal": (stats.lognorm, (sigma,), math.exp(sigma**2 / 2)),
        "gamma": (stats.gamma, (shape,), shape),
    }[law.law]
    return standard, shapes, law.stated_hours / (1.0 if law.mean_hours is None else mean_over_scale)
