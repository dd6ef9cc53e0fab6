"""From a file to its sheets, through any archive that holds them."""

import re

from riskcore.errors import RiskcoreError
from riskcore.ingest.sheets.archives import Unpacker
from riskcore.ingest.sheets.delimited import DelimitedSheet
from riskcore.ingest.sheets.encoding import checked, marked_encoding
from riskcore.ingest.sheets.formats import WEB_PAGE, Unreadable, format_of
from riskcore.ingest.sheets.input_file import MAX_FILE_BYTES, InputFile
from riskcore.ingest.sheets.packed_labels import unpacked_sheet, unpacked_text
from riskcore.ingest.sheets.sheet import Sheet

_DEEPEST = 3
_DOCUMENT = re.compile(r"(?i)\.(html?|md)$|(^|/)(read_?me|licen[cs]e)(\.txt)?$")


class _NoTable(RiskcoreError):
    """An archive may hold such a file beside its tables."""


def read_sheets(
    source: InputFile, encoding: str | None = None, notes: list[str] | None = None
) -> list[Sheet]:
    """The visible sheets that hold anything; at least one. What is left out is added to `notes`."""
    source.refuse_above(MAX_FILE_BYTES)
    notes = [] if notes is None else notes
    sheets = _Opener(source.name, encoding and checked(encoding), notes).sheets(source)
    hidden = [sheet for sheet in sheets if sheet.hidden]
    if len(hidden) == len(sheets):
        raise hidden[0].error("the sheet is hidden, and no other holds anything. Unhide it to have it read.")
    notes += [f"Left out {sheet.place}, which is hidden. Unhide it to have it read." for sheet in hidden]
    return [sheet for sheet in sheets if not sheet.hidden]


class _Opener:
    def __init__(self, name: str, encoding: str | None, notes: list[str]) -> None:
        self._unpacker, self._encoding, self._notes = Unpacker(name), encoding, notes

    def sheets(self, source: InputFile, depth: int = 0) -> list[Sheet]:
        if depth > _DEEPEST:
            raise RiskcoreError(
                f"{source.name} is inside too many archives. Unpack it, and give it by itself."
            )
        match format_of(source):
            case Unreadable() as found:
                raise _refusal(source, found)
            case "zip":
                sheets = self._of_archive(source, depth)
            case "compressed":
                sheets = self.sheets(self._unpacker.decompressed(source), depth + 1)
            case "workbook":
                from riskcore.ingest.sheets.workbooks.book import workbook_sheets

                self._unpacker.make_room_for(source)
                sheets = workbook_sheets(source)
            case "web page":
                from riskcore.ingest.sheets.web_page import web_page_sheets

                if not (sheets := web_page_sheets(source, self._encoding)):
                    raise _refusal(source, WEB_PAGE)
            case _:
                if source.member and b"\0" in (start := source.read(512)) and not marked_encoding(start):
                    raise _NoTable(f"{source.name} is not a table. Save it as CSV, XLSX, XLS or ODS.")
                sheets = [DelimitedSheet(unpacked_text(source), self._encoding)]
        filled = [
            unpacked_sheet(sheet)
            for sheet in sheets
            if any(cell.strip() for row in sheet.head for cell in row)
        ]
        if not filled:
            raise _NoTable(f"{source.name} is empty. It needs a header row and at least one row of data.")
        return filled

    def _of_archive(self, source: InputFile, depth: int) -> list[Sheet]:
        sheets, refusals = [], []
        firsts: dict[object, InputFile] = {}
        for member in self._unpacker.members(source):
            first = firsts.setdefault(member.content, member)
            if first is not member:
                self._notes.append(f"{member.name} is the same as {first.member}, so it was read once.")
            elif _DOCUMENT.search(member.member):
                refusals.append(_NoTable(f"{member.name} is a document. Give it by itself to have it read."))
            else:
                try:
                    sheets += self.sheets(member, depth + 1)
                except _NoTable as refusal:
                    refusals.append(refusal)
        if refusals and not sheets:
            raise refusals[0]
        self._notes += [f"Left out: {refusal}" for refusal in refusals]
        return sheets


def _refusal(source: InputFile, found: Unreadable) -> RiskcoreError:
    kind = RiskcoreError if found.holds_records else _NoTable
    return kind(f"{source.name} is {found.what}, which riskcore cannot read. {found.remedy}")
