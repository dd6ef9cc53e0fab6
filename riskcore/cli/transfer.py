"""`riskcore import` and `riskcore export`"""

from pathlib import Path
from typing import Annotated

import typer

from riskcore.cli.data import Files, WorkspaceOption
from riskcore.cli.output import Format, FormatOption, note, print_table
from riskcore.errors import RiskcoreError


def import_(
    data: Files,
    replace: Annotated[bool, typer.Option("--replace", help="Accept late reports and corrections.")] = False,
    undo: Annotated[bool, typer.Option("--undo", help="Take back the latest import instead.")] = False,
    form: FormatOption = Format.table,
) -> None:
    """Add files to the workspace, or restore a backup."""
    from riskcore.ingest.sheets.input_file import InputFile
    from riskcore.wording import counted
    from riskcore.workspace import backup, contents, importing
    from riskcore.workspace.holdings import open_workspace

    workspace = open_workspace(data.location)
    if undo:
        if data.files:
            raise RiskcoreError("--undo takes back the latest import, so it takes no file.")
        note(f"Undid the import of {importing.undo_import(workspace)}.")
        return
    if len(data.files or ()) == 1 and backup.is_backup(source := InputFile.of((data.files or [])[0])):
        backup.restore(workspace, source)
        note(f"Restored {source.name} into {workspace.location}.")
        return
    kept = contents.overview(workspace)
    try:
        reading = data.read(kept.mapping)
        note(reading.account.text())
        settings = data.with_profile(kept.settings) if data.profile else None
        outcome = importing.import_reading(workspace, reading, replace, settings)
    except RiskcoreError as error:
        raise RiskcoreError(
            f"{str(error).removesuffix(' Nothing was changed.')} Nothing was imported."
        ) from None
    revisions = outcome.difference.revisions
    if len(revisions):
        print_table(revisions, form)
    if not outcome.saved:
        raise RiskcoreError(
            f"This would make {counted(len(revisions), 'change')} to months that are in the workspace "
            f"already, from {revisions['month'].min()} on. To accept, run it again with --replace. Nothing "
            "was imported."
        )
    if outcome.difference.is_nothing:
        note("The workspace holds all of this already. Nothing changed.")
    else:
        note(
            "\n".join(
                [*outcome.notes, f"Imported into {workspace.location}: {outcome.difference.summary()}."]
            )
        )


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
    from riskcore.export import to_csv, write_whole
    from riskcore.workspace import backup, contents
    from riskcore.workspace.holdings import open_workspace
    from riskcore.workspace.location import Location

    opened = open_workspace(Location.of(workspace))
    if out.resolve() == Path(opened.location.target).resolve():
        raise RiskcoreError(f"{out} is the workspace itself. Choose another name.")
    if out.suffix.lower() in (".xlsx", ".xls", ".ods", ".pdf", ".html"):
        raise RiskcoreError(
            f"{out.name} is no form of export. End it in .csv for the counts, or .zip for a backup."
        )
    if out.suffix.lower() != ".csv":
        write_whole(out, backup.backup(opened))
    elif dataset := contents.stored_dataset(opened):
        write_whole(out, to_csv(dataset.counts).encode())
    else:
        raise RiskcoreError(f"The workspace {opened.location} holds no data. Import some files first.")
    note(f"Wrote {out}.")
