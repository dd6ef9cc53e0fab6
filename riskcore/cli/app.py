"""The `riskcore` command and its list of subcommands."""

import io
import sys
from typing import Annotated

import typer

from riskcore.cli import ammunition, crash, equipment, uav
from riskcore.cli.output import note
from riskcore.errors import RiskcoreError
from riskcore.version import __version__

BAD_INPUT = 2

app = typer.Typer(add_completion=False, pretty_exceptions_enable=False)

for command in (crash.crash, uav.uav, ammunition.ammunition, equipment.equipment):
    app.command(rich_help_panel="Other models")(command)


@app.callback(invoke_without_command=True)
def start(
    context: typer.Context,
    version: Annotated[bool, typer.Option("--version", help="Print the version and stop.")] = False,
) -> None:
    """Bird-strike risk for the monthly safety review. With no command, opens the dashboard."""
    if version:
        print(__version__)
        raise typer.Exit


def main(arguments: list[str] | None = None) -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    try:
        app(arguments, prog_name="riskcore")
    except RiskcoreError as error:
        note(str(error))
        sys.exit(BAD_INPUT)
