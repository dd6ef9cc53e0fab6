from itertools import compress, product

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from riskcore import RiskcoreError
from riskcore.birdstrike import Action, whatif
from riskcore.birdstrike.actions.action import ActionList
from riskcore.ingest import dump_scenario, load_scenario
from riskcore.ingest.sheets.input_file import InputFile
from tests.birdstrike.networks import network, one_month

MAY = one_month(12_280, 19)


def alone(counts, basis="observed", **action):
    return whatif(counts, [Action(name="x", **action)], basis=basis).iloc[0]


@pytest.mark.parametrize(("cut", "level"), [(0.35, 6), (0.36, 5)])
def test_the_papers_may_falls_to_level_5_beyond_35_point_4_per_cent(cut, level):
    result = alone(MAY, strike_reduction=cut)
    assert (result["level_before"], result["level_after"]) == (6, level)
    assert result["incidents_avoided"] == pytest.approx(0.95 * cut)


def test_escalation_traffic_ranges_and_overlap_by_hand():
    assert alone(MAY, escalation_reduction=0.5)[
        ["level_after", "incidents_avoided"]
    ].tolist() == pytest.approx([5, 0.475])
    assert alone(MAY, traffic_change=-0.5)[["level_after", "incidents_avoided"]].tolist() == pytest.approx(
        [6, 0.475]
    )
    ranged = alone(MAY, strike_reduction=[0.2, 0.4], cost=10)
    figures = [
        "incidents_avoided_low",
        "incidents_avoided_high",
        "level_after_low",
        "level_after_high",
        "incidents_avoided_per_cost",
    ]
    assert ranged[figures].tolist() == pytest.approx([0.19, 0.38, 5, 6, 0.0285])
    both = whatif(MAY, [Action(name=name, strike_reduction=0.5) for name in "ab"]).iloc[-1]
    assert (both["action"], both["incidents_avoided"]) == ("plan", pytest.approx(0.95 * 0.75))
    assert alone(MAY, strike_reduction=1, months=[6])["incidents_avoided"] == 0


def test_the_forecast_basis_gives_an_interval_round_the_simulated_truth():
    """240 strikes a year, 7% of them incidents, halved."""
    result = alone(network(np.random.default_rng(1), [100], [20_000]), "forecast", strike_reduction=0.5)
    assert result["incidents_avoided_low"] < 8.4 < result["incidents_avoided_high"] < 12


def incidents_left(counts, actions):
    """The definition, row by row."""
    factor = np.ones(len(counts))
    for action in actions:
        covered = counts["aerodrome"].isin(action.aerodromes or counts["aerodrome"]).to_numpy()
        covered = covered & np.isin(counts["month"].str[5:].astype(int), action.months or range(13))
        factor[covered] *= (
            (1 - action.strike_reduction) * (1 - action.escalation_reduction) * (1 + action.traffic_change)
        )
    sums = counts[["strikes", "incidents"]].mul(factor, axis=0).groupby(counts["aerodrome"]).sum()
    return np.maximum(sums["incidents"], 0.05 * sums["strikes"]).sum()


def random_actions(random, count):
    return [
        Action(
            name=f"action {number}",
            aerodromes=[f"Q00{n}" for n in random.choice(4, random.integers(0, 3), replace=False)],
            months=(1 + random.choice(12, random.choice([0, 3, 6]), replace=False)).tolist(),
            strike_reduction=random.uniform(0, 0.6),
            escalation_reduction=random.choice([0, 0.2]),
            traffic_change=random.choice([0, 0, 0, 0.3]),
            cost=int(random.integers(0, 10)),
        )
        for number in range(count)
    ]


@settings(max_examples=15)
@given(st.integers(0, 10**6), st.integers(1, 6), st.integers(0, 25))
def test_the_plan_matches_brute_force(seed, count, budget):
    random = np.random.default_rng(seed)
    counts, actions = (
        network(random, [80] * 4, [3000] * 4, months=12, share=0.05),
        random_actions(random, count),
    )
    subsets = [list(compress(actions, picks)) for picks in product((0, 1), repeat=count)]
    least = min(incidents_left(counts, subset) for subset in subsets if sum(a.cost for a in subset) <= budget)
    plan = whatif(counts, actions, budget=budget).iloc[-1]
    assert plan["incidents_avoided"] == pytest.approx(incidents_left(counts, []) - least, abs=1e-9)
    assert plan["cost"] <= budget


def test_twenty_actions_are_proven_and_more_say_that_they_are_not():
    random = np.random.default_rng(2)
    counts, actions = network(random, [80] * 4, [3000] * 4, months=12), random_actions(random, 24)
    twenty, more = (whatif(counts, some, budget=20).iloc[-1] for some in (actions[:20], actions))
    assert (twenty["proven_best"], more["proven_best"]) == (True, False)
    assert more["incidents_avoided"] >= twenty["incidents_avoided"] - 1e-9
    assert more["cost"] <= 20


@pytest.mark.parametrize(
    ("action", "words"),
    [
        ({"strike_reduction": 25}, "strike_reduction: 25 is out of range"),
        ({"escalation_reduction": [0.5, 0.1]}, "runs backwards"),
        ({"cost": -1}, "cost: -1 is out of range"),
        ({"months": [13]}, "from 1 to 12"),
        ({"aerodromes": ["KXXX"]}, '"KXXX" is not in the data'),
    ],
)
def test_an_impossible_action_names_its_fault(action, words):
    with pytest.raises(RiskcoreError, match=words):
        alone(MAY, **action)


def test_actions_survive_toml():
    listed = ActionList(
        action=[Action(name='"Ж"', aerodromes=["A"], months=[9], strike_reduction=[0.1, 0.3], cost=5)]
    )
    assert load_scenario(InputFile("a.toml", dump_scenario(listed).encode()), ActionList) == listed


def test_incidents_avoided_are_taken_for_each_aerodrome():
    """max(3, 0.5) + max(0, 2), not max(3, 2.5)."""
    counts = pd.DataFrame(
        {
            "month": "2021-05",
            "aerodrome": ["A", "B"],
            "movements": 1000,
            "strikes": [10, 40],
            "incidents": [3, 0],
        }
    )
    assert alone(counts, strike_reduction=1)["incidents_avoided"] == pytest.approx(5)
