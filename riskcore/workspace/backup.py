"""The whole workspace in one file, for either database: a ZIP of every table as JSON, bytes in base64."""

import base64
import io
import json
import zipfile
import zlib
from typing import Any

import sqlalchemy as sa

from riskcore.errors import RiskcoreError
from riskcore.ingest.sheets.input_file import MAX_FILE_BYTES, InputFile
from riskcore.workspace import schema
from riskcore.workspace.contents import stock_in
from riskcore.workspace.database import Change, Workspace, migrate, refuse_newer

Tables = dict[str, list[dict[str, Any]]]

_MEMBER = "riskcore-backup.json"


def backup(workspace: Workspace) -> bytes:
    with workspace.reading() as connection:
        if connection is None:
            raise RiskcoreError(f"There is no workspace at {workspace.location}. Import some files first.")
        tables = {
            name: {
                "columns": table.columns.keys(),
                "rows": [
                    tuple(row) for row in connection.execute(table.select().order_by(*table.primary_key))
                ],
            }
            for name, table in schema.metadata.tables.items()
        }
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        content = {"format": schema.FORMAT_VERSION, "tables": tables}
        archive.writestr(_MEMBER, json.dumps(content, default=lambda batch: base64.b64encode(batch).decode()))
    return packed.getvalue()


def is_backup(source: InputFile) -> bool:
    """Told from its first bytes, so that a damaged backup is still named as one."""
    start = source.read(30 + len(_MEMBER))
    return start.startswith(b"PK") and start.endswith(_MEMBER.encode())


def restore(workspace: Workspace, source: InputFile) -> None:
    """Into a new workspace only: a restore never overwrites a log or a sign-off."""
    workspace.require_editor()
    version, tables = _unpacked(source)
    refuse_newer(version, source.name)
    with workspace.transaction(writes=True) as connection:
        if workspace.format_version(connection) is not None:
            raise RiskcoreError(
                f"{workspace.location} is a workspace already. Restore into a new file or an empty database."
            )
        # Restored in the backup's own format, the data then takes the same migrations as any workspace.
        migrate(connection, int(version))
        fill(connection, tables)
        migrate(connection, schema.FORMAT_VERSION)
        stock_in(connection)  # refuses a batch that cannot be read
        Change(connection, workspace.user).log("Restored a backup", source.name, alters_data=True)


def tables_of(content: dict[str, Any]) -> Tables:
    tables = {
        name: [dict(zip(table["columns"], row, strict=True)) for row in table["rows"]]
        for name, table in content["tables"].items()
    }
    for batch in tables.get("batches", ()):
        batch["content"] = base64.b64decode(batch["content"], validate=True)
    return tables


def fill(connection: sa.Connection, tables: Tables) -> None:
    for name, rows in tables.items():
        if rows:
            connection.execute(sa.Table(name, sa.MetaData(), autoload_with=connection).insert(), rows)


def _unpacked(source: InputFile) -> tuple[str, Tables]:
    try:
        with source.open() as stream, zipfile.ZipFile(stream) as archive:
            if archive.getinfo(_MEMBER).file_size > MAX_FILE_BYTES:
                raise RiskcoreError(
                    f"{source.name} unpacks to more than the limit of {MAX_FILE_BYTES // 2**20:,} MB."
                )
            content = json.loads(archive.read(_MEMBER))
        return str(content["format"]), tables_of(content)
    except RiskcoreError:
        raise
    except (zipfile.BadZipFile, zlib.error, EOFError, KeyError, TypeError, ValueError, AttributeError):
        raise RiskcoreError(
            f"{source.name} is a damaged backup. Use another copy. Nothing was changed."
        ) from None
