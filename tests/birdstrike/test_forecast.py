import numpy as np
import pandas as pd
import pytest

from riskcore import RiskcoreError
from riskcore.birdstrike import Profile, assess, forecast
from riskcore.birdstrike.counts import checked_counts
from riskcore.birdstrike.forecasting import chance_above_floor
from riskcore.birdstrike.history import history_of
from riskcore.birdstrike.routes import ExpertOpinion, estimate_route
from riskcore.review.sentences.routes import summary
from tests.birdstrike.networks import SEASON, network


@pytest.fixture(scope="module")
def counts():
    return network(np.random.default_rng(1), [50, 50, 200], [40_000, 30_000, 20_000])


def test_three_months_on_last_years_traffic_recover_the_simulated_rates(counts):
    table = forecast(counts)
    assert table["month"].unique().tolist() == ["2020-01", "2020-02", "2020-03"]
    assert table["expected"].to_numpy() == pytest.approx(np.outer(SEASON[:3], [20, 15, 40]).ravel(), rel=0.2)


def test_the_network_adds_up_its_aerodromes(counts):
    january = forecast(counts, network=True).query("month == '2020-01'").set_index("aerodrome")["expected"]
    assert january["ALL"] == pytest.approx(january.drop("ALL").sum())


def test_planned_traffic_scales_the_forecast_and_a_new_route_is_marked(counts):
    planned = pd.DataFrame({"month": "2020-01", "aerodrome": ["Q000", "NEW"], "flights": [40_000, 20_000]})
    new, known = forecast(counts, planned).to_dict("records")
    assert known["expected"] == pytest.approx(2 * forecast(counts)["expected"][0])
    assert new["basis"] == "the network's rate"
    assert new["high"] / new["expected"] > known["high"] / known["expected"]


def test_planned_months_with_nothing_before_them_are_refused(counts):
    with pytest.raises(RiskcoreError, match="no earlier month"):
        forecast(counts, counts.head(3))


@pytest.mark.parametrize(("mean", "movements"), [(0.4, 900), (12, 15_000), (300, 450_000)])
def test_the_chance_above_the_floor_matches_a_simulation(mean, movements):
    random, runs = np.random.default_rng(2), 20_000
    total = random.poisson(random.gamma(8, mean / 8, runs))
    incidents = random.binomial(total, 0.07)
    months = pd.DataFrame(
        {
            "month": "2021-05",
            "aerodrome": range(runs),
            "movements": movements,
            "strikes": total - incidents,
            "incidents": incidents,
        }
    )
    exact = chance_above_floor(*np.array([[mean], [8], [0.07], [movements]], dtype=float), Profile())
    assert exact[0] == pytest.approx((assess(months)["level"] > 5).mean(), abs=0.012)


def test_a_route_starts_at_the_experts_mean_and_moves_to_its_own(counts):
    """PERT by hand: (10 + 4 × 20 + 60) / 6 = 25. The simulated truth is 200."""
    opinion = ExpertOpinion(aerodrome="Q002", low=10, likely=20, high=60)
    own = counts["aerodrome"] == "Q002"
    estimates = [
        estimate_route(history_of(checked_counts(counts[~own | (counts["month"] < until)])), "Q002", opinion)
        for until in ("2015-01", "2015-02", "2020-01")
    ]
    none, little, much = (estimate.rates[1] for estimate in estimates)
    assert (none, much) == pytest.approx((25, 200), rel=0.06)
    assert none < little < much
    assert "an expert's figures, not on the route's own data" in summary(estimates[0], Profile())
