"""Each opened sheet read by the reader of its kind, with the questions of those that cannot be."""

from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from riskcore.errors import RiskcoreError
from riskcore.ingest.layouts.aerodromes import read_aerodrome_list
from riskcore.ingest.layouts.logs.category_table import CategoryTable
from riskcore.ingest.layouts.logs.digests import digests
from riskcore.ingest.layouts.logs.records import read_log
from riskcore.ingest.layouts.table import Table
from riskcore.ingest.layouts.traffic.reading import read_traffic
from riskcore.ingest.opening import Opened, OpenSheet, which_encoding
from riskcore.ingest.questions import Question, questions_in
from riskcore.ingest.raw_tables import RawTables
from riskcore.ingest.sheets.encoding import UnsureEncoding
from riskcore.progress import unwatched

FileProgress = Callable[[str, float], object]


@dataclass(frozen=True, eq=False)
class ReadSheet:
    file: str
    table: Table
    parts: RawTables

    def digested(self) -> RawTables:
        records = self.parts.records
        anonymous = (records["id"] == "").to_numpy()
        marks = np.zeros(len(records), np.int64)
        marks[anonymous] = digests(self.table, records["row"].to_numpy()[anonymous] - 1)
        return replace(self.parts, records=records.assign(digest=marks))


def read_sheets(
    opened: Opened, progress: FileProgress | None = None
) -> tuple[list[ReadSheet], list[Question]]:
    questions = list(opened.questions)

    @contextmanager
    def asking(part: OpenSheet) -> Iterator[None]:
        try:
            yield
        except UnsureEncoding as doubt:
            questions.append(which_encoding(doubt, part.source))
        except RiskcoreError as error:
            questions.extend(questions_in(error, part.layout.signature))

    tables: list[tuple[OpenSheet, Table]] = []
    for part in opened.sheets:
        with asking(part):
            report = partial(progress, part.source.name) if progress else unwatched
            tables.append((part, Table(part.sheet, part.layout, part.cells(report))))
    # An empty log is a month without strikes. Any other empty table is a mistake, unless its file has more.
    filled = [(part, table) for part, table in tables if len(table.cells) or table.layout.is_log]
    for name in {part.source.name for part, _ in tables} - {part.source.name for part, _ in filled}:
        sheet = next(part.sheet for part, _ in tables if part.source.name == name)
        fault = "the table is empty: there is a header but no row of data. Add the rows."
        questions += questions_in(sheet.error(fault))
    linked = [
        CategoryTable.of(table, part.mapping)
        for part, table in filled
        if table.layout.kind == "category table"
    ]
    sheets = []
    for part, table in filled:
        with asking(part):
            sheets.append(ReadSheet(part.source.name, table, _read(table, part, linked)))
    if not questions:
        logs = [sheet.table for sheet in sheets if sheet.table.layout.is_log]
        questions += [asked for other in linked for asked in other.account(logs)]
    return sheets, _one_aerodrome_a_layout(questions)


def _read(table: Table, part: OpenSheet, linked: list[CategoryTable]) -> RawTables:
    match table.layout.kind:
        case "strike log" | "occurrence log":
            return read_log(table, part.mapping, linked)
        case "category table":
            return RawTables()
        case "aerodrome list":
            return read_aerodrome_list(table, part.mapping)
    return read_traffic(table, part.mapping)


def _one_aerodrome_a_layout(questions: list[Question]) -> list[Question]:
    """A lone sheet's aerodrome is remembered for its layout, so that next month's file needs no answer."""
    sheets = Counter(question.layout for question in questions if question.key[:1] == ("aerodrome_of",))
    return [
        replace(question, key=("aerodrome",))
        if question.key[:1] == ("aerodrome_of",) and sheets[question.layout] == 1 and not question.proposed
        else question
        for question in questions
    ]
