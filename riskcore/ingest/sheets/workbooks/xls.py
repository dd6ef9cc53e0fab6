"""A survey of an XLS workbook's records ([MS-XLS]), inside their compound file ([MS-CFB])."""

import struct
from collections.abc import Iterator, Sequence

from riskcore.ingest.sheets.sheet import UNCALCULATED
from riskcore.ingest.sheets.workbooks.survey import DAYS_TO_1904, Place, Survey

_FORMULA, _END, _DATE_1904, _SHEET, _BOOLEAN_OR_ERROR, _BEGIN = 0x06, 0x0A, 0x22, 0x85, 0x205, 0x809
_ERRORS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!", 42: "#N/A"}
_ERROR_RESULT, _EMPTY_RESULT = 2, 3
_EMPTY_TEXT_TOKEN = b"\x17\x00"
_LAST_SECTOR = 0xFFFFFFFA
_SMALL_STREAM, _SMALL_SECTOR = 4096, 64


def survey_xls(content: bytes, sheet_names: Sequence[str]) -> Survey:
    stream = _workbook_stream(content)
    book = list(_records(stream, 0))
    survey = Survey(days_late=DAYS_TO_1904 * any(kind == _DATE_1904 and body[0] for kind, body in book))
    starts = [struct.unpack_from("<I", body)[0] for kind, body in book if kind == _SHEET]
    empty: list[tuple[str, Place]] = []
    calculated = False
    for name, start in zip(sheet_names, starts, strict=False):
        errors = survey.errors[name] = {}
        for kind, body in _records(stream, start):
            if kind == _BOOLEAN_OR_ERROR and body[7]:
                errors[_place(body)] = _ERRORS.get(body[6], "#N/A")
            elif kind == _FORMULA:
                result = body[6] if body[12:14] == b"\xff\xff" else None  # or else a number
                if result == _ERROR_RESULT:
                    errors[_place(body)] = _ERRORS.get(body[8], "#N/A")
                if result != _EMPTY_RESULT:
                    calculated = True
                elif _EMPTY_TEXT_TOKEN not in body[22:]:
                    empty.append((name, _place(body)))
    # A program that cannot calculate stores an empty text for every formula.
    for name, place in () if calculated else empty:
        survey.errors[name][place] = UNCALCULATED
    return survey


def _place(body: bytes) -> Place:
    row, column = struct.unpack_from("<HH", body)
    return row, column


def _records(stream: bytes, start: int) -> Iterator[tuple[int, bytes]]:
    """Those of the book or the sheet that begins at `start`. A chart begins and ends within its sheet."""
    depth = 0
    while start + 4 <= len(stream):
        kind, size = struct.unpack_from("<HH", stream, start)
        depth += (kind == _BEGIN) - (kind == _END)
        if depth <= 0:
            return
        yield kind, stream[start + 4 : start + 4 + size]
        start += 4 + size


def _workbook_stream(content: bytes) -> bytes:
    size = 1 << struct.unpack_from("<H", content, 30)[0]
    sectors = _split(content[size:], size)
    directory, _, _, small_links, _, more, more_count = struct.unpack_from("<7I", content, 48)
    listed = _numbers(content[76:512])
    for _ in range(min(more_count, len(sectors))):
        *further, more = _numbers(sectors[more])
        listed += further
    links = _numbers(b"".join(sectors[number] for number in listed[: len(sectors)] if number < len(sectors)))
    entries = _split(_chain(sectors, links, directory), 128)
    names = [entry[:64].decode("utf-16-le", "replace").split("\0")[0].lower() for entry in entries]
    first, length = struct.unpack_from(
        "<II", entries[names.index("workbook" if "workbook" in names else "book")], 116
    )
    if length < _SMALL_STREAM:
        holder = _chain(sectors, links, struct.unpack_from("<I", entries[0], 116)[0])
        sectors, links = _split(holder, _SMALL_SECTOR), _numbers(_chain(sectors, links, small_links))
    return _chain(sectors, links, first)[:length]


def _chain(sectors: list[bytes], links: list[int], number: int) -> bytes:
    found: list[bytes] = []
    while number <= _LAST_SECTOR and len(found) < len(sectors):  # a damaged chain may loop
        found.append(sectors[number])
        number = links[number]
    return b"".join(found)


def _split(content: bytes, size: int) -> list[bytes]:
    return [content[start : start + size] for start in range(0, len(content), size)]


def _numbers(content: bytes) -> list[int]:
    return list(struct.unpack_from(f"<{len(content) // 4}I", content))
