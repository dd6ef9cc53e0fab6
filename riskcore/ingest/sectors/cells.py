"""The cells of a sector matrix: which are chances, and which are names."""

import re
import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

from riskcore.ingest.values.numbers import to_decimal

Grid = list[list[str]]

BLANKS = {"", "-", "–", "—"}
CROSSES = {"x", "х", "×"}
_FORMATTED_NUMBER = re.compile(r"\d+[.,]0+|\d([.,]\d+)?[eE]\+0\d")


class Row(NamedTuple):
    number: int
    cells: list[str]

    @property
    def filled(self) -> list[int]:
        return [position for position, cell in enumerate(self.cells) if cell]


def is_fraction(cell: str) -> bool:
    """Strictly between 0 and 1, as neither a name nor a mark on the diagonal is."""
    return 0 < (to_decimal(cell) or 0) < 1


def is_own_mark(cell: str) -> bool:
    """What people write where a sector meets itself, other than 0 or nothing."""
    return cell.casefold() in CROSSES or to_decimal(cell) == 1


def are_names(cells: Sequence[str]) -> bool:
    """Distinct, and mostly things that no chance could be."""
    numbers = [to_decimal(cell) for cell in cells]
    if not all(cells) or any(0 < (number or 0) < 1 for number in numbers):
        return False
    unlike = sum(not is_value(cell) or (number or 0) > 1 for cell, number in zip(cells, numbers, strict=True))
    distinct = len(set(cells)) == len(cells)
    return unlike > 0 and (unlike >= len(cells) - 2 if distinct else not any(map(is_value, cells)))


def holds_chance(cells: Sequence[str]) -> bool:
    return any(number is not None and 0 <= number <= 1 for number in map(to_decimal, cells))


def is_value(cell: str) -> bool:
    return cell in BLANKS or to_decimal(cell) is not None


def cell_at(row: Row, position: int) -> str:
    return row.cells[position] if position < len(row.cells) else ""


def tidy_name(name: str) -> str:
    """Without the number format that a spreadsheet may have put on a sector's number."""
    return f"{to_decimal(name):.15g}" if _FORMATTED_NUMBER.fullmatch(name) else " ".join(name.split())


def name_key(name: str) -> str:
    """The same for two spellings of one name, such as "north" and "North", or "1" and "1.00E+00"."""
    return unicodedata.normalize("NFKC", tidy_name(name)).casefold()
