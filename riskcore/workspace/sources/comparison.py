"""One delivery beside the stock: how it resembles each source, and the stock with it placed in one."""

from collections.abc import Collection
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Self

import numpy as np
import pandas as pd

from riskcore.ingest.values.categoricals import constant, distinct
from riskcore.workspace.sources.delivery import Delivery, Label, with_places
from riskcore.workspace.sources.effect import REVISION_COLUMNS, Effect, Evidence
from riskcore.workspace.sources.figures import VALUES, described, effect_on_figures
from riskcore.workspace.sources.records import effect_on_records, in_reach, with_keys
from riskcore.workspace.sources.stock import DATED, UNKNOWN_LAYOUT, Mode, Source, Stock, labelled

_COVERED = ["month", "place", "category"]


@dataclass(frozen=True, eq=False)
class Placed:
    stock: Stock
    effects: dict[str, Effect]
    newly_covered: set[str]
    vacated: set[str]
    """The months of the held rows that give way."""
    revisions: list[pd.DataFrame]


@dataclass(frozen=True, eq=False)
class Comparison:
    stock: Stock
    delivery: Delivery
    label: Label
    signed_months: Collection[str] = ()
    decided: Collection[str] = ()
    _effects: dict[tuple[str, str, Mode], Effect] = field(default_factory=dict, init=False)
    _held: dict[tuple[str, str], pd.DataFrame] = field(default_factory=dict, init=False)

    @cached_property
    def rivals(self) -> list[Source]:
        """The sources that hold the same kind of rows."""
        return self.stock.holding(self.delivery.parts)

    def held(self, source: str, part: str) -> pd.DataFrame:
        if (source, part) not in self._held:
            rows = with_places(self.stock.of(source, part), self.label)
            if part == "records":
                layouts = {receipt.number: receipt.layout for receipt in self.stock.receipts}
                rows = in_reach(rows, self.delivery, layouts)
                # Twins pair in turn, so a withdrawal then spares the one that a person has spoken of.
                rows = rows.iloc[np.argsort(~rows["key"].isin(self.decided), kind="stable")]
            self._held[source, part] = rows
        return self._held[source, part]

    def effect(self, source: str, part: str, mode: Mode) -> Effect:
        if (source, part, mode) not in self._effects:
            given = self.held(source, part), self.delivery, mode == "restate", self._closed(source, part)
            effect = effect_on_records(*given) if part == "records" else effect_on_figures(part, *given)
            self._effects[source, part, mode] = effect
        return self._effects[source, part, mode]

    def evidence(self, source: str, mode: Mode = "restate") -> Evidence:
        parts = [part for part in self.delivery.parts if len(self.held(source, part))]
        return sum((self.effect(source, part, mode).evidence for part in parts), Evidence())

    def firmest(self, source: str) -> Evidence:
        """That of the traffic alone, where there is any: two fleets often have the same few strikes."""
        if "traffic" in self.delivery.parts and len(self.held(source, "traffic")):
            found = self.effect(source, "traffic", "restate").evidence
            if found.paired:
                return found
        return self.evidence(source)

    def repeats(self, source: Source) -> bool:
        """Whether the file repeats so much of the source that it must come from the same feed."""
        if self.delivery.rereading in {receipt.number for receipt in source.receipts}:
            return True
        found = self.firmest(source.name)
        if not found.agrees_on_most_of(min(found.overlapping, found.held)):
            return False
        # One bare row may be another aircraft's, unless it is all that both have before the file goes on.
        goes_on = found.held == found.overlapping and max(self.delivery.span) > self._last_month(source)
        return bool(found.telling or found.paired > 1 or goes_on)

    def repeats_most_of(self, source: str) -> bool:
        """Of all that the source holds for the file's months."""
        found = self.evidence(source)
        return found.agrees_on_most_of(found.held)

    def claimed_for(self, name: str) -> Self:
        """With the files that this one repeats moved to its source, from those that nobody has named."""
        stock = self.stock
        for other in self.rivals:
            if other.name != name and not other.is_named and self.repeats(other):
                for part, rows in self._same_feed(other).items():
                    moved = rows.assign(feed=constant(name, rows.index))
                    stock = stock.exchanged(part, _index_in(stock, part, other.name, rows, self.stock), moved)
        return self if stock is self.stock else replace(self, stock=stock)

    def placed(self, source: str, mode: Mode) -> Placed:
        stock, revisions, vacated = self.stock, [], set[str]()
        effects = {part: self.effect(source, part, mode) for part in self.delivery.parts}
        for part, effect in effects.items():
            if effect.is_nothing:
                continue
            added = labelled(part, effect.added, source, effect.added["receipt"].to_numpy())
            if part == "records":
                added = with_keys(added, source, stock.rows.records["key"])
            vacated |= set(self.held(source, part)["month"][effect.gone].unique())
            stock = stock.exchanged(part, effect.gone, added)
            revisions += [*effect.revisions, *self._on_top_of_others(source, part, effect)]
        stock, newly_covered = self._covered(stock, source, mode, vacated)
        listed = [
            rows.assign(aerodrome=rows["place"], source=source)[REVISION_COLUMNS].astype("str")
            for rows in revisions
            if len(rows)
        ]
        return Placed(stock, effects, newly_covered, vacated, listed)

    def _same_feed(self, other: Source) -> dict[str, pd.DataFrame]:
        """The rows that this file speaks of, and the rest of any earlier file that it mostly repeats."""
        claimed, whole = {}, not other.has_had(UNKNOWN_LAYOUT)
        for part in self.delivery.parts:
            held = self.held(other.name, part)
            matched = pd.Series(held.index.isin(self.effect(other.name, part, "restate").matched), held.index)
            spoken_of = matched[matched | self.delivery.speaks_for(held)]
            share = spoken_of.groupby(held["receipt"]).transform("mean")
            claimed[part] = held.loc[
                spoken_of.index[spoken_of | (share >= 0.5) | (self.delivery.rereading is not None)]
            ]
            whole &= len(claimed[part]) == len(spoken_of)
        if whole:
            return {part: self.stock.of(other.name, part) for part in DATED}
        return claimed

    def _covered(self, stock: Stock, source: str, mode: Mode, vacated: set[str]) -> tuple[Stock, set[str]]:
        if "coverage" not in self.delivery.rows:
            return stock, set()
        held, new = self.held(source, "coverage"), self.delivery.rows["coverage"]
        was, now = (pd.MultiIndex.from_frame(rows[_COVERED].astype("str")) for rows in (held, new))
        ended = held[self.delivery.speaks_for(held) & ~was.isin(now) & (mode == "restate")]
        if self.delivery.rereading is None:  # a month known to have had none stays known
            ended = ended[ended["month"].isin({*distinct(new["month"]), *vacated})]
        begun = new[~now.isin(was)]
        added = labelled("coverage", begun, source, begun["receipt"].to_numpy())
        return stock.exchanged("coverage", ended.index, added), set(distinct(begun["month"]))

    def _closed(self, source: str, part: str) -> set[str]:
        """The months in which a new row is late."""
        rows, months = self.stock.rows, set(self.signed_months)
        if part == "tallies":
            months |= set(distinct(rows.records["month"]))
        if part == "records":
            months |= set(distinct(rows.tallies["month"]))
            if source in {rival.name for rival in self.rivals}:
                own = [self.stock.of(source, "coverage"), self.held(source, part)]
            else:
                own = [rows.coverage[rows.coverage["feed"].isin(self._unnamed)]]
            months = months.union(*(distinct(table["month"]) for table in own))
            # A month that lies between two of the log's own has been taken for a quiet one.
            logged = distinct(own[-1]["month"])
            months |= {m for m in distinct(rows.traffic["month"]) if logged and min(logged) < m < max(logged)}
        return months

    @property
    def _unnamed(self) -> list[str]:
        return [rival.name for rival in self.rivals if not rival.is_named]

    def _on_top_of_others(self, source: str, part: str, effect: Effect) -> list[pd.DataFrame]:
        """A new source's figures add to those of the others, which alters their months."""
        if part == "records" or len(self.held(source, part)):
            return []
        rows, cell = getattr(self.stock.rows, part), ["month", "place"]
        theirs, ours = (
            table.astype(dict.fromkeys(cell, "str")).groupby(cell)[VALUES[part]].sum()
            for table in (with_places(rows[rows["month"].isin(effect.months)], self.label), effect.added)
        )
        shared = theirs.index.intersection(ours.index[ours.any(axis=1)])
        held, new = (
            described(theirs.loc[shared], part),
            described(theirs.loc[shared] + ours.loc[shared], part),
        )
        return [pd.DataFrame({"change": "added to another source's", "held": held, "new": new}).reset_index()]

    def _last_month(self, source: Source) -> str:
        return max((receipt.last_month for receipt in source.receipts), default="")


def _index_in(stock: Stock, part: str, source: str, rows: pd.DataFrame, earlier: Stock) -> pd.Index:
    """Where a source's `rows` of an `earlier` stock are now. Moving others' rows has kept their order."""
    return stock.of(source, part).index[earlier.of(source, part).index.isin(rows.index)]
