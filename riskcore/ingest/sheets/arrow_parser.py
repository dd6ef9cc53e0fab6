"""The quick way to parse a piece of a delimited file: by Arrow, where every row is as wide as the header."""

from collections.abc import Iterable
from itertools import pairwise

import numpy as np
import pyarrow as pa
import pyarrow.csv

from riskcore.ingest.sheets.line_blocks import Piece, PiecedText
from riskcore.ingest.sheets.sheet import Selection


def schema(selection: Selection, cell: pa.DataType) -> pa.Schema:
    return pa.schema(
        (str(position), cell if position in selection.varied else pa.dictionary(pa.int32(), cell))
        for position in selection.positions
    )


def parse(piece: pa.NativeFile, size: int, delimiter: str, selection: Selection) -> pa.Table | None:
    """Cells of bytes, or None. Arrow frees the interpreter's lock, so other work goes on meanwhile."""
    wanted, names = schema(selection, pa.binary()), [str(position) for position in range(selection.width)]
    try:
        return pyarrow.csv.read_csv(
            piece,
            pyarrow.csv.ReadOptions(column_names=names, block_size=size + 1, use_threads=False),
            pyarrow.csv.ParseOptions(delimiter=delimiter, ignore_empty_lines=False),
            pyarrow.csv.ConvertOptions(include_columns=wanted.names, column_types=wanted),
        )
    except (pa.ArrowException, ValueError):
        return None


def confirmed_rows(text: PiecedText, piece: Piece, delimiter: str, table: pa.Table) -> Iterable[bytes] | None:
    """The bytes of each row of `table`; None if a stray quotation mark may have misled Arrow."""
    # A bare return ends a row without a line feed, so it could hide a swallowed row.
    if piece.has_bare_return or any(map(_has_indented_quote, table.columns)):
        return None
    if piece.lines == table.num_rows:
        closed = b'"' not in piece.last_line or _row_ends(piece.last_line, delimiter)
        return text.lines(piece) if closed else None
    content = text.read(piece)
    ends = _row_ends(content, delimiter)
    if len(ends) != table.num_rows:
        return None
    return (content[start:end] for start, end in pairwise([0, *ends]))


def decoded(table: pa.Table, encoding: str) -> pa.Table:
    """Decoding each distinct cell that is wanted is far quicker than decoding the file."""

    def text(cells: pa.Array) -> pa.Array:
        if isinstance(cells, pa.DictionaryArray):
            return pa.DictionaryArray.from_arrays(cells.indices, text(cells.dictionary), safe=False)
        if _run_together(cells).isascii():
            return cells.view(pa.string())
        return pa.array([cell.decode(encoding, "replace") for cell in cells.to_pylist()], pa.string())

    return pa.table(
        [pa.chunked_array(map(text, column.chunks)) for column in table.columns], table.column_names
    )


def _row_ends(content: bytes, delimiter: str) -> list[int]:
    """The line ends outside quotation marks; none unless each mark opens a cell, closes it, or is doubled."""
    codes = np.frombuffer(content if content.endswith(b"\n") else content + b"\n", np.uint8)
    quotes, breaks = np.flatnonzero(codes == ord('"')), np.flatnonzero(codes == ord("\n"))
    outside = np.concatenate([codes[quotes[::2] - 1], codes[quotes[1::2] + 1]])
    if len(quotes) % 2 or not np.isin(outside, list(f'{delimiter}"\r\n'.encode())).all():
        return []
    return (breaks[quotes.searchsorted(breaks) % 2 == 0] + 1).tolist()


def _has_indented_quote(column: pa.ChunkedArray) -> bool:
    """In `a, "b"`, Arrow takes the quotation marks for part of the cell."""
    import pyarrow.compute as pc  # slow to load, and parsing starts without it

    cells = (getattr(chunk, "dictionary", chunk) for chunk in column.chunks)
    quoted = (chunk for chunk in cells if b'"' in _run_together(chunk))
    return any(pc.match_substring_regex(chunk, r'^[ \xef\xbb\xbf]+"').true_count for chunk in quoted)


def _run_together(cells: pa.Array) -> bytes:
    return cells.buffers()[2].to_pybytes()
