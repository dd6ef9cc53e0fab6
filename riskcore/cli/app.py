"""The `riskcore` command and its list of subcommands."""

import atexit
import gc
import io
import os
import sys
from collections.abc import Callable
from typing import Annotated

import typer

from riskcore.cli.commands import (
    assess,
    backtest,
    briefing,
    counts,
    effect,
    flags,
    forecast,
    indicators,
    pack,
    review,
    serve,
    species,
    suggest,
    transfer,
    whatif,
)
from riskcore.cli.data import Files, spread_options
from riskcore.cli.other_models import ammunition, crash, equipment, uav
from riskcore.cli.other_models.reporting import ModelCommand
from riskcore.cli.output import note
from riskcore.cli.overwriting import guarded
from riskcore.errors import RiskcoreError
from riskcore.version import __version__

BAD_INPUT = 2

app = typer.Typer(add_completion=False, pretty_exceptions_enable=False)

_COMMANDS: dict[str, list[Callable[..., None]]] = {
    "Review": [serve.serve, review.review, indicators.indicators, pack.pack],
    "Rates and actions": [
        assess.assess,
        counts.counts,
        flags.flags,
        forecast.forecast,
        backtest.backtest,
        species.species,
        suggest.suggest,
        briefing.briefing,
        whatif.whatif,
        effect.effect,
    ],
    "Workspace": [transfer.import_, transfer.export],
    "Other models": [crash.crash, uav.uav, ammunition.ammunition, equipment.equipment],
}
_PARSERS = dict.fromkeys(_COMMANDS["Other models"], ModelCommand) | {uav.uav: uav.WithRiskPairs}
for panel, commands in _COMMANDS.items():
    for command in commands:
        app.command(command.__name__.rstrip("_"), cls=_PARSERS.get(command), rich_help_panel=panel)(
            guarded(spread_options(command))
        )


@app.callback(invoke_without_command=True)
def start(
    context: typer.Context,
    version: Annotated[bool, typer.Option("--version", help="Print the version and stop.")] = False,
) -> None:
    """An airline's monthly safety review. With no command, opens the dashboard."""
    if version:
        print(__version__)
        raise typer.Exit
    if context.invoked_subcommand is None:
        serve.serve(Files())


def run() -> None:
    """The process's entry point."""
    # Most of a short command's objects are its libraries', and searching those for garbage is wasted time.
    gc.set_threshold(50_000)
    atexit.register(gc.freeze)
    # Idle, numpy's and scipy's threads would each spin for a while on the core that parses the files.
    os.environ.setdefault("OPENBLAS_THREAD_TIMEOUT", "16")
    main()


def main(arguments: list[str] | None = None) -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace", newline="\n")
    try:
        app(arguments, prog_name="riskcore")
    except RiskcoreError as error:
        note(str(error))
        sys.exit(BAD_INPUT)
