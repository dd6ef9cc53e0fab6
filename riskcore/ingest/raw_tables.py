"""What files hold, as typed: aerodromes not yet matched, and strikes not yet classified."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Self

import numpy as np
import pandas as pd
from pandas.api.types import union_categoricals

from riskcore.birdstrike.counts import COUNTS
from riskcore.ingest.values.categoricals import constant

_SOURCE = {"source": "category", "row": "int64"}
_KEY = {"month": "category", "aerodrome": "category"}
RECORD_TEXTS = ("date", "stated_severity", "damage", "damage_flag", "effect", "species", "phase", "operator")
RECORD_DETAILS = (
    "category", "species_code", "time", "time_of_day", "bird_size", "number_struck", "aircraft_type",
    "operator_code", "currency", "outcome", "barriers", "erc", "narrative",
)  # fmt: skip
RECORD_MEASURES = ("height_ft", "speed_kt", "repair_cost", "hours_out_of_service", "injuries")
_WHO = {"operator": "category", "operator_code": "category"}
COLUMNS = {
    "traffic": {**_KEY, "day": "int64", **_WHO, "movements": "Int64", **_SOURCE},
    "tallies": {**_KEY, **_WHO, **dict.fromkeys(COUNTS, "int64"), **_SOURCE},
    "records": {
        **_KEY, "id": "str", **dict.fromkeys((*RECORD_TEXTS, *RECORD_DETAILS), "category"), "killed": "bool",
        **dict.fromkeys(RECORD_MEASURES, "float64"), "digest": "int64", **_SOURCE,
    },
    "coverage": {**_KEY, "category": "category", **_SOURCE},
    "aerodromes": {
        "aerodrome": "str", "name": "str", "latitude": "float64", "longitude": "float64",
        "aliases": "str", "listed": "bool",
    },
}  # fmt: skip
"""`listed` aerodromes are from the user's own list; the others are a name found beside a code.

A `day` of 0 is the whole month. `coverage` is where no record means that none happened.
"""
_UNKNOWN: dict[str, str | float] = {"str": "", "float64": np.nan, "int64": 0, "bool": False}


def typed(part: str, table: pd.DataFrame | None = None) -> pd.DataFrame:
    """`table` with that part's column types, and the columns that it lacks; an empty one by default."""
    if table is None:
        return _empty(part).copy(deep=False)
    table = table.reset_index(drop=True)
    if lacking := {name: kind for name, kind in COLUMNS[part].items() if name not in table}:
        blank = constant("", table.index)
        # One value stands for a whole column, so that what a large log does not tell takes no memory.
        unknown = {
            name: blank if kind == "category" else np.broadcast_to(_UNKNOWN.get(kind, np.nan), len(table))
            for name, kind in lacking.items()
        }
        table = pd.concat([table, pd.DataFrame(unknown, table.index, copy=False)], axis=1)
    for name, kind in COLUMNS[part].items():
        if table[name].dtype != kind:
            table[name] = (table[name].astype("str") if kind == "category" else table[name]).astype(kind)
    return table


@cache
def _empty(part: str) -> pd.DataFrame:
    no_text = pd.array([], "str")
    empty = {"str": no_text, "category": pd.Categorical(no_text)}
    return pd.DataFrame(
        {name: empty[kind] if kind in empty else pd.array([], kind) for name, kind in COLUMNS[part].items()}
    )


@dataclass(frozen=True, eq=False)
class RawTables:
    traffic: pd.DataFrame = field(default_factory=lambda: typed("traffic"))
    tallies: pd.DataFrame = field(default_factory=lambda: typed("tallies"))
    records: pd.DataFrame = field(default_factory=lambda: typed("records"))
    aerodromes: pd.DataFrame = field(default_factory=lambda: typed("aerodromes"))
    coverage: pd.DataFrame = field(default_factory=lambda: typed("coverage"))

    @classmethod
    def together(cls, several: Sequence[Self]) -> Self:
        return cls(**{part: _stacked([getattr(parts, part) for parts in several], part) for part in COLUMNS})

    @property
    def is_empty(self) -> bool:
        return self.traffic.empty and self.tallies.empty and self.records.empty


def _stacked(tables: list[pd.DataFrame], part: str) -> pd.DataFrame:
    tables = [table for table in tables if len(table)]
    if len(tables) < 2:
        return tables[0] if tables else typed(part)
    return pd.DataFrame(
        {
            name: union_categoricals([table[name] for table in tables])
            if kind == "category"
            else pd.concat([table[name] for table in tables], ignore_index=True)
            for name, kind in COLUMNS[part].items()
        }
    )
