"""Which source a delivery belongs to, and whether it adds or restates: where the rows leave no doubt."""

import itertools
import re
from collections.abc import Collection
from dataclasses import dataclass

import pandas as pd

from riskcore.ingest.values.categoricals import distinct
from riskcore.wording import counted, listing
from riskcore.workspace.sources.comparison import Comparison
from riskcore.workspace.sources.corrections import corrects_figures
from riskcore.workspace.sources.delivery import stem
from riskcore.workspace.sources.stock import UNKNOWN_LAYOUT, Choice, Mode, Source

_KINDS = {"records": "Log", "tallies": "Counts", "traffic": "Traffic"}
_ROLLING = 3
"""So many rows lacking, all before or after the file's dates, mean a window that has moved on."""


@dataclass(frozen=True)
class Placement:
    source: str
    mode: Mode


@dataclass(frozen=True)
class Unsure:
    why: str
    options: list[Placement]
    """The likeliest first."""


def decide(comparison: Comparison, choice: Choice, siblings: Collection[int]) -> Placement | Unsure:
    """`siblings` are the receipts of the files that came with this one."""
    if choice.source:
        candidates = [comparison.stock.source(choice.source)]
    else:
        candidates = _candidates(comparison, choice, siblings)
    if len(candidates) > 1:
        names = listing((f'"{source.name}"' for source in candidates), conjunction="or")
        return _unsure(comparison, candidates, f"could belong to {names}")
    source = candidates[0] if candidates else Source(unused_name(comparison), ())
    claimed = comparison.claimed_for(source.name)
    if crowded := _would_double(claimed, source, choice):
        why = f'gives figures for aerodromes and months that "{crowded[0].name}" has already'
        return _unsure(comparison, crowded, why, source if choice.source else None)
    if mode := choice.mode or _mode(claimed, source, siblings, is_told=bool(choice.source)):
        return Placement(source.name, mode)
    if choice.source:
        options = [Placement(source.name, "restate"), Placement(source.name, "add")]
        return Unsure(_overlap(claimed, source), options)
    return _unsure(comparison, [source], _overlap(claimed, source))


def is_repeating(comparison: Comparison, source: str) -> bool:
    found = comparison.evidence(source)
    return found.agrees_on_most_of(found.held)


def unused_name(comparison: Comparison, wanted: str = "") -> str:
    base = wanted or _KINDS[comparison.delivery.parts[0]]
    names = (f"{base} {turn}" if turn > 1 else base for turn in itertools.count(1))
    return next(name for name in names if not comparison.stock.source(name).receipts)


def _candidates(comparison: Comparison, choice: Choice, siblings: Collection[int]) -> list[Source]:
    """None of them means a new source."""
    rivals, delivery = comparison.rivals, comparison.delivery
    if repeated := [source for source in rivals if comparison.repeats(source)]:
        named = [source for source in repeated if source.is_named]
        return _narrowed(comparison, named) or repeated[-1:]
    kin = [source for source in rivals if source.has_had(delivery.layout)] or [
        source for source in rivals if source.has_had(UNKNOWN_LAYOUT)
    ]
    if delivery.parts == ["records"]:
        ours = _operators(delivery.rows["records"])

        def is_another_feed(source: Source) -> bool:
            theirs = _operators(comparison.held(source.name, "records"))
            found = comparison.evidence(source.name)
            if found.same_id:
                return False
            # Logs that are brought together, and cover one month, all count: as when they are read as files.
            held = comparison.held(source.name, "records")
            brought_by = set(held["receipt"][held["spanned"]].unique())
            came_along = bool(brought_by) and brought_by <= set(siblings)
            came_along = came_along and not (found.repeated and 2 * found.paired > found.held)
            return bool(came_along or (ours and theirs and ours.isdisjoint(theirs)))

        rivals, kin = ([s for s in sources if not is_another_feed(s)] for sources in (rivals, kin))
    if kin:
        return _narrowed(comparison, kin)
    return [source for source in rivals if _is_touched(comparison, source, choice)]


def _is_touched(comparison: Comparison, source: Source, choice: Choice) -> bool:
    """Whether a file in a new layout could still be that source's."""
    found = comparison.evidence(source.name)
    if choice.mode == "restate":
        return bool(found.held)
    if comparison.delivery.parts != ["records"]:
        return bool(found.paired)
    return bool(found.same_id or found.moved_id or 2 * found.paired > min(found.held, found.overlapping))


def _narrowed(comparison: Comparison, sources: list[Source]) -> list[Source]:
    for fits in (_has_its_name, _has_its_ids, _numbers_alike):
        if len(sources) > 1:
            sources = [source for source in sources if fits(comparison, source)] or sources
    return sources


def _has_its_name(comparison: Comparison, source: Source) -> bool:
    name = stem(comparison.delivery.name)
    return bool(name) and name in {stem(source.name), *(stem(receipt.file) for receipt in source.receipts)}


def _has_its_ids(comparison: Comparison, source: Source) -> bool:
    return comparison.evidence(source.name).same_id > 0


def _numbers_alike(comparison: Comparison, source: Source) -> bool:
    """Every record has an id, of a form that the source uses: "P-17" is like "P-4", and unlike "E-2"."""
    if "records" not in comparison.delivery.rows:
        return False
    ours, theirs = (
        {re.sub(r"\d+", "0", text) for text in rows["id"].tail(1000).tolist()}
        for rows in (comparison.delivery.rows["records"], comparison.stock.of(source.name, "records"))
    )
    return "" not in ours and not ours.isdisjoint(theirs)


def _operators(records: pd.DataFrame) -> set[str]:
    return {
        name.upper() for column in ("operator", "operator_code") for name in distinct(records[column]) if name
    }


def _mode(comparison: Comparison, source: Source, siblings: Collection[int], is_told: bool) -> Mode | None:
    restated, added = comparison.evidence(source.name), comparison.evidence(source.name, "add")
    pairs_alike = restated.paired == added.paired
    # March's traffic with a corrected January does not mean that nothing flew in February.
    either_way = pairs_alike and restated.lacking == restated.lacking_between and not restated.undecidable
    if comparison.repeats(source):
        if either_way or (pairs_alike and restated.lacking == restated.lacking_beside >= _ROLLING):
            return "add"
        if not restated.lacking and not restated.undecidable:
            return "restate"
        answer = source.answer(is_repeating(comparison, source.name))
        if answer == "restate" and restated.undecidable:
            return None
        if answer == "restate" or pairs_alike:
            return answer or ("add" if 4 * restated.paired < restated.held else None)
        return None
    is_known = is_told or (source.is_named and _has_its_name(comparison, source))
    if comparison.delivery.parts != ["records"]:
        # A different figure may be a correction, or another fleet's, or the rest of the month.
        is_ours = is_known or not restated.paired or corrects_figures(comparison, source, siblings)
        # New rows in the place of lacking ones may be the same traffic, under a mended code.
        is_swap = restated.paired and not either_way and restated.overlapping > restated.paired
        if restated.undecidable or not is_ours:
            return None
        return source.answer(repeating=False) if is_swap else "add"
    answer = source.answer(repeating=False)
    is_numbered = _numbers_alike(comparison, source)
    # A new id is a new record, though it look like a held one; unless most do, and the ids have changed.
    few_lookalikes = pairs_alike or (is_numbered and 2 * restated.alike < restated.held)
    if not few_lookalikes or (added.moved_id and not (is_known and (either_way or answer))):
        return None
    is_of_its_layout = (
        is_known or source.has_had(comparison.delivery.layout) or source.has_had(UNKNOWN_LAYOUT)
    )
    # Rows that resemble no held one count on top, whoever's they are. Whose matters once a person has spoken.
    stands_apart = not (restated.paired or restated.coinciding)
    is_unspoken = not source.is_named and source.answer(repeating=True) != "restate"
    if is_of_its_layout and (either_way or is_numbered or (stands_apart and is_unspoken)):
        return "add"
    if not restated.held:
        return "add"
    return answer if is_known or is_of_its_layout else None


def _would_double(comparison: Comparison, source: Source, choice: Choice) -> list[Source]:
    """Sources' figures add up. That is right for two fleets, and wrong for two copies of one table."""
    is_settled = source.is_named and source.name in {rival.name for rival in comparison.rivals}
    if comparison.delivery.parts == ["records"] or is_settled or (choice.source and choice.mode == "add"):
        return []
    others = [rival for rival in comparison.rivals if rival.name != source.name]
    shared = [other for other in others if comparison.evidence(other.name).paired]
    if choice.source:
        return [other for other in shared if not other.is_named or comparison.repeats(other)]
    # Once a second fleet has been named beside it, the first is used to sharing.
    return [
        other for other in shared if not (other.is_named and source.receipts) or comparison.repeats(other)
    ]


def _overlap(comparison: Comparison, source: Source) -> str:
    found = comparison.evidence(source.name)
    noun = "record" if comparison.delivery.parts == ["records"] else "figure"
    sizes = {"repeats": found.repeated, "differs from": found.paired - found.repeated, "lacks": found.lacking}
    said = listing(f"{verb} {size:,}" for verb, size in sizes.items() if size)
    return f'overlaps "{source.name}": of {counted(found.held, f"held {noun}")}, it {said}'


def _unsure(comparison: Comparison, sources: list[Source], why: str, own: Source | None = None) -> Unsure:
    modes: tuple[Mode, ...] = ("restate", "add")
    options = [Placement(source.name, mode) for source in sources for mode in modes]
    name = own.name if own else unused_name(comparison, stem(comparison.delivery.name)[:40].strip())
    if not any(map(comparison.repeats, sources)):
        return Unsure(why, [Placement(name, "add"), *options])
    takes_over = comparison.claimed_for(name) is not comparison
    return Unsure(why, [*options, Placement(name, "restate" if takes_over else "add")])
