"""The columns that a layout uses, with every row either kept or set aside for a reason."""

import copy
import unicodedata
from dataclasses import replace
from typing import Self

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import ArrayLike, NDArray

from riskcore.birdstrike.counts import LARGEST_COUNT
from riskcore.errors import RiskcoreError
from riskcore.ingest.layouts.concepts import concepts
from riskcore.ingest.layouts.contents import agree, ends_of
from riskcore.ingest.layouts.layout import KEYS, LABELS, TALLIES, TRAFFIC, Layout
from riskcore.ingest.questions import ask
from riskcore.ingest.sheets.sheet import Cells, Sheet, is_error, quoted
from riskcore.ingest.values import dates
from riskcore.ingest.values.categoricals import categorical, combinations, constant, distinct, each, recoded
from riskcore.ingest.values.measures import quantity
from riskcore.ingest.values.numbers import WholeNumberStyle
from riskcore.ingest.values.words import is_missing, names_a_total, words
from riskcore.progress import unwatched

Mask = NDArray[np.bool_]

_TIMES = ("date", "month", "year")
_FIRST = "first column"
_MOST_NOTES_BELOW = 12
_NEEDED = {*_TIMES, *TALLIES, "day", "cancelled", "diverted", "covered", "events"}
_NO_ID = ["NA", "N/A", "n/a", "nan", "NaN", "NULL", "null", "None", "-", "–", "—", "?", "0"]


class Table:
    """`cells` is indexed by each row's place in the sheet, from 0."""

    def __init__(self, sheet: Sheet, layout: Layout, cells: Cells) -> None:
        self.sheet, self.layout = sheet, layout
        positions = {**layout.fields, **{str(column): column for column in layout.across}}
        self._positions = dict(sorted(positions.items(), key=lambda item: item[1]))
        arrays = dict(zip(layout.selection.positions, cells.columns, strict=True))
        index = pd.RangeIndex(layout.header_row + 1, layout.header_row + 1 + len(arrays[0]))
        self.cells = pd.DataFrame(
            {field: _tidy(arrays[column], field, index) for field, column in self._positions.items()}
        )
        self.rows_read = len(index)
        self.notes: list[str] = list(sheet.notes)
        self.aside: list[pd.DataFrame] = []
        self.unknown_cells: list[RiskcoreError] = []
        self._first, self._digests = arrays[0], cells.digests
        self._set_aside_furniture()
        for column, field in layout.twins.items():
            self._compare(field, _tidy(arrays[column], field, index).reindex(self.cells.index), column)
        self.witnesses = {column: _tidy(arrays[column], "severity", index) for column in layout.witnesses}
        for field in self.cells.columns.difference(KEYS):
            self._name_errors(field)
        if layout.fields.get("origin", -1) == layout.fields.get("destination"):
            self._split_route()

    def copy(self) -> Self:
        """One whose account can grow without this one's."""
        other = copy.copy(self)
        other.notes, other.aside = list(self.notes), list(self.aside)
        return other

    def __contains__(self, field: str) -> bool:
        return field in self.cells

    def __getitem__(self, field: str) -> pd.Series:
        """A column; an empty one where the sheet has none."""
        return self.cells[field] if field in self.cells else constant("", self.cells.index)

    def text(self, field: str) -> pd.Series:
        """A column in which every mark for a missing value is empty."""
        return recoded(self[field], lambda text: "" if is_missing(text) and not is_error(text) else text)

    def keys(self, field: str) -> pd.Series:
        """A column of ids, as plain text; empty where a row has none."""
        if field not in self:
            return pd.Series("", self.cells.index, "str")
        ids = self[field]
        if ids.str.endswith(".0").any():  # as a spreadsheet may write a number
            ids = ids.str.removesuffix(".0")
        errors = filter(is_error, ids[ids.str.startswith("#")].unique())
        return ids.mask(ids.isin([*_NO_ID, *errors]), "")

    def rename(self, field: str, other: str) -> None:
        """Takes a column for another field, as its values may show it to be."""
        self.cells[other], self._positions[other] = self.cells[field], self._positions[field]
        self.layout = replace(self.layout, fields={**self.layout.fields, other: self._positions[field]})
        self.drop(field)

    def drop(self, field: str) -> None:
        del self.cells[field]
        kept = {name: column for name, column in self.layout.fields.items() if name != field}
        self.layout = replace(self.layout, fields=kept)

    def header(self, field: str) -> str:
        return self.layout.header[self._positions[field]] or f"column {self._positions[field] + 1}"

    def set_aside(self, rows: Mask, reason: str) -> None:
        if rows.any():
            first = self._first_cells(self._places()[rows])
            self.aside.append(self.cells[rows].assign(**{_FIRST: first.array, "reason": reason}))
            self.cells = self.cells[~rows]

    def error(self, wrong: Mask, field: str, fault: str) -> RiskcoreError:
        """Names the first of the `wrong` rows."""
        row = self.cells.index[wrong.argmax()]
        value = self.cells[field][row]
        others = f" {wrong.sum() - 1:,} more rows have such a fault." if wrong.sum() > 2 else ""
        return self.sheet.error(
            f"{quoted(value) if value else 'the empty cell'} {fault}{others}", row, self.header(field)
        )

    def refuse(self, wrong: Mask, field: str, fault: str) -> None:
        if wrong.any():
            raise self.error(wrong, field, fault)

    def repeats(self, rows: Mask) -> int:
        """How many of `rows` are identical to an earlier one of them, in every column of the sheet."""
        if rows.sum() < 2:
            return 0
        if not len(self._digests):  # a log with an id column, in which some rows turn out to have none
            with self.sheet.reading(replace(self.layout.selection, compared=True)) as cells:
                self._digests = cells(unwatched).digests
        digests = self._digests[self._places()[rows]]
        return len(digests) - len(pd.unique(digests))

    def whole_numbers(
        self, field: str, large: bool = False, style_from: list[str] | None = None
    ) -> NDArray[np.float64]:
        """NaN for an empty cell. `large` numbers often run to thousands."""
        texts = [text for text in distinct(self[field]) if text.isdecimal() or not is_missing(text)]
        style = WholeNumberStyle.settle(style_from or texts, self.sheet.decimal_comma, large)
        numbers, faults = {}, {}
        for text in texts:
            try:
                numbers[text] = _count(style.read(text))
            except ValueError as fault:
                faults[text] = str(fault)
        if faults:
            wrong = each(self[field], faults.__contains__)
            raise self.error(wrong, field, faults[self[field].iloc[wrong.argmax()]])
        return each(self[field], lambda text: numbers.get(text, np.nan), float)

    def _split_route(self) -> None:
        routes = self.text("origin")
        strange = each(routes, lambda text: bool(text) and not ends_of(text), bool)
        if not self.layout.is_log:  # to a log, it is just an unknown place
            self.set_aside(each(routes, names_a_total, bool), "a total")
            strange = strange[routes.index.isin(self.cells.index)]
            self.refuse(strange, "origin", "is not a route. Write one leg a row, like VIE-GRZ.")
        self.cells["destination"] = recoded(self["origin"], lambda text: (ends_of(text) or ("", ""))[1])
        self.cells["origin"] = recoded(self["origin"], lambda text: (ends_of(text) or ("", ""))[0])
        self.notes.append(f"{quoted(self.header('origin'))} gives both the origin and the destination.")

    def _compare(self, field: str, twin: pd.Series, column: int) -> None:
        codes, firsts = combinations(self[field], twin)
        pairs = zip(self[field].iloc[firsts].tolist(), twin.iloc[firsts].tolist(), strict=True)
        differing = ~np.array([is_missing(two) or agree(field, one, two) for one, two in pairs], bool)[codes]
        if differing.any():
            other = self.layout.header[column]
            fault = (
                f'differs from {quoted(other)}, which could be "{field}" too. Map that to it, or to "ignore".'
            )
            raise ask(self.error(differing, field, fault), "columns", other, choices=(field, "ignore"))

    def _name_errors(self, field: str) -> None:
        """A spreadsheet's error is unknown. Where a row cannot be counted without the cell, it is refused."""
        if not any(is_error(text) for text in self[field].array.categories if text.startswith(("#", "Err"))):
            return
        wrong = each(self[field], is_error, bool)
        if not wrong.any():
            return
        unknown = "is a spreadsheet's error or a formula with no stored value, so it is unknown."
        needed = field in _NEEDED or (
            field in LABELS and field != "aerodrome_name" and not self.layout.is_log
        )
        self.refuse(wrong & needed, field, f"{unknown} Mend the cell, and save the file again.")
        self.unknown_cells.append(self.error(wrong, field, unknown))
        self.notes.append(str(self.unknown_cells[-1]))
        # Left as it is, the error sends its record to a person to classify.
        if field not in ("severity", "damage", "damaged", "effect"):
            self.cells[field] = recoded(self[field], lambda text: "" if is_error(text) else text)

    def _places(self) -> NDArray[np.int64]:
        """Where the rows that are still kept stand, counting from the one below the header."""
        return self.cells.index.to_numpy() - (self.layout.header_row + 1)

    def _first_cells(self, places: ArrayLike) -> pd.Series:
        return pc.utf8_trim_whitespace(self._first.take(places).cast(pa.string())).to_pandas()

    def _set_aside_furniture(self) -> None:
        filled = np.zeros(len(self.cells), np.int16)
        for field in self.cells:
            filled += (self.cells[field] != "").to_numpy()
        totals = self._totals()
        reasons = {
            "a total": totals,
            "empty in every column used": filled == 0,
            "the header again": self._repeated_headers(),
            "a note below the table": self._footnotes(filled, totals),
        }
        for reason, rows in reasons.items():
            if rows.any():
                self.set_aside(rows[self._places()], reason)

    def _repeated_headers(self) -> Mask:
        field = next((field for field in LABELS if field in self), self.cells.columns[0])
        return (self[field] == self.header(field)).to_numpy()

    def _totals(self) -> Mask:
        totals, undated = np.zeros(len(self.cells), np.bool_), np.ones(len(self.cells), np.bool_)
        for field in LABELS:
            # In a log, a name that starts with "Total" is an operator's or an aerodrome's.
            if field in self and (not self.layout.is_log or field in _TIMES):
                totals |= each(self[field], names_a_total, bool)
            if field in self and field in _TIMES:
                undated &= (self[field] == "").to_numpy()
        if totals.any() and "aerodrome" in self and not self.layout.is_log:
            totals &= ~self._named_like_totals(totals)
        first = self._first_cells(np.flatnonzero(undated))
        totals[undated] |= each(first.astype("category"), names_a_total, bool)
        return totals

    def _named_like_totals(self, totals: Mask) -> Mask:
        """ "Total E&P airstrip" is an aerodrome, if its figure is no total of the other rows."""
        others = set().union(*map(words, distinct(self["aerodrome"][~totals])))

        def could_be_a_name(text: str) -> bool:
            rest = words(text)[1:]
            strange = [word for word in rest if word.isalpha() and concepts(word) == {None}]
            return (
                names_a_total(text) and not names_a_total(" ".join(rest)) and not others.issuperset(strange)
            )

        names = each(self["aerodrome"], could_be_a_name, bool)
        fields = [field for field in self.cells if field in TRAFFIC | TALLIES or field.isdecimal()]
        if not fields or not names.any() or totals.all():
            return names & (self.layout.kind == "aerodrome list")
        figures = each(self[fields[0]], lambda text: (quantity(text) or (0, ""))[0], float)
        parts = np.where(totals, 0, figures)
        for row in np.flatnonzero(names):
            above, below = (side[side > 0] for side in (parts[:row][::-1], parts[row + 1 :]))
            sums = np.concatenate([above.cumsum()[1:], below.cumsum()[1:]])
            names[row] = figures[row] <= parts.max() and figures[row] not in sums
        return names

    def _footnotes(self, filled: NDArray[np.int16], totals: Mask) -> Mask:
        """The last rows, as long as they hold only words in the first column."""
        notes = np.zeros(len(filled), np.bool_)
        if self.layout.kind not in ("aerodrome list", "category table") and 0 in self._positions.values():
            for row in np.flatnonzero(filled)[::-1][:_MOST_NOTES_BELOW]:
                text = self._first_cells([row])[0]
                notes[row] = filled[row] == 1 and sum(map(str.isalpha, text)) > 8 and not dates.readings(text)
                if not (notes[row] or totals[row]):
                    break
        return notes


def _count(number: float) -> float:
    if number < 0:
        raise ValueError("is negative. Write a whole number from 0 up.")
    if number > LARGEST_COUNT:
        raise ValueError(f"is too large; the limit is {LARGEST_COUNT:,}. Check the cell.")
    if not number.is_integer():
        raise ValueError("is not a whole number. Write a whole number from 0 up.")
    return number


def _tidy(cells: pa.ChunkedArray, field: str, index: pd.Index) -> pd.Series:
    if field in KEYS:  # nearly all distinct, so kept as plain text
        return pc.utf8_trim_whitespace(cells).to_pandas().astype("str").set_axis(index)
    encoded = cells.dictionary_encode().combine_chunks()
    texts = encoded.dictionary
    if pc.string_is_ascii(texts).false_count:  # some versions of Arrow's own function decompose instead
        texts = pa.array([unicodedata.normalize("NFC", text) for text in texts.to_pylist()], pa.string())
    texts = pc.replace_substring_regex(texts, r"[\s\x{a0}\x{202f}\x{200b}\x{feff}\x00\x1a]+", " ")
    # The apostrophe with which a download keeps formula-like text safe.
    texts = pc.replace_substring_regex(pc.utf8_trim_whitespace(texts), r"^'([=+\-@])", r"\1")
    if field in ("date", "month"):
        texts = pc.replace_substring_regex(texts, dates.TIME_OF_DAY.pattern, "")
    return categorical(texts.to_pandas(), encoded.indices.to_numpy(), index)
