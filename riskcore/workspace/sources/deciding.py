"""Which source a delivery belongs to, and whether it adds or restates: where the rows leave no doubt."""

import itertools
from collections.abc import Collection
from dataclasses import dataclass

from riskcore.wording import counted, listing
from riskcore.workspace.sources.candidates import candidates
from riskcore.workspace.sources.comparison import Comparison
from riskcore.workspace.sources.delivery import stem
from riskcore.workspace.sources.modes import mode_of
from riskcore.workspace.sources.stock import Choice, Mode, Source

_KINDS = {"records": "Log", "tallies": "Counts", "traffic": "Traffic"}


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
    sources = candidates(comparison, choice, siblings)
    if len(sources) > 1:
        names = listing((f'"{source.name}"' for source in sources), conjunction="or")
        return _unsure(comparison, sources, f"could belong to {names}")
    source = sources[0] if sources else Source(_unused_name(comparison), ())
    claimed = comparison.claimed_for(source.name)
    if crowded := _would_double(claimed, source, choice):
        why = f'gives figures for aerodromes and months that "{crowded[0].name}" has already'
        return _unsure(comparison, crowded, why, source if choice.source else None)
    if mode := choice.mode or mode_of(claimed, source, siblings, is_told=bool(choice.source)):
        return Placement(source.name, mode)
    if choice.source:
        options = [Placement(source.name, "restate"), Placement(source.name, "add")]
        return Unsure(_overlap(claimed, source), options)
    return _unsure(comparison, [source], _overlap(claimed, source))


def _unused_name(comparison: Comparison, wanted: str = "") -> str:
    base = wanted or _KINDS[comparison.delivery.parts[0]]
    names = (f"{base} {turn}" if turn > 1 else base for turn in itertools.count(1))
    return next(name for name in names if not comparison.stock.source(name).receipts)


def _would_double(comparison: Comparison, source: Source, choice: Choice) -> list[Source]:
    """Sources' figures add up. That is right for two fleets, and wrong for two copies of one table."""
    is_settled = source.is_named and source.name in {rival.name for rival in comparison.rivals}
    if comparison.delivery.is_log or is_settled or (choice.source and choice.mode == "add"):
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
    noun = "record" if comparison.delivery.is_log else "figure"
    sizes = {"repeats": found.repeated, "differs from": found.paired - found.repeated, "lacks": found.lacking}
    said = listing(f"{verb} {size:,}" for verb, size in sizes.items() if size)
    return f'overlaps "{source.name}": of {counted(found.held, f"held {noun}")}, it {said}'


def _unsure(comparison: Comparison, sources: list[Source], why: str, own: Source | None = None) -> Unsure:
    modes: tuple[Mode, ...] = ("restate", "add")
    options = [Placement(source.name, mode) for source in sources for mode in modes]
    name = own.name if own else _unused_name(comparison, stem(comparison.delivery.name)[:40].strip())
    if not any(map(comparison.repeats, sources)):
        return Unsure(why, [Placement(name, "add"), *options])
    takes_over = comparison.claimed_for(name) is not comparison
    return Unsure(why, [*options, Placement(name, "restate" if takes_over else "add")])
