"""Every released format must open, whole. The files in formats/ are invented, and never edited."""

import io
import json
import multiprocessing
import os
import signal
import sqlite3
import zipfile
from contextlib import closing
from pathlib import Path

import pytest
import sqlalchemy as sa
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext

from riskcore.ingest.sheets.input_file import InputFile
from riskcore.review.document.rendering import MEDIA_TYPES
from riskcore.review.pack.building import build_pack
from riskcore.workspace import backup, contents, database, editing, hazards, importing, schema, signing
from tests.workspace.history import JUNE_LOG, MAY_LOG, MAY_TRAFFIC, PATROLS, add, held, key_of
from tests.workspace.test_scores_and_hazards import HAZARD, JUDGED, UNSCORED

STORED = Path(__file__).parent / "formats"
VERSIONS = range(1, schema.FORMAT_VERSION + 1)


def check_whole(workspace, version=1):
    if version > 1:
        check_what_format_2_adds(workspace)
    assert [row[:8] for row in held(workspace)[:4]] == [
        ["2021-05", "UKBB", 12000, 1, 0, 0, 1, 0],
        ["2021-05", "UKLL", 900, 0, 0, 0, 0, 0],
        ["2021-06", "UKBB", 13000, 1, 0, 0, 0, 0],
        ["2021-06", "UKLL", 950, 2, 1, 0, 0, 0],
    ]
    kept, signed = contents.overview(workspace), signing.signed_review(workspace, "2021-05")
    assert (kept.settings.airline, kept.settings.profile.name, kept.mapping.date_order) == (
        "Invented Air",
        "icao",
        "day-first",
    )
    assert (kept.register[0].version, kept.register[0].commitment.status) == (2, "in progress")
    assert contents.stored_dataset(workspace).names["UKBB"] == "Invented home"
    assert (signed.figures.counts["movements"], signed.sign_off.decisions) == (13_180, "Start patrols")
    assert signed.verdict.startswith("Bird-strike risk in May 2021 is level 12, tolerable")
    assert all(build_pack(signed, form) for form in MEDIA_TYPES)
    assert "Signed off a review" in contents.audit_log(workspace)["what"].tolist()
    while len(importing.past_imports(workspace)) > 1:
        importing.undo_import(workspace)
    assert held(workspace)[0][2] == 12_280


def in_format(workspace, version):
    """Lays the sample into a new workspace, without opening it."""
    if isinstance(workspace.location.target, Path):
        with closing(sqlite3.connect(workspace.location.target)) as file:
            file.executescript((STORED / f"{version}.sql").read_text(encoding="utf-8"))
    else:
        with workspace.transaction(writes=True) as connection:
            database.migrate(connection, version)
            backup.fill(connection, backup.tables_of(json.loads((STORED / f"{version}.json").read_bytes())))
    return workspace


@pytest.mark.parametrize("version", VERSIONS)
def test_a_stored_workspace_opens(workspace, version):
    check_whole(in_format(workspace, version), version)


def with_what_format_2_adds(workspace):
    log = "id,date,aerodrome,damage,species,height_ft\n{},2021-07-02,UKBB,{},Gull,300\n"
    add(workspace, log.format("P7", "N"), source="pilots", mode="restate", date_order="day-first")
    add(workspace, log.format("H1", "M"), source="hangar", mode="add", date_order="day-first")
    editing.decide_pair(workspace, (key_of(workspace, "P7"), key_of(workspace, "H1")), same=True)
    importing.had_none(workspace, "2021-08", "pilots")
    editing.score_event(workspace, key_of(workspace, "H1"), ("major", "limited"), "A dented slat", UNSCORED)
    hazards.add_action_for(workspace, PATROLS, hazards.add_hazard(workspace, HAZARD, JUDGED))
    return workspace


def check_what_format_2_adds(workspace):
    july = contents.stored_dataset(workspace).records.query("month == '2021-07'")
    assert july[["feed", "severity", "height_ft", "outcome"]].to_numpy().tolist() == [
        ["hangar", "incident", 300, "major"]
    ]
    (entry,) = contents.overview(workspace).hazards
    assert (entry.hazard.owner, entry.hazard.actions) == ("Ramp", (2,))
    assert contents.sources(workspace)[0].loc["2021-08", ("events", "pilots")] == 0


def test_todays_samples_can_be_made(new_workspace):
    """While a format is unreleased, RISKCORE_TESTS_WRITE_SAMPLES=1 makes this write them."""
    workspace = with_what_format_2_adds(in_format(new_workspace("sqlite"), 1))
    check_what_format_2_adds(workspace)
    if os.environ.get("RISKCORE_TESTS_WRITE_SAMPLES"):
        sample = STORED / str(schema.FORMAT_VERSION)
        sample.with_suffix(".sql").write_text(
            "\n".join([*dump(workspace.location.target), ""]), encoding="utf-8"
        )
        with zipfile.ZipFile(io.BytesIO(backup.backup(workspace))) as archive:
            sample.with_suffix(".json").write_bytes(archive.read("riskcore-backup.json") + b"\n")


def dump(path):
    with closing(sqlite3.connect(path)) as file:
        return list(file.iterdump())


def test_a_copy_is_kept_before_an_upgrade_and_replaces_no_other_file(new_workspace):
    path = in_format(workspace := new_workspace("sqlite"), 1).location.target
    before, namesake = dump(path), path.with_name(f"{path.name}.format-1")
    namesake.write_text("Something else", encoding="utf-8")
    assert f"kept as {namesake.name}.2" in contents.audit_log(workspace)["detail"][0]
    assert (dump(f"{namesake}.2"), namesake.read_text(encoding="utf-8")) == (before, "Something else")


def upgrade_and_die(workspace, statement):
    def step(_connection, _cursor, text, *_):
        if statement in text:
            os.kill(os.getpid(), signal.SIGKILL)

    sa.event.listen(sa.Engine, "after_cursor_execute", step)
    contents.overview(workspace)


@pytest.mark.skipif(os.name == "nt", reason="needs POSIX signals")
def test_an_upgrade_that_is_killed_leaves_format_1_intact(workspace):
    def everything():
        with workspace.transaction(writes=False) as connection:
            names = sorted(sa.inspect(connection).get_table_names())
            return {name: connection.exec_driver_sql(f"SELECT * FROM {name}").all() for name in names}

    in_format(workspace, 1)
    before, processes = everything(), multiprocessing.get_context("forkserver")
    processes.set_forkserver_preload([__name__])
    for statement in ("INSERT INTO batches", "DROP TABLE sign_offs", "INSERT INTO log"):
        child = processes.Process(target=upgrade_and_die, args=(workspace, statement))
        child.start()
        child.join()
        assert (child.exitcode, everything()) == (-signal.SIGKILL, before)
    check_whole(workspace)


@pytest.mark.parametrize("told", [{}, {"source": "pilots", "mode": "restate"}])
def test_the_files_of_a_format_1_workspace_change_nothing(new_workspace, told):
    workspace = in_format(new_workspace("sqlite"), 1)
    before = held(workspace)
    assert add(
        workspace, MAY_TRAFFIC, MAY_LOG, JUNE_LOG, replace=True, date_order="day-first", **told
    ).plan.is_nothing
    assert add(workspace, MAY_LOG.replace(",", ";"), date_order="day-first").plan.is_nothing
    assert held(workspace) == before


@pytest.mark.parametrize("told", [{}, {"source": "pilots", "mode": "restate"}])
def test_a_later_export_takes_over_format_1_records_with_their_reclassification(new_workspace, told):
    workspace = in_format(new_workspace("sqlite"), 1)
    later = MAY_LOG.replace("S,Gull", "S,Goose") + "3,2021-06-20,UKBB,N,Gull\n4,2021-07-01,UKBB,N,Owl\n"
    add(workspace, later, replace=True, **told)
    records = contents.stored_dataset(workspace).records.sort_values("id")
    assert records["severity"].tolist() == ["accident", "strike", "strike", "strike"]
    assert records["species"].tolist()[0] == "Goose"


@pytest.mark.parametrize("version", VERSIONS)
def test_a_stored_backup_restores(workspace, tmp_path, version):
    with zipfile.ZipFile(tmp_path / "backup.zip", "w") as archive:
        archive.write(STORED / f"{version}.json", "riskcore-backup.json")
    backup.restore(workspace, InputFile.of(tmp_path / "backup.zip"))
    check_whole(workspace, version)


def test_the_migrations_lead_to_todays_tables(workspace):
    add(workspace, MAY_TRAFFIC)
    with workspace.reading() as connection:
        assert compare_metadata(MigrationContext.configure(connection), schema.metadata) == []
