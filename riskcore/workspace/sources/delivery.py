"""A delivery: the sheets of one layout in one file. It is placed in one source, whole."""

import hashlib
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import PurePath

import numpy as np
import pandas as pd

from riskcore.birdstrike.counts import NETWORK
from riskcore.birdstrike.strays import stray_months
from riskcore.errors import RiskcoreError
from riskcore.ingest.account import SheetAccount
from riskcore.ingest.joining.coverage import PRESUMED
from riskcore.ingest.joining.identity import once_by_id
from riskcore.ingest.layouts.layout import LOGS
from riskcore.ingest.mapping import ImportMapping
from riskcore.ingest.raw_tables import COLUMNS, RawTables
from riskcore.ingest.reading import Reading
from riskcore.ingest.values.categoricals import distinct, recoded, uses
from riskcore.rates.months import month_range
from riskcore.wording import MONTH_NAMES
from riskcore.workspace.sources.pairing import Mask
from riskcore.workspace.sources.stock import DATED, FIGURES, Receipt, labelled

Label = Callable[[str], str]
"""Gives one spelling for each aerodrome."""

_ABOUT_TIME = {
    *(name.lower()[:length] for name in MONTH_NAMES for length in (3, 4, 9)),
    *("ytd", "q", "h", "v", "to", "final", "copy", "new", "fixed", "corrected", "updated", "revised"),
}


@dataclass(frozen=True, eq=False)
class Delivery:
    name: str
    digest: str
    """Of the file's bytes."""
    layout: str
    rows: dict[str, pd.DataFrame]
    """For each part that it can speak of, with the aerodrome under one spelling as `place`."""
    span: frozenset[str]
    """From its first month to its last, stray dates aside."""
    aerodromes: frozenset[str] = frozenset()
    """The only ones that it speaks for, where the user has said so."""
    undated: int = 0
    rereading: int | None = None
    """The receipt of this very file, if it is being read again in another way."""

    @property
    def parts(self) -> list[str]:
        return [part for part in FIGURES if part in self.rows]

    @property
    def is_log(self) -> bool:
        """Whether it holds records, and no figures."""
        return self.parts == ["records"]

    @cached_property
    def months(self) -> frozenset[str]:
        return self.span.union(*(distinct(rows["month"]) for rows in self.rows.values()))

    @cached_property
    def fingerprint(self) -> str:
        """Of what it says: the same for the rows in another order, or saved in another format."""
        mark = hashlib.sha256()
        # Coverage depends on the files beside it, so it counts only for a log that has nothing else.
        for part in [part for part in self.parts if len(self.rows[part])] or ["coverage"]:
            said = self.rows[part][sorted(COLUMNS[part].keys() - {"source", "row"})]
            mark.update(part.encode() + np.sort(pd.util.hash_pandas_object(said, index=False)).tobytes())
        return mark.hexdigest()

    def speaks_for(self, held: pd.DataFrame) -> Mask:
        """The held rows that it would withdraw as a restatement, if it lacked them."""
        if self.rereading is not None:
            return (held["receipt"] == self.rereading).to_numpy()
        there = held["place"].isin(self.aerodromes) if self.aerodromes else True
        return (held["month"].isin(self.span) & there).to_numpy()

    def numbered(self, number: int, earlier: Iterable[Receipt]) -> "Delivery":
        """Rows are told apart by their file's name, so one that another layout has had is numbered."""
        is_taken = any(receipt.file == self.name and receipt.layout != self.layout for receipt in earlier)
        suffix = f" ({number})" if is_taken else ""
        rows = {
            part: table.assign(receipt=number, source=recoded(table["source"], lambda place: place + suffix))
            for part, table in self.rows.items()
        }
        return replace(self, rows=rows)


def with_places(rows: pd.DataFrame, label: Label) -> pd.DataFrame:
    return rows.assign(place=recoded(rows["aerodrome"], label))


def stem(file: str) -> str:
    """What stays of a file's name from month to month: "pilots" of "Pilots-2025-Mar.xlsx"."""
    name = PurePath(file.split(", ")[0]).stem.casefold()
    # Three digits on a letter are an aircraft type, as in "b737". Any others are dates and versions.
    found = re.findall(r"[^\W\d_]\d{3}(?!\d)|[^\W\d_]+", name)
    return " ".join(word for word in found if word not in _ABOUT_TIME)


def deliveries(reading: Reading, tables: RawTables, label: Label) -> list[Delivery]:
    """`tables` are the reading's rows. Files that reach further come later, as newer exports do."""
    found = []
    for file in reading.sources:
        sheets = [sheet for sheet in reading.account.sheets if sheet.file == file.name]
        layouts = dict.fromkeys(sheet.signature for sheet in sheets)
        digest = file.digest()
        for layout in layouts:
            own = [sheet for sheet in sheets if sheet.signature == layout]
            rows = _rows(tables, own, reading.mapping, label)
            aside = [table for sheet in own if sheet.kind in LOGS for table in sheet.aside]
            undated = sum(len(table) for table in aside if table["reason"].iloc[0] == "no date")
            if undated and not len(rows.get("records", ())):
                raise RiskcoreError(
                    f"{own[0].place}: no row has a date, so none can be kept. Fill in the dates."
                )
            if rows:
                name = file.name if len(layouts) == 1 else own[0].place
                aerodromes = _only_aerodromes(reading, layout, rows, label)
                found.append(Delivery(name, digest, layout, rows, _span(rows.values()), aerodromes, undated))
    return sorted(found, key=lambda one: (max(one.span), -sum(map(len, one.rows.values())), one.name))


def _rows(
    tables: RawTables, sheets: list[SheetAccount], mapping: ImportMapping, label: Label
) -> dict[str, pd.DataFrame]:
    places = [sheet.place for sheet in sheets]
    every = {part: getattr(tables, part) for part in DATED}
    rows = {part: labelled(part, table[table["source"].isin(places)]) for part, table in every.items()}
    rows["records"] = once_by_id(RawTables(**rows, aerodromes=tables.aerodromes), mapping)[0]
    is_empty_log = sheets[0].kind in LOGS and len(rows["coverage"])
    return {
        part: with_places(table, label)
        for part, table in rows.items()
        if len(table) or (part == "records" and is_empty_log)
    }


def _span(tables: Iterable[pd.DataFrame]) -> frozenset[str]:
    months: set[str] = set()
    for rows in tables:
        sizes = uses(rows["month"][rows["row"] != PRESUMED])  # what is only presumed withdraws nothing
        months |= sizes.keys() - stray_months(sizes)
    return frozenset(month_range(min(months), max(months)))


def _only_aerodromes(
    reading: Reading, layout: str, rows: dict[str, pd.DataFrame], label: Label
) -> frozenset[str]:
    mapping = reading.mapping
    said = [mapping.aerodrome, *(mapping.log_aerodromes if "records" in rows else ())]
    if own := mapping.layouts.get(layout):
        said += [own.aerodrome, *own.aerodrome_of.values()]
    places = {place for table in rows.values() for place in distinct(table["place"])} - {NETWORK}
    return frozenset(places if places <= {label(name) for name in said if name} else ())
