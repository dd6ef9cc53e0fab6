"""An assessment in words and rows, for the page and the command alike."""

import math
from typing import Any

from riskcore.equipment.assessment import Assessment, HazardResult
from riskcore.equipment.laws import Law
from riskcore.equipment.needs import Remedies, remedies
from riskcore.wording import figure, listing, percent

TIME_WORDS = {"mean_hours": "mean", "scale_hours": "scale", "median_hours": "median", "hours": "fixed"}
_NOTABLE_GRID_ERROR = 1e-3


def duration(hours: float) -> str:
    """Unrounded, so that a time can be typed back in: "0.25 hours", "1 hour"."""
    if 0 < hours < 1e-4 or hours >= 1e12:
        return f"{figure(hours)} hours"
    return f"{hours:,.12g} {'hour' if hours == 1 else 'hours'}"


def verdict(assessment: Assessment) -> str:
    mission = f"a mission of {duration(assessment.scenario.mission_hours)}"
    count = len(assessment.hazards)
    failing = [result for result in assessment.hazards if not result.safe]
    if not failing:
        hazards = (
            "its one hazard is within its norm"
            if count == 1
            else f"all {count} hazards are within their norms"
        )
        return f"The machine passes for {mission}: {hazards}."
    if len(failing) == 1:
        return f"The machine fails for {mission}: {failing[0].hazard.name} {_standing(failing[0])}."
    names = listing((result.hazard.name for result in failing), most=3)
    return f"The machine fails for {mission} on {len(failing)} of its {count} hazards: {names}."


def hazard_verdict(result: HazardResult) -> str:
    return f"{result.hazard.name} {'passes' if result.safe else 'fails'}: it {_standing(result)}."


def _standing(result: HazardResult) -> str:
    chance, norm = _told_apart(result.accident_probability, result.permissible_probability)
    against_norm = f"has an accident probability of {chance} against a permissible {norm}"
    if result.cleared_often_enough:
        return against_norm
    cleared, required = _told_apart(result.cleared_in_time, result.hazard.required_cleared_in_time or 0)
    against_level = f"is cleared in time with probability {cleared} against a required {required}"
    return against_level if result.within_norm else f"{against_norm}, and {against_level}"


def _told_apart(value: float, limit: float) -> tuple[str, str]:
    """Both figures, with as many digits as it takes to show which is the greater."""
    digits = next((count for count in range(3, 11) if figure(value, count) != figure(limit, count)), 3)
    return figure(value, digits), figure(limit, digits)


def advice(result: HazardResult) -> str:
    """What would make a failing hazard pass."""
    hazard, needed = result.hazard, remedies(result)
    options = []
    if needed.reserve_hours is not None:
        options.append(f"a reserve of at least {_change(hazard.reserve, needed.reserve_hours)}")
    if needed.repair_hours is not None:
        options.append(f"a repair time of at most {_change(hazard.repair, needed.repair_hours)}")
    if needed.mission_hours is not None:
        options.append(f"a mission of at most {duration(needed.mission_hours)}")
    if not options:
        return f"No reserve, repair time or mission length alone would make {hazard.name} pass."
    text = f"{hazard.name} would pass with {listing(options, conjunction='or')}."
    if needed.reserve_hours is None:
        overlaps = hazard.one_at_a_time and result.permissible_probability > 0 and not result.within_norm
        reason = ", because a second fault during a repair is an accident however long the reserve"
        text += f" No reserve is enough{reason if overlaps else ''}."
    return text


def _change(law: Law, hours: float) -> str:
    return f"{duration(hours)} ({TIME_WORDS[law.time_key]}; now {duration(law.stated_hours)})"


def cautions(assessment: Assessment) -> list[str]:
    """What to know before trusting the verdict."""
    notes = []
    economics = assessment.scenario.economics
    if economics and not all(result.hazard.harms_people for result in assessment.hazards):
        if economics.intensity > 1:
            notes.append(
                f"Planned use is {percent(economics.intensity, 3)} of design use. The formula loosens the "
                "economic norms in proportion, though overuse does not make a machine safer."
            )
        if economics.permissible_probability(damage=0) == 0:
            notes.append(
                "With no benefit, acceptability or planned use, the economics permit no risk at all."
            )
    for result in assessment.hazards:
        margin = abs(result.accident_probability - result.permissible_probability)
        if result.grid_error > min(margin, _NOTABLE_GRID_ERROR * result.accident_probability):
            doubt = ", which could change its verdict" if result.grid_error > margin else ""
            notes.append(
                f"The accident probability of {result.hazard.name} is computed only to about "
                f"±{figure(result.grid_error, 1)}{doubt}."
            )
    return notes


def norm_working(assessment: Assessment) -> str | None:
    """The figures that every economic norm is made from."""
    economics = assessment.scenario.economics
    if economics is None:
        return None
    return (
        f"Benefit ΔC = {figure(economics.useful_effect)}, "
        f"acceptability K = {figure(economics.accepted_share)}, "
        f"planned over design uses = {figure(economics.intensity)}. A hazard with damage W is permitted "
        "K ΔC / ((1 + K) ΔC + W) times that ratio. Amounts are in one currency and cover the mission."
    )


def row(result: HazardResult) -> dict[str, Any]:
    hazard = result.hazard
    return {
        "hazard": hazard.name,
        "cleared_in_time": result.cleared_in_time,
        "accident_probability": result.accident_probability,
        "permissible_probability": result.permissible_probability,
        "safe": result.safe,
        "too_late": result.too_late,
        "required_cleared_in_time": _number(hazard.required_cleared_in_time),
        "norm": "harm to people" if hazard.harms_people else "economics",
        "damage": math.nan if hazard.damage is None else float(hazard.damage),
        "method": result.method,
        "grid_error": result.grid_error,
    }


def remedy_row(result: HazardResult) -> dict[str, float]:
    """Empty for a hazard that passes, and where no such time would do."""
    needed = Remedies(None, None, None) if result.safe else remedies(result)
    return {
        "reserve_needed_hours": _number(needed.reserve_hours),
        "repair_needed_hours": _number(needed.repair_hours),
        "longest_mission_hours": _number(needed.mission_hours),
    }


def _number(value: float | None) -> float:
    return math.nan if value is None else value
