"""The register in a month's review, on steady histories from January 2015 to December 2019."""

import datetime as dt

import pandas as pd
import pytest

from riskcore.birdstrike import Action
from riskcore.birdstrike.actions.register import Commitment, Entry
from riskcore.ingest.values.species import group_of
from riskcore.review.register import register_table
from riskcore.review.sentences.register import as_planned
from tests.ingest.files import read
from tests.rates.histories import as_counts, mixed_export, steady


def dataset_of(history):
    return read(as_counts(history).to_csv(index=False, float_format="%.0f"))[0]


def entry(due="2017-12-01", start=None, number=1, status=None, **action):
    action = Action(**{"name": "Patrols", "aerodromes": ["A"], **action})
    status = status or ("done" if start else "planned")
    taken = Commitment(
        action=action, owner="Ground", due=dt.date.fromisoformat(due), status=status, start=start
    )
    return Entry(number=number, commitment=taken)


def row(taken, history, month):
    return register_table([taken], dataset_of(history), month).iloc[0]


def test_a_past_months_register_is_the_same_whatever_came_later():
    entries = [entry(start="2018-01"), entry("2018-09-01", number=2), entry("2019-06-01", number=3)]
    calm, stormy = steady(), steady(months=72)
    calm.minor[0, 36:], stormy.minor[0, 36:48], stormy.graver[0, 48:] = 5, 5, 50
    then, now = (register_table(entries, dataset_of(history), "2018-12") for history in (calm, stormy))
    pd.testing.assert_frame_equal(then, now)
    assert then[["number", "overdue", "verdict"]].to_numpy().tolist() == [
        [2, True, ""],
        [3, False, ""],
        [1, False, "worked"],
    ]
    assert register_table(entries[:1], dataset_of(stormy), "2020-12")["verdict"][0] == "worse"


@pytest.mark.parametrize(
    ("due", "month", "status", "overdue"),
    [
        ("2018-02-27", "2018-01", "planned", True),
        ("2018-03-01", "2018-01", "planned", False),
        ("2020-06-01", "2019-12", "in progress", True),
        ("2099-01-01", "2019-12", "planned", False),
        ("2016-01-01", "2019-12", "cancelled", False),
    ],
)
def test_overdue_is_judged_at_that_months_meeting(due, month, status, overdue):
    assert row(entry(due, status=status), steady(2), month)["overdue"] == overdue


def test_an_action_finished_later_was_still_open_and_overdue():
    shown = row(entry("2017-12-01", start="2019-01"), steady(2), "2018-06")
    assert shown[["status", "overdue", "start", "verdict"]].tolist() == ["in progress", True, "", ""]


def test_an_action_where_nothing_flies_cannot_be_judged_and_says_why():
    shown = row(entry(start="2018-01", aerodromes=["ZED"]), steady(2), "2019-12")
    assert shown["verdict"] == "cannot tell"
    assert '"ZED" has no traffic' in shown["finding"]


def test_what_was_planned_is_said_as_far_as_it_is_known():
    taken = entry(start="2018-01", cost=45_000).commitment
    assert as_planned(taken.changed(level_before=8, level_after=6, incidents_avoided=1.5)) == (
        "Cost: 45,000. Initial level 8, residual level 6. Incidents that the what-if avoided: 1.5 over its "
        "whole period. In force from January 2018."
    )
    assert as_planned(entry(months=[12, 1, 2], groups=["waterfowl"]).commitment) == (
        "It covers strikes with waterfowl from December to February. Cost: 0."
    )
    assert as_planned(entry().commitment) == "Cost: 0."


def test_an_action_is_judged_on_its_own_category():
    entries = [entry(start="2018-01", category=code) for code in ("RAMP", "BIRD", "TURB")]
    ramp, birds, absent = register_table(entries, read(*mixed_export())[0], "2019-12").itertuples()
    assert (ramp.category, ramp.verdict, birds.verdict) == ("RAMP", "worked", "too early")
    assert ramp.finding.startswith("Worked: 48 occurrences where ")
    assert ramp.finding.endswith("Counted: Ground handling (RAMP).")
    assert "strike" not in ramp.finding
    assert (absent.verdict, 'the category "TURB"' in absent.finding) == ("cannot tell", True)


def test_an_action_on_some_species_is_judged_on_those_alone():
    taken = entry(start="2018-01", groups=[group_of("Herring gull")])
    (shown,) = register_table([taken], read(*mixed_export())[0], "2019-12").itertuples()
    assert shown.finding.startswith("Worked: no strikes where ")
    assert "Counted: only strikes with gulls" in shown.finding


def test_a_periods_total_and_a_figure_a_year_never_share_a_column():
    taken = entry().commitment
    old, new = taken.changed(incidents_avoided=14), taken.changed(incidents_avoided_a_year=2)
    entries = [Entry(number=1, commitment=old), Entry(number=2, commitment=new)]
    table = register_table(entries, dataset_of(steady()), "2019-12")
    avoided = table[["incidents_avoided", "incidents_avoided_a_year"]].fillna(-1)
    assert avoided.to_numpy().tolist() == [[14, -1], [-1, 2]]
    assert as_planned(new).endswith("avoided: 2.0 a year.")
