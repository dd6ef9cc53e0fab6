"""CSV, TSV and their relatives, in any of the encodings that people save them in."""

import codecs
import csv
import io
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from concurrent.futures import Future
from contextlib import contextmanager
from itertools import islice

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from riskcore.ingest.encoding import code_page, is_wide, marked_encoding
from riskcore.ingest.scan import Scan, in_background
from riskcore.ingest.sheet import HEAD_ROWS, Progress, Selection, Sheet, quoted
from riskcore.ingest.source import MAX_COLUMNS, MAX_ROWS, MAX_SETTINGS_BYTES, Source

_DELIMITERS = {"\t": "tab", ";": "semicolon", "|": "bar", ",": "comma"}  # the first wins a tie
_ENCODING_NAMES = {"cp1251": "Windows-1251", "cp1252": "Windows-1252"}
_SEP_LINE = re.compile(r'\s*"?sep=([^\w\r\n"])"?[,;\t ]*\r?\n?', re.IGNORECASE)
_BLOCK_BYTES = 2**18  # small enough to stay in the processor's cache
_SAMPLE_BYTES = 2**22
_LONGEST_LINE = 2**22
_BATCH_ROWS = 50_000

csv.field_size_limit(max(csv.field_size_limit(), _LONGEST_LINE))


class DelimitedSheet(Sheet):
    def __init__(self, source: Source) -> None:
        self._source = source
        self._scan: Scan | None = None
        self._a_line_a_row = False
        self._line_digests: Future[NDArray[np.int64]] | None = None
        self.place = self.title = source.name
        self._encoding, self._line_count = self._survey()
        opening = list(islice(self._lines(), HEAD_ROWS))
        if any("\0" in line.rstrip("\0") for line in opening):
            raise self.error(
                "it holds NUL bytes, so it is not a text table. Save it as CSV, XLSX, XLS or ODS."
            )
        declared = _SEP_LINE.fullmatch(opening[0]) if opening else None
        self._declares_delimiter = declared is not None
        self._delimiter = declared[1] if declared else _likeliest_delimiter(opening)
        self.decimal_comma = self._delimiter == ";"
        self.head = list(islice(self._rows(), HEAD_ROWS))
        if max(map(len, self.head), default=0) > MAX_COLUMNS:
            self.head = [_without_empty_tail(row) for row in self.head]
        if max(map(len, self.head), default=0) > MAX_COLUMNS:
            raise self.error(f"there are more than {MAX_COLUMNS:,} columns, which is the limit.")
        encoding = _ENCODING_NAMES.get(self._encoding, self._encoding.removesuffix("-sig").upper())
        self.form = f"{encoding}, {_DELIMITERS.get(self._delimiter, self._delimiter)}-separated"

    def grid(self) -> list[list[str]]:
        self._source.refuse_above(MAX_SETTINGS_BYTES)
        return list(self._rows())

    def row_digests(self) -> NDArray[np.int64]:
        if self._a_line_a_row and self._line_digests:
            digests = self._line_digests.result()
            if len(digests) == self._line_count:  # not so where lines end in a bare carriage return
                return digests
        return np.fromiter((hash(tuple(row)) for row in self._rows()), np.int64)

    def expect_digests(self) -> None:
        def digests() -> NDArray[np.int64]:
            with self._source.open() as lines:
                return np.fromiter(map(hash, map(bytes.rstrip, lines)), np.int64)

        # Arrow parses without the interpreter's lock, so a second core can hash the lines meanwhile.
        if not is_wide(self._encoding):
            self._line_digests = in_background(digests)

    @contextmanager
    def reading_ahead(self, selection: Selection) -> Iterator[None]:
        self._scan = Scan(self._source, self._encoding, self._delimiter, selection)
        try:
            yield
        finally:
            self._scan.stop()
            self._scan = None

    def columns(self, selection: Selection, progress: Progress | None = None) -> list[pa.ChunkedArray]:
        report = progress or (lambda share: None)
        lines = self._line_count - selection.header_row - 1
        scan = self._scan or Scan(self._source, self._encoding, self._delimiter, selection)
        columns = scan.columns(lambda rows: report(min(1, rows / max(1, lines))))
        # Fewer rows than lines: cells hold line breaks, or a stray quotation mark swallowed rows.
        if columns is None or len(columns[0]) != lines:
            return self._irregular_columns(selection, report)
        self._a_line_a_row = True
        return columns

    def _irregular_columns(self, selection: Selection, report: Progress) -> list[pa.ChunkedArray]:
        width, positions = selection.width, selection.positions
        rows = islice(enumerate(self._rows()), selection.header_row + 1, None)
        chunks: list[list[pa.Array]] = [[] for _ in positions]
        while batch := [
            self._pick(row, number, width, positions) for number, row in islice(rows, _BATCH_ROWS)
        ]:
            for column, cells in zip(chunks, zip(*batch, strict=True), strict=True):
                column.append(pa.array(cells, pa.string()))
            report(min(1, len(chunks[0]) * _BATCH_ROWS / max(1, self._line_count)))
        return [pa.chunked_array(column, pa.string()) for column in chunks]

    def _pick(self, row: list[str], number: int, width: int, positions: Sequence[int]) -> list[str]:
        extra = next((cell for cell in row[width:] if cell.strip()), None)
        if extra is not None:
            raise self.error(
                f"{quoted(extra)} stands beyond the header's {width} columns. "
                f'Put quotation marks round any value that holds "{self._delimiter}".',
                number,
            )
        row += [""] * (width - len(row))
        return [row[position] for position in positions]

    def _rows(self) -> Iterator[list[str]]:
        row_lines: list[str] = []

        def remembered() -> Iterator[str]:
            for line in self._lines():
                row_lines.append(line)
                yield line

        number = 0
        try:
            for row in csv.reader(remembered(), delimiter=self._delimiter, skipinitialspace=True):
                if len(row_lines) > 1:
                    next(csv.reader(row_lines, delimiter=self._delimiter, skipinitialspace=True, strict=True))
                row_lines.clear()
                yield [] if number == 0 and self._declares_delimiter else row
                number += 1
        except csv.Error:
            raise self.error(
                "a quotation mark opens here and is never closed. Close or remove it.", number
            ) from None

    def _lines(self) -> Iterator[str]:
        with io.TextIOWrapper(self._source.open(), self._encoding, errors="replace", newline="") as text:
            try:
                while line := text.readline(_LONGEST_LINE):
                    if len(line) == _LONGEST_LINE:
                        raise self.error("a line is over 4 MB long, so this is not a table. Save it as CSV.")
                    yield line.lstrip("\ufeff")
            except UnicodeError:
                raise self.error("the text cannot be decoded. Save it as CSV UTF-8.") from None

    def _survey(self) -> tuple[str, int]:
        """One quick pass for the encoding and the number of lines."""
        marked = marked_encoding(self._source.read(4096))
        decoder = codecs.getincrementaldecoder(marked or "utf-8")(errors="replace")
        wide = marked is not None and is_wide(marked)
        lines = broken = sound = 0
        sample = last = b""
        with self._source.open() as stream:
            while block := stream.read(_BLOCK_BYTES):
                if wide:
                    block = decoder.decode(block).encode(errors="replace")
                elif not block.isascii():
                    text = decoder.decode(block)
                    replaced = text.count("\ufffd") - block.count("\ufffd".encode())
                    broken += replaced
                    sound += len(text) - len(text.encode("ascii", errors="ignore")) - replaced
                    sample += block if len(sample) < _SAMPLE_BYTES else b""
                codes = np.frombuffer(block, np.uint8)
                lines += int(np.count_nonzero(codes == ord("\n")) or np.count_nonzero(codes == ord("\r")))
                last = block[-1:]
                if lines > MAX_ROWS + HEAD_ROWS:
                    raise self.error(
                        f"there are more than {MAX_ROWS:,} rows, which is the limit. Split the file."
                    )
        encoding = marked or (code_page(sample) if broken > sound else "utf-8")
        return encoding, lines + (last not in b"\r\n")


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
