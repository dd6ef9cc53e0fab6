import multiprocessing
import os
import signal
import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest
import sqlalchemy as sa

from riskcore import RiskcoreError
from riskcore.workspace import contents, editing, importing, schema
from riskcore.workspace.holdings import open_workspace
from riskcore.workspace.location import Location
from tests.workspace.history import JUNE_LOG, JUNE_TRAFFIC, MAY_LOG, MAY_TRAFFIC, PATROLS, add, held

REVISION = (JUNE_LOG, JUNE_TRAFFIC, MAY_TRAFFIC.replace("12280", "12000"), MAY_LOG.replace(",N,", ",M,"))


def import_and_die(workspace, moment):
    """Is killed `moment` database steps before the end of an import: 0 is just after its commit."""
    steps, last = [], None

    def step(*_, **__):
        steps.append(None)
        if len(steps) == last:
            os.kill(os.getpid(), signal.SIGKILL)

    for event in ("before_cursor_execute", "commit"):
        sa.event.listen(sa.Engine, event, step)
    add(workspace, *REVISION, replace=True)
    length = len(steps) + 1
    importing.undo_import(workspace)
    last = len(steps) + length - moment
    add(workspace, *REVISION, replace=True)
    step()


@pytest.mark.skipif(os.name == "nt", reason="needs POSIX signals")
def test_an_import_killed_at_twenty_moments_leaves_the_old_state_or_the_new(workspace):
    add(workspace, MAY_TRAFFIC, MAY_LOG)
    old = held(workspace)
    add(workspace, *REVISION, replace=True)
    new, processes = held(workspace), multiprocessing.get_context("forkserver")
    importing.undo_import(workspace)
    processes.set_forkserver_preload([__name__])
    for moment in reversed(range(20)):
        child = processes.Process(target=import_and_die, args=(workspace, moment))
        child.start()
        child.join()
        assert child.exitcode == -signal.SIGKILL
        assert held(workspace) == (new if moment == 0 else old)
        assert len(importing.past_imports(workspace)) == (2 if moment == 0 else 1)


def test_a_full_disk_loses_nothing(new_workspace):
    workspace = new_workspace("sqlite")
    add(workspace, MAY_TRAFFIC, MAY_LOG)
    before = held(workspace)

    def no_more_room(connection, _):
        connection.execute("PRAGMA max_page_count = 1")  # SQLite rounds this up to the file's present size

    sa.event.listen(sa.Engine, "connect", no_more_room)
    try:
        with pytest.raises(RiskcoreError, match=r"disk is full\. Nothing was changed"):
            add(workspace, "date,aerodrome\n" + "2021-06-20,UKBB\n" * 2000)
    finally:
        sa.event.remove(sa.Engine, "connect", no_more_room)
    assert held(workspace) == before


def write_a_month(workspace, month):
    add(workspace, f"month,aerodrome,movements,strikes\n2021-{month:02d},A,100,{month}")
    editing.add_action(workspace, PATROLS.changed(owner=str(month)))


def test_ten_writers_at_once_lose_nothing_even_while_creating_it(workspace):
    with ThreadPoolExecutor(10) as writers:
        list(writers.map(write_a_month, [workspace] * 10, range(1, 11)))
    assert [row[3] for row in held(workspace)] == list(range(1, 11))
    assert sorted(int(entry.commitment.owner) for entry in contents.overview(workspace).register) == list(
        range(1, 11)
    )
    assert len(contents.audit_log(workspace)) == 20


def test_a_newer_workspace_is_refused_untouched(workspace):
    add(workspace, MAY_TRAFFIC)
    with workspace.writing() as change:
        change.connection.exec_driver_sql("UPDATE alembic_version SET version_num = '99'")
    for use in (held, lambda newer: add(newer, JUNE_TRAFFIC)):
        with pytest.raises(RiskcoreError, match="format 99, from a newer riskcore"):
            use(workspace)
    with workspace.transaction(writes=False) as connection:
        assert connection.exec_driver_sql(
            "SELECT count(*), max(version_num) FROM log, alembic_version"
        ).one() == (1, "99")


def test_other_files_are_not_taken_for_a_workspace(tmp_path):
    (tmp_path / "notes.txt").write_text(
        "Not a database, but long enough to have a header. " * 5, encoding="utf-8"
    )
    with closing(sqlite3.connect(tmp_path / "other")) as other:
        other.execute("CREATE TABLE theirs (x)")
    for name, words in (("notes.txt", "not a database"), ("other", "other program's database")):
        before = (tmp_path / name).read_bytes()
        with pytest.raises(RiskcoreError, match=words):
            add(open_workspace(Location.of(tmp_path / name)), MAY_TRAFFIC)
        assert (tmp_path / name).read_bytes() == before


def test_a_database_that_is_not_utf8_works_or_is_refused_with_the_remedy(new_workspace):
    with pytest.raises(RiskcoreError, match=r"is in LATIN1.*ENCODING 'UTF8'"):
        add(new_workspace("postgres", "LATIN1"), MAY_TRAFFIC)
    unchecked = new_workspace("postgres", "SQL_ASCII")
    add(unchecked, MAY_LOG, source="Пілоти")
    assert contents.stored_dataset(unchecked).records["feed"].tolist() == ["Пілоти"] * 2


def test_a_damaged_batch_is_named_and_never_read_as_empty(workspace):
    add(workspace, MAY_LOG)
    with workspace.writing() as change:
        change.connection.execute(schema.batches.update().values(content=b"\xff\xff\xff\xff damaged"))
    with pytest.raises(RiskcoreError, match=r"are damaged\. Restore a backup"):
        held(workspace)
