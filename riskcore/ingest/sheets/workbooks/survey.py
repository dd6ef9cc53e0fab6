"""What a workbook holds beside its values."""

from dataclasses import dataclass, field

from riskcore.errors import RiskcoreError
from riskcore.ingest.sheets.input_file import MAX_SHEET_CELLS

Place = tuple[int, int]
"""A row and a column, from 0."""
Span = tuple[Place, Place]
"""The first and last cell of a merged range."""

DAYS_TO_1904 = 1462


@dataclass
class Survey:
    errors: dict[str, dict[Place, str]] = field(default_factory=dict)
    """By sheet, the cells in error and the formulas with no value. Calamine gives both as empty."""
    merged: dict[str, list[Span]] = field(default_factory=dict)
    """By sheet, where calamine does not give them."""
    days_late: int = 0
    """How long after the usual 30 December 1899 the workbook's days count from."""


def refuse_sprawl(place: str, height: int, width: int) -> None:
    """A sheet is held as one rectangle, however few of its cells are filled."""
    if height * width > MAX_SHEET_CELLS:
        raise RiskcoreError(
            f"{place} spans {height:,} rows by {width:,} columns; the limit is "
            f"{MAX_SHEET_CELLS:,} cells. Delete stray cells far from the table, or save it as CSV."
        )
