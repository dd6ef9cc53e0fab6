"""A file to read, from disk or from an upload, and the size limits that apply to it."""

import hashlib
import io
from dataclasses import dataclass
from os import PathLike
from pathlib import Path

import pyarrow as pa

from riskcore.errors import RiskcoreError

MAX_FILE_BYTES = 2**31
MAX_ROWS = 10_000_000
MAX_COLUMNS = 2_000
MAX_UNPACKED_BYTES = 2**30
MAX_SHEET_CELLS = 50_000_000
MAX_SETTINGS_BYTES = 2**23
_BUFFER_BYTES = 2**17


@dataclass(frozen=True)
class InputFile:
    """A named file. Its content stays on disk until it is streamed, unless it arrived as bytes."""

    name: str
    content: bytes | Path
    member: str = ""
    """Its path in the archive that it came from, if any."""

    @classmethod
    def of(cls, file: "FileLike") -> "InputFile":
        if isinstance(file, InputFile):
            return file
        path = Path(file)
        try:
            if path.is_dir():
                raise RiskcoreError(f"{path} is a folder. Name the files in it instead.")
            with path.open("rb") as stream:
                # A pipe can be read only once, so it is held in memory.
                return cls(path.name, path if path.is_file() else stream.read(MAX_FILE_BYTES + 1))
        except OSError as error:
            raise RiskcoreError(f"{path} cannot be opened: {error.strerror}. Check the path.") from None

    @property
    def own_name(self) -> str:
        """Without that of its archive."""
        return self.member or self.name

    @property
    def size(self) -> int:
        return self.content.stat().st_size if isinstance(self.content, Path) else len(self.content)

    def open(self) -> io.BufferedReader | io.BytesIO:
        if isinstance(self.content, Path):
            return io.BufferedReader(io.FileIO(self.content), _BUFFER_BYTES)
        return io.BytesIO(self.content)

    def open_for_arrow(self) -> pa.NativeFile:
        """Arrow reads this without the interpreter's lock."""
        return (
            pa.OSFile(str(self.content)) if isinstance(self.content, Path) else pa.BufferReader(self.content)
        )

    def read(self, most: int = -1) -> bytes:
        with self.open() as stream:
            return stream.read(most)

    def digest(self) -> str:
        with self.open() as stream:
            return hashlib.file_digest(stream, "sha256").hexdigest()

    def same_as(self, other: "InputFile") -> bool:
        return self.size == other.size and self.digest() == other.digest()

    def refuse_above(self, limit: int) -> None:
        if self.size > limit:
            raise RiskcoreError(
                f"{self.name} is {self.size / 2**20:,.0f} MB; the limit is {limit / 2**20:,.0f} MB. "
                "Split it, or export fewer columns."
            )


FileLike = InputFile | str | PathLike[str]
