"""A grid of text cells, from a delimited file or from one sheet of a workbook."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from contextlib import AbstractContextManager
from dataclasses import dataclass

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from riskcore.errors import RiskcoreError
from riskcore.progress import Progress

HEAD_ROWS = 100


@dataclass(frozen=True)
class Selection:
    """Some of the `width` columns below a header."""

    header_row: int
    width: int
    positions: tuple[int, ...]
    labels: frozenset[int]
    """Where a cell merged downwards stands for every row that it covers."""
    varied: frozenset[int]
    """Where few cells may be alike, so that a dictionary of them would be wasted."""
    compared: bool
    """Whether identical rows will be looked for."""


@dataclass(frozen=True)
class Cells:
    """What a `Selection` holds, blank rows included."""

    columns: list[pa.ChunkedArray]
    """Text, plain or with a dictionary."""
    digests: NDArray[np.int64]
    """A hash of each whole row; empty unless the rows are to be compared."""


CellsToCome = Callable[[Progress], Cells]


class Sheet(ABC):
    """Rows and columns count from 0 here, and from 1 in messages, as a spreadsheet shows them."""

    place: str
    """The file, and the sheet if there is one, as messages name them."""
    title: str
    """The sheet's name, or the file's."""
    head: list[list[str]]
    """The first rows, in which to look for the header."""
    form: str
    """How the bytes were read, such as "UTF-8, comma-separated"."""
    decimal_comma: bool = False
    """Whether the file's form suggests a locale that writes 1,5."""
    hidden: bool = False

    @abstractmethod
    def grid(self) -> list[list[str]]:
        """Every row; for small tables. Rows may differ in length."""

    @abstractmethod
    def reading(self, selection: Selection) -> AbstractContextManager[CellsToCome]:
        """Gives a function that returns the cells, once. Until the context ends, work may run ahead."""

    def error(self, fault: str, row: int | None = None, column: str | None = None) -> RiskcoreError:
        place = self.place
        if row is not None:
            place += f", row {row + 1}"
        if column is not None:
            place += f", column {quoted(column)}"
        return RiskcoreError(f"{place}: {fault}")


def quoted(value: object, longest: int = 60) -> str:
    text = " ".join(str(value).split())
    return f'"{text if len(text) <= longest else text[:longest] + "…"}"'
