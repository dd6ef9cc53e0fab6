"""Aerodromes as files give them: a list of their own, or a code with a name beside it."""

import re

import numpy as np
import pandas as pd

from riskcore.ingest.layouts.table import Table
from riskcore.ingest.mapping import ImportMapping
from riskcore.ingest.raw_tables import RawTables, typed
from riskcore.ingest.values import measures
from riskcore.ingest.values.categoricals import categorical, combinations, each, recoded
from riskcore.ingest.values.words import is_missing

_CODE_AND_STOP = re.compile(r"^([A-Z]{3,4})[.,;]$")
_FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}


def aerodrome_column(table: Table) -> pd.Series:
    """Each row's code, or else its name, or else nothing."""
    refuse_garbled(table, "aerodrome")
    code, name = (named(table[field]) for field in ("aerodrome", "aerodrome_name"))
    if "aerodrome_name" not in table or "" not in code.cat.categories:
        return code
    codes = np.where(code == "", name.cat.codes.astype(np.int32) + len(code.cat.categories), code.cat.codes)
    return categorical([*code.cat.categories, *name.cat.categories], codes, code.index)


def refuse_garbled(table: Table, field: str) -> None:
    garbled = each(table[field], lambda text: "\ufffd" in text, bool)
    table.refuse(garbled, field, "holds a byte that is not text. Retype it, or save the file as CSV UTF-8.")


def named(column: pd.Series) -> pd.Series:
    def tidy(text: str) -> str:
        if is_missing(text) and text not in ("NAN", "NAT"):  # those two are airports
            return ""
        return _CODE_AND_STOP.sub(r"\1", text.translate(_FULL_WIDTH))

    return recoded(column, tidy)


def names_beside_codes(table: Table) -> pd.DataFrame:
    if "aerodrome_name" not in table or "aerodrome" not in table:
        return typed("aerodromes")
    firsts = combinations(table["aerodrome"])[1]
    pairs = table.cells[["aerodrome", "aerodrome_name"]].iloc[firsts].apply(named).astype("str")
    pairs = pairs[(pairs != "").all(axis=1)].rename(columns={"aerodrome_name": "name"})
    return typed("aerodromes", pairs.assign(latitude=np.nan, longitude=np.nan, aliases="", listed=False))


def read_aerodrome_list(table: Table, mapping: ImportMapping) -> RawTables:
    table.set_aside((aerodrome_column(table) == "").to_numpy(), "no aerodrome")
    codes = aerodrome_column(table).astype("str")
    table.refuse(codes.str.upper().duplicated().to_numpy(), "aerodrome", "is listed twice. Remove one row.")
    aliases = (table["aliases"].astype("str") + ";" + table["other_code"].astype("str")).map(_alias_list)
    listed = {
        "aerodrome": codes,
        "name": named(table["aerodrome_name"]).astype("str"),
        "latitude": _degrees(table, "latitude", 90),
        "longitude": _degrees(table, "longitude", 180),
        "aliases": aliases,
        "listed": True,
    }
    return RawTables(aerodromes=typed("aerodromes", pd.DataFrame(listed)))


def _alias_list(text: str) -> str:
    names = (name.strip() for name in re.split(r"[;,|/]", text))
    return ";".join(name for name in names if not is_missing(name))


def _degrees(table: Table, field: str, most: int) -> np.ndarray:
    degrees = each(table[field], measures.degrees, float)
    wrong = ~(np.abs(degrees) <= most) & ~each(table[field], is_missing, bool)
    table.refuse(wrong, field, f"is not a {field}. Write degrees from -{most} to {most}, such as 38.7.")
    return degrees
