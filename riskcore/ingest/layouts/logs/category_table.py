"""A second table, which gives the categories of a log's occurrences by their ids."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Self

import pandas as pd

from riskcore.ingest.layouts.logs.category_columns import (
    as_column,
    best_first,
    gathered,
    joined,
    of_columns,
    own_categories,
)
from riskcore.ingest.layouts.table import Table
from riskcore.ingest.mapping import ImportMapping
from riskcore.ingest.questions import Question
from riskcore.ingest.values.categoricals import (
    constant,
)


@dataclass(frozen=True, eq=False)
class CategoryTable:
    table: Table
    by_id: pd.Series
    claimed: set[str] = field(default_factory=set)
    """The ids that some log has."""

    @classmethod
    def of(cls, table: Table, mapping: ImportMapping) -> Self:
        table.set_aside((table.keys("link") == "").to_numpy(), "no id")
        own = own_categories(table, mapping)
        return cls(table, gathered(table.keys("link"), of_columns(table, best_first(table, own), own)))

    def account(self, logs: Sequence[Table]) -> list[Question]:
        """Once every log is read: sets aside the rows that none has claimed, and objects if that is all."""
        table = self.table
        # Beside logs that need none, it is more likely a workbook's list of choices.
        needless = logs and not any("link" in log for log in logs)
        if not self.claimed and not needless:
            fault = (
                "this gives categories by id, but no other table has these ids. Add the table of occurrences."
            )
            return [Question.of(table.sheet.error(fault, table.layout.header_row, table.header("link")))]
        reason = "no log needs its categories" if needless else "no occurrence has its id"
        table.set_aside(~table.keys("link").isin(self.claimed).to_numpy(), reason)
        return []


def from_tables(table: Table, linked: Sequence[CategoryTable]) -> pd.Series:
    keys, typed = table.keys("link"), constant("", table.cells.index)
    for other in linked:
        found = keys.map(other.by_id)
        if found.notna().any():
            other.claimed.update(keys[found.notna()].tolist())
            typed = joined(typed, as_column(found.fillna("")))
            table.notes.append(
                f'Categories come from {other.table.sheet.place}, by "{table.header("link")}".'
            )
    return typed
