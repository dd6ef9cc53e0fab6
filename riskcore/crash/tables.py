"""An assessment in rows, which the command prints and the page shows."""

from collections.abc import Sequence
from typing import Any

from riskcore.crash.assessment import Assessment, Frequency
from riskcore.crash.restriction import Restriction, common_cut, restrictions
from riskcore.crash.sensitivity import Sensitivity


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
