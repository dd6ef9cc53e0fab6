import datetime as dt
from dataclasses import replace

import pytest

from riskcore import RiskcoreError
from riskcore.birdstrike import Profile
from riskcore.ingest.sheets.input_file import InputFile
from riskcore.review.pack.building import build_pack
from riskcore.review.report import since_signing
from riskcore.review.review import Settings
from riskcore.review.sentences.verdict import decisions
from riskcore.workspace import backup, contents, editing, importing, schema, signing
from riskcore.workspace.user import User
from tests.workspace.history import (
    JUNE_LOG,
    JUNE_TRAFFIC,
    MAY_LOG,
    MAY_TRAFFIC,
    PATROLS,
    add,
    held,
    key_of,
    review_of,
)


@pytest.fixture
def may(workspace):
    add(workspace, MAY_TRAFFIC, MAY_LOG)
    return workspace


def test_the_second_of_two_editors_is_told(may):
    entry = editing.add_action(may, PATROLS)
    editing.update_action(may, entry, PATROLS.changed(owner="Tower"))
    with pytest.raises(RiskcoreError, match=r"Someone else changed .*owner: Ground → Tower"):
        editing.update_action(may, entry, PATROLS.changed(status="cancelled"))
    assert contents.overview(may).register[0].commitment == PATROLS.changed(owner="Tower")


def test_overdue_actions_reach_the_review(may):
    editing.add_action(may, PATROLS.changed(due=dt.date.today()))
    editing.add_action(may, PATROLS)
    assert review_of(may).actions[["number", "overdue"]].to_numpy().tolist() == [[2, True], [1, False]]
    assert "Finish or reschedule each overdue action." in decisions(review_of(may))


def test_a_signed_review_is_never_recoloured(may):
    signed = signing.sign_off(may, review_of(may), "The action group", "Carry on")
    add(may, JUNE_TRAFFIC, JUNE_LOG, MAY_TRAFFIC.replace("12280", "600"), replace=True)
    editing.save_setting(
        may, Settings(), Settings(profile=Profile(name="strict", cells={"2C": "unacceptable"}))
    )
    stored = signing.signed_review(may, "2021-05")
    assert stored == signed
    assert build_pack(stored, "html") == build_pack(signed, "html")
    assert "level 6 then, 8 now" in since_signing(stored, review_of(may, "2021-05"))
    with pytest.raises(RiskcoreError, match="signed off already"):
        signing.sign_off(may, review_of(may, "2021-05"), "Others", "Rewrite it")


def test_the_log_says_who_did_what_and_cannot_be_rewritten(may):
    editing.add_action(may, PATROLS)
    log = contents.audit_log(may)
    assert log[["who", "what"]].to_numpy().tolist() == [
        ["editor@example.org", "Added an action"],
        ["editor@example.org", "Imported"],
    ]
    for statement in (schema.log.delete(), schema.log.update().values(who="nobody")):
        with pytest.raises(RiskcoreError, match="append-only"), may.writing() as change:
            change.connection.execute(statement)


def test_a_viewer_is_refused_at_every_write(may):
    entry, viewer = (
        editing.add_action(may, PATROLS),
        replace(may, user=User("viewer@example.org", may_edit=False)),
    )
    writes = [
        lambda: add(viewer, JUNE_TRAFFIC),
        lambda: importing.undo_import(viewer),
        lambda: editing.reclassify(viewer, key_of(may, "1"), "strike", "Why not"),
        lambda: editing.add_action(viewer, PATROLS),
        lambda: editing.update_action(viewer, entry, PATROLS.changed(owner="Me")),
        lambda: editing.save_setting(viewer, Settings(), Settings(airline="Mine")),
        lambda: signing.sign_off(viewer, review_of(may), "Me", "None"),
        lambda: backup.restore(viewer, InputFile("b.zip", backup.backup(may))),
    ]
    for write in writes:
        with pytest.raises(RiskcoreError, match="not change it"):
            write()
    assert len(contents.audit_log(may)) == 2


@pytest.mark.parametrize("into", ["sqlite", "postgres"])
def test_a_backup_restores_into_either_database(may, new_workspace, into):
    editing.add_action(may, PATROLS)
    editing.reclassify(may, key_of(may, "1"), "accident", "'; DROP TABLE log; --")
    signing.sign_off(may, review_of(may), "The action group", "Carry on")
    copy, file = new_workspace(into), InputFile("b.zip", backup.backup(may))
    backup.restore(copy, file)
    assert held(copy) == held(may)
    assert replace(contents.overview(copy), data_revision="") == replace(
        contents.overview(may), data_revision=""
    )
    assert signing.signed_review(copy, "2021-05").figures.level == 12
    assert contents.audit_log(copy)[1:].to_numpy().tolist() == contents.audit_log(may).to_numpy().tolist()
    assert add(copy, JUNE_TRAFFIC).saved
    with pytest.raises(RiskcoreError, match="a workspace already"):
        backup.restore(copy, file)
    with pytest.raises(RiskcoreError, match="damaged backup"):
        backup.restore(new_workspace(into), InputFile("b.zip", file.content[:-40]))
