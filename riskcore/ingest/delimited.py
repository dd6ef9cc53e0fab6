"""CSV, TSV and their relatives, in any of the encodings that people save them in."""

import codecs
import csv
import io
import re
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from itertools import islice

import numpy as np
import pyarrow as pa
import pyarrow.csv
from numpy.typing import NDArray

from riskcore.ingest.encoding import code_page, marked_encoding
from riskcore.ingest.sheet import HEAD_ROWS, Progress, Sheet, quoted
from riskcore.ingest.source import MAX_COLUMNS, MAX_ROWS, MAX_SETTINGS_BYTES, Source

_DELIMITERS = {"\t": "tab", ";": "semicolon", "|": "bar", ",": "comma"}  # the first wins a tie
_ENCODING_NAMES = {"cp1251": "Windows-1251", "cp1252": "Windows-1252"}
_SEP_LINE = re.compile(r'\s*"?sep=([^\w\r\n"])"?[,;\t ]*\r?\n?', re.IGNORECASE)
_BLOCK_BYTES = 2**22
_LONGEST_LINE = 2**22
_BATCH_ROWS = 50_000

csv.field_size_limit(max(csv.field_size_limit(), _LONGEST_LINE))


class DelimitedSheet(Sheet):
    def __init__(self, source: Source) -> None:
        self._source = source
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
            return self._line_digests.result()
        return np.fromiter((hash(tuple(row)) for row in self._rows()), np.int64)

    def expect_digests(self) -> None:
        def digests() -> NDArray[np.int64]:
            with io.TextIOWrapper(self._source.open(), "latin-1") as lines:
                return np.fromiter(map(hash, map(str.rstrip, lines)), np.int64)

        # Arrow parses without the interpreter's lock, so a second core can hash the lines meanwhile.
        if not self._encoding.startswith(("utf-16", "utf-32")):
            worker = ThreadPoolExecutor(1)
            self._line_digests = worker.submit(digests)
            worker.shutdown(wait=False)

    def columns(
        self,
        header_row: int,
        positions: Sequence[int],
        labels: Collection[int] = (),
        progress: Progress | None = None,
    ) -> list[pa.ChunkedArray]:
        report = progress or (lambda share: None)
        regular = self._regular_columns(header_row, positions, report)
        self._a_line_a_row = regular is not None
        return regular if regular is not None else self._irregular_columns(header_row, positions, report)

    def _regular_columns(
        self, header_row: int, positions: Sequence[int], report: Progress
    ) -> list[pa.ChunkedArray] | None:
        """The fast way, for a file in which every line is one row as wide as the header."""
        names = [str(position) for position in range(len(self.head[header_row]))]
        wanted = [str(position) for position in positions]
        expected_rows = self._line_count - header_row - 1
        batches, rows_read = [], 0
        try:
            with self._source.open_for_arrow() as stream:
                reader = pyarrow.csv.open_csv(
                    stream,
                    pyarrow.csv.ReadOptions(
                        column_names=names,
                        skip_rows=header_row + 1,
                        block_size=_BLOCK_BYTES,
                        encoding=self._encoding.removesuffix("-sig"),
                        use_threads=False,
                    ),
                    pyarrow.csv.ParseOptions(delimiter=self._delimiter, ignore_empty_lines=False),
                    pyarrow.csv.ConvertOptions(
                        include_columns=wanted, column_types=dict.fromkeys(wanted, pa.string())
                    ),
                )
                for batch in reader:
                    batches.append(batch)
                    rows_read += batch.num_rows
                    report(min(1, rows_read / max(1, expected_rows)))
        except (pa.ArrowException, ValueError):
            return None
        # Fewer rows than lines: cells hold line breaks, or a stray quotation mark swallowed rows.
        return pa.Table.from_batches(batches).columns if batches and rows_read == expected_rows else None

    def _irregular_columns(
        self, header_row: int, positions: Sequence[int], report: Progress
    ) -> list[pa.ChunkedArray]:
        width = len(self.head[header_row])
        rows = islice(enumerate(self._rows()), header_row + 1, None)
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
        wide = marked is not None and marked != "utf-8-sig"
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
                    sample = sample or block
                lines += block.count(b"\n") or block.count(b"\r")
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
