"""What a file is, by its content rather than by its name, and how to export from one that cannot be read."""

import re
import zipfile
from typing import Literal, NamedTuple

from riskcore.ingest.sheets.input_file import InputFile

Readable = Literal["text", "workbook", "web page", "zip", "compressed"]


class Unreadable(NamedTuple):
    what: str
    remedy: str
    holds_records: bool = False
    """If so, an archive is not read without it."""


_SAVE = "Save the table as CSV, XLSX, XLS or ODS."
_ACCESS = Unreadable(
    "an Access database",
    "In Access, select the table, choose External Data, then Excel or Text File, and give that file.",
    holds_records=True,
)
_E5X = Unreadable(
    "an ECCAIRS file (E5X)",
    "In ECCAIRS or your reporting system, export the occurrences to Excel or CSV, a row each, with their "
    "date, location, category and class.",
    holds_records=True,
)
_OTHER_ARCHIVE = Unreadable("an archive other than ZIP or GZ", "Unpack it, and give the files in it.", True)
WEB_PAGE = Unreadable("a web page with no table in it", _SAVE)
_STARTS: dict[bytes, Readable | Unreadable] = {
    rb"\xd0\xcf\x11\xe0": "workbook",
    rb"\x1f\x8b|BZh\d1AY|\xfd7zXZ": "compressed",
    rb"....Standard (Jet|ACE) DB": _ACCESS,
    rb"\s*%PDF": Unreadable(
        "a PDF",
        "Export the table as CSV or XLSX from the system that made it, or copy it into a spreadsheet.",
    ),
    rb"7z\xbc\xaf|Rar!\x1a|.{257}ustar[\0 ]": _OTHER_ARCHIVE,
    rb"SQLite format 3": Unreadable("an SQLite database", "Export its table as CSV.", True),
    rb"PAR1\x15": Unreadable("a Parquet file", "Export it as CSV.", True),
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a": Unreadable("a picture", _SAVE),
    rb"(?i:\s*(<[?!][^>]*>\s*)*<(!doctype html|html|head|body|meta|style|table|div)\b)": "web page",
    rb"\s*<\?xml.*(?i:eccairs)": _E5X,
    rb"\s*<\?xml": Unreadable("an XML file", _SAVE),
    rb'\s*(\[\s*)?\{\s*"[^"]*"\s*:': Unreadable("a JSON file", _SAVE),
}
_TELLING_MEMBERS: dict[str, Readable | Unreadable] = {
    "xl/workbook.xml": "workbook",
    "xl/workbook.bin": "workbook",
    "content.xml": "workbook",
    "word/document.xml": Unreadable("a Word document", "Copy its table into a spreadsheet."),
    "ppt/presentation.xml": Unreadable("a PowerPoint file", "Copy its table into a spreadsheet."),
    "Index/Document.iwa": Unreadable("an Apple Numbers file", "Choose File, Export To, Excel.", True),
}


def format_of(source: InputFile) -> Readable | Unreadable:
    start = source.read(1024).removeprefix(b"\xef\xbb\xbf")
    if source.name.lower().endswith((".e5x", ".e5f", ".e4f")):
        return _E5X
    if start.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return _zipped_format(source)
    return next((found for pattern, found in _STARTS.items() if re.match(pattern, start, re.DOTALL)), "text")


def _zipped_format(source: InputFile) -> Readable | Unreadable:
    try:
        with source.open() as stream, zipfile.ZipFile(stream) as archive:
            members = set(archive.namelist())
    except (zipfile.BadZipFile, OSError, ValueError, NotImplementedError):  # its reader says it is damaged
        return "zip" if source.name.lower().endswith(".zip") else "workbook"
    return next((found for member, found in _TELLING_MEMBERS.items() if member in members), "zip")
