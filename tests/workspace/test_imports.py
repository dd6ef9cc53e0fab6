import pytest

from riskcore import RiskcoreError
from riskcore.demo import airline
from riskcore.workspace import contents, editing, importing
from tests.ingest.files import read
from tests.workspace.history import JUNE_LOG, JUNE_TRAFFIC, MAY_LOG, MAY_TRAFFIC, add, held, key_of

LOG = "date,aerodrome,damage,species\n"
NO_IDS = LOG + "2021-05-20,UKBB,N,Gull\n2021-05-20,UKBB,N,Gull\n2021-05-22,UKBB,N,Crow\n"


def test_months_add_up_to_what_the_files_give_together(workspace):
    files = [MAY_TRAFFIC, MAY_LOG, JUNE_LOG, JUNE_TRAFFIC]
    assert all(add(workspace, file).saved for file in files)
    assert held(workspace) == read(*files)[0].counts.drop(columns="covered").to_numpy().tolist()


@pytest.mark.parametrize("log", [MAY_LOG, NO_IDS])
def test_importing_again_changes_nothing(workspace, log):
    add(workspace, MAY_TRAFFIC, log)
    before = held(workspace), len(contents.audit_log(workspace))
    for again in (log, log.replace(",", ";")):
        assert add(workspace, again, MAY_TRAFFIC).plan.is_nothing
        assert add(workspace, again, replace=True).plan.is_nothing
    assert (held(workspace), len(contents.audit_log(workspace))) == before


@pytest.mark.parametrize(
    ("first", "then", "mode", "change", "boryspil"),
    [
        (MAY_LOG, MAY_TRAFFIC.replace("12280", "12000"), None, ["corrected traffic"], [12000, 1, 1]),
        (MAY_LOG, MAY_LOG.replace(",N,", ",M,"), None, ["corrected record"], [12280, 0, 2]),
        (MAY_LOG, JUNE_LOG.replace("06-20", "05-30"), None, ["late report"], [12280, 2, 1]),
        (NO_IDS, LOG + "2021-05-30,UKBB,M,Gull", None, ["late report"], [12280, 3, 1]),
        (NO_IDS, NO_IDS.replace("N,Crow", "M,Crow"), None, ["corrected record"], [12280, 2, 1]),
        (NO_IDS, NO_IDS.replace("Crow", "Rook"), None, ["corrected record"], [12280, 3, 0]),
        (
            NO_IDS,
            NO_IDS.replace("05-22,UKBB,N,Crow", "05-02,UKBB,M,Owl"),
            "restate",
            ["late report", "withdrawn record"],
            [12280, 2, 1],
        ),
        (
            "month,aerodrome,strikes\n2021-05,UKBB,4",
            "month,aerodrome,strikes\n2021-05,KBP,5",
            "restate",
            ["corrected counts"],
            [12280, 5, 0],
        ),
    ],
)
def test_a_revision_is_shown_waits_for_confirmation_and_can_be_undone(
    new_workspace, first, then, mode, change, boryspil
):
    workspace = new_workspace("sqlite")
    add(workspace, MAY_TRAFFIC, first)
    before, waiting = held(workspace), add(workspace, then, mode=mode)
    assert (waiting.saved, waiting.plan.revisions["change"].tolist(), held(workspace)) == (
        False,
        change,
        before,
    )
    add(workspace, then, replace=True, mode=mode)
    assert held(workspace)[0][2:5] == boryspil
    assert add(workspace, MAY_TRAFFIC, first, replace=True).plan.is_nothing
    importing.undo_import(workspace)
    assert held(workspace) == before


def test_a_cumulative_export_without_ids_adds_only_the_new_month(workspace):
    add(workspace, MAY_TRAFFIC, NO_IDS)
    assert add(workspace, NO_IDS + "2021-06-02,UKBB,N,Gull").saved
    assert sum(row[3] for row in held(workspace)) == 4


def test_a_reclassification_outlives_a_later_correction(workspace):
    add(workspace, MAY_TRAFFIC, MAY_LOG)
    with pytest.raises(RiskcoreError, match="reason"):
        editing.reclassify(workspace, key_of(workspace, "1"), "accident", " ")
    editing.reclassify(workspace, key_of(workspace, "1"), "accident", "Structural repair")
    add(workspace, MAY_LOG.replace("Gull", "Goose"), replace=True)
    record = contents.stored_dataset(workspace).records.set_index("id").loc["1"]
    assert record[["species", "severity", "reason", "to_classify"]].tolist() == [
        "Goose",
        "accident",
        "Structural repair",
        False,
    ]


def test_the_aerodrome_list_and_the_mapping_are_kept(workspace):
    add(
        workspace,
        "code,name,aliases\nUKBB,Home,Base",
        "Wann,Wo\n2021-05-20,Base",
        columns={"Wann": "date", "Wo": "aerodrome"},
    )
    (answers,) = contents.overview(workspace).mapping.layouts.values()
    assert answers.columns == {"Wann": "date", "Wo": "aerodrome"}
    add(workspace, MAY_TRAFFIC)
    assert held(workspace)[0][:4] == ["2021-05", "Base", 12280, 1]


def test_aliases_that_contradict_held_rows_stop_the_import(workspace):
    add(workspace, MAY_TRAFFIC, MAY_LOG)
    before = held(workspace)
    with pytest.raises(RiskcoreError, match="appears twice"):
        add(workspace, "code,name,aliases\nKBP,Home,LWO")
    assert held(workspace) == before


def test_the_demo_is_never_saved(workspace):
    with pytest.raises(RiskcoreError, match="invented demo"):
        add(workspace, airline.FILES[0].read_text(encoding="utf-8"))
    assert held(workspace) is None


def test_undoing_checks_that_the_import_is_still_the_latest(workspace):
    add(workspace, MAY_TRAFFIC)
    add(workspace, JUNE_TRAFFIC)
    with pytest.raises(RiskcoreError, match="latest import is now"):
        importing.undo_import(workspace, 1)
