"""Every released format must open, whole. The files in formats/ are invented, and never edited."""

import sqlite3
import zipfile
from contextlib import closing
from pathlib import Path

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext

from riskcore.ingest.sheets.input_file import InputFile
from riskcore.review.document.rendering import MEDIA_TYPES
from riskcore.review.pack.building import build_pack
from riskcore.workspace import backup, contents, importing, schema, signing
from tests.workspace.history import MAY_TRAFFIC, add, held

STORED = Path(__file__).parent / "formats"
VERSIONS = range(1, schema.FORMAT_VERSION + 1)


def check_whole(workspace):
    assert held(workspace) == [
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
    importing.undo_import(workspace)
    assert held(workspace)[0][2] == 12_280


@pytest.mark.parametrize("version", VERSIONS)
def test_a_stored_workspace_opens(new_workspace, version):
    workspace = new_workspace("sqlite")
    with closing(sqlite3.connect(workspace.location.target)) as database:
        database.executescript((STORED / f"{version}.sql").read_text(encoding="utf-8"))
    check_whole(workspace)


@pytest.mark.parametrize("version", VERSIONS)
def test_a_stored_backup_restores(workspace, tmp_path, version):
    with zipfile.ZipFile(tmp_path / "backup.zip", "w") as archive:
        archive.write(STORED / f"{version}.json", "riskcore-backup.json")
    backup.restore(workspace, InputFile.of(tmp_path / "backup.zip"))
    check_whole(workspace)


def test_the_migrations_lead_to_todays_tables(workspace):
    add(workspace, MAY_TRAFFIC)
    with workspace.reading() as connection:
        assert compare_metadata(MigrationContext.configure(connection), schema.metadata) == []
