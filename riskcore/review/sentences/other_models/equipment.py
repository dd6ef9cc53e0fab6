"""A machine's assessment in sentences, the same for the page, the command and the report."""

from collections.abc import Iterator

from riskcore import rounding
from riskcore.equipment.assessment import Assessment, HazardResult
from riskcore.equipment.economics import Economics
from riskcore.equipment.laws import Law
from riskcore.equipment.needs import remedies
from riskcore.equipment.scenario import Hazard
from riskcore.wording import figure, listing, percent

TIME_WORDS = {"mean_hours": "mean", "scale_hours": "scale", "median_hours": "median", "hours": "fixed"}
_NOTABLE_GRID_ERROR = 1e-3
# From these on, a share was more likely meant in per cent.
_LARGE_SHARES = {
    "profitability": ("A profitability", 1.0),
    "overhead_share": ("An overhead share", 0.75),
    "other_share": ("A share of other costs", 0.75),
}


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
    level = result.hazard.required_cleared_in_time or 0
    as_given = next((digits for digits in range(3, 11) if rounding.down(level, digits) == level), 10)
    cleared, required = _told_apart(result.cleared_in_time, level, as_given)
    against_level = f"is cleared in time with probability {cleared} against a required {required}"
    return against_level if result.within_norm else f"{against_norm}, and {against_level}"


def _told_apart(value: float, limit: float, least_digits: int = 3) -> tuple[str, str]:
    value, limit, digits = rounding.told_apart(value, limit, least_digits)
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
    notes: list[str] = []
    economics = assessment.scenario.economics
    if economics and not all(result.hazard.harms_people for result in assessment.hazards):
        notes += _doubts_of(economics)
    for result in assessment.hazards:
        notes += _zeros_of(result.hazard)
        gap = result.hazard.interval
        if gap and gap.law == "fixed" and gap.stated_hours >= assessment.scenario.mission_hours:
            notes.append(
                f"The first fault of {result.hazard.name} comes only once the mission is over, so none is "
                "counted. If the interval is an average, give it another law than fixed."
            )
        margin = abs(result.accident_probability - result.permissible_probability)
        if result.grid_error > min(margin, _NOTABLE_GRID_ERROR * result.accident_probability):
            doubt = ", which could change its verdict" if result.grid_error > margin else ""
            notes.append(
                f"The accident probability of {result.hazard.name} is computed only to about "
                f"±{figure(result.grid_error, 1)}{doubt}."
            )
    return notes


def _doubts_of(economics: Economics) -> Iterator[str]:
    for key, (name, large) in _LARGE_SHARES.items():
        if (share := getattr(economics, key) or 0) >= large:
            yield (
                f"{name} of {share:g} is {percent(share)}, which is implausibly large and loosens the "
                f"economic norms. For {share:g}%, write {share / 100:g}."
            )
    if economics.intensity > 1:
        yield (
            f"Planned use is {percent(economics.intensity, 3)} of design use. The formula loosens the "
            "economic norms in proportion, though overuse does not make a machine safer."
        )
    if economics.permissible_probability(damage=0) == 0:
        yield "With no benefit, acceptability or planned use, the economics permit no risk at all."


def _zeros_of(hazard: Hazard) -> Iterator[str]:
    """Zeros that let a hazard pass, and may stand for "unknown"."""
    zeros = {
        "a damage of 0, which gives the loosest norm": not hazard.harms_people
        and not float(hazard.damage or 0),
        "a fault rate of 0, so it never happens": hazard.rate_per_hour == 0,
        "a repair time of 0, so it is cleared at once": hazard.repair.stated_hours == 0,
    }
    for zero, is_given in zeros.items():
        if is_given:
            yield f"{hazard.name} has {zero}. If that figure is unknown, so is the verdict."
