"""Aerodrome lists and names. They belong to no source, and hold for all."""

from dataclasses import replace
from typing import NamedTuple

import pandas as pd

from riskcore.ingest.joining.aerodromes.gazetteer import Gazetteer
from riskcore.ingest.mapping import ImportMapping
from riskcore.ingest.raw_tables import COLUMNS, RawTables
from riskcore.ingest.reading import Reading
from riskcore.workspace.sources.delivery import Label
from riskcore.workspace.sources.stock import FIGURES, Receipt, Stock, labelled


class Listed(NamedTuple):
    stock: Stock
    entries: int
    notes: list[str]


def with_aerodromes(stock: Stock, reading: Reading, again: bool) -> Listed:
    """A list's entry replaces the held one. A name found beside a code is kept only the first time."""
    seen, tables, notes = {receipt.digest for receipt in stock.receipts}, [], []
    for file in reading.sources:
        named = [sheet.parts.aerodromes for sheet in reading.sheets if sheet.file == file.name]
        is_list = any(rows["listed"].any() for rows in named)
        if any(map(len, named)) and file.digest() in seen and not again:
            notes += [f"The aerodromes of {file.name} were imported before, so they are left out."] * is_list
            continue
        tables += [RawTables(aerodromes=rows) for rows in named]
        if is_list:
            receipt = Receipt(stock.next_receipt, "", "", "", file=file.name, digest=file.digest())
            stock = replace(stock, receipts=(*stock.receipts, receipt))
    held, new = stock.rows.aerodromes, RawTables.together(tables).aerodromes
    columns = list(COLUMNS["aerodromes"])
    unseen = ~pd.concat([held[columns], new], ignore_index=True).duplicated().to_numpy()[len(held) :]
    new = new[unseen & (new["listed"] | ~new["aerodrome"].isin(held["aerodrome"]))]
    superseded = held["aerodrome"].str.upper().isin(new["aerodrome"][new["listed"]].str.upper())
    stock = stock.exchanged(
        "aerodromes", held.index[superseded & held["listed"]], labelled("aerodromes", new)
    )
    return Listed(stock, int(new["listed"].sum()), notes)


def labelling(stock: Stock, new: RawTables, mapping: ImportMapping) -> Label:
    """Matching needs only one row for each spelling."""

    def spellings(tables: RawTables) -> RawTables:
        dated = {part: getattr(tables, part) for part in FIGURES}
        return replace(
            tables, **{part: rows[~rows["aerodrome"].duplicated()] for part, rows in dated.items()}
        )

    both = RawTables.together([spellings(stock.rows), spellings(replace(new, aerodromes=new.aerodromes[:0]))])
    return Gazetteer(both, mapping.aerodrome_names).label
