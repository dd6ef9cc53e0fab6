"""Which input matters most: how the total moves when each in turn is a tenth lower and a tenth higher."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import TypeVar

from riskcore.crash.area import Site
from riskcore.crash.assessment import Assessment
from riskcore.crash.sources import Source

STEP = 0.1
_WITHOUT_EFFECT = {"threshold_per_year", "bearing_deg", "rate_low_per_hour", "rate_high_per_hour"}
_TIE_DIGITS = 9

Owner = TypeVar("Owner", Site, Source)


@dataclass(frozen=True)
class Sensitivity:
    """The change in the total, in crashes a year, when the input `key` of `owner` is lower and higher."""

    owner: Site | Source
    key: str
    when_lower: float
    when_higher: float

    @property
    def swing(self) -> float:
        """The larger change, rounded so that inputs which are plain factors of one source tie."""
        return float(f"{max(abs(self.when_lower), abs(self.when_higher)):.{_TIE_DIGITS}g}")


def sensitivities(assessment: Assessment) -> tuple[Sensitivity, ...]:
    """Every input that moves the total, the most telling first.

    A finite step, unlike a derivative, notices an airway that lies just beyond its glide range.
    """
    site, sources = assessment.scenario.site, assessment.scenario.sources
    found = list(_varied(site, lambda trial: math.fsum(source.frequency(trial) for source in sources)))
    for source in sources:
        found += _varied(source, partial(Source.frequency, site=site))
    return tuple(sorted((each for each in found if each.swing > 0), key=lambda each: -each.swing))


def _varied(owner: Owner, frequency: Callable[[Owner], float]) -> Iterator[Sensitivity]:
    now = frequency(owner)
    for key, value in owner:
        if isinstance(value, float) and key not in _WITHOUT_EFFECT:
            lower, higher = (owner.model_copy(update={key: value * (1 + step)}) for step in (-STEP, STEP))
            yield Sensitivity(owner, key, frequency(lower) - now, frequency(higher) - now)
