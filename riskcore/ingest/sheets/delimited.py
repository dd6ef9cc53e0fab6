"""CSV, TSV and their relatives, in any of the encodings that people save them in."""

import csv
import os
import re
from collections import Counter, deque
from collections.abc import Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from functools import partial
from itertools import accumulate, chain, islice

import numpy as np
import pyarrow as pa

from riskcore.ingest.sheets import arrow_parser
from riskcore.ingest.sheets.encoding import refuse_doubt
from riskcore.ingest.sheets.input_file import MAX_COLUMNS, MAX_SETTINGS_BYTES, InputFile
from riskcore.ingest.sheets.line_blocks import PIECE_BYTES, Piece, PiecedText
from riskcore.ingest.sheets.sheet import HEAD_ROWS, Cells, CellsToCome, Selection, Sheet, quoted
from riskcore.progress import Progress

_DELIMITERS = {"\t": "tab", ";": "semicolon", "|": "bar", ",": "comma"}  # the first wins a tie
_SEP_LINE = re.compile(r'\s*"?sep=([^\w\r\n"])"?[,;\t ]*\r?\n?', re.IGNORECASE)
# One core is left to the caller.
_PARSERS = min(4, max(1, (os.cpu_count() or 1) - 1))

Row = tuple[list[str], bytes]
"""The cells, and the bytes that they came from."""
Job = tuple[Piece, Future[pa.Table | None]]

csv.field_size_limit(max(csv.field_size_limit(), PIECE_BYTES))


class DelimitedSheet(Sheet):
    """Arrow parses what pieces it safely can. The others, as with a short totals row, go to `csv`."""

    def __init__(self, source: InputFile, encoding: str | None = None) -> None:
        self._source, self._text = source, PiecedText(source, encoding)
        self.place, self.title = source.name, source.own_name
        lines = chain.from_iterable(map(self._text.lines, self._text.pieces))
        opening = [self._decoded(line) for line in islice(lines, HEAD_ROWS)]
        if any("\0" in line.rstrip("\0") for line in opening):
            raise self.error(
                "it holds NUL bytes, so it is not a text table. Save it as CSV, XLSX, XLS or ODS."
            )
        declared = _SEP_LINE.fullmatch(opening[0]) if opening else None
        self._declares_delimiter = declared is not None
        self._delimiter = declared[1] if declared else _likeliest_delimiter(opening)
        self.decimal_comma = self._delimiter == ";"
        head = list(islice(self._all_rows(), HEAD_ROWS))
        self.head = [cells for cells, _ in head]
        self._head_ends = list(accumulate(len(content) for _, content in head))
        if max(map(len, self.head), default=0) > MAX_COLUMNS:
            self.head = [_without_empty_tail(row) for row in self.head]
        if max(map(len, self.head), default=0) > MAX_COLUMNS:
            raise self.error(f"there are more than {MAX_COLUMNS:,} columns, which is the limit.")
        saved_as = self._text.saved_as.removesuffix("-sig").upper().replace("CP125", "Windows-125")
        self.form = f"{saved_as}, {_DELIMITERS.get(self._delimiter, self._delimiter)}-separated"

    def grid(self) -> list[list[str]]:
        self._source.refuse_above(MAX_SETTINGS_BYTES)
        rows = [cells for cells, _ in self._all_rows()]
        refuse_doubt(self.place, chain.from_iterable(rows), self._text.possible)
        return rows

    @contextmanager
    def reading(self, selection: Selection) -> Iterator[CellsToCome]:
        pieces = self._text.after(self._head_ends[selection.header_row])
        parse = partial(arrow_parser.parse, delimiter=self._delimiter, selection=selection)
        with self._text.open_for_arrow() as file, ThreadPoolExecutor(_PARSERS) as parsers:
            streams = [file.get_stream(piece.start, piece.size) for piece in pieces]
            jobs = deque(
                (piece, parsers.submit(parse, stream, piece.size))
                for piece, stream in zip(pieces, streams, strict=True)
            )
            parsers.shutdown(wait=False)  # they end with their last piece
            try:
                yield partial(self._cells, selection, jobs)
            finally:
                parsers.shutdown(cancel_futures=True)

    def _cells(self, selection: Selection, jobs: deque[Job], progress: Progress) -> Cells:
        tables, digests = [arrow_parser.schema(selection, pa.string()).empty_table()], [np.empty(0, np.int64)]
        number, total = selection.header_row + 1, len(jobs)
        while jobs:
            table, contents = self._next_table(selection, jobs, number)
            tables.append(table)
            if selection.compared:
                digests.append(np.fromiter(map(hash, map(bytes.rstrip, contents)), np.int64, table.num_rows))
            number += table.num_rows
            progress(1 - len(jobs) / total)
        columns = pa.concat_tables(tables).columns
        if len(self._text.possible) > 1:  # a doubt about columns that are not used is no question
            named = [
                column.cast(pa.string()).unique().to_pylist()
                for position, column in zip(selection.positions, columns, strict=True)
                if position not in selection.varied
            ]
            refuse_doubt(self.place, chain.from_iterable(named), self._text.possible)
        return Cells(columns, np.concatenate(digests))

    def _next_table(
        self, selection: Selection, jobs: deque[Job], number: int
    ) -> tuple[pa.Table, Iterable[bytes]]:
        """The rows from `number` to the next cut that falls between two, and the bytes of each."""
        piece, job = jobs.popleft()
        table = job.result()
        if table and (contents := arrow_parser.confirmed_rows(self._text, piece, self._delimiter, table)):
            return arrow_parser.decoded(table, self._text.encoding), contents
        following = (jobs.popleft()[0] for _ in range(len(jobs)))
        rows = list(self._rows(chain([piece], following), number))
        return self._table(selection, [cells for cells, _ in rows], number), [content for _, content in rows]

    def _table(self, selection: Selection, rows: list[list[str]], first: int) -> pa.Table:
        width = selection.width
        for number, row in enumerate(rows, first):
            if len(row) < width:
                row += [""] * (width - len(row))
            elif len(row) > width and (extra := next(filter(str.strip, row[width:]), None)):
                raise self.error(
                    f"{quoted(extra)} stands beyond the header's {width} columns. "
                    f'Put quotation marks round any value that holds "{self._delimiter}".',
                    number,
                )
        columns = [[row[position] for row in rows] for position in selection.positions]
        return pa.table(columns, schema=arrow_parser.schema(selection, pa.string()))

    def _all_rows(self) -> Iterator[Row]:
        pieces, number = iter(self._text.pieces), 0
        for piece in pieces:
            for cells, content in self._rows(chain([piece], pieces), number):
                yield [] if number == 0 and self._declares_delimiter else cells, content
                number += 1

    def _rows(self, pieces: Iterator[Piece], number: int) -> Iterator[Row]:
        """The rows of the first piece, and of as many more as a cell with line breaks runs on into."""
        row_lines: list[bytes] = []

        def lines() -> Iterator[str]:
            for piece in pieces:
                for line in self._text.lines(piece):
                    row_lines.append(line)
                    yield self._decoded(line)
                if not row_lines:
                    return

        reader = partial(csv.reader, delimiter=self._delimiter, skipinitialspace=True)
        try:
            for cells in reader(lines()):
                if len(row_lines) > 1:  # line breaks in a cell, unless a stray mark swallowed rows
                    next(reader(map(self._decoded, row_lines), strict=True))
                yield cells, b"".join(row_lines)
                row_lines.clear()
                number += 1
        except csv.Error:
            raise self.error(
                "a quotation mark opens here and is never closed. Close or remove it.", number
            ) from None

    def _decoded(self, line: bytes) -> str:
        return line.decode(self._text.encoding, "replace").lstrip("\ufeff")


def _likeliest_delimiter(lines: list[str]) -> str:
    """The one that cuts the most lines into the same number of cells."""

    def agreement(delimiter: str) -> float:
        try:
            widths = Counter(len(row) for row in csv.reader(lines, delimiter=delimiter) if len(row) > 1)
        except csv.Error:
            return 0
        return max((count + min(width, 10) / 2 for width, count in widths.items()), default=0)

    best = max(_DELIMITERS, key=agreement)
    return best if agreement(best) else ","


def _without_empty_tail(row: list[str]) -> list[str]:
    return row[: max((position + 1 for position, cell in enumerate(row) if cell.strip()), default=0)]
