"""Rows that share an aerodrome and a period: parts add up, a total counts once, a repeat is a question."""

from collections.abc import Callable
from functools import cached_property

import pandas as pd
import pyarrow as pa

from riskcore.ingest.layouts.table import Table
from riskcore.ingest.layouts.traffic import terms
from riskcore.ingest.mapping import ImportMapping
from riskcore.ingest.questions import OpenQuestions, ask
from riskcore.ingest.sheets.sheet import Selection, quoted
from riskcore.ingest.values.categoricals import distinct, each, recoded
from riskcore.ingest.values.words import is_missing, phrase
from riskcore.progress import unwatched
from riskcore.wording import counted, listing, month_name

ADD = "add them up"
_DIRECTIONS = ("arriving", "departing")
_MOST_CHOICES = 12
# Three equal small numbers, or 1 + 1 = 2, are no sign of a total.
TELLING_SUM = 20


class Breakdown:
    """The columns that a layout leaves unused, which are read only if something turns on them."""

    def __init__(self, table: Table, mapping: ImportMapping) -> None:
        self._table, layout = table, table.layout
        used = {*layout.fields.values(), *layout.across, *layout.twins}
        self._unused = [column for column in range(len(layout.header)) if column not in used]
        self._answers = {phrase(name): answer for name, answer in mapping.rows.items()}

    def keep_chosen_rows(self) -> None:
        for column in self._unused:
            if (wanted := self._answer(column)) not in (None, ADD):
                self._keep(column, wanted or "")

    def column_headed(self, term: str) -> pd.Series | None:
        named = (column for column in self._unused if terms.means(self._header(column), term))
        return next(map(self._cells, named), None)

    def directions(self) -> tuple[str, set[str]] | None:
        """The header of a column that tells arrivals from departures, and which of the two it holds."""
        head = self._table.sheet.head[self._table.layout.header_row + 1 :]
        for column in self._unused:
            if self._directions(column, [row[column] for row in head if column < len(row)]):
                found = self._directions(column, distinct(self._cells(column)))
                if found:
                    return self._header(column), found
        return None

    def settle(self, keys: pd.DataFrame, size: pd.Series) -> None:
        """Leave only rows that can be added up. `keys` are their labels, and `size` their main figure."""
        folded = keys.assign(aerodrome=recoded(keys["aerodrome"], str.upper))
        group = folded.groupby(list(keys), observed=True, sort=False).ngroup()
        if group.is_unique or (self._table.layout.publisher and self._table.layout.publisher.adds_up):
            return
        varying = [column for column in self._all if self._varies(column, group)]
        splits = [column for column in varying if self._is_split(column)]
        labels = self._all.loc[group.index, splits]
        again = labels.assign(group=group).duplicated(keep=False)
        if again.any() and self._answers.get("repeated") != ADD:
            alike = labels.assign(group=group)[again].groupby([*splits, "group"], observed=True).ngroup()
            raise self._question(keys, alike, [column for column in varying if column not in splits])
        if splits:
            self._count_totals_once(labels, group, size)
        named = listing(quoted(self._header(column)) for column in splits)
        self._table.notes.append(
            f"Rows that differ in {named} are added up." if splits else "Repeated rows are added up."
        )

    @cached_property
    def _all(self) -> pd.DataFrame:
        """With the date as it was written, since it may hold an hour."""
        layout = self._table.layout
        positions = tuple(
            sorted([*self._unused, *(layout.fields[name] for name in layout.fields.keys() & {"date"})])
        )
        if not positions:
            return pd.DataFrame(index=self._table.cells.index)
        selection = Selection(
            layout.header_row, len(layout.header), positions, frozenset(), frozenset(positions), False
        )
        with self._table.sheet.reading(selection) as cells:
            columns = [
                column.cast(pa.string()).to_pandas().str.strip() for column in cells(unwatched).columns
            ]
        table = pd.DataFrame(dict(zip(positions, columns, strict=True))).astype("category")
        return table.set_axis(table.index + layout.header_row + 1)

    def _cells(self, column: int) -> pd.Series:
        return self._all[column].loc[self._table.cells.index]

    def _header(self, column: int) -> str:
        return self._table.layout.header[column] or f"column {column + 1}"

    def _answer(self, column: int) -> str | None:
        return self._answers.get(phrase(self._header(column)))

    def _keep(self, column: int, wanted: str) -> None:
        header, cells = self._header(column), self._cells(column)
        others = each(cells, lambda text: phrase(text) != phrase(wanted), bool)
        if others.all():
            error = self._table.sheet.error(f"no row has {quoted(wanted)}. Choose again.", column=header)
            raise ask(error, "rows", header, choices=[ADD, *distinct(cells)[:_MOST_CHOICES]])
        self._table.set_aside(others, f"{quoted(header)} is not {quoted(wanted)}")

    def _directions(self, column: int, cells: list[str]) -> set[str]:
        texts = {
            text for text in cells if not is_missing(text.strip()) and not terms.means(text, "everything")
        }
        found = {terms.meaning_among(text, *_DIRECTIONS) or "" for text in texts}
        lettered = all(len(text.strip()) == 1 for text in texts)
        if "" in found or (lettered and not terms.mentions(self._header(column), "direction")):
            return set()
        return set(_DIRECTIONS) if found and any(terms.means(text, "everything") for text in cells) else found

    def _varies(self, column: int, group: pd.Series) -> bool:
        pairs = pd.DataFrame({"group": group, "cell": self._all[column].loc[group.index]})
        return not pairs.drop_duplicates()["group"].is_unique

    def _is_split(self, column: int) -> bool:
        header, texts = self._header(column), distinct(self._cells(column))
        if column not in self._unused:
            return all(":" in text for text in texts)
        if self._answer(column) == ADD or self._directions(column, texts):
            return True
        # "Type" may just as well tell passengers from movements, or a plan from what was flown.
        measures = any(terms.means(text, "measures") for text in texts)
        doubtful = measures or terms.mentions(header, "payload") or terms.mentions(header, "not_splits")
        return terms.mentions(header, "splits") and not doubtful

    def _question(self, keys: pd.DataFrame, alike: pd.Series, varying: list[int]) -> OpenQuestions:
        """About the first two of the rows that nothing known tells apart."""
        second = alike.index[alike.duplicated().argmax()]
        first, row = (alike == alike[second]).idxmax(), keys.loc[second]
        what = row["aerodrome"] + (f" in {month_name(row['month'])}" if "month" in row else "")
        twice = f"this gives {what} twice: it is in row {first + 1} too."
        for column in varying:
            texts = [text for text in distinct(self._cells(column)) if text]
            if (
                column in self._unused
                and self._varies(column, alike)
                and not all(map(terms.is_figure, texts))
            ):
                fault = (
                    f"{twice} If the rows are parts of its traffic, add them up; if not, choose which count."
                )
                flown = [text for text in texts if terms.means(text, "movements")]
                return ask(
                    self._table.sheet.error(fault, second, self._header(column)),
                    "rows",
                    self._header(column),
                    choices=[ADD, *texts[:_MOST_CHOICES]],
                    samples=texts,
                    proposed=flown[0] if flown else None,
                )
        fault = f"{twice} Remove one row or, if they are parts of one figure, add them up."
        return ask(self._table.sheet.error(fault, second), "rows", "repeated", choices=[ADD])

    def _count_totals_once(self, labels: pd.DataFrame, group: pd.Series, size: pd.Series) -> None:
        """A grand total stands for its parts. Without one, the finest parts stand for their subtotals."""
        marks = labels.apply(lambda cells: each(cells, _totals_among(cells, group, size), bool))
        depth = marks.sum(axis=1)
        whole = (marks | (labels.astype("str") == "")).all(axis=1) & (depth > 0) & size.notna()
        whole &= whole.groupby(group).transform("sum") == 1
        # Two breakdowns of one total, side by side, have their totals in different columns.
        pattern = marks.groupby(list(marks)).ngroup() + depth * len(marks)
        finest = pattern == pattern.groupby(group).transform("min")
        has_whole = whole.groupby(group).transform("any")
        parts = size[finest & ~whole].groupby(group).sum()
        if unequal := int((size[whole].groupby(group).sum() - parts).dropna().ne(0).sum()):
            self._table.notes.append(
                f"The parts do not add up to {counted(unequal, 'total')}; the totals are used."
            )
        self._set_aside(has_whole & ~whole, "a part of a total that is counted")
        self._set_aside(~has_whole & ~finest, "a total")

    def _set_aside(self, rows: pd.Series, reason: str) -> None:
        self._table.set_aside(rows.loc[self._table.cells.index].to_numpy(), reason)


def _totals_among(cells: pd.Series, group: pd.Series, size: pd.Series) -> Callable[[str], bool]:
    """A label is a total if it says so, or if its figure is always the sum of two or more others."""
    by_group = size.groupby(group)
    beside_several = (by_group.transform("count") > 2) & (size > 0)
    is_sum = (2 * size == by_group.transform("sum"))[beside_several].groupby(cells, observed=True)
    telling = size[beside_several].groupby(cells, observed=True).sum() > TELLING_SUM
    # One row may be the sum of the others by chance, so a named one must be so again and again.
    often = (is_sum.size() > 2) | (is_sum.size().index == "")
    sums = set(telling.index[is_sum.all() & telling & often])
    return lambda text: text in sums or terms.means(text, "everything")
