"""What the commands of the four other models share: `--report`, safe rounding, and overriding a file."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer
from typer.core import TyperCommand

from riskcore import rounding
from riskcore.cli.output import Format, note
from riskcore.errors import RiskcoreError

if TYPE_CHECKING:
    import pandas as pd

    from riskcore.inputs import Inputs
    from riskcore.review.document.document import Document

ReportOption = Annotated[
    Path | None,
    typer.Option(metavar="FILE.pdf", help="Also write a report: verdict, cautions, inputs and working."),
]


class ModelCommand(TyperCommand):
    """Of an option that is given twice, the parser keeps the last without a word."""

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        _, _, given = self.make_parser(ctx).parse_args(list(args))
        for option, times in Counter(given).items():
            if times > 1 and not option.multiple:
                name = " or ".join([*option.opts, *option.secondary_opts])
                note(f"{name} is given {times} times, and only the last counts.")
        return super().parse_args(ctx, args)


def write_report(path: Path | None, document: Callable[[], "Document"]) -> None:
    if path is None:
        return
    from riskcore.export import write_whole
    from riskcore.review.document.rendering import render

    if path.suffix.lower() != ".pdf":
        raise RiskcoreError(f"--report {path}: a report is a PDF. End its name with .pdf.")
    write_whole(path, render(document(), "pdf"))
    note(f"Wrote {path}.")


def with_limit_rounded_down(table: "pd.DataFrame", limit: str, form: Format) -> "pd.DataFrame":
    """The readable table would round a limit to its nearest four digits, which may not meet it."""
    if form is not Format.table:
        return table
    return table.assign(**{limit: [rounding.down(value, 4) for value in table[limit]]})


def overridden(stated: "Inputs", given: Mapping[str, Any], file: Path) -> Iterator[str]:
    """A line for each option that replaces another value that the file itself states."""
    for key, value in given.items():
        if key in stated.model_fields_set and (old := getattr(stated, key)) != value:
            yield f"--{key.replace('_', '-')} {value:.12g} overrides the {old:.12g} in {file.name}."
