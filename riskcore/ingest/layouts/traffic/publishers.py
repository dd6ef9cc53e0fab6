"""The layouts of named publishers, as `data/publishers` declares them."""

import re
import tomllib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache
from itertools import zip_longest

from riskcore.ingest.layouts.layout import Kind
from riskcore.ingest.mapping import DateOrder
from riskcore.resources import data_path

_ROWS_SEARCHED = 15
_TALLEST_HEADER = 3


@dataclass(frozen=True)
class Publisher:
    """One of a publisher's layouts. docs/traffic-files.md explains each key."""

    name: str
    marks: list[str]
    columns: dict[str, list[str]]
    kind: Kind = "traffic"
    unless: list[str] = field(default_factory=list)
    refusal: str = ""
    counts: str = ""
    daily: bool = False
    adds_up: bool = False
    date_order: DateOrder | None = None
    keep: dict[str, list[str]] = field(default_factory=dict)
    measure: str = ""
    longer_period: str = ""
    number_pattern: str = ""
    aerodrome_pattern: str = ""
    aerodrome_in_title: str = ""

    def fits(self, names: Sequence[str]) -> bool:
        found = all(_column(names, [mark]) is not None for mark in self.marks)
        return found and _column(names, self.unless) is None

    def fields(self, header: Sequence[str]) -> dict[str, int]:
        names = [_bare(text) for text in header]
        wanted = {name: [f"{_bare(name)}(time|timeperiod)?"] for name in self.keep} | self.columns
        found = {name: _column(names, patterns) for name, patterns in wanted.items()}
        return {name: column for name, column in found.items() if column is not None}


def find_publisher(
    head: Sequence[Sequence[str]], likeliest_row: int
) -> tuple[Publisher, int, list[str]] | None:
    """The publisher whose header is in `head`, that header's last row, and its texts."""
    for row, header in _possible_headers(head, likeliest_row):
        names = [_bare(text) for text in header]
        for publisher in _publishers():
            if publisher.fits(names):
                return publisher, row, header
    return None


def _possible_headers(head: Sequence[Sequence[str]], likeliest_row: int) -> Iterator[tuple[int, list[str]]]:
    """Each row by itself, and then under the rows above it. A title is no part of a header."""
    last = min(len(head), max(_ROWS_SEARCHED, likeliest_row + _TALLEST_HEADER))
    # No publisher's header is all figures, so rows of data need no look.
    worded = [2 * sum(cell[:1].isalpha() for cell in row) > sum(map(bool, row)) for row in head[:last]]
    for height in range(1, _TALLEST_HEADER + 1):
        for row in range(height - 1, last):
            if row == likeliest_row or worded[row] or (row == 0 and height == 1):
                rows = [cells for cells in head[row + 1 - height : row + 1] if sum(map(bool, cells)) > 1]
                stacks = zip_longest(*rows, fillvalue="")
                yield row, [" ".join(" ".join(dict.fromkeys(stack)).split()) for stack in stacks]


def _bare(header: str) -> str:
    return re.sub("[^a-z0-9]", "", header[:80].lower())


def _column(names: Sequence[str], patterns: Sequence[str]) -> int | None:
    """The first pattern that fits any header decides."""
    fitting = (
        place
        for form in map(re.compile, patterns)
        for place, name in enumerate(names)
        if form.fullmatch(name)
    )
    return next(fitting, None)


@cache
def _publishers() -> list[Publisher]:
    declared = [
        tomllib.loads(path.read_text("utf-8")) for path in sorted(data_path("publishers").glob("*.toml"))
    ]
    return [
        Publisher(
            **file.get("every_layout", {})
            | layout
            | {"columns": file.get("columns", {}) | layout.get("columns", {})}
        )
        for file in declared
        for layout in file["layout"]
    ]
