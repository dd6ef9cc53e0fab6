import numpy as np
import pytest
from scipy.stats import binomtest

from riskcore.ammunition.spread import Outlook

SIZE, TRIALS = 20, 600


def outlook(counts):
    shares = counts / counts.sum()
    return Outlook(0, shares[::-1].cumsum()[::-1], shares, int(counts.sum()))


@pytest.mark.parametrize(
    ("runs", "chances"),
    [
        (10_000, {1: 1, 20: 1e-4}),
        (10_000, {1: 1, 20: 3.3e-4}),
        (10_000, {20: 1, 1: 3e-4}),
        (1_000, {1: 1, 2: 0.01, 20: 0.003}),
        (1_000, {5: 1, 20: 0.003}),
        (100, {1: 1, 2: 0.3, 3: 0.1, 20: 0.03}),
        (100, dict.fromkeys(range(1, 21), 1)),
    ],
)
def test_the_interval_of_the_mean_holds_the_true_mean(runs, chances):
    """Runs are drawn from a known law. 93% allows for the luck of 600 trials."""
    law = np.array([chances.get(count, 0) for count in range(1, SIZE + 1)]) / sum(chances.values())
    truth = law @ np.arange(1, SIZE + 1)
    intervals = (
        outlook(seen).expected_sectors_interval
        for seen in np.random.default_rng(1).multinomial(runs, law, TRIALS)
    )
    assert np.mean([low <= truth <= high for low, high in intervals]) > 0.93


@pytest.mark.parametrize("whole", [0, 3, 500, 1000])
def test_with_two_outcomes_it_is_scipys_exact_binomial_interval(whole):
    counts = np.array([1000 - whole, *[0] * (SIZE - 2), whole])
    exact = binomtest(whole, 1000).proportion_ci()
    assert outlook(counts).expected_sectors_interval == pytest.approx([1 + 19 * end for end in exact])


def test_with_many_runs_it_is_hardly_wider_than_the_normal_interval():
    low, high = outlook(np.full(SIZE, 500)).expected_sectors_interval
    assert high - low == pytest.approx(2 * 1.96 * np.sqrt((SIZE**2 - 1) / 12) / 100, rel=0.02)
