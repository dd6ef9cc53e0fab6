"""A document as a workbook: its tables in full, with real numbers and dates, then its words."""

import datetime as dt
import io
import math
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import cache
from typing import Any

import xlsxwriter

from riskcore.palette import TOLERABILITY
from riskcore.review.document import blocks
from riskcore.review.document.document import Content, Document, Sheet, SheetColumn, Value

_ISO = re.compile(r"(\d{4})-(\d\d)(?:-(\d\d))?")
_NOT_IN_A_NAME = re.compile(r"[\[\]:*?/\\']")
_WIDEST, _LONGEST_NAME = 70, 31
_LINE_POINTS, _TALLEST = 15, 409


def render(document: Document) -> bytes:
    packed = io.BytesIO()
    with xlsxwriter.Workbook(packed, {"in_memory": True}) as book:
        book.set_properties({"title": document.title})
        styled = cache(lambda **style: book.add_format({"valign": "top", **style}))
        for sheet in (*document.sheets, _words(document)):
            _write(book.add_worksheet(_free_name(book, sheet.name)), sheet, document.mark, styled)
    return packed.getvalue()


def _free_name(book: xlsxwriter.Workbook, wanted: str) -> str | None:
    """None lets the workbook number the sheet."""
    name = _NOT_IN_A_NAME.sub(" ", wanted)[:_LONGEST_NAME].strip()
    return None if name.casefold() in {sheet.name.casefold() for sheet in book.worksheets()} else name


def _words(document: Document) -> Sheet:
    """What the printed forms say, a line a row."""
    chapters = [(document.title, document.front), *((part.title, part.blocks) for part in document.sections)]
    rows: list[list[Value]] = [
        [title, line] for title, content in chapters for line in _lines(content) if line
    ]
    columns = [SheetColumn(label="Section"), SheetColumn(label="Text")]
    return Sheet(name="In words", columns=columns, rows=rows, sortable=False)


def _lines(content: Sequence[blocks.Block]) -> Iterator[str]:
    for block in blocks.flattened(content):
        match block:
            case blocks.Text():
                yield block.text
            case blocks.Bullets():
                yield from block.lines
            case blocks.Form():
                yield from (f"{label}: {value}" for label, value in block.fields.items())
            case blocks.Tiles():
                yield from (" · ".join([f"{tile.label}: {tile.value}", *tile.notes]) for tile in block.tiles)
            case blocks.Table():
                yield from map(" · ".join, [[column.label for column in block.columns], *block.rows])
            case blocks.Matrix():
                placed = [cell for row in block.rows for cell in row.cells if cell.value]
                yield from (f"{cell.name} · {cell.value} · {cell.tolerability}" for cell in placed)
            case blocks.Picture():
                yield block.description


def _write(page: Any, sheet: Sheet, mark: str, styled: Callable[..., Any]) -> None:
    align, widths = {} if sheet.sortable else {"align": "left"}, []
    for place, column in enumerate(sheet.columns):
        page.write_string(0, place, column.label, styled(bold=True, text_wrap=True, bottom=1))
        values = [row[place] for row in sheet.rows]
        for number, value in enumerate(values, start=1):
            if value is not None and value != "":
                method, content, style = _cell(column.holds, value)
                getattr(page, f"write_{method}")(number, place, content, styled(**style | align))
        longest = max((len(value) if isinstance(value, str) else 10 for value in values), default=0)
        width = max(longest, len(column.label) / 2, *map(len, column.label.split()))
        widths.append(min(_WIDEST, width))
        page.set_column(place, place, widths[-1] + 4)
    # LibreOffice does not make room for wrapped text by itself.
    header: list[Value] = [column.label for column in sheet.columns]
    for number, row in enumerate([header, *sheet.rows]):
        if (lines := max(map(_wrapped_lines, row, widths), default=1)) > 1:
            page.set_row(number, min(_TALLEST, _LINE_POINTS * lines))
    if mark:
        page.write_string(0, len(sheet.columns) + 1, mark, styled(italic=True))
        page.set_header(f"&C{mark.replace('&', '&&')}")
    if not sheet.rows:
        page.write_string(1, 0, "Nothing to report.")
    elif sheet.sortable:
        page.autofilter(0, 0, len(sheet.rows), len(sheet.columns) - 1)
    page.freeze_panes(1, 1)
    page.set_landscape()
    page.fit_to_pages(1, 0)


def _wrapped_lines(value: Value, width: float) -> int:
    lines = value.split("\n") if isinstance(value, str) else [""]
    return sum(math.ceil(max(1, len(line)) / max(1, width)) for line in lines)


def _cell(holds: Content, value: bool | float | str) -> tuple[str, Any, dict[str, Any]]:
    """How to write a value. Text is always written as text, so that =1+1 stays as typed."""
    if isinstance(value, bool):
        return "boolean", value, {}
    if not isinstance(value, str):
        decimals = 0 if value == int(value) else min(6, max(0, 2 - math.floor(math.log10(abs(value)))))
        digits = "0%" if holds == "share" else f"#,##0.{'0' * decimals}".rstrip(".")
        return "number", value, {"num_format": digits}
    if holds == "date" and (date := _ISO.fullmatch(value)):
        with suppress(ValueError):  # only shaped like a date
            day = dt.date(int(date[1]), int(date[2]), int(date[3] or 1))
            return "datetime", day, {"num_format": "yyyy-mm-dd" if date[3] else "mmm yyyy", "align": "left"}
    if holds == "tolerability" and value in TOLERABILITY:
        return "string", value, {"bg_color": TOLERABILITY[value]}
    return "string", value, {"text_wrap": len(value) > _WIDEST or "\n" in value}
