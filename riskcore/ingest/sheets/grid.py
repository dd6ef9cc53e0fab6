"""A sheet that is held whole in memory, with its merged cells."""

import datetime as dt
import re
from collections.abc import Sequence
from contextlib import AbstractContextManager, nullcontext
from functools import partial
from typing import Any

import numpy as np
import pyarrow as pa

from riskcore.ingest.sheets.sheet import HEAD_ROWS, Cells, CellsToCome, Selection, Sheet, quoted
from riskcore.ingest.sheets.workbooks.survey import Span
from riskcore.progress import Progress

_DAY_NUMBER = re.compile(r"[2-6]\d{4}(?=$|\.\d+$)")


class GridSheet(Sheet):
    def __init__(
        self,
        place: str,
        title: str,
        form: str,
        rows: list[list[Any]],
        merged: Sequence[Span],
        days_late: int = 0,
    ) -> None:
        self.place, self.title, self.form = place, title, form
        self._rows, self._days_late = rows, days_late
        self._merged = [span for span in merged if span[0][0] < min(span[1][0], len(rows))]
        self.head = [[_as_text(cell) for cell in row] for row in rows[:HEAD_ROWS]]
        for (top, left), (bottom, _) in self._merged:
            for row in self._covered(top, min(bottom, HEAD_ROWS - 1)):
                if left < min(len(self.head[top]), len(self.head[row])):
                    self.head[row][left] = self.head[top][left]

    def grid(self) -> list[list[str]]:
        return [[_as_text(cell) for cell in row] for row in self._rows]

    def reading(self, selection: Selection) -> AbstractContextManager[CellsToCome]:
        return nullcontext(partial(self._cells, selection))

    def _cells(self, selection: Selection, progress: Progress) -> Cells:
        columns, first = {}, selection.header_row + 1
        for done, position in enumerate(selection.positions, start=1):
            cells = [_as_text(row[position]) if position < len(row) else "" for row in self._rows]
            late = self._days_late and position in selection.dated
            columns[position] = [self._from_1900(cell) for cell in cells] if late else cells
            progress(done / len(selection.positions))
        self._fill_merged(columns, selection)
        compared = self._rows[first:] if selection.compared else []
        return Cells(
            [pa.chunked_array([cells[first:]], pa.string()) for cells in columns.values()],
            np.fromiter((hash(tuple(row)) for row in compared), np.int64),
        )

    def _from_1900(self, cell: str) -> str:
        number = _DAY_NUMBER.match(cell)
        return f"{int(number[0]) + self._days_late}{cell[number.end() :]}" if number else cell

    def _fill_merged(self, columns: dict[int, list[str]], selection: Selection) -> None:
        labels = [columns[position] for position in selection.labels]
        spans = [span for span in self._merged if span[0][1] in columns and span[0][0] > selection.header_row]
        for (top, left), (bottom, _) in sorted(spans, key=lambda span: span[0][1] in selection.summed):
            cells, rows = columns[left], self._covered(top, bottom)
            if left in selection.summed:
                firsts = {tuple(label[row] for label in labels): row for row in reversed([top, *rows])}
                rows = [row for row in firsts.values() if row != top]
                if rows and cells[top] not in ("", "0") and not self.notes:
                    self.notes = [
                        f"A number merged over several rows, as {quoted(cells[top])} is from row {top + 1}, "
                        "counts in full for each of them. If it is their sum, unmerge it and share it out."
                    ]
            for row in rows:
                cells[row] = cells[top]

    def _covered(self, top: int, bottom: int) -> list[int]:
        """The further rows of a merged cell. One with nothing of its own only makes the row above taller."""
        rows = range(top + 1, min(bottom + 1, len(self._rows)))
        return [row for row in rows if any(cell != "" for cell in self._rows[row])]


def _as_text(cell: Any) -> str:
    if isinstance(cell, str):
        return cell
    if isinstance(cell, float):
        if cell.is_integer():
            return str(int(cell))
        text = f"{cell:.15g}"
        # A fourth decimal keeps a true 1.234 from being taken for a thousand and more.
        return f"{text}0" if text[-4:-3] == "." else text
    if isinstance(cell, dt.datetime) and cell.time() == dt.time():
        return cell.date().isoformat()
    return str(cell)
