import math

import pytest

from riskcore.equipment import Scenario, assess, remedies
from riskcore.review.sentences.other_models import equipment as sentences
from tests.equipment.machines import (
    ECONOMICS,
    exponential,
    fixed,
    hazard,
    lognormal,
    machine,
    result,
    weibull,
)

COSTS = {"overhead_share": 0.1, "other_share": 0.2, "depreciation": 680, "profitability": 0.5}


def test_items_and_totals_give_the_norm_worked_by_hand():
    # ΔC = (1,000 × 1.1 × 1.2 + 680) × 0.5 = 1,000 and K = 1 − 6/8, so P = 250 / (1,250 + 3,750) × 3/4.
    shared = {**COSTS, "planned_uses": 3, "design_uses": 4}
    costs = {"consumables": 50, "fuel": 100, "energy": 150, "buildings": 300, "maintenance": 400}
    damage = {"damaged_parts": 50, "replacements": 200, "repair_work": 500, "harm_to_neighbours": 1000}
    itemised = result(
        economics={**shared, "running_cost": costs, "questionnaire": {"total": 6, "items": 8}},
        damage={**damage, "lost_benefit": 2000},
    )
    in_totals = result(economics={**shared, "running_cost": 1000, "acceptability": 0.25}, damage=3750)
    assert [itemised.permissible_probability, in_totals.permissible_probability] == pytest.approx(
        [0.0375] * 2
    )


@pytest.mark.parametrize("economics", [ECONOMICS, None])
def test_harm_to_people_has_the_fixed_norm(economics):
    assert result(economics=economics, harms_people=True).permissible_probability == 1e-6


@pytest.mark.parametrize(
    ("change", "norm", "caution"),
    [({"benefit": 0}, 0, "permit no risk"), ({"planned_uses": 9, "design_uses": 1}, 1, "900% of design use")],
)
def test_odd_economics_give_a_probability_and_a_caution(change, norm, caution):
    assessment = assess(machine(economics=ECONOMICS | change, damage=0))
    assert assessment.hazards[0].permissible_probability == norm
    assert caution in " ".join(sentences.cautions(assessment))


def test_a_result_that_the_grid_cannot_resolve_says_so():
    barely_longer_than_the_reserve = machine(
        100.001, interval=weibull(50, 2), repair=fixed(200), reserve=fixed(100)
    )
    assert "computed only to about" in sentences.cautions(assess(barely_longer_than_the_reserve))[0]
    assert sentences.cautions(assess(machine(interval=weibull(50, 2)))) == []


def test_one_failing_hazard_fails_the_machine():
    never_cleared = {"repair": fixed(1), "reserve": fixed(0)}
    hazards = [
        hazard(name=name, rate_per_hour=rate, **never_cleared) for name, rate in (("A", 1e-3), ("B", 2e-3))
    ]
    assessment = assess(Scenario(mission_hours=100, economics=ECONOMICS, hazard=hazards))
    assert [found.safe for found in assessment.hazards] == [True, False]
    assert not assessment.safe
    assert assessment.any_accident == pytest.approx(1 - math.exp(-0.3))
    assert sentences.verdict(assessment).endswith(
        "B has an accident probability of 0.181 against a permissible 0.100."
    )


def test_the_required_level_is_met_exactly_and_missed_narrowly():
    # Means of 1 and 4 hours clear 4 faults in 5.
    assert result(1, required_cleared_in_time=0.8).safe
    missed = result(1, required_cleared_in_time=0.8001)
    assert missed.within_norm and not missed.safe
    assert "0.8000 against a required 0.8001" in sentences.hazard_verdict(missed)


def test_remedies_for_a_required_level_by_hand():
    # m₂ / (m₁ + m₂) ≥ 0.9 needs m₂ ≥ 9 m₁, and no mission is short enough.
    needed = remedies(result(1, required_cleared_in_time=0.9))
    assert (needed.reserve_hours, needed.repair_hours, needed.mission_hours) == (9, 0.444, None)


def test_remedies_across_a_fixed_times_jump_by_hand():
    # Every fault is an accident 2 hours on: 1 − exp(−0.01 (t − 2)) ≤ 0.1 up to t = 12.54.
    needed = remedies(result(repair=fixed(3), reserve=fixed(2)))
    assert (needed.reserve_hours, needed.repair_hours, needed.mission_hours) == (3.01, 1.99, 12.5)


@pytest.mark.parametrize("one_at_a_time", [False, True])
def test_the_needed_reserve_passes_and_a_little_less_fails(one_at_a_time):
    fields = {"interval": weibull(40, 2), "repair": lognormal(1, 0.5), "one_at_a_time": one_at_a_time}
    needed = remedies(result(reserve=weibull(1, 2), **fields)).reserve_hours
    assert result(reserve=weibull(needed, 2), **fields).safe
    assert not result(reserve=weibull(0.99 * needed, 2), **fields).safe


def test_no_reserve_cures_overlapping_faults():
    # About 10 faults, each overlapped with chance 0.1 / 1.1, whatever the reserve.
    overlapping = result(rate_per_hour=0.1, one_at_a_time=True)
    assert remedies(overlapping).reserve_hours is None
    assert "No reserve is enough, because a second fault" in sentences.advice(overlapping)
    assert result(
        rate_per_hour=0.1, one_at_a_time=True, repair=exponential(remedies(overlapping).repair_hours)
    ).safe


def test_nothing_meets_a_norm_of_zero():
    hopeless = result(economics=ECONOMICS | {"acceptability": 0})
    assert sentences.advice(hopeless).startswith("No reserve, repair time or mission length alone")


def test_remedies_for_a_renewal_flow_with_fixed_times_by_hand():
    # The first fault is an accident once the reserve ends. It comes within 0.1 hours with chance 4 × 10⁻⁶.
    fields = {"interval": weibull(50, 2), "repair": fixed(200), "harms_people": True}
    needed = remedies(result(100.1, reserve=fixed(50), **fields))
    assert (needed.reserve_hours, needed.mission_hours) == (101, 50)
    assert result(100.1, reserve=fixed(needed.reserve_hours), **fields).safe
