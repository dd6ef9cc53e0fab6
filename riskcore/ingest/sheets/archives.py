"""ZIP archives and compressed files, unpacked in memory. Nothing is written to disk."""

import bz2
import gzip
import lzma
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from riskcore.errors import RiskcoreError
from riskcore.ingest.sheets.input_file import MAX_UNPACKED_BYTES, InputFile

MAX_MEMBERS = 1_000
_STEP_BYTES = 2**22
_OPENERS: dict[bytes, Callable[[Any], Any]] = {b"\x1f": gzip.open, b"B": bz2.open, b"\xfd": lzma.open}
_LITTER = ("thumbs.db", "desktop.ini")
_DAMAGE = (zipfile.BadZipFile, zlib.error, lzma.LZMAError, OSError, EOFError, ValueError, RuntimeError)


class Unpacker:
    """All that one file holds, at any depth, shares the limits."""

    def __init__(self, name: str) -> None:
        self._name, self._bytes, self._members = name, 0, 0

    def members(self, source: InputFile) -> list[InputFile]:
        """The files in a ZIP archive, without what macOS and Windows leave in folders."""
        with _damage_named(source), source.open() as stream, zipfile.ZipFile(stream) as archive:
            wanted = [member for member in archive.infolist() if not _is_litter(member)]
            self._spend(sum(member.file_size for member in wanted), len(wanted))
            if any(member.flag_bits & 1 for member in wanted):
                raise RiskcoreError(f"{source.name} has a password. Unpack it, and give the files in it.")
            # Asking for the stated size bounds the work, should that size be a lie.
            return [
                InputFile(
                    f"{source.name}, {member.filename}",
                    archive.open(member).read(member.file_size + 1),
                    member.filename,
                )
                for member in sorted(wanted, key=lambda member: member.filename)
            ]

    def decompressed(self, source: InputFile) -> InputFile:
        unpack = _OPENERS.get(source.read(1), gzip.open)  # which calls any other start damaged
        with _damage_named(source), source.open() as packed, unpack(packed) as stream:
            while block := stream.read(_STEP_BYTES):  # measured first, so that a bomb takes no memory
                self._spend(len(block), so_far=True)
            size = stream.tell()
            stream.seek(0)
            return InputFile(source.name, stream.read(size), source.member)

    def make_room_for(self, workbook: InputFile) -> None:
        """XLSX and ODS are ZIP archives too, which their reader unpacks."""
        try:
            with workbook.open() as stream, zipfile.ZipFile(stream) as archive:
                size = sum(member.file_size for member in archive.infolist())
        except _DAMAGE:  # an XLS, or one that its reader will call damaged
            return
        self._spend(size)

    def _spend(self, size: int, members: int = 0, so_far: bool = False) -> None:
        self._bytes += size
        self._members += members
        if self._bytes > MAX_UNPACKED_BYTES:
            raise RiskcoreError(
                f"{self._name} unpacks to {'at least ' * so_far}{self._bytes / 2**20:,.0f} MB; the limit is "
                f"{MAX_UNPACKED_BYTES / 2**20:,.0f} MB. Give the tables in it as CSV files of their own."
            )
        if self._members > MAX_MEMBERS:
            raise RiskcoreError(
                f"{self._name} holds {self._members:,} files; the limit is {MAX_MEMBERS:,}. "
                "Give only those with the tables."
            )


def _is_litter(member: zipfile.ZipInfo) -> bool:
    parts = member.filename.lower().replace("\\", "/").split("/")
    return not parts[-1] or "__macosx" in parts or parts[-1].startswith((".", "~$")) or parts[-1] in _LITTER


@contextmanager
def _damage_named(source: InputFile) -> Iterator[None]:
    try:
        yield
    except RiskcoreError:
        raise
    except _DAMAGE:
        raise RiskcoreError(
            f"{source.name} is damaged, or packed in a way that cannot be read. Download it again, "
            "or unpack it and give the files in it."
        ) from None
