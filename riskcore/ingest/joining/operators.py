"""Picking one airline's rows out of national files, by its name or its code."""

from collections.abc import Sequence

import numpy as np

from riskcore.ingest.layouts.table import Table
from riskcore.ingest.mapping import OpenQuestion
from riskcore.ingest.values.categoricals import distinct, each
from riskcore.ingest.values.words import words
from riskcore.wording import counted, listing

_FIELDS = ("operator", "operator_code")
_GENERIC = {"inc", "co", "corp", "ltd", "llc", "plc", "the", "airlines", "airline", "airways", "air", "lines"}


def keep_operator(tables: Sequence[Table], wanted: str | None) -> None:
    """A name in one file is matched to a code in another wherever some file gives both."""
    naming = [table for table in tables if any(field in table for field in _FIELDS)]
    if wanted is None:
        for table in naming:
            if (count := max(len(set(distinct(table[field])) - {""}) for field in _FIELDS)) > 1:
                table.notes.append(
                    f"All {counted(count, 'operator')} are counted; an operator filter picks one."
                )
        return
    names = {_essence(wanted)}
    for table in naming:
        if all(field in table for field in _FIELDS):
            pairs = table.cells[list(_FIELDS)].drop_duplicates().to_numpy()
            names.update(
                *(pair for pair in ({*map(_essence, row)} for row in pairs) if _essence(wanted) in pair)
            )
    names.discard("")
    for table in tables:
        if table not in naming:
            if table.layout.kind != "aerodrome list":
                table.notes.append(f"There is no operator column, so every row is taken to be {wanted}'s.")
            continue
        theirs = np.any(
            [each(table[field], lambda text: _essence(text) in names, bool) for field in _FIELDS], axis=0
        )
        if len(theirs) and not theirs.any():
            present = table["operator" if "operator" in table else "operator_code"].value_counts().index
            fault = (
                f'no row is for the operator "{wanted}". Choose from '
                f"{listing(filter(None, present), most=8)}."
            )
            raise OpenQuestion(table.sheet.error(fault), "operator")
        table.set_aside(~theirs, "another operator")


def _essence(name: str) -> str:
    """ "Delta Air Lines Inc." and "DELTA" alike. "Air" counts at the start of a name."""
    parts = words(name)
    return " ".join([*parts[:1], *(word for word in parts[1:] if word not in _GENERIC)])
