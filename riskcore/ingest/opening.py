"""The first half of reading files: their headers are recognised, and their rows set parsing.

Nothing here needs pandas, so a command can load it, and the models, while a large file is parsed.
"""

import hashlib
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field, replace

from riskcore.errors import RiskcoreError
from riskcore.ingest.layouts.columns import MORE, assign
from riskcore.ingest.layouts.doubts import UnknownLayout, refuse_another_aerodrome
from riskcore.ingest.layouts.head import Head
from riskcore.ingest.layouts.layout import Layout
from riskcore.ingest.layouts.recognition import category_table, recognise
from riskcore.ingest.mapping import ImportMapping
from riskcore.ingest.questions import Question, questions_in
from riskcore.ingest.sheets.containers import read_sheets
from riskcore.ingest.sheets.encoding import UnsureEncoding
from riskcore.ingest.sheets.input_file import FileLike, InputFile
from riskcore.ingest.sheets.sheet import CellsToCome, Sheet
from riskcore.ingest.values.words import phrase


@dataclass(frozen=True)
class OpenSheet:
    source: InputFile
    sheet: Sheet
    layout: Layout
    mapping: ImportMapping
    """As it applies to this sheet."""
    cells: CellsToCome


@dataclass(frozen=True)
class Opened:
    mapping: ImportMapping
    sources: list[InputFile] = field(default_factory=list)
    sheets: list[OpenSheet] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    questions: list[Question] = field(default_factory=list)
    """About the sheets that could not be opened. They wait for those of the others."""


@contextmanager
def open_files(files: Sequence[FileLike], mapping: ImportMapping, details: bool = True) -> Iterator[Opened]:
    """On leaving, any parsing that is still under way stops.

    Without `details`, the columns of a log that change no count are left unread.
    """
    if not files:
        raise RiskcoreError("No file was given. Name at least one.")
    opened = Opened(mapping)
    opened.sources.extend(_each_once(files, opened.notes))
    heads = [_heads(source, opened) for source in opened.sources]
    linking = {head: layout for of_file in heads for head in of_file if (layout := category_table(head))}
    with ExitStack() as stack:
        for source, of_file in zip(opened.sources, heads, strict=True):
            for head, layout in _layouts(source, of_file, linking, opened).items():
                wanted = layout if details or not layout.is_log else layout.without_details()
                cells = stack.enter_context(head.sheet.reading(wanted.selection))
                opened.sheets.append(OpenSheet(source, head.sheet, wanted, head.mapping, cells))
        yield opened


def headers_in(files: Sequence[FileLike], mapping: ImportMapping) -> dict[str, str | None]:
    """Every header in `files` and the field that it is taken for, so that a user can map them."""
    found: dict[str, str | None] = {}
    main_field = {spare: name for name, spares in MORE.items() for spare in spares}
    for file in files:
        for head in _heads(InputFile.of(file), Opened(mapping)):
            fields = {column: main_field.get(name, name) for name, column in assign(head).fields.items()}
            found |= {text: fields.get(column) for column, text in enumerate(head.header) if text}
    return found


def first_line_signature(source: InputFile) -> str:
    """Stands for a file's layout until its encoding is known, and so its header can be read."""
    return hashlib.sha256(b"".join(source.read(4096).splitlines()[:1])).hexdigest()[:12]


def which_encoding(doubt: UnsureEncoding, source: InputFile) -> Question:
    question = Question.of(doubt, "encoding", choices=doubt.spellings, proposed=next(iter(doubt.spellings)))
    return replace(question, layout=first_line_signature(source))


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


def _heads(source: InputFile, opened: Opened) -> list[Head]:
    mapping, signature = opened.mapping, first_line_signature(source)
    try:
        sheets = read_sheets(source, mapping.for_layout(signature).encoding, opened.notes)
    except UnsureEncoding as doubt:
        opened.questions.append(which_encoding(doubt, source))
        return []
    heads = [Head(sheet, mapping) for sheet in sheets]
    ignored = [head for head in heads if head.answers.kind == "ignore"]
    opened.notes.extend(f"Left out {head.sheet.place}, as chosen." for head in ignored)
    return [head for head in heads if head not in ignored]


def _layouts(
    source: InputFile, heads: list[Head], linking: dict[Head, Layout], opened: Opened
) -> dict[Head, Layout]:
    """Those of one file's sheets that are known. What is open about the others goes into `opened`."""
    links = {phrase(layout.header[layout.fields["link"]]) for layout in linking.values()}
    known: dict[Head, Layout] = {}
    doubts: dict[Head, RiskcoreError] = {}
    # A workbook's name speaks for its sheets only if none of them is a log in its own right.
    for name in ("", source.name):
        for head in [head for head in heads if head not in known]:
            try:
                known[head] = linking.get(head) or refuse_another_aerodrome(
                    head, recognise(head, links, name)
                )
                doubts.pop(head, None)
            except RiskcoreError as doubt:
                doubts[head] = doubt
        if any(layout.is_log for layout in known.values()):
            break
    unknown = {head: error for head, error in doubts.items() if isinstance(error, UnknownLayout)}
    if len(unknown) < len(heads):
        opened.notes.extend(f"Skipped {error.fault}." for error in unknown.values())
        doubts = {head: error for head, error in doubts.items() if head not in unknown}
    for head, error in doubts.items():
        opened.questions.extend(questions_in(error, head.signature))
    if heads and len(unknown) == len(heads):  # the table may be on a sheet that was left out
        hidden = (note for note in opened.notes if note.startswith(f"Left out {source.name}, sheet"))
        opened.questions.extend(Question("", note) for note in hidden)
    return {head: known[head] for head in heads if head in known}
