"""The top of a sheet: its titles, its header row, and the first values of each column."""

import re
from collections.abc import Sequence
from functools import cached_property
from typing import Any

from riskcore.ingest.layouts import contents, headers
from riskcore.ingest.layouts.headers import Match
from riskcore.ingest.layouts.layout import signature_of
from riskcore.ingest.mapping import ImportMapping, LayoutAnswers
from riskcore.ingest.questions import Question
from riskcore.ingest.sheets.sheet import Sheet, is_error
from riskcore.ingest.values import dates
from riskcore.ingest.values.vocabulary import entries
from riskcore.ingest.values.words import is_missing, phrase

MAPPED = -1
_CODE = re.compile(r"(?<![^\W\d_])[A-Z]{3,4}(?![^\W\d_])")


class Head:
    mapping: ImportMapping
    """As it applies to this sheet's layout."""

    def __init__(self, sheet: Sheet, mapping: ImportMapping) -> None:
        self.sheet = sheet
        self.row = _header_row(sheet, mapping)
        self.header = [" ".join(cell.split()) for cell in sheet.head[self.row]]
        self.signature = signature_of(self.header)
        self.mapping = mapping.for_layout(self.signature, sheet.title)
        self._values: dict[int, list[str]] = {}

    @property
    def answers(self) -> LayoutAnswers:
        """Those given for this very layout."""
        return self.mapping.layouts.get(self.signature) or LayoutAnswers()

    @cached_property
    def titles(self) -> list[str]:
        """The sheet's name, and what stands above the header."""
        above = (" ".join(row).strip() for row in self.sheet.head[: self.row])
        return [self.sheet.title, *filter(None, above)]

    @cached_property
    def rows(self) -> list[list[str]]:
        """The first rows of data, as wide as the header."""
        width = len(self.header)
        below = ([cell.strip() for cell in row] for row in self.sheet.head[self.row + 1 :])
        return [row + [""] * (width - len(row)) for row in below if any(row) and row[:width] != self.header]

    def values(self, column: int) -> list[str]:
        if column not in self._values:
            cells = (row[column] for row in self.rows)
            self._values[column] = [cell for cell in cells if not is_missing(cell) and not is_error(cell)]
        return self._values[column]

    def matches(self, column: int) -> tuple[Match, ...]:
        return _matches(self.header[column], self.mapping)

    def is_mapped(self, column: int) -> bool:
        return any(match.rank == MAPPED for match in self.matches(column))

    def ask_column(self, column: int, text: str, **details: Any) -> Question:
        name = self.header[column]
        details = {"choices": headers.FIELDS, "samples": self.values(column)} | details
        return Question.of(self.sheet.error(text, self.row, name), "columns", name, **details)


def aerodromes_in_titles(sheet: Sheet, header_row: int) -> list[str]:
    """The airport codes in a sheet's name and titles. In a file's name they may be in lower case."""
    above = " ".join(cell for row in sheet.head[:header_row] for cell in row)
    said = [*_CODE.findall(re.sub(r"\.\w+$", "", sheet.title).upper()), *_CODE.findall(above)]
    codes = [
        code for code in said if not dates.month_of_year(code) and code.lower() not in entries("not_codes")
    ]
    return [code for code in dict.fromkeys(codes) if contents.known_aerodromes([code])]


def month_columns(row: Sequence[str]) -> list[int]:
    cells = [cell.strip() for cell in row]
    numbers = [column for column, cell in enumerate(cells) if cell.isdecimal() and dates.month_of_year(cell)]
    if [int(cells[column]) for column in numbers] == list(range(1, 13)):
        return numbers
    # A bare number may be an Excel date, but in a header it is far more likely a row of data.
    return [
        column
        for column, cell in enumerate(cells)
        if cell
        and not re.fullmatch(r"\d{1,5}([.,]\d{1,3})?", cell)
        and (dates.readings(cell) or dates.month_of_year(cell))
    ]


def _matches(cell: str, mapping: ImportMapping) -> tuple[Match, ...]:
    """The latest answer wins; one that spells the header exactly wins over one with the same words."""
    chosen = [field for name, field in mapping.columns.items() if phrase(name) == phrase(cell)]
    return (Match(mapping.columns.get(cell, chosen[-1]), MAPPED),) if chosen else headers.matches(cell)


def _header_row(sheet: Sheet, mapping: ImportMapping) -> int:
    """The row that reads most like a header, below any titles."""
    widths = [sum(bool(cell.strip()) for cell in row) for row in sheet.head]
    scores: list[float] = []
    widest_in_words = 0
    for row, width in zip(sheet.head, widths, strict=True):
        # Below a header in an unknown language, a cell such as "Bird strike" must not pass for a header.
        is_data = _holds_figures(row)
        scores.append(_score(row, mapping) if width and not (is_data and widest_in_words >= width) else -1)
        widest_in_words = max(widest_in_words, 0 if is_data else width)
        if scores[-1] >= 4:
            break
    if max(scores) >= 1:
        return scores.index(max(scores))
    wide = [number for number, width in enumerate(widths) if width >= min(2, max(widths))]
    return next((number for number in wide if widths[number] > max(widths) / 2), wide[0])


def _holds_figures(row: list[str]) -> bool:
    """Numbers or a date, but not the months of a wide table."""
    figures = [cell for cell in map(str.strip, row) if cell[:1].isdigit() and not any(map(str.isalpha, cell))]
    months = month_columns(row) if figures else []
    return bool(figures) and (
        not months or (len(months) == 1 and (months[0] < len(row) - 1 or not months[0]))
    )


def _score(row: list[str], mapping: ImportMapping) -> float:
    if mapping.layouts and signature_of(row) in mapping.layouts:
        return 100
    likeliest = (
        next((match for match in _matches(cell, mapping) if not match.needs_values), None)
        for cell in row
        if cell.strip()
    )
    found = {match.field: match for match in likeliest if match}
    months = len(month_columns(row))
    return sum(0.4 if match.loose else 1 for match in found.values()) + (1.5 if months > 2 else 0.4 * months)
