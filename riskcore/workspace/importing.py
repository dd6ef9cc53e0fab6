"""Adding files to the workspace, all or nothing, and taking an import back."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from operator import methodcaller

import pandas as pd
import sqlalchemy as sa

from riskcore.birdstrike.counts import NETWORK
from riskcore.dataset.completeness import alarms, all_notes
from riskcore.errors import RiskcoreError
from riskcore.ingest.mapping import ImportMapping
from riskcore.ingest.reading import Reading
from riskcore.ingest.values.categoricals import each
from riskcore.review.review import Settings
from riskcore.wording import counted, month_name
from riskcore.workspace import batches, schema
from riskcore.workspace.contents import Decisions, frame, setting, stock_in, store_setting
from riskcore.workspace.database import Change, Workspace
from riskcore.workspace.sources import coverage
from riskcore.workspace.sources.doubts import UnsureSource
from riskcore.workspace.sources.duplicates import likely_pairs
from riskcore.workspace.sources.planning import Choices, Plan, planned
from riskcore.workspace.sources.stock import Choice, Stock
from riskcore.workspace.sources.views import altered_months

_MOST_LOGGED = 50


@dataclass(frozen=True)
class Outcome:
    plan: Plan
    saved: bool
    """False while changes to past months wait to be accepted."""
    notes: Sequence[str] = ()
    """What the workspace's data leaves unknown now."""


def import_reading(
    workspace: Workspace,
    reading: Reading,
    accept: bool | pd.DataFrame = False,
    settings: Settings | None = None,
    choices: Choices | None = None,
) -> Outcome:
    """`accept` confirms the changes to past months: whatever they are, or only if they are those listed."""
    if reading.is_demo:
        raise RiskcoreError(
            f"{reading.names}: the invented demo is never saved, so that it cannot mix with real data."
        )
    with workspace.writing() as change:
        before, decisions = stock_in(change.connection), Decisions.of(change.connection)
        plan, mapping = _planned(change.connection, before, decisions, reading, choices)
        if plan.doubts:
            raise UnsureSource(plan.doubts, among_others=len(plan.placements) > 1)
        if not _is_accepted(plan.revisions, accept):
            return Outcome(plan, saved=False)
        if not plan.is_nothing or any(plan.placements.values()):
            store_setting(change, mapping)
        if settings is not None:
            store_setting(change, settings)
        _store(change, before, plan, reading.names)
        # New aliases can make held rows clash. That must stop the import, not the next review.
        dataset = None if plan.is_nothing else decisions.dataset(plan.stock, mapping)
        if dataset is None:
            return Outcome(plan, saved=True)
        notes = [*alarms(dataset), *all_notes(dataset), *coverage.lagging(plan.stock)]
        if pairs := len(likely_pairs(dataset, decisions.pairs, plan.months)):
            notes.append(
                f"Two sources may have reported the same event: {counted(pairs, 'pair')} of records. "
                "They count apart until you merge them on the Data page."
            )
        return Outcome(plan, saved=True, notes=notes)


def preview(workspace: Workspace, reading: Reading, choices: Choices | None = None) -> Plan:
    with workspace.reading() as connection:
        return _planned(connection, stock_in(connection), Decisions.of(connection), reading, choices)[0]


def mapping_changes(workspace: Workspace, mapping: ImportMapping) -> pd.DataFrame:
    """The past months that `mapping` would alter, with their figures before and after."""
    with workspace.reading() as connection:
        stock = stock_in(connection)
        plan = Plan(stock)
        if connection is not None:
            kept = setting(connection, ImportMapping)
            _list_new_settings(plan, stock, Decisions.of(connection), kept, lasting(mapping))
    return plan.revisions


def lasting(mapping: ImportMapping) -> ImportMapping:
    """Without what is true of one import's files only. That logs are the whole network's holds for all."""
    everywhere = [name for name in mapping.log_aerodromes if name.upper() == NETWORK]
    return mapping.changed(aerodrome=None, log_from=None, log_to=None, log_aerodromes=everywhere)


def had_none(workspace: Workspace, month: str, source: str | None = None) -> str:
    """Say that a source had nothing to report in `month`. It is undone as an import is. Returns its name."""
    _require_one(workspace)
    with workspace.writing() as change:
        before = stock_in(change.connection)
        after, name = coverage.with_quiet_month(before, month, source)
        _store(change, before, Plan(after, months={month}), f"{name} had none in {month_name(month)}")
        return name


def past_imports(workspace: Workspace) -> pd.DataFrame:
    """Those in force, newest first."""
    with workspace.reading() as connection:
        return pd.DataFrame() if connection is None else frame(connection, _in_force())


def undo_import(workspace: Workspace, number: int | None = None) -> str:
    """Take back the latest import, which must be `number` if that is given. Returns its files."""
    _require_one(workspace)
    with workspace.writing() as change:
        execute, stored = change.connection.execute, schema.batches
        latest = execute(_in_force()).first()
        if latest is None:
            raise RiskcoreError("There is no import to undo.")
        if number not in (None, latest.number):
            raise RiskcoreError(
                f"The latest import is now {latest.files}. Look at it before undoing anything."
            )
        for table in (stored, schema.receipts):
            execute(table.delete().where(table.c.added_by == latest.number))
        execute(stored.update().where(stored.c.retired_by == latest.number).values(retired_by=None))
        execute(schema.imports.update().where(schema.imports.c.number == latest.number).values(undone=True))
        change.log("Undid an import", f"{latest.files}: {latest.summary}", alters_data=True)
        return latest.files


def _require_one(workspace: Workspace) -> None:
    if not workspace.location.may_exist:
        raise RiskcoreError(f"There is no workspace at {workspace.location}. Check its name.")


def _in_force() -> sa.Select:
    return schema.imports.select().where(~schema.imports.c.undone).order_by(schema.imports.c.number.desc())


def _is_accepted(revisions: pd.DataFrame, accept: bool | pd.DataFrame) -> bool:
    return revisions.empty or (accept if isinstance(accept, bool) else revisions.equals(accept))


def _planned(
    connection: sa.Connection | None,
    stock: Stock,
    decisions: Decisions,
    reading: Reading,
    choices: Choices | None,
) -> tuple[Plan, ImportMapping]:
    kept, signed = ImportMapping(), list[str]()
    if connection is not None:
        kept = setting(connection, ImportMapping)
        signed += connection.scalars(sa.select(schema.sign_offs.c.month))
    mapping = replace(reading, mapping=lasting(reading.mapping)).remembered(kept)
    plan = planned(
        stock,
        reading,
        mapping,
        choices or Choice(),
        signed,
        {*decisions.classes, *decisions.scores}.union(*decisions.merges),
    )
    _list_new_settings(plan, stock, decisions, kept, mapping)
    return plan, mapping


def _list_new_settings(
    plan: Plan, before: Stock, decisions: Decisions, kept: ImportMapping, mapping: ImportMapping
) -> None:
    """The held rows are looked at twice: as now, and with the new mapping and aerodrome list."""
    plan.alters_settings = mapping.changed(layouts={}) != kept.changed(layouts={})
    if plan.alters_settings or plan.brought["aerodromes"]:
        rows = replace(before.rows, aerodromes=plan.stock.rows.aerodromes)
        was, now = decisions.dataset(before, kept), decisions.dataset(replace(before, rows=rows), mapping)
        if was and now:
            plan.listed.append(altered_months(was, now))


def _store(change: Change, before: Stock, plan: Plan, files: str) -> None:
    connection, stored = change.connection, schema.batches
    if plan.stock.altered or plan.alters_undated:
        number, summary = change.next_number(schema.imports.c.number), plan.summary()
        change.insert(schema.imports, number=number, files=files, summary=summary, undone=False)
        revised = "".join(
            f"\n{row.month} {row.aerodrome}, {row.change}: {row.held or 'nothing'} → {row.new or 'nothing'}"
            for row in plan.revisions.head(_MOST_LOGGED).itertuples()
        )
        change.log("Imported", "\n".join([f"{files}: {summary}", *plan.placed()]) + revised, alters_data=True)
    else:
        # A file that changes nothing is noted all the same, or it could undo a correction later.
        number = connection.scalar(_in_force()) or 0
    for receipt in plan.stock.receipts[len(before.receipts) :]:
        names = set(schema.receipts.c.keys()) - {"added_by"}
        change.insert(schema.receipts, added_by=number, **{name: getattr(receipt, name) for name in names})
    for source, part, year in sorted(plan.stock.altered):
        which = (stored.c.source == source, stored.c.part == part, stored.c.year == year)
        connection.execute(
            stored.update().where(*which, stored.c.retired_by.is_(None)).values(retired_by=number)
        )
        rows = getattr(plan.stock.rows, part)
        if year:
            in_year = each(rows["month"], methodcaller("startswith", year), bool)
            rows = rows[(rows["feed"] == source) & in_year]
        if len(rows):
            place = {"source": source, "part": part, "year": year, "content": batches.packed(part, rows)}
            change.insert(stored, number=change.next_number(stored.c.number), added_by=number, **place)
