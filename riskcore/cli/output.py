"""Results to standard output, notes to standard error."""

import re
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from enum import StrEnum
from typing import TYPE_CHECKING, Annotated, Any

import typer

from riskcore import wording

if TYPE_CHECKING:
    import pandas as pd


class Format(StrEnum):
    table = "table"
    csv = "csv"
    json = "json"


FormatOption = Annotated[Format, typer.Option("--format", help="A table to read, or CSV or JSON in full.")]

_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f]")


def note(message: str) -> None:
    print("\n".join(_CONTROL.sub(" ", line) for line in message.split("\n")), file=sys.stderr)


@contextmanager
def progress_bar() -> Iterator[Callable[[str, float], None]]:
    """Takes a label and the share done. It shows on a terminal only, from the first report to the end."""
    if not sys.stderr.isatty():
        yield lambda label, share: None
        return
    from rich.console import Console
    from rich.markup import escape
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task("", total=1, visible=False)
        yield lambda label, share: bar.update(task, description=escape(label), completed=share, visible=True)


def print_table(table: "pd.DataFrame", form: Format, brief: Sequence[str] | None = None) -> None:
    """Print `table`. Of a wide one, the readable form shows only the `brief` columns."""
    from riskcore.export import to_csv, to_json

    if form is Format.csv:
        sys.stdout.write(to_csv(table))
    elif form is Format.json:
        print(to_json(table))
    else:
        print(_aligned(table[[name for name in brief if name in table]] if brief else table))


def _aligned(table: "pd.DataFrame") -> str:
    """Plain columns: never wrapped or cut to the terminal's width, and quick at any length."""
    import pandas as pd

    columns = []
    for name, column in table.items():
        cells = [
            str(name),
            *(wording.MISSING if pd.isna(value) else _cell(value) for value in column.tolist()),
        ]
        width = max(map(len, cells))
        numeric = pd.api.types.is_numeric_dtype(column) and not pd.api.types.is_bool_dtype(column)
        columns.append([cell.rjust(width) if numeric else cell.ljust(width) for cell in cells])
    return "\n".join("  ".join(row).rstrip() for row in zip(*columns, strict=True))


def _cell(value: Any) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return wording.whole(value) if value.is_integer() and abs(value) < 1e12 else wording.figure(value, 4)
    return wording.whole(value) if isinstance(value, int) else _CONTROL.sub(" ", str(value))
