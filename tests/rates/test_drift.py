"""By hand, on yearly totals so large that Poisson noise is nothing."""

import numpy as np
import pytest

from riskcore.rates.drift import drift_variance


def variance(log_rates, years_apart, usual=0.2, size=1e9):
    return drift_variance(size * np.exp(log_rates), np.full(len(log_rates), size), years_apart, usual)


def test_one_year_shows_nothing_so_the_usual_drift_stands():
    assert variance([0], 2) == pytest.approx(2 * 0.2**2)


def test_steps_are_pooled_with_three_usual_ones():
    assert variance([0, 0.5, 0], 2) == pytest.approx(2 * (0.25 + 0.25 + 3 * 0.04) / 5)


def test_a_trend_grows_with_the_square_of_the_time():
    assert variance([0, 0.3, 0.6, 0.9], 2) == pytest.approx(0.6**2)


def test_steps_that_chance_explains_are_no_drift():
    assert variance([0, 0.3, 0], 2, usual=0, size=10) == 0
