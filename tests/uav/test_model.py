import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from riskcore.errors import RiskcoreError
from riskcore.review.sentences.other_models import uav as sentences
from riskcore.uav import Scenario, assess
from riskcore.uav.curves import curve, history, means_around


def by_matrix(loss, scenario, sorties=None):
    """Intact, damaged and lost from powers of the paper's matrix (1), independently of the closed form."""
    damage = scenario.damage_ratio * loss
    repair = scenario.repair_share * damage
    matrix = np.array([[1 - loss - damage, damage, loss], [repair, 1 - repair, 0], [0, 0, 1]])
    return np.linalg.matrix_power(matrix, scenario.horizon if sorties is None else sorties)[0]


@st.composite
def scenarios(draw):
    ratio = draw(st.floats(0, 12))
    return Scenario(
        mean_sorties=1 + ratio + draw(st.floats(0, 300)),
        damage_ratio=ratio,
        repair_share=draw(st.floats(0, 1)),
        margin=draw(st.floats(0.001, 0.2)),
        steps=draw(st.none() | st.integers(1, 40)),
    )


@pytest.mark.parametrize(
    ("mean", "steps", "intact", "acceptable"),
    [
        (10, None, 0.074170, 0.0078655),
        (20, None, 0.079129, 0.0038734),
        (75, None, 0.082139, 0.0010326),
        (20, 20, 0.073131, 0.0044970),
    ],
)
def test_matches_the_reference_values(mean, steps, intact, acceptable):
    result = assess(Scenario(mean_sorties=mean, steps=steps))
    assert (round(result.intact, 6), round(result.acceptable_risk, 7)) == (intact, acceptable)


def test_matches_the_digits_printed_by_muzhichek_2024():
    heavy = Scenario(mean_sorties=20)
    assert round(assess(heavy).background_risk, 4) == 0.9209
    assert [round(risk, 4) for risk in curve(heavy, [10, 20, 75], damage_ratio=2)] == [0.0079, 0.0039, 0.0010]


def test_without_damage_it_is_the_geometric_distribution():
    background = 1 - 0.95**19
    result = assess(Scenario(mean_sorties=20, damage_ratio=0))
    assert result.acceptable_risk == pytest.approx(0.95 - (1 - 1.01 * background) ** (1 / 19))


def test_a_tiny_risk_keeps_its_digits():
    """Over one sortie the risk is (1 + k)p, so the budget is exactly the margin's share of p."""
    result = assess(Scenario(mean_sorties=1e15, steps=1))
    assert (result.background_risk, result.acceptable_risk) == pytest.approx((3e-15, 1e-17), rel=1e-9, abs=0)


def simulated(loss, sorties, fleet=400_000):
    """The shares of a fleet that end intact, damaged and lost, each UAV flown sortie by sortie at k = 2."""
    rng, (intact, damaged, lost) = np.random.default_rng(2024), range(3)
    state = np.full(fleet, intact)
    for _ in range(sorties):
        luck, flying = rng.random(fleet), state == intact
        outcomes = [
            flying & (luck < loss),
            flying & (luck < 3 * loss),
            (state == damaged) & (luck < 0.2 * loss),
        ]
        state = np.select(outcomes, [lost, damaged, intact], state)
    return np.bincount(state) / fleet


def test_a_simulated_fleet_agrees_with_the_chain_and_the_budget():
    scenario = Scenario(mean_sorties=20)
    result = assess(scenario)
    assert simulated(0.05, 19) == pytest.approx(history(scenario)[19], abs=0.0025)
    # The margin is 0.0092 and a standard error 0.0004, so a budget wrong by a fifth would fail.
    with_budget = 1 - simulated(0.05 + result.acceptable_risk, 19)[0]
    assert with_budget == pytest.approx(1.01 * result.background_risk, abs=0.0013)


@given(scenarios())
def test_states_agree_with_matrix_powers(scenario):
    for sortie, states in history(scenario, most_points=5).items():
        assert min(states) >= 0
        assert states == pytest.approx(by_matrix(scenario.loss_per_sortie, scenario, sortie), abs=1e-10)


@given(scenarios())
def test_the_budget_is_the_smallest_root_and_a_refusal_means_there_is_none(scenario):
    loss = scenario.loss_per_sortie
    target = (1 + scenario.margin) * (1 - by_matrix(loss, scenario)[0])
    try:
        end = loss + assess(scenario).acceptable_risk
    except RiskcoreError:
        end = 1 / (1 + scenario.damage_ratio)
    else:
        assert 1 - by_matrix(end, scenario)[0] == pytest.approx(target, abs=1e-10)
    assert all(
        1 - by_matrix(trial, scenario)[0] < target for trial in np.linspace(loss, end, 60, endpoint=False)
    )


@given(st.floats(1, 1e15), st.floats(0, 1e5), st.floats(0, 1), st.floats(1e-9, 1e3), st.integers(1, 10**15))
def test_extremes_give_a_probability_or_a_refusal(mean, ratio, repair, margin, steps):
    try:
        result = assess(
            Scenario(mean_sorties=mean, damage_ratio=ratio, repair_share=repair, margin=margin, steps=steps)
        )
    except RiskcoreError as refusal:
        assert str(refusal).startswith("There is no")
    else:
        assert 0 < result.acceptable_risk < 1


@pytest.mark.parametrize(("mean", "horizon"), [(20, 19), (20.1, 20), (1, 1)])
def test_the_horizon_is_the_mean_rounded_up_less_one(mean, horizon):
    assert Scenario(mean_sorties=mean, damage_ratio=0).horizon == horizon


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"mean_sorties": 2.5}, "no such chain.*at least 3.*at most 1.5"),
        ({"mean_sorties": 100, "damage_ratio": 50}, "no acceptable risk to find"),
        ({"mean_sorties": 20, "margin": 0.5}, "Lower margin from 0.5 to under"),
        ({"mean_sorties": -1}, "mean_sorties: -1 is out of range"),
        ({"mean_sorties": math.inf}, "mean_sorties: inf is out of range"),
        ({"mean_sorties": 20, "repair_share": 1.5}, "repair_share: 1.5 .* from 0 to 1"),
        ({"mean_sorties": 20, "steps": 10**400}, "steps: "),
        ({"mean_sorties": 20, "margins": 1}, "unknown key; change it to margin"),
    ],
)
def test_inputs_without_an_answer_are_explained(fields, message):
    with pytest.raises(RiskcoreError, match=message):
        assess(Scenario(**fields))


@pytest.mark.parametrize(("count", "word"), [(1, "acceptable"), (2, "unacceptable")])
def test_own_risks_are_added_before_the_check(count, word):
    """Each is 0.01 × 0.2 = 0.002, against a budget of 0.0039."""
    risk = {"name": "Fault", "event_probability": 0.01, "loss_probability": 0.2}
    result = assess(Scenario(mean_sorties=20, risk=[risk] * count))
    assert result.own_risk == pytest.approx(0.002 * count)
    assert sentences.verdict(result).endswith(f" is {word}.")
    assert not result.accepts(result.acceptable_risk)


def test_a_curve_has_gaps_where_there_is_no_chain_and_holds_the_users_own_point():
    scenario = Scenario(mean_sorties=3.2)
    means = means_around(scenario)
    risks = dict(zip(means, curve(scenario, means, damage_ratio=2.5), strict=True))
    assert risks[3.2] is None
    assert risks[100] > 0
