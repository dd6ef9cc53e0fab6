"""`riskcore import` and `riskcore export`"""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from riskcore.cli.data import Files, WorkspaceOption
from riskcore.cli.output import Format, FormatOption, note, print_table
from riskcore.errors import RiskcoreError

if TYPE_CHECKING:
    from riskcore.workspace.database import Workspace
    from riskcore.workspace.sources.stock import Choice

_SOURCES = "Sources"


def _flag(name: str, about: str, panel: str | None = None) -> Any:
    return typer.Option(name, help=about, rich_help_panel=panel)


def import_(
    data: Files,
    source: Annotated[
        str | None,
        typer.Option(help="The feed that the files belong to.", metavar="NAME", rich_help_panel=_SOURCES),
    ] = None,
    add: Annotated[
        bool, _flag("--add", "New rows, or corrections by id. Nothing is withdrawn.", _SOURCES)
    ] = False,
    restate: Annotated[
        bool,
        _flag("--restate", "The source's whole truth from the file's first month to its last.", _SOURCES),
    ] = False,
    again: Annotated[bool, _flag("--again", "Go back to a file that was imported before.", _SOURCES)] = False,
    had_none: Annotated[
        str | None,
        typer.Option(
            help="Say that the source had nothing to report.", metavar="YYYY-MM", rich_help_panel=_SOURCES
        ),
    ] = None,
    replace: Annotated[bool, _flag("--replace", "Accept the listed changes to past months.")] = False,
    undo: Annotated[bool, _flag("--undo", "Take back the latest import instead.")] = False,
    form: FormatOption = Format.table,
) -> None:
    """Add files to the workspace, or restore a backup."""
    from riskcore.ingest.sheets.input_file import InputFile
    from riskcore.wording import month_name
    from riskcore.workspace import backup, importing
    from riskcore.workspace.holdings import open_workspace
    from riskcore.workspace.sources.stock import Choice, source_name

    workspace, files = open_workspace(data.location), data.files or []
    name = None if source is None else source_name(source)
    if add and restate:
        raise RiskcoreError(
            "A file either adds to its source or restates it. Give --add or --restate, not both."
        )
    if undo:
        if files or had_none:
            raise RiskcoreError("--undo takes back the latest import, so it takes no file.")
        note(f"Undid the import of {importing.undo_import(workspace)}.")
    elif had_none:
        if files:
            raise RiskcoreError("--had-none stands for a file with nothing in it, so it takes no file.")
        name = importing.had_none(workspace, had_none, name)
        note(f'Noted that "{name}" had none in {month_name(had_none)}.')
    elif len(files) == 1 and backup.is_backup(file := InputFile.of(files[0])):
        backup.restore(workspace, file)
        note(f"Restored {file.name} into {workspace.location}.")
    else:
        choice = Choice(name, "add" if add else "restate" if restate else None, again)
        try:
            _import_files(workspace, data, choice, replace, form)
        except RiskcoreError as error:
            fault = str(error).removesuffix(" Nothing was changed.")
            raise RiskcoreError(fault + ("\n" if "\n" in fault else " ") + "Nothing was imported.") from None


def _import_files(workspace: "Workspace", data: Files, choice: "Choice", accept: bool, form: Format) -> None:
    from riskcore.wording import counted
    from riskcore.workspace import contents, importing

    kept = contents.overview(workspace)
    reading = data.read(kept.mapping)
    note(reading.account.text())
    settings = data.with_profile(kept.settings) if data.profile else None
    outcome = importing.import_reading(workspace, reading, accept, settings, choice)
    plan, revisions = outcome.plan, outcome.plan.revisions
    for line in (*plan.placed(), *plan.notes):
        note(line)
    if None in plan.placements.values() and (accept or choice.mode):
        note("To go back to a file that was imported before, add --again.")
    if len(revisions):
        print_table(revisions, form)
    if not outcome.saved:
        raise RiskcoreError(
            f"This would make {counted(len(revisions), 'change')} to months that are in the workspace "
            f"already, from {revisions['month'].min()} on. To accept, run it again with --replace."
        )
    if plan.is_nothing:
        note("The workspace holds all of this already. Nothing changed.")
    else:
        note("\n".join([*outcome.notes, f"Imported into {workspace.location}: {plan.summary()}."]))


def export(
    out: Annotated[
        Path,
        typer.Option(
            help="A .csv gets the counts; any other name, such as .zip, a backup.", show_default=False
        ),
    ],
    workspace: WorkspaceOption = None,
) -> None:
    """Write the workspace's counts, or a backup of all of it."""
    from riskcore.birdstrike.counts import as_published
    from riskcore.export import to_csv, write_whole
    from riskcore.workspace import backup, contents
    from riskcore.workspace.holdings import open_workspace
    from riskcore.workspace.location import Location

    opened = open_workspace(Location.of(workspace))
    if out.suffix.lower() in (".xlsx", ".xls", ".ods", ".pdf", ".html"):
        raise RiskcoreError(
            f"{out.name} is no form of export. End it in .csv for the counts, or .zip for a backup."
        )
    if out.suffix.lower() != ".csv":
        write_whole(out, backup.backup(opened))
    elif dataset := contents.stored_dataset(opened):
        write_whole(out, to_csv(as_published(dataset.counts)).encode())
    else:
        raise RiskcoreError(f"The workspace {opened.location} holds no data. Import some files first.")
    note(f"Wrote {out}.")
