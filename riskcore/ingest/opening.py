"""The first half of reading files: their headers are recognised, and their rows set parsing.

Nothing here needs pandas, so a command can load it, and the models, while a large file is parsed.
"""

from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, replace

from riskcore.errors import RiskcoreError
from riskcore.ingest.layouts.recognition import Layout, UnknownLayout, assign, header_row_of, recognise
from riskcore.ingest.mapping import ImportMapping
from riskcore.ingest.sheets.containers import read_sheets
from riskcore.ingest.sheets.input_file import FileLike, InputFile
from riskcore.ingest.sheets.sheet import CellsToCome, Sheet


@dataclass(frozen=True)
class OpenSheet:
    sheet: Sheet
    layout: Layout
    cells: CellsToCome


@dataclass(frozen=True)
class OpenFile:
    source: InputFile
    sheets: list[OpenSheet]
    """Those that hold a known kind of table; at least one."""


@dataclass(frozen=True)
class Opened:
    files: list[OpenFile]
    mapping: ImportMapping
    notes: list[str]


@contextmanager
def open_files(files: Sequence[FileLike], mapping: ImportMapping) -> Iterator[Opened]:
    """On leaving, any parsing that is still under way stops."""
    if not files:
        raise RiskcoreError("No file was given. Name at least one.")
    notes: list[str] = []
    opened = []
    with ExitStack() as stack:
        for source in _each_once(files, notes):
            sheets = [
                OpenSheet(sheet, layout, stack.enter_context(sheet.reading(layout.selection)))
                for sheet, layout in _known_sheets(source, mapping, notes)
            ]
            opened.append(OpenFile(source, sheets))
        yield Opened(opened, mapping, notes)


def headers_in(files: Sequence[FileLike], mapping: ImportMapping) -> dict[str, str | None]:
    """Every header in `files` and the field that it is taken for, so that a user can map them."""
    found: dict[str, str | None] = {}
    for file in files:
        for sheet in read_sheets(InputFile.of(file)):
            header = [" ".join(cell.split()) for cell in sheet.head[header_row_of(sheet, mapping)]]
            fields = {column: field for field, column in assign(header, mapping)[0].items()}
            found |= {text: fields.get(column) for column, text in enumerate(header) if text}
    return found


def _each_once(files: Sequence[FileLike], notes: list[str]) -> list[InputFile]:
    sources: list[InputFile] = []
    for source in map(InputFile.of, files):
        twin = next((old for old in sources if old.same_as(source)), None)
        if twin:
            notes.append(f"{source.name} is the same as {twin.name}, so it was read once.")
        else:
            taken = any(old.name == source.name for old in sources)
            sources.append(replace(source, name=f"{source.name} ({len(sources) + 1})") if taken else source)
    return sources


def _known_sheets(source: InputFile, mapping: ImportMapping, notes: list[str]) -> list[tuple[Sheet, Layout]]:
    known, unknown = [], []
    for sheet in read_sheets(source):
        try:
            known.append((sheet, recognise(sheet, mapping)))
        except UnknownLayout as error:
            unknown.append(error)
    if not known:
        raise unknown[0]
    notes += [f"Skipped {str(error).split('. The header')[0]}." for error in unknown]
    return known
