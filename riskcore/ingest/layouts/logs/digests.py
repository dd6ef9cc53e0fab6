"""A mark of what a row holds beyond its record, by which two records that look alike are told apart."""

import hashlib
import re

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from riskcore.ingest.layouts.table import Table
from riskcore.ingest.sheets.sheet import Selection
from riskcore.ingest.values import dates
from riskcore.ingest.values.words import is_missing, phrase
from riskcore.progress import unwatched

_DECIMAL = re.compile(r"-?\d+([.,]\d+)?")
_DATE = re.compile(r"\d{1,4}[-./]\d\d?[-./]\d{1,4}")


def digests(table: Table, rows: NDArray[np.int64]) -> NDArray[np.int64]:
    """For the sheet's `rows`, counted from 0: the same in any file format and any order of the columns."""
    layout = table.layout
    unused = [column for column in range(len(layout.header)) if column not in layout.fields.values()]
    total = np.zeros(len(rows), np.int64)
    if not unused or not len(rows):
        return total
    selection = Selection(
        layout.header_row, len(layout.header), tuple(unused), frozenset(), frozenset(), False
    )
    with table.sheet.reading(selection) as cells:
        columns = cells(unwatched).columns
    for column, texts in zip(unused, columns, strict=True):
        encoded = (
            texts.cast(pa.string()).take(rows - layout.header_row - 1).combine_chunks().dictionary_encode()
        )
        header = phrase(layout.header[column])
        marks = np.array([_mark(header, text) for text in encoded.dictionary.to_pylist()], np.int64)
        total ^= marks[encoded.indices.to_numpy()]
    return total


def _mark(header: str, text: str) -> int:
    """0 for an empty cell, so that a new column changes no digest until it is filled."""
    text = text.strip()
    if is_missing(text):
        return 0
    if _DECIMAL.fullmatch(text):
        said = f"{float(text.replace(',', '.')):.12g}"
    elif _DATE.match(text) and (days := dates.readings(text)):
        day = next(iter(days.values()))
        # A lone date cannot settle day against month, so the two are taken in either order.
        said = f"{day.year} {sorted(day[1:])}"
    else:
        said = " ".join(text.casefold().split())
    digest = hashlib.blake2b(f"{header}|{said}".encode(errors="replace"), digest_size=8).digest()
    return int.from_bytes(digest, "big", signed=True)
