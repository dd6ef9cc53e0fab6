"""An ammunition store's results in sentences, the same for the page, the command and the report."""

from collections.abc import Iterator

from riskcore import rounding
from riskcore.ammunition.assessment import Assessment
from riskcore.ammunition.defences import STAGES
from riskcore.ammunition.fault_tree import Causes
from riskcore.ammunition.placement import Suggestion
from riskcore.ammunition.scenario import Scenario
from riskcore.ammunition.spread import Outlook, Spread
from riskcore.wording import MISSING, counted, figure, listing, one_in, percent

_LEAST_AS_ODDS, _LEAST_AS_PERCENT = 1e-12, 1e-3


def chance(probability: float) -> str:
    """ "89.7%", or "1 in 9,230" where a percentage would be mostly zeros."""
    if probability in (0, 1):
        return f"{probability:.0%}"
    if _LEAST_AS_ODDS < probability < _LEAST_AS_PERCENT:
        return f"1 in {one_in(probability)}"
    if probability > 1 - 1e-6:
        return "over 99.9999%"
    return percent(probability, 3) if probability >= _LEAST_AS_PERCENT else figure(probability)


def estimate(probability: float, upper_limit: float) -> str:
    """What a simulation never saw is not impossible, only under its upper limit."""
    if not probability == 0 < upper_limit:
        return chance(probability)
    as_odds = _LEAST_AS_ODDS < upper_limit < _LEAST_AS_PERCENT
    return f"under {chance(1 / rounding.down(1 / upper_limit) if as_odds else rounding.up(upper_limit))}"


def whole_group(outlook: Outlook) -> str:
    return estimate(outlook.whole_group, outlook.unseen_limit)


def sectors_interval(outlook: Outlook) -> str:
    low, high = outlook.expected_sectors_interval
    return f"{figure(rounding.down(low))} to {figure(rounding.up(high))}"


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


def cautions(scenario: Scenario, result: Assessment) -> list[str]:
    """Reasons to doubt the headline."""
    causes, lines = result.causes, [*_doubts_of_links(scenario), *_certainties(scenario)]
    rates = len(scenario.timing.birth_rates) if scenario.timing else 0
    if rates and not len(scenario.in_use) <= rates <= scenario.store.size:
        lines.append(
            f"The birth chain has {counted(rates, 'rate')} for "
            f"{counted(len(scenario.in_use), 'sector')} in use. Give a rate for each sector, or none."
        )
    if causes and causes.unused:
        lines.append(f"Not under the fault tree's top event, and so not counted: {listing(causes.unused)}.")
    if causes and causes.cut_set_count > len(causes.cut_sets):
        lines.append(
            f"The likeliest {len(causes.cut_sets):,} of {figure(causes.cut_set_count)} minimal cut sets are "
            "listed. The chances count them all."
        )
    return lines


def _doubts_of_links(scenario: Scenario) -> Iterator[str]:
    store = scenario.store
    if store.is_one_way:
        yield (
            "Only one triangle of the matrix holds chances, so an accident spreads in one direction only. "
            "If the store is symmetric, fill in both: the risk is then far higher."
        )
    links = store.links()
    linked = dict(zip(store.names, (links + links.T).sum(axis=0), strict=True))
    if len(scenario.in_use) > 1 and (apart := [name for name in scenario.in_use if not linked[name]]):
        yield (
            f"No chance links sector {listing(apart, conjunction='or')} to another, so the whole store can "
            "never be lost. If those chances are unknown, so is the result."
        )


def _certainties(scenario: Scenario) -> Iterator[str]:
    """Figures of 1 or 0 that rule a loss out."""
    for stage, title in STAGES.items():
        if getattr(scenario.defences, stage) == 1:
            yield f'The defence "{title}" is given as 1, or 100%, so it never fails. For 1%, write 0.01.'
    if perfect := [f"{each.sector}–{each.neighbour}" for each in scenario.barrier if each.cut == 1]:
        yield f"A cut of 1, or 100%, means that the barrier never fails: {listing(perfect)}."
    events = scenario.fault_tree.event if scenario.fault_tree else ()
    if never := [event.name for event in events if event.probability == 0]:
        yield f"A chance of 0 rules out {listing(never)}. If it is unknown, so is the yearly chance."


def placement(suggestion: Suggestion) -> str:
    places = listing((f"{barrier.sector}–{barrier.neighbour}" for barrier in suggestion.barriers), most=12)
    proof = (
        "No placement does better" if suggestion.proven_best else "A search found this; a better may exist"
    )
    return f"Placed {counted(len(suggestion.barriers), 'barrier')}: {places}. {proof}."
