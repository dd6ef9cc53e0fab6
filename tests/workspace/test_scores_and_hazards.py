"""What people judge is kept, and nobody overwrites another unawares."""

import datetime as dt
from dataclasses import replace

import pytest

from riskcore import RiskcoreError
from riskcore.dataset.by_category import scored
from riskcore.matrix import Matrix
from riskcore.occurrences.hazards import Assessment, Cell, Hazard
from riskcore.workspace import contents, editing, hazards
from riskcore.workspace.user import User
from tests.workspace.history import PATROLS, add

LOG = "id,date,aerodrome,category,erc,narrative\n1,2021-05-20,UKBB,{},4,Captain X slipped\n"
LOG += "2,2021-05-21,UKBB,TURB,,\n"
UNSCORED = ("", "")
HAZARD = Hazard(
    description="Tugs; 'tight' stands", owner="Ramp", review_on=dt.date(2021, 9, 1), categories=["RAMP"]
)
JUDGED = Assessment(current=Cell(severity=3, weight=3), residual=Cell(severity=3, weight=2), matrix=Matrix())


def records(workspace):
    return scored(contents.stored_dataset(workspace)).set_index("id")


def held(workspace):
    (entry,) = contents.overview(workspace).hazards
    return entry


def test_an_editors_score_is_logged_and_outlives_a_correction(workspace):
    add(workspace, LOG.format("RAMP"))
    key = records(workspace)["key"]["1"]
    assert editing.score_event(workspace, key, ("major", "not effective"), "No chocks", UNSCORED) == 500
    add(workspace, LOG.format("GCOL"), replace=True)
    assert records(workspace).loc["1", ["categories", "score"]].tolist() == ["GCOL", 500]
    assert contents.audit_log(workspace)["detail"].str.endswith("500, red. Reason: No chocks").any()


def test_a_narrative_is_stored_only_when_it_is_mapped(new_workspace):
    for columns, kept in (({}, ""), ({"narrative": "narrative"}, "Captain X slipped")):
        add(workspace := new_workspace("sqlite"), LOG.format("RAMP"), columns=columns)
        assert records(workspace)["narrative"]["1"] == kept


def test_a_score_needs_a_reason_an_editor_and_sight_of_the_last_one(workspace):
    add(workspace, LOG.format("RAMP"))
    key, first, second = records(workspace)["key"]["2"], ("minor", "limited"), ("major", "limited")
    editing.score_event(workspace, key, first, "Belts on", UNSCORED)
    for who, reason, seen, message in (
        (workspace, " ", first, "Give a reason"),
        (replace(workspace, user=User("viewer", may_edit=False)), "Why not", first, "Ask an editor"),
        (workspace, "Trolley loose", UNSCORED, r"scored this event 4 meanwhile \(Belts on\)"),
    ):
        with pytest.raises(RiskcoreError, match=message):
            editing.score_event(who, key, second, reason, seen)
    assert records(workspace)["score"]["2"] == 4
    editing.score_event(workspace, key, second, "Trolley loose", first)
    assert records(workspace)["score"]["2"] == 21


def test_earlier_assessments_stay_under_their_own_matrix(workspace):
    hazards.add_hazard(workspace, HAZARD, JUDGED)
    hazards.update_hazard(workspace, held(workspace), HAZARD.changed(owner="Ops"), JUDGED)
    again = JUDGED.changed(matrix=Matrix(cells={"3C": "unacceptable"}), reason="New matrix")
    hazards.update_hazard(workspace, held(workspace), HAZARD, again)
    entry = held(workspace)
    assert (entry.hazard, entry.version) == (HAZARD, 3)
    assert [one.matrix.tolerability(3, 3) for one in entry.assessments] == ["tolerable", "unacceptable"]
    assert entry.assessment.who == "editor@example.org"


def test_an_edit_from_a_stale_form_is_refused_with_what_the_other_did(workspace):
    hazards.add_hazard(workspace, HAZARD, JUDGED)
    seen = held(workspace)
    hazards.update_hazard(workspace, seen, HAZARD.changed(owner="Ops"), JUDGED)
    with pytest.raises(RiskcoreError, match=r"Someone else changed hazard 1 .*\(owner: Ramp → Ops\)"):
        hazards.update_hazard(workspace, seen, HAZARD.changed(status="closed"), JUDGED)
    assert held(workspace).hazard == HAZARD.changed(owner="Ops")


def test_a_hazards_actions_are_those_of_the_one_register(workspace):
    with pytest.raises(RiskcoreError, match="There is no action 1 on the register"):
        hazards.add_hazard(workspace, HAZARD.changed(actions=[1]), JUDGED)
    hazards.add_action_for(workspace, PATROLS, hazards.add_hazard(workspace, HAZARD, JUDGED))
    assert held(workspace).hazard.actions == (1,)
    assert contents.overview(workspace).register[0].commitment == PATROLS
