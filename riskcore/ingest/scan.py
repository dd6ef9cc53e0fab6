"""Arrow's reading of a delimited file in which every line is one row as wide as the header.

It runs on a thread of its own, without the interpreter's lock, so the caller can do other work meanwhile.
"""

from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from typing import TypeVar

import pyarrow as pa
import pyarrow.csv

from riskcore.ingest.encoding import is_wide
from riskcore.ingest.sheet import Selection
from riskcore.ingest.source import Source

_BLOCK_BYTES = 2**22
_SECONDS_BETWEEN_REPORTS = 0.1
_REPEATING = pa.dictionary(pa.int32(), pa.binary())

Result = TypeVar("Result")


def in_background(work: Callable[[], Result]) -> Future[Result]:
    worker = ThreadPoolExecutor(1)
    job = worker.submit(work)
    worker.shutdown(wait=False)
    return job


class Scan:
    def __init__(self, source: Source, encoding: str, delimiter: str, selection: Selection) -> None:
        # Decoding only the cells that are wanted is quicker than decoding the file.
        self._stream_encoding = encoding if is_wide(encoding) else "utf-8"
        self._cell_encoding = "utf-8" if is_wide(encoding) else encoding
        self._rows_read, self._stopped = 0, False
        self._job = in_background(lambda: self._read(source, delimiter, selection))

    def stop(self) -> None:
        self._stopped = True

    def columns(self, on_rows_read: Callable[[int], object]) -> list[pa.ChunkedArray] | None:
        """Waits for the columns. None if the file is of another kind."""
        while wait([self._job], _SECONDS_BETWEEN_REPORTS).not_done:
            on_rows_read(self._rows_read)
        on_rows_read(self._rows_read)
        batches = self._job.result()
        if not batches:
            return None
        columns = [self._decoded(column) for column in pa.Table.from_batches(batches).columns]
        batches.clear()
        return columns

    def _read(self, source: Source, delimiter: str, selection: Selection) -> list[pa.RecordBatch]:
        types = {
            str(position): pa.binary() if position in selection.varied else _REPEATING
            for position in selection.positions
        }
        batches = []
        try:
            with source.open_for_arrow() as stream:
                for batch in pyarrow.csv.open_csv(
                    stream,
                    pyarrow.csv.ReadOptions(
                        column_names=[str(position) for position in range(selection.width)],
                        skip_rows=selection.header_row + 1,
                        block_size=_BLOCK_BYTES,
                        encoding=self._stream_encoding,
                        use_threads=False,
                    ),
                    pyarrow.csv.ParseOptions(delimiter=delimiter, ignore_empty_lines=False),
                    pyarrow.csv.ConvertOptions(include_columns=list(types), column_types=types),
                ):
                    if self._stopped:
                        return []
                    batches.append(batch)
                    self._rows_read += batch.num_rows
        except (pa.ArrowException, ValueError):
            return []
        return batches

    def _decoded(self, column: pa.ChunkedArray) -> pa.ChunkedArray:
        if column.type != _REPEATING:
            return pa.chunked_array([self._text(chunk) for chunk in column.chunks])
        whole = column.combine_chunks()
        texts = self._text(whole.dictionary)
        return pa.chunked_array([pa.DictionaryArray.from_arrays(whole.indices, texts, safe=False)])

    def _text(self, cells: pa.Array) -> pa.Array:
        if cells.buffers()[2].to_pybytes().isascii():
            return cells.view(pa.string())
        return pa.array([cell.decode(self._cell_encoding, "replace") for cell in cells.to_pylist()])
