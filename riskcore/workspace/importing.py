"""Adding files to the workspace, all or nothing, and taking an import back."""

import json
from collections.abc import Sequence
from dataclasses import dataclass

import pandas as pd
import sqlalchemy as sa

from riskcore.dataset.completeness import alarms, all_notes
from riskcore.errors import RiskcoreError
from riskcore.ingest.joining.join import join
from riskcore.ingest.joining.operators import Operator
from riskcore.ingest.raw_tables import COLUMNS, RawTables, typed
from riskcore.ingest.reading import Reading
from riskcore.review.review import Settings
from riskcore.workspace import schema
from riskcore.workspace.contents import frame, held_parts, store_setting
from riskcore.workspace.database import Change, Workspace
from riskcore.workspace.differences import Difference, difference

_BATCH = 10_000


@dataclass(frozen=True)
class Outcome:
    difference: Difference
    saved: bool
    """False while late reports or corrections wait for confirmation."""
    notes: Sequence[str] = ()
    """What the workspace's data leaves unknown now."""


def import_reading(
    workspace: Workspace, reading: Reading, replace: bool = False, settings: Settings | None = None
) -> Outcome:
    """`replace` confirms late reports and corrections."""
    if reading.is_demo:
        raise RiskcoreError(
            f"{reading.names}: the invented demo is never saved, so that it cannot mix with real data."
        )
    with workspace.writing() as change:
        found = _difference(change.connection, reading, replace)
        if len(found.revisions) and not replace:
            return Outcome(found, saved=False)
        store_setting(change, reading.mapping)
        if settings is not None:
            store_setting(change, settings)
        if found.is_nothing:
            return Outcome(found, saved=True)
        _apply(change, reading, found)
        # New aliases can make held rows clash. That must stop the import, not the next review.
        parts = held_parts(change.connection)
        if parts.is_empty:
            return Outcome(found, saved=True, notes=[])
        dataset, notes = join(parts, reading.mapping)
        return Outcome(found, saved=True, notes=[*alarms(dataset), *notes, *all_notes(dataset)])


def preview(workspace: Workspace, reading: Reading) -> Difference:
    with workspace.reading() as connection:
        return _difference(connection, reading, replace=False)


def past_imports(workspace: Workspace) -> pd.DataFrame:
    """Those in force, newest first."""
    with workspace.reading() as connection:
        return pd.DataFrame() if connection is None else frame(connection, _in_force())


def undo_import(workspace: Workspace, number: int | None = None) -> str:
    """Take back the latest import, which must be `number` if that is given. Returns its files."""
    with workspace.writing() as change:
        latest = change.connection.execute(_in_force()).first()
        if latest is None:
            raise RiskcoreError("There is no import to undo.")
        if number not in (None, latest.number):
            raise RiskcoreError(
                f"The latest import is now {latest.files}. Look at it before undoing anything."
            )
        for table in schema.parts.values():
            change.connection.execute(table.delete().where(table.c.added_by == latest.number))
            change.connection.execute(
                table.update().where(table.c.retired_by == latest.number).values(retired_by=None)
            )
        change.connection.execute(
            schema.imports.update().where(schema.imports.c.number == latest.number).values(undone=True)
        )
        change.log("Undid an import", f"{latest.files}: {latest.summary}", alters_data=True)
        return latest.files


def _in_force() -> sa.Select:
    return schema.imports.select().where(~schema.imports.c.undone).order_by(schema.imports.c.number.desc())


def _difference(connection: sa.Connection | None, reading: Reading, replace: bool) -> Difference:
    operator = reading.mapping.operator
    parts = Operator(operator, reading.parts).view(reading.parts) if operator else reading.parts
    if operator:
        parts = RawTables(
            **{
                **vars(parts),
                "records": parts.records.assign(operator=operator).astype({"operator": "category"}),
            }
        )
    if connection is None:
        nothing = {name: typed(name).assign(number=0, key="") for name in COLUMNS}
        return difference(RawTables(**nothing), parts, ())
    seen = {digest for row in connection.execute(_in_force()) for digest in json.loads(row.digests)}
    # Files that are in already must not undo the corrections made since, unless that is asked for.
    new = RawTables() if seen.issuperset(reading.digests) and not replace else parts
    return difference(
        held_parts(connection), new, connection.scalars(sa.select(schema.sign_offs.c.month)).all()
    )


def _apply(change: Change, reading: Reading, found: Difference) -> None:
    connection, number = change.connection, change.next_number(schema.imports.c.number)
    for name, table in schema.parts.items():
        retired = found.retired[name]
        for start in range(0, len(retired), _BATCH):
            batch = table.c.number.in_(retired[start : start + _BATCH])
            connection.execute(table.update().where(batch).values(retired_by=number))
        rows = getattr(found.added, name).filter(table.columns.keys())
        rows = rows.assign(number=change.next_number(table.c.number) + rows.index, added_by=number)
        names = rows.columns.tolist()
        for start in range(0, len(rows), _BATCH):
            values = rows.iloc[start : start + _BATCH].astype(object)
            records = values.where(values.notna(), None).to_numpy().tolist()
            connection.execute(table.insert(), [dict(zip(names, row, strict=True)) for row in records])
    digests, summary = json.dumps(reading.digests), found.summary()
    change.insert(
        schema.imports, number=number, files=reading.names, digests=digests, summary=summary, undone=False
    )
    revised = "".join(
        f"\n{row.month} {row.aerodrome}, {row.change}: {row.held or 'nothing'} → {row.new or 'nothing'}"
        for row in found.revisions.head(50).itertuples()
    )
    change.log("Imported", f"{reading.names}: {summary}{revised}", alters_data=True)
