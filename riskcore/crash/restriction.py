"""What change to one source, with the others left alone, brings the total to the threshold."""

import math
from dataclasses import dataclass
from fractions import Fraction

from riskcore.crash.assessment import Assessment
from riskcore.crash.sources import Airway, Disorientation, Source

# Keeps rounding from leaving a restricted total a hair above the threshold.
_CLEARANCE = 1e-12


@dataclass(frozen=True)
class Restriction:
    """Two alternatives: cut the traffic, or move the route. Both are `None` where nothing is enough.

    `offset_m` is the least distance from the site, and is also `None` for a source with no route.
    """

    source: Source
    total_without_source: float
    traffic_cut: float | None = None
    traffic_allowed: float | None = None
    offset_m: float | None = None

    @property
    def is_enough(self) -> bool:
        return self.traffic_cut is not None

    @property
    def move_m(self) -> float | None:
        """How much further out than now the route must lie."""
        if self.offset_m is None or not isinstance(self.source, Airway | Disorientation):
            return None
        return self.offset_m - self.source.offset_m


def restrictions(assessment: Assessment) -> tuple[Restriction, ...]:
    """A restriction for each source, in the scenario's order; none if the threshold is met already."""
    if assessment.meets_threshold:
        return ()
    # Exact, because taking a dominant source from a rounded total would lose the small ones.
    frequencies = [Fraction(part.per_year) for part in assessment.by_source]
    total = sum(frequencies)
    return tuple(
        _restriction(source, float(own), float(total - own), assessment.threshold)
        for source, own in zip(assessment.scenario.sources, frequencies, strict=True)
    )


def common_cut(assessment: Assessment) -> float:
    """The share of every source's traffic that must go, if all are cut alike."""
    if assessment.meets_threshold:
        return 0.0
    return _cut_to(assessment.threshold / assessment.total.per_year * (1 - _CLEARANCE))


def _restriction(source: Source, own: float, others: float, threshold: float) -> Restriction:
    if others > threshold:
        return Restriction(source, others)
    kept = min((threshold - others) / own, 1) * (1 - _CLEARANCE)
    offset = source.offset_for(kept)
    clear_offset = None if offset is None else offset * (1 + _CLEARANCE)
    return Restriction(source, others, _cut_to(kept), kept * source.traffic, clear_offset)


def _cut_to(kept: float) -> float:
    """1 − `kept`, but never rounded to a cut that keeps more."""
    cut = 1 - kept
    return math.nextafter(cut, 1) if 1 - cut > kept else cut
