from math import exp

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy import stats
from scipy.integrate import solve_ivp

from riskcore.ammunition import Effects, birth_chain, erlang, poisson, reaction_time
from riskcore.ammunition.course import Timing, course
from riskcore.errors import RiskcoreError

rates = st.just(0.0) | st.floats(1e-9, 1e9)


def test_poisson_and_erlang_by_hand():
    assert poisson([0, 1, 2], 0.5, 4) == approx([exp(-2), 2 * exp(-2), 2 * exp(-2)])
    assert erlang([1, 3], 0.5, 4) == approx([1 - exp(-2), 1 - 5 * exp(-2)])
    assert list(poisson([0, 1], 0, 4)) == [1, 0]


def test_reaction_time_by_hand():
    assert reaction_time([1, 3], [0, 0.5]) == approx([0, 0.25 * (1 - exp(-0.5)) + 0.75 * (1 - exp(-1.5))])


@pytest.mark.parametrize("nudge", [0, 1e-13])
def test_a_chain_of_equal_or_nearly_equal_rates_is_poisson(nudge):
    expected = [*stats.poisson.pmf(range(40), 6), stats.poisson.sf(39, 6)]
    assert birth_chain(2 + nudge * np.arange(40), 3) == approx(expected, rel=1e-9, abs=0)


def test_the_chain_agrees_with_integrating_its_equations():
    leaving = np.array([0.5, 2, 2, 0.1, 7, 0])
    solved = solve_ivp(
        lambda _, p: np.roll(leaving * p, 1) - leaving * p, (0, 4), np.eye(6)[0], rtol=1e-10, atol=1e-13
    )
    assert birth_chain(leaving[:-1], 4) == approx(solved.y[:, -1])


def test_a_very_fast_step_leaves_the_slow_one_exponential():
    assert birth_chain([1e12, 1e-3], 1e3) == approx([0, exp(-1), 1 - exp(-1)])


@given(st.lists(rates, max_size=12), rates)
def test_the_chain_conserves_probability(chain, time):
    states = birth_chain(chain, time)
    assert states.sum() == approx(1)
    assert states.min() >= 0


def test_without_birth_rates_the_last_sector_falls_at_an_erlang_time():
    found = course(Timing(horizon=10, initiation_rate=0.7), sectors=5)
    assert found.sectors_involved[:, -1] == approx(stats.erlang.cdf(found.times, 5, scale=1 / 0.7))


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: poisson(1.5, 1, 1), "count: 1.5 is not allowed"),
        (lambda: erlang(0, 1, 1), "whole number from 1"),
        (lambda: erlang(1, -1, 1), "rate: -1 is out of range"),
        (lambda: birth_chain([1], float("nan")), "time: nan is out of range"),
        (lambda: birth_chain([1] * 501, 1), "the limit is 500"),
        (lambda: reaction_time([], 1), "at least one must be above 0"),
    ],
)
def test_bad_rates_and_times_are_refused(attempt, message):
    with pytest.raises(RiskcoreError, match=message):
        attempt()


def effects(*chances):
    return Effects(**dict(zip(Effects.model_fields, chances, strict=False)))


def test_independent_effects_by_hand():
    assert effects(0.3, 0.1, 0.08).union() == approx(1 - 0.7 * 0.9 * 0.92)


@given(st.lists(st.integers(0, 20), min_size=8, max_size=8).filter(any))
def test_joint_chances_counted_from_cases_give_the_share_of_cases_with_any_effect(cases):
    def share(bits):
        return sum(count for acting, count in enumerate(cases) if acting & bits == bits) / sum(cases)

    counted = effects(*map(share, (0b001, 0b010, 0b100, 0b011, 0b101, 0b110, 0b111)))
    assert counted.union() == approx(1 - cases[0] / sum(cases))


@pytest.mark.parametrize(
    ("chances", "message"),
    [
        ((0.3, 0.1, 0.1, 0.2, 0, 0, 0), "fragment_shock is 0.2, but it cannot be more than shock"),
        ((0.3, 0.3, 0.3, 0.1, 0.1, 0.1, 0.2), "all_three is 0.2, but it cannot be more than fragment_shock"),
        ((0.3, 0.3, 0.3, 0.2, 0.2, 0, 0), "leave fragment alone a chance of -0.1"),
        ((0.5, 0.5, 0.5, 0, 0, 0, 0), "chance of any effect 1.5"),
        ((0.5, 0.5, 0.5, 0.2), "give fragment_heat, shock_heat and all_three too"),
        ((0.5, 1.5, 0.5), "shock: 1.5 is out of range"),
    ],
)
def test_inconsistent_effects_are_refused_by_name(chances, message):
    with pytest.raises(RiskcoreError, match=message):
        effects(*chances)
