"""Actions limited to groups, heights and times of day, and what they save. Figures are by hand."""

from functools import cache
from itertools import compress, product

import numpy as np
import pandas as pd
import pytest

from riskcore import RiskcoreError
from riskcore.birdstrike import Action, Profile, whatif
from riskcore.birdstrike.actions.action import ActionList
from riskcore.birdstrike.actions.baseline import Baseline
from riskcore.birdstrike.actions.comparison import level_steps
from riskcore.birdstrike.actions.savings import IncidentCost, break_even_cut, saving
from riskcore.birdstrike.wildlife.hazard import Hazard
from riskcore.birdstrike.wildlife.selection import selected_counts
from riskcore.ingest import dump_scenario, load_scenario
from riskcore.ingest.sheets.input_file import InputFile
from tests.birdstrike.wildlife.logs import dataset, strikes

LOW = ["0-500 ft"]


@cache
def marsh():
    """Each January, 10 ducks at 900 ft by night, 5 with damage; each June, 10 low gulls, 2 with damage."""
    return dataset(
        [
            *strikes("Marsh", "Duck", [1], 10, 5, height_ft=900, time_of_day="Night"),
            *strikes("Marsh", "Gull", [6], 10, 2, height_ft=0, time_of_day="Day"),
        ]
    )


def avoided(*limits):
    actions = [Action(name=f"a{n}", strike_reduction=0.5, **each) for n, each in enumerate(limits)]
    return whatif(marsh().counts, actions, records=marsh().records)["incidents_avoided"].iloc[-1]


def test_an_action_cuts_only_what_it_can_reach():
    assert avoided({"groups": ["waterfowl"]}) == pytest.approx(10)
    assert avoided({"groups": ["gulls"]}) == pytest.approx(4)
    assert avoided({"groups": ["deer"]}) == pytest.approx(0, abs=1e-6)
    assert avoided({"groups": ["waterfowl"], "months": [6]}) == pytest.approx(0, abs=1e-6)
    assert avoided({"heights": LOW}) == pytest.approx(4, abs=0.1)
    assert avoided({"times_of_day": ["Night"]}) == pytest.approx(10, abs=0.1)


def test_overlapping_actions_multiply_on_what_they_share_and_add_elsewhere():
    assert avoided({"groups": ["waterfowl"]}, {"groups": ["gulls"]}) == pytest.approx(14)
    assert avoided({"groups": ["waterfowl"]}, {}) == pytest.approx(20 * 0.75 + 8 * 0.5)


@pytest.mark.parametrize("budget", [1, 3, 5])
def test_the_plan_of_limited_actions_matches_brute_force(budget):
    kinds = [{"groups": ["waterfowl"]}, {"times_of_day": ["night"]}, {"heights": LOW}, {"months": [6]}]
    costs = [2, 1, 1, 2]
    actions = [
        Action(name=f"a{n}", strike_reduction=0.5, cost=costs[n], **each) for n, each in enumerate(kinds)
    ]
    subsets = [picks for picks in product((0, 1), repeat=4) if 0 < np.dot(picks, costs) <= budget]
    plan = whatif(marsh().counts, actions, budget=budget, records=marsh().records).iloc[-1]
    assert plan["incidents_avoided"] == pytest.approx(
        max(avoided(*compress(kinds, picks)) for picks in subsets)
    )


def observed():
    return Baseline.of(marsh().counts, "observed", Hazard(marsh().counts, marsh().records))


def test_the_level_steps_of_a_limited_action():
    """28 incidents in 96,000 movements are row B, and under 9.6 row C: 18.4 of the ducks' 20 must go."""
    steps = level_steps(observed(), Action(name="x", groups=["waterfowl"]), Profile())
    assert steps["level"].tolist() == [8, 6]
    assert steps["reduction"].iloc[1] == pytest.approx(0.92, abs=0.0011)


def test_the_saving_and_the_break_even_cut():
    """Ducks cause 5 incidents a year, at 1,000 each."""
    cost, action = IncidentCost.given(1000), Action(name="x", groups=["waterfowl"], cost=2000)
    assert break_even_cut(observed(), action, cost, Profile()) == pytest.approx(0.4)
    assert np.isnan(break_even_cut(observed(), action.changed(cost=5001), cost, Profile()))
    assert vars(saving(8, (4, 12), 4, IncidentCost(1000, 500, 2000))) == {
        "mean": 2000,
        "low": 500,
        "high": 6000,
    }


def test_repair_costs_are_those_of_incidents_in_one_currency():
    records = pd.DataFrame(
        [("incident", 100, "USD"), ("accident", 1000, "usd"), ("incident", 100, "USD"),
         ("incident", 9e6, "JPY"), ("incident", np.nan, ""), ("strike", 7, "USD")],
        columns=["severity", "repair_cost", "currency"],
    )  # fmt: skip
    cost = IncidentCost.from_repairs(records)
    assert (cost.mean, cost.median, cost.records, cost.incidents, cost.currency) == (400, 100, 3, 5, "USD")
    assert 100 <= cost.low < 400 < cost.high <= 1000
    assert IncidentCost.from_repairs(records[4:]) is None


def test_the_effect_check_gets_only_the_strikes_within_the_limits():
    counts = selected_counts(marsh().counts, marsh().records, Action(name="x", groups=["gulls"], heights=LOW))
    assert counts[["strikes", "incidents"]].sum().tolist() == [32, 8]
    assert set(counts["month"][counts["strikes"] > 0].str[5:]) == {"06"}


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        ({"groups": ["waterfoul"]}, 'not a species group; choose "waterfowl"'),
        ({"groups": ["unknown"]}, "shared out"),
        ({"heights": ["300 ft"]}, 'choose "0-500 ft"'),
        ({"times_of_day": ["noon"]}, '"dawn", "day"'),
        ({"heights": LOW, "traffic_change": -0.1}, "an action of its own"),
        ({"heights": LOW, "category": "RAMP"}, "only BIRD"),
        ({"groups": ["gulls"]}, "no strike record gives the species"),
    ],
)
def test_a_limit_that_cannot_hold_is_refused(fields, words):
    with pytest.raises(RiskcoreError, match=words):
        whatif(marsh().counts, [Action(name="x", **fields)])


def test_limits_survive_toml():
    listed = ActionList(
        action=[Action(name="x", groups=["Gulls"], heights=["500 to 1,500 ft"], times_of_day=["dusk"])]
    )
    assert listed.action[0].heights == ("500-1500 ft",)
    assert load_scenario(InputFile("a.toml", dump_scenario(listed).encode()), ActionList) == listed
