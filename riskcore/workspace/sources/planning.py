"""What an import would do: its files placed one after another, or the questions that they raise."""

from collections import Counter
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace

import pandas as pd

from riskcore.birdstrike.counts import NETWORK
from riskcore.errors import RiskcoreError
from riskcore.ingest.layouts.layout import LOGS
from riskcore.ingest.mapping import ImportMapping
from riskcore.ingest.reading import Reading
from riskcore.ingest.values.categoricals import distinct
from riskcore.wording import counted, listing
from riskcore.workspace.sources.aerodromes import labelling, with_aerodromes
from riskcore.workspace.sources.comparison import Comparison, Placed
from riskcore.workspace.sources.corrections import (
    corrections_last,
    is_called_a_correction,
    require_a_later_one,
)
from riskcore.workspace.sources.deciding import Placement, Unsure, decide
from riskcore.workspace.sources.delivery import Delivery, Label, deliveries, with_places
from riskcore.workspace.sources.doubts import Doubt, doubt_of
from riskcore.workspace.sources.effect import REVISION_COLUMNS
from riskcore.workspace.sources.old_files import is_overtaken, receipt_of
from riskcore.workspace.sources.stock import UNKNOWN_LAYOUT, Choice, Receipt, Stock

Choices = Choice | Mapping[str, Choice]
"""One for all the files, or by a delivery's name."""

_NOUNS = {
    "records": ("record", None),
    "tallies": ("aerodrome-month of counts", "aerodrome-months of counts"),
    "traffic": ("aerodrome-month of traffic", "aerodrome-months of traffic"),
    "aerodromes": ("listed aerodrome", None),
}


@dataclass(eq=False)
class Plan:
    stock: Stock
    """As it would be."""
    placements: dict[str, Placement | None] = field(default_factory=dict)
    """By a delivery's name; None for one that is left out, having been imported before."""
    doubts: list[Doubt] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    listed: list[pd.DataFrame] = field(default_factory=list)
    brought: Counter[str] = field(default_factory=Counter)
    replaced: int = 0
    months: set[str] = field(default_factory=set)
    alters_settings: bool = False
    alters_undated: bool = False

    @property
    def revisions(self) -> pd.DataFrame:
        """The changes to past months, which wait to be accepted."""
        rows = pd.concat([pd.DataFrame(columns=REVISION_COLUMNS, dtype="str"), *self.listed])
        return rows.sort_values(["month", "aerodrome"], ignore_index=True, kind="stable")

    @property
    def is_nothing(self) -> bool:
        return not (self.stock.altered or self.alters_undated or self.alters_settings or self.doubts)

    def summary(self) -> str:
        items = [counted(self.brought[part], *nouns) for part, nouns in _NOUNS.items() if self.brought[part]]
        ends = dict.fromkeys([min(self.months), max(self.months)]) if self.months else ()
        replaced = f"; {counted(self.replaced, 'held row')} replaced" if self.replaced else ""
        return ", ".join(filter(None, [listing(items) or "no new rows", " to ".join(ends)])) + replaced

    def placed(self) -> list[str]:
        """A sentence for each file: where it goes, and how."""
        verbs = {"add": "adds to", "restate": "restates"}
        return [
            f'{name} {verbs[to.mode]} the source "{to.source}".' for name, to in self.placements.items() if to
        ]

    def take(self, placed: Placed) -> None:
        self.stock = placed.stock
        self.listed += placed.revisions
        self.months |= placed.newly_covered
        for part, effect in placed.effects.items():
            self.brought[part] += effect.brought
            self.replaced += effect.replaced
            self.months |= effect.months
            self.notes += effect.notes


def planned(
    stock: Stock,
    reading: Reading,
    mapping: ImportMapping,
    choices: Choices,
    signed_months: Collection[str],
    decided: Collection[str],
) -> Plan:
    """`mapping` is as the workspace would keep it. `decided` are the keys that people have spoken of."""
    tables = reading.digested()
    listed = with_aerodromes(stock, reading, again=isinstance(choices, Choice) and choices.again)
    plan = Plan(listed.stock, notes=listed.notes, brought=Counter(aerodromes=listed.entries))
    label, first = labelling(plan.stock, tables, mapping), plan.stock.next_receipt
    waiting: list[tuple[Delivery, Choice]] = []
    for delivery in corrections_last(deliveries(reading, tables, label)):
        choice = choices if isinstance(choices, Choice) else choices.get(delivery.name, Choice())
        if due := _unless_old(plan, delivery, choice, reading.mapping):
            waiting.append((due[0].numbered(first + len(waiting), stock.receipts), due[1]))
    plan.notes += [
        f"{sheet.place} has no row, so it names no month. Say which month had none: on the Data page, or "
        "with --had-none."
        for sheet in reading.account.sheets
        if sheet.kind in LOGS
        and not sheet.rows_read
        and sheet.place not in distinct(tables.coverage["source"])
    ]
    numbers = {delivery.name: first + turn for turn, (delivery, _) in enumerate(waiting)}
    for files, choice in _grouped(waiting):
        comparison = Comparison(plan.stock, _as_one(files, label), label, signed_months, decided)
        placement = decide(comparison, choice, numbers.values())
        if isinstance(placement, Unsure):
            plan.doubts.append(doubt_of(comparison, placement, mapping))
            placement = placement.options[0]  # to find the questions behind this one
        comparison = comparison.claimed_for(placement.source)
        placed = comparison.placed(placement.source, placement.mode)
        if not plan.doubts:
            sent = {name for name, to in plan.placements.items() if to and to.source == placement.source}
            require_a_later_one((one for one, _ in waiting if one.name in sent), comparison.delivery, label)
        plan.take(placed)
        months = comparison.delivery.months | placed.vacated
        is_told = files[0].rereading is None
        receipts = [
            Receipt(
                *(numbers[file.name], placement.source, min(months), max(months)),
                *(file.name, file.digest, file.layout, file.fingerprint),
                mode=placement.mode,
                undated=file.undated,
                source_told=is_told and bool(choice.source),
                mode_told=is_told and bool(choice.mode),
                repeating=comparison.repeats_most_of(placement.source),
            )
            for file in files
        ]
        plan.stock = replace(plan.stock, receipts=(*plan.stock.receipts, *receipts))
        plan.placements |= {file.name: placement for file in files}
    plan.alters_undated = plan.stock.undated != stock.undated
    return plan


def _unless_old(
    plan: Plan, delivery: Delivery, choice: Choice, mapping: ImportMapping
) -> tuple[Delivery, Choice] | None:
    """An old file is taken again only where that can undo nothing that came after it."""
    earlier = receipt_of(plan.stock, delivery, choice, mapping)
    if earlier is None or choice.again:
        return delivery, choice
    overtaken = is_overtaken(plan.stock, earlier)
    if not overtaken and earlier.layout != UNKNOWN_LAYOUT:
        source = choice.source or earlier.source
        is_told_coverage = mapping.log_from or mapping.log_to or {*mapping.log_aerodromes} - {NETWORK}
        reads_differently = (earlier.fingerprint, earlier.undated) != (delivery.fingerprint, delivery.undated)
        if reads_differently or (is_told_coverage and "records" in delivery.rows):
            return replace(delivery, rereading=earlier.number), Choice(source, "restate", again=True)
        if choice.mode not in (None, earlier.mode) or source.casefold() != earlier.source.casefold():
            return delivery, replace(choice, source=source)
    plan.placements[delivery.name] = None
    note = f'{delivery.name} was imported before, into "{earlier.source}", so it is left out.'
    plan.notes.append(note + " What came after it stands." * overtaken)
    return None


def _grouped(waiting: list[tuple[Delivery, Choice]]) -> list[tuple[list[Delivery], Choice]]:
    """Files that restate the same months of one source are its truth together, not one after the other."""
    groups: list[tuple[list[Delivery], Choice]] = []
    for delivery, choice in waiting:
        together = (choice.source or choice.mode) and choice.mode != "add" and delivery.rereading is None
        for files, theirs in groups if together else ():
            alike = theirs == choice and files[0].parts == delivery.parts and files[0].rereading is None
            alike &= bool(choice.source) or files[0].layout == delivery.layout
            if alike and any(file.span & delivery.span for file in files):
                files.append(delivery)
                break
        else:
            groups.append(([delivery], choice))
    return groups


def _as_one(files: list[Delivery], label: Label) -> Delivery:
    if len(files) == 1:
        return files[0]
    stock, name = Stock(), listing(file.name for file in files)
    for turn, file in enumerate(files):
        comparison = Comparison(stock, file, label)
        # A fuller or mended copy of the files before it pairs with them as a restatement does.
        is_copy = comparison.repeats_most_of("one") and not comparison.evidence("one").lacking
        placed = comparison.placed("one", "restate" if is_copy else "add")
        require_a_later_one(files[:turn], file, label)
        figures = [effect for part, effect in placed.effects.items() if part != "records"]
        is_later = max(file.span) > max(files[turn - 1].span) or is_called_a_correction(file)
        if any(effect.evidence.alike for effect in figures) and not is_later:
            raise RiskcoreError(
                f"{name} give different figures for one aerodrome and month. Import the right one alone; "
                "or, if they add up, give each a source of its own."
            )
        number = max(rows["receipt"].max() for rows in file.rows.values() if len(rows))
        receipt = Receipt(number, "one", "", "", layout=file.layout)
        stock = replace(placed.stock, receipts=(*stock.receipts, receipt))
    parts = dict.fromkeys(part for file in files for part in file.rows)
    return replace(
        files[-1],
        name=name,
        rows={part: with_places(getattr(stock.rows, part), label) for part in parts},
        span=frozenset().union(*(file.span for file in files)),
        aerodromes=frozenset().union(*(f.aerodromes for f in files if all(f.aerodromes for f in files))),
    )
