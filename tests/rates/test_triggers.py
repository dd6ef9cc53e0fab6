"""The rates of false and true triggers are measured on simulated series whose truth is known."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays
from scipy import stats

from riskcore.rates.triggers import MONTH_TAIL, triggers

HISTORY = 48


def simulated(means, rise=1):
    """A season of ±40%, and a month-to-month variance of 5% beyond chance. The fifth year is `rise` times."""
    random, month = np.random.RandomState(7), np.arange(HISTORY + 12)
    season = 1 + 0.4 * np.cos((month - random.randint(12, size=(len(means), 1))) * np.pi / 6)
    mean = means[:, None] * season * np.where(month < HISTORY, 1, rise)
    return random.poisson(mean * random.gamma(20, 1 / 20, mean.shape)).astype(float)


def on_counts(*series):
    events = np.array(series, float)
    return triggers(np.nan_to_num(events), ~np.isnan(events) * 1.0)


def share_triggered(events, months):
    return np.any(
        [on_counts(*events[:, : HISTORY + 1 + late]).triggered for late in range(months)], axis=0
    ).mean()


def test_at_most_a_tenth_of_steady_years_have_a_trigger():
    assert share_triggered(simulated(np.geomspace(0.3, 20, 400)), months=12) <= 0.1


def test_a_doubling_of_ten_a_month_is_mostly_caught_within_three_months():
    assert share_triggered(simulated(np.full(600, 10), rise=2), months=3) >= 0.7


def test_a_steady_series_triggers_just_above_poissons_own_limit():
    found, poisson = on_counts([10] * 49), stats.poisson.isf(MONTH_TAIL, 10) + 1
    assert found.month.expected[0] == pytest.approx(10, rel=0.01)
    assert poisson <= found.month.limit[0] <= poisson + 2


def test_a_peak_that_comes_every_year_is_no_rise_and_one_out_of_season_is():
    year = [4] * 9 + [20] * 3
    assert not on_counts(year * 5).triggered[0]
    assert on_counts([*year * 4, *year[:5], 20]).triggered[0]


def test_more_events_on_more_traffic_are_no_rise():
    events, traffic = np.array([[10.0] * 36 + [30]]), np.array([[1000.0] * 36 + [3000]])
    assert not triggers(events, traffic).triggered[0]
    assert on_counts(*events).triggered[0]


def test_three_high_months_trigger_together_though_none_does_alone():
    found = on_counts([10] * 48 + [17] * 3)
    assert (found.month.high[0], found.triggered[0]) == (False, True)


def test_a_spike_that_is_over_stops_triggering():
    assert on_counts([10] * 48 + [50, 9], [10] * 48 + [50, 12]).triggered.tolist() == [False, True]


def test_a_level_that_has_held_for_a_year_is_the_new_usual():
    found = on_counts([5] * 36 + [50] * 15)
    assert not found.triggered[0]
    assert found.month.expected[0] == pytest.approx(50, rel=0.25)


def test_unknown_months_are_not_taken_for_quiet_ones():
    assert on_counts([10] * 12 + [np.nan] * 24 + [10] * 3).month.expected[0] == pytest.approx(10, rel=0.02)


@pytest.mark.parametrize("series", [[40], [1] * 7 + [40], [1] * 24 + [np.nan], [0] * 48 + [2]])
def test_too_little_is_never_a_trigger(series):
    assert not on_counts(series).triggered[0]


@given(arrays(float, st.integers(1, 40), elements=st.integers(0, 60)), st.integers(1, 50))
def test_a_month_never_moves_its_own_threshold(series, more):
    found = on_counts(series, [*series[:-1], series[-1] + more])
    np.testing.assert_allclose(*found.expected)
    np.testing.assert_equal(*found.month.limit)
    assert found.triggered[1] >= found.triggered[0]
