"""The rows in force, source by source, and the receipts of the files that brought them."""

import unicodedata
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal, Self

import pandas as pd
from numpy.typing import ArrayLike
from pandas.api.types import union_categoricals

from riskcore.errors import RiskcoreError
from riskcore.ingest.raw_tables import COLUMNS, RawTables, typed
from riskcore.ingest.values.categoricals import constant, distinct

Mode = Literal["add", "restate"]
FIGURES = ("records", "tallies", "traffic")
DATED = (*FIGURES, "coverage")
UNKNOWN_LAYOUT = "unknown"
"""That of the files which format 1 took in."""
_LONGEST_NAME = 60
_UNDATED_MONTHS = 3
"""For so many reviews, a file's rows with no date are a gap. A standing warning would be skipped."""


def source_name(typed: str) -> str:
    name = unicodedata.normalize("NFC", " ".join(typed.split()))
    if not (0 < len(name) <= _LONGEST_NAME and name.isprintable()) or set(name) & set('"$`\\'):
        raise RiskcoreError(
            f"A source's name has 1 to {_LONGEST_NAME} characters, and none of \" $ ` \\. "
            "Choose one such as pilots."
        )
    return name


@dataclass(frozen=True)
class Choice:
    """What the user has said of a file. The rest is worked out."""

    source: str | None = None
    mode: Mode | None = None
    again: bool = False
    """Take it even if it was imported before."""


@dataclass(frozen=True)
class Receipt:
    """A file that was taken in, and how."""

    number: int
    source: str
    """Empty for an aerodrome list."""
    first_month: str
    last_month: str
    """Of those that it had a say in."""
    file: str = ""
    digest: str = ""
    layout: str = ""
    fingerprint: str = ""
    mode: Mode = "add"
    source_told: bool = False
    mode_told: bool = False
    repeating: bool = False
    """Whether it repeated most of what the source held for its months."""
    undated: int = 0
    """Rows of a log that have no date, and so could not be stored."""


@dataclass(frozen=True)
class Source:
    name: str
    receipts: tuple[Receipt, ...]

    @property
    def is_named(self) -> bool:
        """Whether a person has said that this is one feed. Otherwise it is only riskcore's grouping."""
        return any(receipt.source_told for receipt in self.receipts) and not self.has_had(UNKNOWN_LAYOUT)

    def answer(self, repeating: bool) -> Mode | None:
        """The latest that was given for a file like this. Only one that repeats is taken to restate."""
        told = [receipt for receipt in self.receipts if receipt.mode_told]
        if not repeating:
            return "add" if any(receipt.mode == "add" for receipt in told) else None
        return next((r.mode for r in reversed(told) if r.repeating or r.mode == "restate"), None)

    def has_had(self, layout: str) -> bool:
        return any(receipt.layout == layout for receipt in self.receipts)


def labelled(
    part: str, rows: pd.DataFrame | None = None, feed: str = "", receipt: ArrayLike = 0
) -> pd.DataFrame:
    """Raw rows, with the columns that the workspace adds. `feed` is the source's name."""
    rows = typed(part, rows)
    keys = {"key": pd.Series("", rows.index, "str")} if part == "records" and "key" not in rows else {}
    return rows.assign(feed=constant(feed, rows.index), receipt=receipt, **keys)


def stacked(tables: Sequence[pd.DataFrame]) -> pd.DataFrame:
    """With the first one's columns."""
    columns, filled = tables[0].dtypes, [table for table in tables if len(table)] or tables[:1]
    if len(filled) == 1:
        return filled[0][columns.index].reset_index(drop=True)
    return pd.DataFrame(
        {
            name: union_categoricals([table[name] for table in filled])
            if kind == "category"
            else pd.concat([table[name] for table in filled], ignore_index=True)
            for name, kind in columns.items()
        },
        copy=False,
    )


@dataclass(frozen=True, eq=False)
class Stock:
    rows: RawTables = field(default_factory=lambda: RawTables(**{part: labelled(part) for part in COLUMNS}))
    receipts: tuple[Receipt, ...] = ()
    altered: frozenset[tuple[str, str, str]] = frozenset()
    """The source, part and year of each batch that differs from what is stored."""

    @property
    def sources(self) -> list[Source]:
        names = dict.fromkeys(receipt.source for receipt in self.receipts if receipt.source)
        return [Source(name, tuple(r for r in self.receipts if r.source == name)) for name in names]

    def holding(self, parts: Collection[str]) -> list[Source]:
        """The sources that have rows of one of these parts. An empty log has only its coverage."""
        names = {name for part in parts for name in distinct(getattr(self.rows, part)["feed"])}
        if "records" in parts:
            names |= {*distinct(self.rows.coverage["feed"])} - {*distinct(self.rows.tallies["feed"])}
        return [source for source in self.sources if source.name in names]

    @property
    def next_receipt(self) -> int:
        return max((receipt.number for receipt in self.receipts), default=0) + 1

    @property
    def undated(self) -> int:
        """In the files of the last months, unless a later one has taken their place."""

        def is_replaced(receipt: Receipt) -> bool:
            return any(
                (later.source == receipt.source and later.number > receipt.number)
                and (later.repeating or later.mode == "restate")
                and later.layout == receipt.layout
                and later.first_month <= receipt.first_month
                and later.last_month >= receipt.last_month
                for later in self.receipts
            )

        lacking = [receipt for receipt in self.receipts if receipt.undated and not is_replaced(receipt)]
        months = sorted(distinct(self.rows.coverage["month"])) if lacking else []
        since = min(months[-_UNDATED_MONTHS:], default="")
        return sum(receipt.undated for receipt in lacking if receipt.last_month >= since)

    def source(self, name: str) -> Source:
        """The one of that name, in any letter case; or else a new one."""
        known = (source for source in self.sources if source.name.casefold() == name.casefold())
        return next(known, Source(name, ()))

    def of(self, source: str, part: str) -> pd.DataFrame:
        rows = getattr(self.rows, part)
        return rows[rows["feed"] == source]

    def exchanged(self, part: str, gone: pd.Index, added: pd.DataFrame) -> Self:
        """Without the rows at `gone`, and with those `added`."""
        if gone.empty and added.empty:
            return self
        held = getattr(self.rows, part)
        altered = self.altered | _batches(part, held.loc[gone]) | _batches(part, added)
        rows = stacked([held.drop(gone) if len(gone) else held, added])
        return replace(self, rows=replace(self.rows, **{part: rows}), altered=altered)

    def within(self, months: Collection[str]) -> RawTables:
        tables = {part: getattr(self.rows, part) for part in DATED}
        return replace(self.rows, **{part: rows[rows["month"].isin(months)] for part, rows in tables.items()})


def _batches(part: str, rows: pd.DataFrame) -> set[tuple[str, str, str]]:
    if part not in DATED:
        return {("", part, "")}
    pairs = rows[["feed", "month"]].drop_duplicates().to_numpy()
    return {(feed, part, month[:4]) for feed, month in pairs}
