"""The account of a reading: what each sheet was taken for, and what became of every row."""

from dataclasses import dataclass, field
from typing import Self

import pandas as pd

from riskcore.ingest.layouts.layout import ANSWERED
from riskcore.ingest.layouts.table import Table
from riskcore.wording import counted, listing, whole


@dataclass(frozen=True, eq=False)
class SheetAccount:
    place: str
    kind: str
    form: str
    columns: dict[str, str]
    """Each header used, and what it was taken for."""
    unused: list[str]
    rows_read: int
    aside: list[pd.DataFrame]
    notes: list[str]
    file: str = ""
    signature: str = ""

    @classmethod
    def of(cls, table: Table, file: str) -> Self:
        layout = table.layout
        used = {*layout.fields.values(), *layout.across, *layout.twins, *layout.skipped}
        reason = [f"Its kind is known from {layout.reason}."] if layout.reason else []
        if layout.reason == ANSWERED:
            reason.append(
                f"To change that, give another kind under [layouts.{layout.signature}] in a mapping."
            )
        return cls(
            table.sheet.place,
            layout.kind,
            table.sheet.form,
            {table.header(name): name for name in sorted(layout.fields, key=layout.fields.__getitem__)},
            [text for column, text in enumerate(layout.header) if text and column not in used],
            table.rows_read,
            table.aside,
            list(dict.fromkeys([*reason, *table.notes])),
            file,
            layout.signature,
        )

    @property
    def rows_set_aside(self) -> int:
        return sum(map(len, self.aside))

    @property
    def rows_counted(self) -> int:
        return self.rows_read - self.rows_set_aside

    def lines(self) -> list[str]:
        reasons = listing(f"{rows['reason'].iloc[0]}: {whole(len(rows))}" for rows in self.aside)
        used = ", ".join(
            text if text == name else f"{text} (as {name.replace('_', ' ')})"
            for text, name in self.columns.items()
        )
        return [
            f"{self.place}: {self.kind} ({self.form}). {counted(self.rows_read, 'row')} read = "
            f"{whole(self.rows_counted)} counted + {whole(self.rows_set_aside)} set aside"
            + (f" ({reasons})." if reasons else "."),
            f"Columns used: {used or 'the months'}."
            + (f" Not used: {listing(self.unused, 4)}." if self.unused else ""),
            *self.notes,
        ]


@dataclass(frozen=True, eq=False)
class Account:
    sheets: list[SheetAccount] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    alarms: list[str] = field(default_factory=list)
    """What makes every figure doubtful, and so is said first."""

    def set_aside(self) -> pd.DataFrame:
        """Every row that was not counted: where it is, why, and what it holds."""
        tables = []
        for sheet in self.sheets:
            for rows in sheet.aside:
                cells = rows.drop(columns="reason").astype("str")
                content = cells.iloc[:, 0].str.cat(cells.iloc[:, 1:-1], sep=" | ").str.strip(" |")
                content = content.where(content != "", cells.iloc[:, -1])
                about = {
                    "file": sheet.place,
                    "row": rows.index + 1,
                    "reason": rows["reason"],
                    "content": content,
                }
                tables.append(pd.DataFrame(about))
        return (
            pd.concat(tables, ignore_index=True)
            if tables
            else pd.DataFrame(columns=["file", "row", "reason", "content"])
        )

    def text(self) -> str:
        return "\n".join([*self.alarms, *("\n  ".join(sheet.lines()) for sheet in self.sheets), *self.notes])
