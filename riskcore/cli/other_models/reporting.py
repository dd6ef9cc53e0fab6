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
_SHARES = ("cut", "margin", "repair_share")


class ModelCommand(TyperCommand):
    """Without a word, the parser keeps the last of an option that is given twice, and reads 5.000 as 5."""

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        typed, _, given = self.make_parser(ctx).parse_args(list(args))
        rest = super().parse_args(ctx, args)
        cautions = ctx.meta[__name__] = []
        for option, times in Counter(given).items():
            name = " or ".join([*option.opts, *option.secondary_opts])
            if times > 1 and not option.multiple:
                cautions.append(f"{name} is given {times} times, and only the last counts.")
            if type(ctx.params.get(option.name)) in (int, float) and option.name not in _SHARES:
                cautions += _doubtful_point(name, typed[option.name])
        return rest


def option_cautions(context: typer.Context) -> list[str]:
    """What `ModelCommand` found doubtful in the options as they were typed."""
    return context.meta[__name__]


def _doubtful_point(name: str, text: str) -> Iterator[str]:
    from riskcore.ingest.values.numbers import readings

    if len(found := readings(text)) > 1:
        yield f"{name} {text} is read as {found[0]:g}. If the point marks thousands, write {found[1]:g}."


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
