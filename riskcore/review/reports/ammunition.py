"""The report of how far an accident spreads through a store."""

from collections.abc import Iterator, Sequence

import numpy as np

from riskcore.ammunition.assessment import Assessment
from riskcore.ammunition.course import course
from riskcore.ammunition.defences import STAGES
from riskcore.ammunition.fault_tree import Gate
from riskcore.ammunition.scenario import Scenario
from riskcore.ammunition.spread import Outlook
from riskcore.ammunition.store import Store
from riskcore.charts import BarChart, Series
from riskcore.inputs import Inputs
from riskcore.palette import BLUE
from riskcore.review.document import blocks
from riskcore.review.document.blocks import Block
from riskcore.review.document.document import Document
from riskcore.review.reports import outline
from riskcore.review.reports.outline import Answer, Calculation, Step, exactly
from riskcore.review.sentences.other_models import ammunition as sentences
from riskcore.review.sentences.other_models.ammunition import chance
from riskcore.wording import figure, listing

TITLE = "Ammunition storage"
_CITATION = (
    'Sevryukov, Ilyin and Kozlov, "Assessing the possibility of emergency situations when storing the '
    'distributed groups of ammunition"; the stages of defence are from their paper with Ladanov. The '
    "chances between sectors are inputs."
)
_LARGEST_MATRIX, _MOST_STARTS, _MOST_LISTED = 16, 10, 40


def answer(scenario: Scenario, result: Assessment, notes: Sequence[str] = ()) -> Answer:
    note = f"{sentences.method(result.spread)} {scenario.note}".strip()
    return Answer(sentences.headline(result), note, [*notes, *sentences.cautions(scenario, result)])


def calculation(scenario: Scenario, result: Assessment) -> Calculation:
    outlook = result.spread.outlook()
    how = "the share of runs that take" if outlook.runs else "over every way to spread, the chance of taking"
    steps = [
        Step(
            "Each link",
            "its chance × (1 − cut) for each barrier; empty sectors have none",
            f"{np.count_nonzero(scenario.links()):,} links",
        ),
        Step(
            "Any other sector",
            "1 − Π (1 − link), averaged over the starts by weight",
            chance(outlook.any_other),
        ),
        Step("Whole store", f"{how} every sector in use", _whole_store(outlook)),
        Step("Sectors involved", "the sum of each sector's own chance", _sectors(outlook)),
    ]
    if result.causes:
        steps += [
            Step(
                "Threat in a year", "the fault tree's top event, exactly", chance(result.causes.probability)
            ),
            Step(
                "Past every defence", "threat × Π (1 − chance that a stage works)", chance(result.unchecked)
            ),
            Step("Store lost in a year", "past every defence × whole store", sentences.yearly_loss(result)),
        ]
    if timing := scenario.timing:
        taken = course(timing, len(scenario.in_use), steps=1).expected_sectors[-1]
        steps.append(
            Step("Sectors by the end of the time span", "the mean of the birth chain", figure(taken))
        )
    if effects := scenario.effects:
        steps.append(Step("Any effect", "p₁ + p₂ + p₃ − p₁₂ − p₁₃ − p₂₃ + p₁₂₃", chance(effects.union())))
    return Calculation(steps, _CITATION)


def document(scenario: Scenario, result: Assessment, notes: Sequence[str] = ()) -> Document:
    said, worked = answer(scenario, result, notes), calculation(scenario, result)
    inputs = [*_store(scenario.store), *_other_inputs(scenario)]
    return outline.report(TITLE, "", said, list(_results(result)), inputs, worked)


def _whole_store(outlook: Outlook) -> str:
    low, high = outlook.whole_group_interval
    limits = f" ({chance(low)} to {chance(high)})" if outlook.runs and outlook.whole_group else ""
    return sentences.whole_group(outlook) + limits


def _sectors(outlook: Outlook) -> str:
    limits = f" ({sentences.sectors_interval(outlook)})" if outlook.runs else ""
    return figure(outlook.expected_sectors) + limits


def _results(result: Assessment) -> Iterator[Block]:
    spread, outlook = result.spread, result.spread.outlook()
    counts = [str(count + 1) for count in range(len(spread.sectors))]
    bars = Series("Chance", (100 * outlook.distribution).tolist(), BLUE)
    yield blocks.heading("The number of sectors that an unchecked accident takes")
    yield blocks.Chart(chart=BarChart(counts, [bars], "Chance, %"))
    if outlook.runs:
        unseen = sentences.estimate(0, outlook.unseen_limit)
        yield blocks.text(f"A number that no run had has a chance of {unseen}.", style="small")
    worst_first = np.argsort(-spread.involved.sum(axis=1), kind="stable")
    outlooks = {spread.sectors[start]: spread.outlook(spread.sectors[start]) for start in worst_first}
    rows = [
        {
            "Start": name,
            "Any other": chance(each.any_other),
            "Whole store": _whole_store(each),
            "Mean sectors": _sectors(each),
        }
        for name, each in outlooks.items()
    ]
    yield blocks.heading("What follows from each start, the worst first")
    yield outline.results_table(rows, _MOST_STARTS)
    if result.causes:
        yield blocks.text(sentences.leading_cause(result.causes))


def _store(store: Store) -> list[Block]:
    if store.grid:
        return outline.inputs_table("Grid of sectors", [_described(store.grid)])
    names, links = list(store.names), store.links()
    if store.size > _LARGEST_MATRIX:
        strongest = sorted(np.argwhere(links).tolist(), key=lambda ends: -links[*ends])
        rows = [
            {"Sector": names[one], "Sets off": names[other], "Chance": links[one, other]}
            for one, other in strongest
        ]
        return outline.inputs_table(f"The strongest links among {store.size} sectors", rows)
    values = links.T.tolist()
    texts = [[exactly(value) if value else "" for value in row] for row in values]
    matrix = blocks.HeatGrid(columns=names, rows=names, values=values, texts=texts)
    return [blocks.heading("The chance that the column's sector sets off the row's"), matrix]


def _other_inputs(scenario: Scenario) -> Iterator[Block]:
    store, tree = scenario.store, scenario.fault_tree
    if scenario.empty_sectors:
        yield blocks.text(f"Sectors left empty: {listing(scenario.empty_sectors, _MOST_LISTED)}.")
    if store.start_weights:
        weights = (
            f"{name}: {exactly(weight)}"
            for name, weight in zip(store.names, store.start_weights, strict=True)
        )
        yield blocks.text(f"Weights as a start: {listing(weights, _MOST_LISTED)}.")
    yield from outline.inputs_table(
        "Barriers", [_described(barrier) for barrier in scenario.barrier], most=12
    )
    if tree:
        yield from outline.inputs_table("Fault tree: gates", [_gate(gate) for gate in tree.gate], most=12)
        yield from outline.inputs_table(
            "Fault tree: events, in a year", [_described(event) for event in tree.event], most=15
        )
        stages = {title: getattr(scenario.defences, stage) for stage, title in STAGES.items()}
        yield from outline.inputs_table("The chance that each defence works", [stages])
    for title, section in (("Time", scenario.timing), ("Effects", scenario.effects)):
        yield from outline.inputs_table(title, [_described(section)] if section else [])


def _described(section: Inputs) -> dict[str, object]:
    return {
        key.replace("_", " ").capitalize(): "; ".join(map(exactly, value))
        if isinstance(value, tuple)
        else value
        for key, value in section
    }


def _gate(gate: Gate) -> dict[str, object]:
    needs = {"and": "all of", "or": "any of"}.get(gate.kind, f"at least {gate.k} of")
    return {"Gate": gate.name, "Happens with": needs, "Inputs": "; ".join(gate.inputs)}
