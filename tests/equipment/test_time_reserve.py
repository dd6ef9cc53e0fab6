import math
from decimal import Decimal, localcontext
from itertools import product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import special

from riskcore.equipment.mission import accident_curve
from tests.equipment import events
from tests.equipment.machines import (
    chance,
    decades,
    exponential,
    fixed,
    gamma,
    hazard,
    laws,
    lognormal,
    machine,
    result,
    weibull,
)

REPAIRS = [exponential(0.6), weibull(0.5, 0.7), lognormal(0.5, 0.8), gamma(0.3, 2.5), fixed(0.8)]
RESERVES = [exponential(5), weibull(2, 2), lognormal(2, 0.9), gamma(1.5, 2), fixed(1.7)]
GAPS = [exponential(5), weibull(4, 0.6), lognormal(4, 0.7), gamma(1.5, 3), fixed(2.3)]
MISSIONS = 200_000


def close_to(expected, rel):
    """Without pytest's absolute tolerance, inside which every tiny probability would pass."""
    return pytest.approx(expected, rel=rel, abs=0)


def sampled(probability):
    return pytest.approx(probability, abs=4 * math.sqrt(probability * (1 - probability) / MISSIONS) + 1e-12)


def law_name(value):
    return value["law"] if isinstance(value, dict) else None


@pytest.mark.parametrize("one_at_a_time", [False, True])
@pytest.mark.parametrize(("gap", "repair", "reserve"), list(product(GAPS, REPAIRS, RESERVES)), ids=law_name)
def test_every_variant_agrees_with_an_event_simulation(gap, repair, reserve, one_at_a_time):
    fields = {"interval": gap, "repair": repair, "reserve": reserve, "one_at_a_time": one_at_a_time}
    assert events.accident_share(hazard(**fields), 10, MISSIONS) == sampled(chance(10, **fields))


@pytest.mark.parametrize(("repair", "reserve"), list(product(REPAIRS, RESERVES)), ids=law_name)
def test_cleared_in_time_agrees_with_drawn_times(repair, reserve):
    random = np.random.default_rng(2)
    share = np.mean(events.draw(repair, MISSIONS, random) < events.draw(reserve, MISSIONS, random))
    assert share == sampled(result(repair=repair, reserve=reserve).cleared_in_time)


@pytest.mark.parametrize(
    ("repair", "reserve", "too_late"),
    [
        (exponential(1e-6), exponential(1e6), 1 / (1 + 1e12)),
        (exponential(1e3), exponential(1e-3), 1e6 / (1 + 1e6)),
        (weibull(1, 3), weibull(1000, 3), 1 / (1 + 1e9)),
        (weibull(1, 0.1), weibull(1024, 0.1), 1 / 3),
        (weibull(1, 100), weibull(1.2, 100), 1 / (1 + 1.2**100)),
        (lognormal(1, 0.3), lognormal(100, 0.4), special.ndtr(-math.log(100) / 0.5)),
        (gamma(1, 2), gamma(1e4, 3), special.betainc(3, 2, 1 / (1 + 1e4))),
        (exponential(1), fixed(50), math.exp(-50)),
        (fixed(1), weibull(1000, 3), -math.expm1(-1e-9)),
    ],
)
def test_a_late_repair_matches_textbook_stress_strength_formulas(repair, reserve, too_late):
    assert result(repair=repair, reserve=reserve).too_late == close_to(too_late, 1e-9)


@pytest.mark.parametrize(
    ("by_mean", "by_scale"),
    [
        ({"law": "weibull", "mean_hours": 2, "shape": 0.5}, weibull(1, 0.5)),  # Γ(3) = 2
        ({"law": "lognormal", "mean_hours": math.exp(0.5), "sigma": 1}, lognormal(1, 1)),
        ({"law": "gamma", "mean_hours": 3, "shape": 6}, gamma(0.5, 6)),
        ({"law": "fixed", "mean_hours": 3}, fixed(3)),
    ],
)
def test_a_law_may_be_given_by_its_mean(by_mean, by_scale):
    assert chance(repair=by_mean) == close_to(chance(repair=by_scale), 1e-10)


RATES = [
    (0.02, 1, 0.25),
    (1e-6, 1, 1e-6),
    (1e-3, 1e3, 1e-3),
    (1e-9, 1e3, 1),
    (1, 1e6, 1e-3),
    (10, 1e-5, 1e-5),
]


def exponential_hazard(fault, repair, expiry, solved_on_a_grid):
    """A Weibull law of shape 1 is exponential, but takes the general solver."""
    flow = {"interval": weibull(1 / fault, 1)} if solved_on_a_grid else {"rate_per_hour": fault}
    return {**flow, "repair": exponential(1 / repair), "reserve": exponential(1 / expiry)}


@pytest.mark.parametrize(("solved_on_a_grid", "tolerance"), [(False, 1e-10), (True, 1e-5)])
@pytest.mark.parametrize(("fault", "repair", "expiry"), RATES)
class TestRatesAMillionfoldApart:
    def test_independent_repair_matches_the_integral_by_hand(
        self, fault, repair, expiry, solved_on_a_grid, tolerance
    ):
        both = repair + expiry
        exposure = expiry / both * (100 + math.expm1(-both * 100) / both)
        fields = exponential_hazard(fault, repair, expiry, solved_on_a_grid)
        assert chance(**fields) == close_to(-math.expm1(-fault * exposure), tolerance)

    def test_one_at_a_time_matches_the_chain_in_80_digits(
        self, fault, repair, expiry, solved_on_a_grid, tolerance
    ):
        with localcontext(prec=80):
            lam, mu, nu = map(Decimal, (fault, repair, expiry))
            tiny_step = np.array([[-lam, lam], [mu, -(mu + nu + lam)]]) * 100 / 2**120
            survival = np.linalg.matrix_power(tiny_step + np.eye(2, dtype=int), 2**120)[0].sum()
            expected = float(1 - survival)
        fields = exponential_hazard(fault, repair, expiry, solved_on_a_grid)
        assert chance(**fields, one_at_a_time=True) == close_to(expected, tolerance)


@pytest.mark.parametrize(
    ("shape", "faults", "tolerance"),
    [
        (0.1, 3, 1e-5),
        (0.5, 40, 1e-5),
        (3, 0.01, 1e-6),
        (3, 5000, 1e-5),
        (10_000, 20, 1e-4),
        (10_000, 300.2, 1e-3),
    ],
)
def test_a_gamma_flow_matches_the_sum_over_its_number_of_faults(shape, faults, tolerance):
    # The n-th fault comes at a gamma time of shape nk, and is the first accident with chance p (1 − p)ⁿ⁻¹.
    late, number = math.exp(-10), np.arange(1, 10_000)
    come_in_time = special.gammainc(number * shape, (faults - 1e-8) * shape)
    expected = (late * (1 - late) ** (number - 1) * come_in_time).sum()
    fields = {"interval": gamma(1 / shape, shape), "repair": exponential(1e-9), "reserve": fixed(1e-8)}
    assert chance(faults, **fields) == close_to(expected, tolerance)


@pytest.mark.parametrize(
    ("hours", "fields", "expected"),
    [
        (100, {"rate_per_hour": 0}, 0),
        (100, {"repair": fixed(0)}, 0),
        (100, {"reserve": fixed(0), "repair": weibull(1, 0.5)}, 1 - math.exp(-1)),
        (100, {"repair": fixed(2), "reserve": fixed(2)}, 1 - math.exp(-0.98)),
        (100, {"repair": fixed(1.99), "reserve": fixed(2)}, 0),
        (1.9, {"interval": weibull(1, 2), "reserve": fixed(2)}, 0),
        (5, {"interval": fixed(6), "one_at_a_time": True}, 0),
        (
            0.3,
            {"interval": fixed(0.1), "repair": exponential(0.1), "reserve": fixed(0.1)},
            1 - (1 - 1 / math.e) ** 2,
        ),
        (3, {"interval": fixed(2), "repair": fixed(2), "reserve": fixed(9), "one_at_a_time": True}, 0),
        (4, {"interval": fixed(2), "repair": fixed(2), "reserve": fixed(9), "one_at_a_time": True}, 1),
    ],
)
def test_zeros_and_dead_heats_by_hand(hours, fields, expected):
    assert chance(hours, **fields) == close_to(expected, 1e-10)


@pytest.mark.parametrize("gap", GAPS, ids=law_name)
def test_the_curve_passes_through_each_missions_own_result(gap):
    lengths, chances = accident_curve(machine(interval=gap).hazard[0], 20)
    assert (lengths[15], lengths[-1]) == (5, 20)
    assert [chances[15], chances[-1]] == close_to([chance(5, interval=gap), chance(20, interval=gap)], 1e-5)


@settings(max_examples=25)
@given(laws(decades(0, 3)), laws(decades(-3, 1)), laws(decades(-2, 2)))
def test_overlaps_and_longer_missions_add_risk_and_a_longer_reserve_removes_it(gap, repair, reserve):
    fields = {"interval": gap, "repair": repair, "reserve": reserve}
    longer = {key: 2 * value if key.endswith("hours") else value for key, value in reserve.items()}
    base, slack = chance(**fields), 1e-30
    assert chance(**fields, one_at_a_time=True) >= 0.999 * base - slack
    assert chance(200, **fields) >= 0.999 * base - slack
    assert chance(**fields | {"reserve": longer}) <= 1.001 * base + slack


@given(decades(-8.9, 11.9), laws(decades(-8.9, 11.9)), laws(decades(-8.9, 11.9)), st.data(), st.booleans())
def test_any_allowed_input_gives_probabilities(hours, repair, reserve, data, one_at_a_time):
    gaps = laws(decades(-8.9, 11.9)).filter(lambda law: law.get("hours", math.inf) > hours / 9_999)
    found = result(
        hours, interval=data.draw(gaps), repair=repair, reserve=reserve, one_at_a_time=one_at_a_time
    )
    assert 0 <= found.accident_probability <= 1
    assert 0 <= found.cleared_in_time <= 1
