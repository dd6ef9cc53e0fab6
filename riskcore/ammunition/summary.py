"""The results in sentences, which the command and the page share."""

from riskcore.ammunition.assessment import Assessment
from riskcore.ammunition.fault_tree import Causes
from riskcore.ammunition.placement import Suggestion
from riskcore.ammunition.spread import Outlook, Spread
from riskcore.wording import MISSING, counted, figure, listing, one_in, percent


def chance(probability: float) -> str:
    """ "89.7%", or "1 in 9,230" where a percentage would be mostly zeros."""
    if probability in (0, 1):
        return f"{probability:.0%}"
    if 1e-12 < probability < 1e-3:
        return f"1 in {one_in(probability)}"
    if probability > 1 - 1e-6:
        return "over 99.9999%"
    return percent(probability, 3) if probability >= 1e-3 else figure(probability)


def estimate(probability: float, upper_limit: float) -> str:
    """What a simulation never saw is not impossible, only under its upper limit."""
    return f"under {chance(upper_limit)}" if probability == 0 < upper_limit else chance(probability)


def whole_group(outlook: Outlook) -> str:
    return estimate(outlook.whole_group, outlook.unseen_limit)


def yearly_loss(result: Assessment) -> str:
    if result.yearly_loss is None or result.yearly_loss_interval is None:
        return MISSING
    return estimate(result.yearly_loss, result.yearly_loss_interval[1])


def headline(result: Assessment) -> str:
    outlook, size = result.spread.outlook(), len(result.spread.sectors)
    opening = "By simulation, an" if outlook.runs else "An"
    sentence = (
        f"{opening} unchecked accident takes {figure(outlook.expected_sectors)} of {counted(size, 'sector')} "
        f"on average, and the whole store with a chance of {whole_group(outlook)}"
    )
    if result.causes is None:
        return f"{sentence}."
    return f"{sentence}; with the defences, the yearly chance of losing it is {yearly_loss(result)}."


def method(spread: Spread) -> str:
    if spread.simulation is None:
        return f"Exact solution for {counted(len(spread.sectors), 'sector')}."
    return (
        f"Simulated, not exact: {spread.simulation.runs:,} runs from each start, "
        f"seed {spread.simulation.seed}, with 95% intervals."
    )


def leading_cause(causes: Causes) -> str:
    first = causes.importance[0]
    threat = f"The chance of a threat in a year is {chance(causes.probability)}."
    if first.risk_share == 0:
        return threat
    return f'{threat} Ruling out "{first.event}" would remove {chance(first.risk_share)} of it.'


def cautions(result: Assessment) -> list[str]:
    causes, lines = result.causes, []
    if causes and causes.unused:
        lines.append(f"Not under the fault tree's top event, and so not counted: {listing(causes.unused)}.")
    if causes and causes.cut_set_count > len(causes.cut_sets):
        lines.append(
            f"The likeliest {len(causes.cut_sets):,} of {figure(causes.cut_set_count)} minimal cut sets are "
            "listed. The chances count them all."
        )
    return lines


def placement(suggestion: Suggestion) -> str:
    places = listing((f"{barrier.sector}–{barrier.neighbour}" for barrier in suggestion.barriers), most=12)
    proof = (
        "No placement does better" if suggestion.proven_best else "A search found this; a better may exist"
    )
    return f"Placed {counted(len(suggestion.barriers), 'barrier')}: {places}. {proof}."
