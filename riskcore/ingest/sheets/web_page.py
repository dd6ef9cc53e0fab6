"""The tables of a web page. Many systems, the FAA's OPSNET among them, export one under the name .xls."""

import re
from dataclasses import dataclass, field
from html.parser import HTMLParser
from itertools import chain

from riskcore.ingest.sheets.encoding import EncodingEvidence, marked_encoding, refuse_doubt
from riskcore.ingest.sheets.grid import GridSheet
from riskcore.ingest.sheets.input_file import MAX_COLUMNS, InputFile
from riskcore.ingest.sheets.sheet import Sheet
from riskcore.ingest.sheets.workbooks.survey import Span, refuse_sprawl

_MOST_BYTES = 2**27
_CHARSET = re.compile(rb"(?i)charset=[\"']?(windows-125\d|iso-8859-[2-9]|shift_jis|gb2312|gbk|big5|euc-kr)\b")


def web_page_sheets(source: InputFile, encoding: str | None) -> list[Sheet]:
    source.refuse_above(_MOST_BYTES)
    content, evidence, parser = source.read(), EncodingEvidence(), _Tables(source.name)
    evidence.add(content)
    declared, marked = _CHARSET.search(content, 0, 4096), marked_encoding(content)
    pages = (
        [marked] if marked else evidence.possible(encoding or (declared[1].decode() if declared else None))
    )
    parser.feed(content.decode(pages[0], "replace"))
    parser.close()
    tables = [table for table in parser.tables if len(table.rows) > 1]
    sheets: list[Sheet] = []
    for number, table in enumerate(tables, start=1):
        place = f"{source.name}, table {number}" if len(tables) > 1 else source.name
        width = max(map(len, table.rows))
        refuse_sprawl(place, len(table.rows), width)
        rows = [[" ".join(cell.split()) for cell in row] + [""] * (width - len(row)) for row in table.rows]
        refuse_doubt(place, chain.from_iterable(rows), pages)
        sheets.append(GridSheet(place, source.own_name, "web page", rows, table.merged))
    return sheets


@dataclass
class _Table:
    rows: list[list[str]] = field(default_factory=list)
    merged: list[Span] = field(default_factory=list)
    taken_until: dict[int, int] = field(default_factory=dict)
    """For each column, the last row that a cell above reaches down to."""
    open_column: int | None = None

    def add_cell(self, height: int, width: int) -> None:
        number, row = len(self.rows) - 1, self.rows[-1]
        while self.taken_until.get(len(row), -1) >= number:
            row.append("")
        self.open_column = left = len(row)
        row += [""] * width
        if height > 1:
            self.merged.append(((number, left), (number + height - 1, left + width - 1)))
            self.taken_until |= dict.fromkeys(range(left, left + width), number + height - 1)


class _Tables(HTMLParser):
    def __init__(self, place: str) -> None:
        super().__init__()
        self.tables: list[_Table] = []
        self._place = place
        self._open: list[_Table] = []

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag == "table":
            self.tables.append(_Table())
            self._open.append(self.tables[-1])
        elif self._open:
            table = self._open[-1]
            if tag == "tr" or (tag in ("td", "th") and not table.rows):
                table.rows.append([])
                table.open_column = None
            if tag in ("td", "th"):
                spans = {key: int(text) for key, text in attrs if text and text.isdecimal() and len(text) < 8}
                table.add_cell(spans.get("rowspan", 1), min(spans.get("colspan") or 1, MAX_COLUMNS))
                refuse_sprawl(self._place, len(table.rows), len(table.rows[-1]))
            elif tag in ("br", "p", "div"):
                self.handle_data(" ")

    def handle_endtag(self, tag: str) -> None:
        if self._open and tag == "table":
            self._open.pop()
        elif self._open and tag in ("td", "th", "tr"):
            self._open[-1].open_column = None

    def handle_data(self, data: str) -> None:
        if self._open and self.cdata_elem is None and (column := self._open[-1].open_column) is not None:
            self._open[-1].rows[-1][column] += data
