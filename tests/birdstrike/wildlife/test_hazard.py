"""Expected values are planted in the logs, or worked out by hand where a test says so."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from riskcore.birdstrike import forecast
from riskcore.birdstrike.counts import within
from riskcore.birdstrike.wildlife.gain import gain_scores
from riskcore.birdstrike.wildlife.hazard import Hazard
from riskcore.birdstrike.wildlife.limits import Limits
from riskcore.birdstrike.wildlife.strikes import HEIGHTS
from riskcore.rates.months import month_range
from tests.birdstrike.networks import network
from tests.birdstrike.wildlife.logs import ALL_YEAR, SUMMER, WINTER, dataset, real_dataset, strikes, trap


def picture(rows, aerodrome="Marsh"):
    data = dataset(rows)
    return Hazard(data.counts, data.records).at(aerodrome)


def test_the_national_share_leads_until_the_airlines_own_records_say_otherwise():
    few = [*strikes("Marsh", "Goose", [1]), *strikes("Marsh", "Swallow", [6], 10)]
    # By hand, with no damage seen: 4 × 0.361 against 40 × 0.005, before the correction narrows the gap.
    assert picture(few).groups["group"].tolist() == ["waterfowl", "swallows and swifts"]
    contrary = [*strikes("Marsh", "Goose", ALL_YEAR, 3), *strikes("Marsh", "Swallow", ALL_YEAR, 3, 1)]
    assert picture(contrary).groups["group"].tolist() == ["swallows and swifts", "waterfowl"]


def test_an_unknown_bird_goes_to_the_groups_of_its_size_and_never_to_deer():
    known = [
        *strikes("Marsh", "Goose", ALL_YEAR),
        *strikes("Marsh", "Swallow", ALL_YEAR),
        *strikes("Marsh", "Deer", [5], 1, 1),
    ]
    groups = picture([*known, *strikes("Marsh", "Unknown bird - large", ALL_YEAR, 2, 1)]).groups.set_index(
        "group"
    )
    gained = groups["expected_incidents"] - groups["expected_before_sharing"]
    assert gained["deer and livestock"] == 0
    assert gained["waterfowl"] > 0.9 * groups.loc["unidentified", "expected_before_sharing"]
    assert gained.sum() == pytest.approx(0, abs=1e-9)


def test_a_height_band_includes_its_top():
    rows = [
        row for feet in (0, 500, 501, 1500, 1501) for row in strikes("Marsh", "Gull", [3], height_ft=feet)
    ]
    assert picture(rows).by_height["strikes"].tolist() == [8, 8, 4]


def test_counts_alone_give_the_season_of_incidents_not_of_strikes():
    marsh = Hazard(dataset(trap()).counts).at("Marsh")
    assert set(marsh.own_peak) == set(WINTER)
    assert set(SUMMER) <= set(marsh.strike_peak)


def test_a_log_that_is_silent_between_its_seasons_still_shows_the_peak():
    data = dataset([row for row in trap() if row["aerodrome"] == "Marsh"], stated=False)
    assert set(Hazard(data.counts, data.records, data.covered_months()).at("Marsh").peak) == set(WINTER)


def test_a_month_that_is_on_record_twice_is_no_peak():
    counts = pd.DataFrame({"month": month_range("2020-01", "2021-03"), "aerodrome": "A", "movements": 9000})
    counts = counts.assign(strikes=200, incidents=30, serious_incidents=0, accidents=0, catastrophes=0)
    assert Hazard(counts).at("A").peak == ()


def test_growth_in_reporting_is_no_season():
    """Reports grow tenfold in the last 17 months, which hold January to May twice."""
    counts = pd.DataFrame({"month": month_range("2020-01", "2024-05"), "aerodrome": "A", "movements": 9000})
    counts["strikes"] = np.where(counts["month"] >= "2023-01", 400, 40)
    counts = counts.assign(
        incidents=counts["strikes"] // 10, serious_incidents=0, accidents=0, catastrophes=0
    )
    assert Hazard(counts).at("A").peak == ()


def test_a_season_is_seldom_seen_where_there_is_none():
    counts = network(
        np.random.default_rng(3), [80] * 120, np.geomspace(500, 20_000, 120).astype(int), season=np.ones(12)
    )
    hazard = Hazard(counts.assign(serious_incidents=0, accidents=0, catastrophes=0))
    assert np.mean([bool(hazard.at(name).own_peak) for name in counts["aerodrome"].unique()]) <= 0.1


def test_the_forecast_of_incidents_peaks_in_winter_and_that_of_strikes_in_summer():
    data = dataset(trap())
    planned = pd.DataFrame(
        {"month": month_range("2023-01", "2023-12"), "aerodrome": "Marsh", "movements": 2000}
    )
    for records in (data.records, None):
        year = forecast(data.counts, planned, records=records)
        assert set(year.nlargest(3, "expected_incidents").index + 1) == set(WINTER)
        assert set(year.nlargest(3, "expected").index + 1) == set(SUMMER)
        assert year["expected_incidents"].sum() == pytest.approx(6, rel=0.25)  # as planted each year


def test_records_later_than_the_counts_change_no_forecast():
    data = dataset(trap())
    past = within(data.counts, last="2021-06")
    earlier = data.records[data.records["month"].astype("str") <= "2021-06"]
    pd.testing.assert_frame_equal(forecast(past, records=data.records), forecast(past, records=earlier))


def test_the_gain_on_the_real_data_meets_its_target():
    data = real_dataset()
    with_log, ratio_alone = (row["gain"] for row in gain_scores(data.counts, data.records))
    assert with_log >= 0.24
    assert gain_scores(data.counts)[0]["gain"] >= 0.24
    assert ratio_alone == pytest.approx(0.165, abs=0.02)


_ROW = st.tuples(
    st.sampled_from(["Marsh", "Plain"]),
    st.sampled_from(["Goose", "Deer", "Swallow", "", "Unknown bird - small"]),
    st.integers(1, 12),
    st.integers(0, 1),
    st.sampled_from(["", 0, 700, 9000]),
)


@settings(max_examples=15)
@given(st.lists(_ROW, min_size=1, max_size=6))
def test_nothing_is_lost_or_made_up_in_sharing(kinds):
    rows = [
        row for *what, month, hurt, feet in kinds for row in strikes(*what, [month], 1, hurt, height_ft=feet)
    ]
    here = picture(rows, kinds[0][0])
    assert here.groups["strikes"].sum() == sum(row["aerodrome"] == kinds[0][0] for row in rows)
    assert here.groups["expected_incidents"].sum() == pytest.approx(here.harm.sum())
    assert sum(here.reach(Limits(heights=[band])) for band in HEIGHTS) == pytest.approx(1)
    assert sum(here.reach(Limits(), [month]) for month in ALL_YEAR) == pytest.approx(1)
