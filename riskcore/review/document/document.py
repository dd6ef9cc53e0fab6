"""A whole document: a first page that stands alone, sections, and full tables for a workbook."""

from typing import Literal

from pydantic import Field

from riskcore.review.document.blocks import Block, Stored

Value = bool | int | float | str | None
Content = Literal["plain", "date", "share", "tolerability"]


class Section(Stored):
    title: str
    blocks: list[Block]
    stays_with_next: bool = False
    """On the same page, where both are short."""


class SheetColumn(Stored):
    label: str
    holds: Content = "plain"
    """A date is written YYYY-MM or YYYY-MM-DD, and a share from 0 to 1."""


class Sheet(Stored):
    """A table in full, with its numbers unrounded."""

    name: str
    columns: list[SheetColumn]
    rows: list[list[Value]]
    sortable: bool = True


class Document(Stored):
    version: Literal[1] = 1
    title: str
    owner: str = ""
    mark: str = ""
    """Printed on every page and sheet."""
    footer: str = ""
    front: list[Block] = Field(default_factory=list)
    """Always one printed page."""
    sections: list[Section] = Field(default_factory=list)
    sheets: list[Sheet] = Field(default_factory=list)
