"""Picking one airline's rows out of files that hold several, by its name or its code."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from riskcore.ingest.raw_tables import RawTables
from riskcore.ingest.values.categoricals import combinations, distinct, each
from riskcore.ingest.values.words import words
from riskcore.rates.months import month_number

FIELDS = ("operator", "operator_code")
_GENERIC = {"inc", "co", "corp", "ltd", "llc", "plc", "the", "airlines", "airline", "airways", "air", "lines"}


def essence(name: str) -> str:
    """ "Delta Air Lines Inc." and "DELTA" alike. "Air" counts at the start of a name."""
    parts = words(name)
    return " ".join([*parts[:1], *(word for word in parts[1:] if word not in _GENERIC)])


def operators_in(table: pd.DataFrame) -> list[str]:
    """By name, or by code where there are no names; the commonest first."""
    for field in FIELDS:
        if set(distinct(table[field])) - {""}:
            counts = table[field].value_counts()
            return [name for name in counts.index[counts > 0] if name]
    return []


@dataclass(frozen=True)
class _Tenure:
    """A spell in which a code stood for one airline, however its name was spelt."""

    names: frozenset[str]
    first: int
    last: int


class Operator:
    """One airline. A name in one file is matched to a code in another wherever some file gives both.

    A code that changed hands means its latest holder, and stands for an airline only in that airline's years.
    """

    def __init__(self, wanted: str, parts: RawTables) -> None:
        self._wanted = essence(wanted)
        self._tenures = _tenures([parts.records, parts.tallies, parts.traffic])
        held = [t for tenures in self._tenures.values() for t in tenures if self._wanted in t.names]
        held = held or self._tenures.get(self._wanted, [])[-1:]
        self._names = {self._wanted}.union(*(tenure.names for tenure in held))

    @property
    def former_holders(self) -> list[str]:
        """The other airlines that had one of this one's codes."""
        shared = [ts for ts in self._tenures.values() if any(t.names & self._names for t in ts)]
        return sorted({name for tenures in shared for t in tenures for name in t.names} - self._names)

    def rows(self, table: pd.DataFrame) -> NDArray[np.bool_]:
        """Its rows. A file that names no operator is taken to be all its own."""
        if table.empty:
            return np.ones(0, bool)
        numbers, firsts = combinations(*(table[name] for name in (*FIELDS, "month")))
        heads = table[[*FIELDS, "month"]].iloc[firsts].itertuples(index=False)
        theirs = np.array(
            [self._is_meant(essence(name), essence(code), month) for name, code, month in heads]
        )
        named = each(table["operator"], bool, bool) | each(table["operator_code"], bool, bool)
        return theirs[numbers] | ~table["source"].isin(table["source"][named].unique()).to_numpy()

    def view(self, parts: RawTables) -> RawTables:
        tables = {name: getattr(parts, name) for name in ("records", "tallies", "traffic")}
        kept = {name: table[self.rows(table)].reset_index(drop=True) for name, table in tables.items()}
        # A national log without its strikes says that it had none, provided that some log knows it.
        others = [
            source
            for name in ("records", "tallies")
            for source, rows in tables[name].groupby("source", observed=True)
            if source not in distinct(kept[name]["source"])
            and (name == "tallies" or kept[name].empty or len(operators_in(rows)) == 1)
        ]
        return replace(parts, **kept, coverage=parts.coverage[~parts.coverage["source"].isin(others)])

    def _is_meant(self, name: str, code: str, month: str) -> bool:
        if name and (code or name not in self._tenures):
            return name in self._names
        # A lone column may hold either, so a name that is known as a code is one.
        tenures, when = self._tenures.get(code or name), month_number(month)
        if not tenures:
            return code in self._names
        nearest = min(tenures, key=lambda tenure: max(tenure.first - when, when - tenure.last))
        return not nearest.names.isdisjoint(self._names)


def _tenures(tables: Iterable[pd.DataFrame]) -> dict[str, list[_Tenure]]:
    """By code, in order of time. Names that bore a code at the same time are one airline's."""
    months: dict[tuple[str, str], list[int]] = defaultdict(list)
    for table in filter(len, tables):
        firsts = combinations(*(table[name] for name in (*FIELDS, "month")))[1]
        for name, code, month in table[[*FIELDS, "month"]].iloc[firsts].itertuples(index=False):
            if essence(name) and essence(code) not in ("", essence(name)):
                months[essence(code), essence(name)].append(month_number(month))
    found: dict[str, list[_Tenure]] = defaultdict(list)
    for (code, name), seen in sorted(months.items(), key=lambda item: min(item[1])):
        tenure = _Tenure(frozenset([name]), min(seen), max(seen))
        if found[code] and tenure.first <= (earlier := found[code][-1]).last:
            found[code][-1] = _Tenure(earlier.names | {name}, earlier.first, max(earlier.last, tenure.last))
        else:
            found[code].append(tenure)
    return dict(found)
