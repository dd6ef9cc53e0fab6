"""A text file cut into pieces of whole lines, so that each can be parsed in the way that suits it."""

import io
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple, Self

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from riskcore.errors import RiskcoreError
from riskcore.ingest.sheets.encoding import EncodingEvidence, keeps_ascii, marked_encoding
from riskcore.ingest.sheets.input_file import MAX_ROWS, InputFile
from riskcore.ingest.sheets.sheet import HEAD_ROWS

PIECE_BYTES = 2**22
_MOST_LINES_IN_A_CELL = 100
_CACHED_BYTES = 2**17


class Piece(NamedTuple):
    start: int
    size: int
    lines: int
    last_line: bytes
    has_bare_return: bool
    """Whether some line ends in a carriage return alone."""

    @classmethod
    def of(cls, block: bytes | bytearray, size: int, start: int) -> Self:
        """The first `size` bytes of `block`, which stand at `start` in the file."""
        content = memoryview(block)[:size]
        bare_returns = _bare_returns(content) if block.find(b"\r", 0, size) >= 0 else 0
        lines = _count(content, b"\n") + bare_returns + (content[-1] not in b"\r\n")
        last_line = b"" if bare_returns else bytes(content[block.rfind(b"\n", 0, size - 1) + 1 :])
        return cls(start, size, lines, last_line, bare_returns > 0)


class PiecedText:
    """One quick pass finds the encoding and the cuts, and refuses a file with too many rows."""

    pieces: list[Piece]
    saved_as: str
    """The file's encoding."""
    encoding: str
    """That of the pieces, in which delimiters and line breaks are always single bytes."""
    possible: list[str]
    """`saved_as`, and any other code page that the file's words leave open."""

    def __init__(self, source: InputFile, stated: str | None = None) -> None:
        if source.size < PIECE_BYTES:  # so that hundreds of monthly files need not all stay open
            source = InputFile(source.name, source.read())
        self._source, start = source, source.read(4096)
        marked = marked_encoding(start) or (stated if b"\0" in start else None)
        if marked:
            self.possible = [marked]
        else:
            evidence = EncodingEvidence()
            self.pieces = self._cut(evidence)
            self.possible = evidence.possible(stated)
        self.saved_as = self.possible[0]
        self.encoding = self.saved_as.removesuffix("-sig")
        if not keeps_ascii(self.saved_as):
            self._source, self.encoding = _as_utf8(source, self.saved_as), "utf-8"
        if marked or self._source is not source:
            self.pieces = self._cut()

    def after(self, offset: int) -> list[Piece]:
        pieces = [piece for piece in self.pieces if piece.start + piece.size > offset]
        if pieces:
            rest = self.read(pieces[0])[offset - pieces[0].start :]
            pieces[0] = Piece.of(rest, len(rest), offset)
        return pieces

    def read(self, piece: Piece) -> bytes:
        with self._source.open() as stream:
            stream.seek(piece.start)
            return stream.read(piece.size)

    def lines(self, piece: Piece) -> Iterator[bytes]:
        if piece.has_bare_return:
            yield from self.read(piece).splitlines(keepends=True)
        else:
            with self._source.open() as stream:
                stream.seek(piece.start)
                yield from islice(stream, piece.lines)

    def open_for_arrow(self) -> pa.NativeFile:
        return self._source.open_for_arrow()

    def _cut(self, evidence: EncodingEvidence | None = None) -> list[Piece]:
        pieces, start, lines = [], 0, 0
        for block, end in self._blocks():
            pieces.append(Piece.of(block, end, start))
            start += end
            lines += pieces[-1].lines
            if lines > MAX_ROWS + HEAD_ROWS:
                raise RiskcoreError(
                    f"{self._source.name}: there are more than {MAX_ROWS:,} rows, which is the limit. "
                    "Split the file."
                )
            if evidence and not block.isascii():
                evidence.add(bytes(block[:end]))
        return pieces

    def _blocks(self) -> Iterator[tuple[bytearray, int]]:
        """Each piece, as the start of one block that is filled again and again, and its length."""
        block = bytearray(min(PIECE_BYTES, self._source.size + 1))
        with self._source.open() as stream:
            while size := stream.readinto(block):
                end = _likely_end_of_row(block) if size == len(block) else size
                if not end:
                    raise RiskcoreError(
                        f"{self._source.name}: a line is over 4 MB long, so this is not a table. "
                        "Save it as CSV."
                    )
                stream.seek(end - size, io.SEEK_CUR)
                yield block, end


def _count(content: bytearray | memoryview, character: bytes) -> int:
    """Several times as quick as `bytes.count`."""
    return sum(int(np.count_nonzero(step == ord(character))) for step in _in_steps(content))


def _bare_returns(content: memoryview) -> int:
    pairs = zip(_in_steps(content[:-1]), _in_steps(content[1:]), strict=True)
    within = sum(int(np.count_nonzero((one == ord("\r")) & (two != ord("\n")))) for one, two in pairs)
    return within + (content[-1] == ord("\r"))


def _in_steps(content: bytearray | memoryview) -> Iterator[NDArray[np.uint8]]:
    """Small enough to stay in the processor's cache."""
    codes = np.frombuffer(content, np.uint8)
    return (codes[start : start + _CACHED_BYTES] for start in range(0, len(codes), _CACHED_BYTES))


def _likely_end_of_row(block: bytearray) -> int:
    """After the last line break outside quotation marks. A wrong guess costs only time."""
    last = block.rfind(b"\n") + 1
    # A carriage return at the very end may have its line feed in the next block.
    end = last = max(last, block.rfind(b"\r", last, -1) + 1)
    quotes = _count(block, b'"') - block.count(b'"', end)
    for _ in range(_MOST_LINES_IN_A_CELL):
        if quotes % 2 == 0:
            return end or last
        earlier = block.rfind(b"\n", 0, end - 1) + 1
        quotes, end = quotes - block.count(b'"', earlier, end), earlier
    return last


def _as_utf8(source: InputFile, encoding: str) -> InputFile:
    narrow = io.BytesIO()
    with io.TextIOWrapper(source.open(), encoding, errors="replace", newline="") as text:
        while block := text.read(PIECE_BYTES):
            narrow.write(block.encode())
    return InputFile(source.name, narrow.getvalue())
