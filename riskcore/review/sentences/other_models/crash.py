"""An aircraft-crash assessment in sentences, the same for the page, the command and the report."""

from riskcore.crash.airfields import COUNTED_WITHIN_M, TAKE_OFF_AND_LANDING_SHARE, Airfield
from riskcore.crash.assessment import Assessment
from riskcore.crash.plausibility import Doubt, doubts
from riskcore.crash.sources import M_PER_KM
from riskcore.crash.units import QUANTITIES, System, Unit, spoken
from riskcore.review.sentences.other_models.totals import ROUNDED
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
    """What to know about the total: its 95% limits, and that sources may overlap."""
    found = []
    low, high = assessment.total.low, assessment.total.high
    if low is not None and high:
        found.append(
            f"The hourly rates' 95% limits put the total between {once_in(high)} and {once_in(low)}."
        )
    if len(assessment.by_source) > 1:
        found.append(f"{_OVERLAP} {ROUNDED}")
    return found


def cautions(assessment: Assessment, system: System | None = None) -> list[str]:
    """Reasons to doubt the verdict. Inputs are named as on the page in `system`, or else as in the file."""
    scenario = assessment.scenario
    unnamed = [runway.name for runway in scenario.runways_without_airfield]
    found = [_uncounted(airfield, unnamed) for airfield in scenario.uncounted_airfields]
    found += [_implausible(doubt, system) for doubt in doubts(scenario)]
    if beyond := [airway.name for airway in scenario.airway if not airway.stretch_m]:
        found.append(
            f"The site is beyond a glide from {listing(beyond)}, which adds nothing. "
            "That rests on the altitude being a height, not a flight level."
        )
    if assessment.threshold_within_limits:
        found.append("The threshold lies within the total's 95% limits, so the verdict could go either way.")
    if gliders := [airway.name for airway in scenario.airway if airway.glide_ratio > PAPER_GLIDE_RATIO]:
        found.append(
            f"The glide ratio of {listing(gliders)} is above {PAPER_GLIDE_RATIO}, the paper's highest. "
            "A longer glide spreads the crashes more thinly, which can understate the frequency."
        )
    return found


def _uncounted(airfield: Airfield, unnamed_runways: list[str]) -> str:
    kind = airfield.aircraft
    duty = (
        f"{airfield.name} is within {COUNTED_WITHIN_M[kind] // M_PER_KM} km, so its take-offs and landings "
        "must be counted"
    )
    share = f"They hold {percent(TAKE_OFF_AND_LANDING_SHARE[kind])} of the crashes of {_AIRCRAFT[kind]}"
    if not unnamed_runways:
        return f"{duty}, and none are given. {share}: add a runway source."
    return (
        f"{duty}, and they may be uncounted: no runway names it. {share}: name the airfield of "
        f"{listing(unnamed_runways)}, or add a runway source."
    )


def _implausible(doubt: Doubt, system: System | None) -> str:
    name, measure = (spoken(doubt.key) if system else doubt.key), QUANTITIES[doubt.key].measure
    if doubt.value == 0 and doubt.key != "height_m":
        return f"{doubt.owner} adds nothing, with 0 for its {name}. If that is unknown, so is the total."
    unit = measure.unit(system) if system else Unit(measure.stored)
    amount = f"{unit.shown(doubt.value):,.6g} {unit.symbol}".strip()
    size = "large" if doubt.too_large else "small"
    return f"The {name} of {doubt.owner}, {amount}, is implausibly {size}. Check the figure and its unit."
