"""Rows that share an aerodrome and a period: parts add up, a total counts once, a repeat is a question."""

from functools import cached_property
from typing import cast

import pandas as pd
import pyarrow as pa

from riskcore.ingest.layouts.contents import known_aerodromes
from riskcore.ingest.layouts.table import Table
from riskcore.ingest.layouts.traffic import terms
from riskcore.ingest.mapping import ImportMapping
from riskcore.ingest.questions import OpenQuestions, ask
from riskcore.ingest.sheets.sheet import Selection, quoted
from riskcore.ingest.values.categoricals import distinct, each, recoded
from riskcore.ingest.values.words import is_missing, phrase
from riskcore.progress import unwatched
from riskcore.wording import counted, listing, month_name

ADD, TOTAL = "add them up", "a total"
_DIRECTIONS = ("arriving", "departing")
_MOST_CHOICES = 12
# Three equal small numbers, or 1 + 1 = 2, are no sign of a total.
TELLING_SUM = 20
TELLING_TIMES = 3
"""One row may be the sum of the others by chance, so a named one must be so again and again."""


class Breakdown:
    """The columns that a layout leaves unused, which are read only if something turns on them."""

    def __init__(self, table: Table, mapping: ImportMapping) -> None:
        self._table, layout = table, table.layout
        used = {*layout.fields.values(), *layout.across, *layout.twins}
        self._unused = [column for column in range(len(layout.header)) if column not in used]
        self._answers = {phrase(name): answer for name, answer in mapping.rows.items()}
        self.spare = sorted(
            [*self._unused, *(layout.fields[name] for name in layout.fields.keys() & {"date"})]
        )
        """With the date, which as it was written may hold an hour."""

    def answer(self, name: str) -> str | None:
        return self._answers.get(phrase(name))

    def cells(self, column: int) -> pd.Series:
        return self._all[column].loc[self._table.cells.index]

    def varies(self, column: int, group: pd.Series) -> bool:
        pairs = pd.DataFrame({"group": group, "cell": self._all[column].loc[group.index]})
        return not pairs.drop_duplicates()["group"].is_unique

    def keep_chosen_rows(self) -> None:
        for column in self._unused:
            if (wanted := self.answer(self._header(column))) not in (None, ADD):
                self._keep(column, wanted or "")

    def column_headed(self, term: str) -> pd.Series | None:
        named = (column for column in self._unused if terms.means(self._header(column), term))
        return next(map(self.cells, named), None)

    def directions(self) -> tuple[str, set[str]] | None:
        """The header of a column that tells arrivals from departures, and which of the two it holds."""
        head = self._table.sheet.head[self._table.layout.header_row + 1 :]
        for column in self._unused:
            if self._directions(column, [row[column] for row in head if column < len(row)]):
                found = self._directions(column, distinct(self.cells(column)))
                if found:
                    return self._header(column), found
        return None

    def is_total(self, label: str, row: int, header: str) -> bool:
        """For a label whose figure is the sum of the others, but too seldom to be sure."""
        if (answer := self.answer(label)) in (TOTAL, ADD):
            return answer == TOTAL
        fault = f"{quoted(label)} has the sum of the other rows. Is it their total, or one more to add up?"
        raise ask(self._table.sheet.error(fault, row, header), "rows", label, choices=(TOTAL, ADD))

    def settle(self, keys: pd.DataFrame, size: pd.Series) -> None:
        """Leave only rows that can be added up. `keys` are their labels, and `size` their main figure."""
        folded = keys.assign(aerodrome=recoded(keys["aerodrome"], str.upper))
        group = folded.groupby(list(keys), observed=True, sort=False).ngroup()
        if group.is_unique or (self._table.layout.publisher and self._table.layout.publisher.adds_up):
            return
        varying = [column for column in self._all if self.varies(column, group)]
        splits = [column for column in varying if self._is_split(column)]
        labels = self._all.loc[group.index, splits]
        again = labels.assign(group=group).duplicated(keep=False)
        if again.any() and self.answer("repeated") != ADD:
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
        layout, positions = self._table.layout, tuple(self.spare)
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

    def _header(self, column: int) -> str:
        return self._table.layout.header[column] or f"column {column + 1}"

    def _keep(self, column: int, wanted: str) -> None:
        header, cells = self._header(column), self.cells(column)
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

    def _is_split(self, column: int) -> bool:
        header, texts = self._header(column), distinct(self.cells(column))
        if column not in self._unused:
            return all(":" in text for text in texts)
        if self.answer(self._header(column)) == ADD or self._directions(column, texts):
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
            texts = [text for text in distinct(self.cells(column)) if text]
            if column in self._unused and self.varies(column, alike) and not all(map(terms.is_figure, texts)):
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
        marks = labels.apply(lambda cells: cells.isin(self._totals_among(cells, group, size)))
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

    def _totals_among(self, cells: pd.Series, group: pd.Series, size: pd.Series) -> set[str]:
        totals = {text for text in distinct(cells) if terms.means(text, "everything")}
        totals |= {text for text in distinct(cells) if self.answer(text) == TOTAL}
        for text, times in sums_of_the_rest(cells, group, size).items():
            if text in totals or self.answer(text) == ADD:
                continue
            row, header = int((cells == text).idxmax()), self._header(cast(int, cells.name))
            if not text or times >= TELLING_TIMES or (is_a_word(text) and self.is_total(text, row, header)):
                totals.add(text)
        return totals

    def _set_aside(self, rows: pd.Series, reason: str) -> None:
        self._table.set_aside(rows.loc[self._table.cells.index].to_numpy(), reason)


def sums_of_the_rest(
    cells: pd.Series, group: pd.Series, size: pd.Series, telling: int = TELLING_SUM
) -> dict[str, int]:
    """The labels whose figure is always the sum of two or more others in its group, and how often it is."""
    by_group = size.groupby(group)
    beside_several = (by_group.transform("count") > 2) & (size > 0)
    is_sum = (2 * size == by_group.transform("sum"))[beside_several].groupby(cells, observed=True)
    is_telling = size[beside_several].groupby(cells, observed=True).sum() > telling
    return {str(text): times for text, times in is_sum.size()[is_sum.all() & is_telling].items()}


def is_a_word(label: str) -> bool:
    """Unlike "A320", "2" or "VIE", it could mean a total in some language."""
    return not any(map(str.isdigit, label)) and len(label) > 2 and not known_aerodromes([label])
