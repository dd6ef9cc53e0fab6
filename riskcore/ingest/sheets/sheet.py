"""A grid of text cells, from a delimited file or from one sheet of a workbook."""

import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from riskcore.errors import RiskcoreError
from riskcore.progress import Progress

HEAD_ROWS = 100
UNCALCULATED = "#FORMULA WITHOUT A VALUE"
# As spreadsheets show errors, and so save them in a CSV, in the languages whose headers are read.
_ERROR = re.compile(
    rf"#[¡¿]?[A-ZА-ЯÉÚÜ/_.0 ]{{3,14}}[!?]|#(N/[AD]|NV|Н/Д|GETTING_DATA|#{{2,}})|Err:\d{{3}}|{UNCALCULATED}"
)


@dataclass(frozen=True)
class Selection:
    """Some of the `width` columns below a header."""

    header_row: int
    width: int
    positions: tuple[int, ...]
    labels: frozenset[int]
    """Those that say when and where."""
    varied: frozenset[int]
    """Where few cells may be alike, so that a dictionary of them would be wasted."""
    compared: bool
    """Whether identical rows will be looked for."""
    summed: frozenset[int] = frozenset()
    """Numbers that are added up: merged over rows with the same labels, one counts once."""
    dated: frozenset[int] = frozenset()
    """Where a bare number counts days from the workbook's own first day."""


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
    notes: Sequence[str] = ()
    """What the account should say of how the cells were read."""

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


def is_error(text: str) -> bool:
    """Whether a cell holds a spreadsheet's error, such as #REF!, or a formula that was never calculated."""
    return _ERROR.fullmatch(text) is not None


def quoted(value: object, longest: int = 60) -> str:
    text = " ".join(str(value).split())
    return f'"{text if len(text) <= longest else text[:longest] + "…"}"'
