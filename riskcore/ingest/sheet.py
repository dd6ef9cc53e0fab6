"""A grid of text cells, from a delimited file or from one sheet of a workbook."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from riskcore.errors import RiskcoreError

HEAD_ROWS = 100
Progress = Callable[[float], object]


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
    def columns(self, selection: Selection, progress: Progress | None = None) -> list[pa.ChunkedArray]:
        """The selected columns' text, plain or with a dictionary, blank rows included."""

    def reading_ahead(self, selection: Selection) -> AbstractContextManager[None]:
        """Within this, a sheet may work in the background on the `columns` that will be asked for."""
        return nullcontext()

    @abstractmethod
    def row_digests(self) -> NDArray[np.int64]:
        """A hash of each whole row, by which identical ones are found."""

    def expect_digests(self) -> None:  # noqa: B027
        """A hint, before `columns`, that `row_digests` will be asked for."""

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
