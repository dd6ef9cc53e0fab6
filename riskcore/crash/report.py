"""An assessment in sentences and rows, the same for the page and the command."""

from collections.abc import Sequence
from typing import Any

from riskcore.crash.airfields import COUNTED_WITHIN_M, TAKE_OFF_AND_LANDING_SHARE, Airfield
from riskcore.crash.assessment import Assessment, Frequency
from riskcore.crash.restriction import Restriction, common_cut, restrictions
from riskcore.crash.sensitivity import Sensitivity
from riskcore.crash.sources import M_PER_KM
from riskcore.wording import figure, listing, one_in, percent

PAPER_GLIDE_RATIO = 17
_OVERLAP = (
    "The total adds the sources, which may overlap: an airway's crash rate may already hold its break-ups. "
    "Any overlap overstates the total."
)
_NEGLIGIBLE = 1e-30
_AIRCRAFT = {"combat": "combat aircraft", "transport": "transport aircraft", "helicopter": "helicopters"}


def verdict(assessment: Assessment) -> str:
    if not assessment.scenario.sources:
        return "No source is given, so there is nothing to compare with the threshold yet."
    threshold = f"the threshold of {once_in(assessment.threshold)}"
    if assessment.total.per_year == 0:
        return f"None of these sources can put an aircraft on the site, so it meets {threshold}."
    expected = once_in(assessment.total.per_year)
    outcome = "meets" if assessment.meets_threshold else "fails"
    narrowly = "narrowly " if expected == once_in(assessment.threshold) else ""
    return f"A crash on the site is expected {expected}, which {narrowly}{outcome} {threshold}."


def once_in(frequency: float) -> str:
    if frequency >= 1:
        return "once a year" if frequency == 1 else f"{figure(frequency)} times a year"
    if 0 < frequency < _NEGLIGIBLE:
        return f"less than once in {one_in(_NEGLIGIBLE)} years"
    return f"once in {one_in(frequency)} years" if frequency else "never"


def caveats(assessment: Assessment) -> list[str]:
    """What to know about the total: its 95% limits, and that a sum can count a crash twice."""
    found = []
    low, high = assessment.total.low, assessment.total.high
    if low is not None and high:
        doubt = ", so the verdict could go either way" if assessment.threshold_within_limits else ""
        found.append(
            f"The hourly rates' 95% limits put the total between {once_in(high)} and {once_in(low)}{doubt}."
        )
    if len(assessment.by_source) > 1:
        found.append(_OVERLAP)
    return found


def warnings(assessment: Assessment) -> list[str]:
    """Reasons why the total may be too low."""
    scenario = assessment.scenario
    found = [_uncounted(airfield) for airfield in scenario.uncounted_airfields]
    if gliders := [airway.name for airway in scenario.airway if airway.glide_ratio > PAPER_GLIDE_RATIO]:
        found.append(
            f"The glide ratio of {listing(gliders)} is above {PAPER_GLIDE_RATIO}, the paper's highest. "
            "A longer glide spreads the crashes more thinly, which can understate the frequency."
        )
    return found


def _uncounted(airfield: Airfield) -> str:
    kind = airfield.aircraft
    return (
        f"{airfield.name} is within {COUNTED_WITHIN_M[kind] // M_PER_KM} km, so its take-offs and landings "
        f"must be counted, and none are given. They hold {percent(TAKE_OFF_AND_LANDING_SHARE[kind])} of "
        f"the crashes of {_AIRCRAFT[kind]}: add a runway source."
    )


def rows(assessment: Assessment) -> list[dict[str, Any]]:
    """A row a source, then the total. The restriction's columns are empty where the threshold is met."""
    sources, total = assessment.scenario.sources, assessment.total
    needed = restrictions(assessment) or [None] * len(sources)
    by_source = [
        {**_row(source.name, source.kind, part, total), **_restriction_columns(restriction)}
        for source, part, restriction in zip(sources, assessment.by_source, needed, strict=True)
    ]
    total_row = {
        **_row("total", "total", total, total),
        **_restriction_columns(None),
        "traffic_cut": common_cut(assessment) or None,
        "threshold_per_year": assessment.threshold,
        "meets_threshold": assessment.meets_threshold if sources else None,
    }
    return [*by_source, total_row]


def _row(name: str, kind: str, frequency: Frequency, total: Frequency) -> dict[str, Any]:
    return {
        "source": name,
        "frequency_per_year": frequency.per_year,
        "kind": kind,
        "frequency_low": frequency.low,
        "frequency_high": frequency.high,
        "once_in_years": frequency.once_in_years,
        "share": frequency.per_year / total.per_year if total.per_year else None,
    }


def _restriction_columns(restriction: Restriction | None) -> dict[str, Any]:
    return {
        "enough_alone": restriction and restriction.is_enough,
        "traffic_cut": restriction and restriction.traffic_cut,
        "traffic_allowed": restriction and restriction.traffic_allowed,
        "offset_needed_m": restriction and restriction.offset_m,
    }


def sensitivity_rows(assessment: Assessment, ranked: Sequence[Sensitivity]) -> list[dict[str, Any]]:
    """A row an input, with the total when that input is a tenth lower and a tenth higher."""
    total = assessment.total.per_year
    return [
        {
            "source": each.owner.name,
            "input": each.key,
            "total_when_lower": max(total + each.when_lower, 0),
            "total_when_higher": max(total + each.when_higher, 0),
        }
        for each in ranked
    ]
