"""A hub against the rest, and the order by harm: on seeded simulations, and by hand on steady histories."""

import numpy as np
import pytest

from riskcore.birdstrike import flags
from riskcore.birdstrike.counts import checked_counts
from riskcore.birdstrike.history import history_of
from riskcore.birdstrike.watchlist import Standing, category_flags
from tests.birdstrike.networks import network
from tests.rates.histories import as_counts, steady


@pytest.mark.parametrize(("spokes", "months"), [(20, 60), (8, 24), (3, 12), (1, 24)])
@pytest.mark.parametrize(("times", "least", "most"), [(3, 0.9, 1), (1, 0, 0.05)])
def test_a_hub_with_most_of_the_traffic_is_flagged_when_it_should_be(spokes, months, times, least, most):
    random, sizes = np.random.default_rng(1), [24_000] + [16_000 // spokes] * spokes
    tables = (network(random, [60 * times] + [60] * spokes, sizes, months) for _ in range(40))
    high = [Standing.of(history_of(checked_counts(table))).high[0] for table in tables]
    assert least <= np.mean(high) <= most


def hub(months=60):
    """60% of the traffic at three times the rate: 3 / (0.6 × 3 + 0.4) times the network's."""
    history = steady(5, months, graver=4)
    history.movements[0], history.minor[0], history.graver[0] = 60_000, 360, 72
    return history


@pytest.mark.parametrize("months", [60, 6])
def test_the_ratio_stays_against_the_network_and_the_excess_is_for_a_year(months):
    row = flags(as_counts(hub(months))).iloc[0]
    assert (row["aerodrome"], row["flag"]) == ("A", "high")
    assert row["ratio"] == pytest.approx(3 / 2.2, rel=0.01)
    assert 1 < row["ratio_low"] < row["ratio"] < row["ratio_high"] < 1 / 0.6
    assert row["ratio_to_rest"] == pytest.approx(3, rel=0.03)
    assert row["excess_incidents"] == pytest.approx(12 * (72 - 24), rel=0.03)
    assert row["reason"].startswith(f"{72 * months:,} incidents where {24 * months:,} were expected")


def test_within_a_flag_more_harm_comes_before_a_higher_ratio():
    history = steady(20)
    history.movements[0], history.minor[0], history.graver[0] = 1000, 2, 2
    history.graver[1] = 6
    first, second = (row for _, row in flags(as_counts(history)).head(2).iterrows())
    assert [first["aerodrome"], first["flag"], second["aerodrome"], second["flag"]] == [
        "B",
        "high",
        "A",
        "high",
    ]
    assert first["ratio"] < second["ratio"]


def test_another_category_is_ranked_on_its_incidents_with_no_level_and_no_word_of_strikes():
    table = category_flags(checked_counts(as_counts(hub())), None)
    assert table.loc[0, ["aerodrome", "flag", "ranked_on"]].tolist() == ["A", "high", "incidents"]
    assert not {"level", "tolerability", "at_floor", "inspection_due"} & set(table)
    assert "strike" not in table.to_csv().lower()


def test_a_category_with_no_incidents_is_ranked_on_all_its_occurrences():
    history = steady(graver=0)
    history.minor[2] = 60
    row = category_flags(checked_counts(as_counts(history)), None).iloc[0]
    assert row[["aerodrome", "flag", "ranked_on", "excess_incidents"]].tolist() == [
        "C",
        "high",
        "occurrences",
        0,
    ]
    assert row["excess_occurrences"] == pytest.approx(12 * 40, rel=0.03)
    assert row["reason"] == "3,600 occurrences where 1,200 were expected, 720 of them in the last 12 months."
