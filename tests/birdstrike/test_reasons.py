"""Flags and their words on steady histories. Each expected count is what one of the others has."""

import pytest

from riskcore.birdstrike import flags
from tests.rates.histories import as_counts, steady


def row_of_a(history):
    return flags(as_counts(history)).set_index("aerodrome").loc["A"]


def test_an_ordinary_aerodrome_is_not_flagged():
    row = row_of_a(steady())
    assert row[["flag", "change", "rising", "inspection_due"]].tolist() == ["none", "", False, False]
    assert row["reason"] == "120 incidents where 120 were expected."


def test_many_times_the_incidents_is_high_and_speaks_for_itself():
    history = steady(graver=1)
    history.graver[0] = 7
    row = row_of_a(history)
    assert (row["flag"], row["change"]) == ("high", "")
    assert row["reason"] == "420 incidents where 60 were expected, 84 of them in the last 12 months."


def test_a_slight_excess_is_watched_and_its_strikes_are_quoted():
    history = steady(graver=10)
    history.graver[0] = 14
    row = row_of_a(history)
    assert row["flag"] == "watch"
    assert row["reason"] == (
        "840 incidents where 600 were expected, 168 of them in the last 12 months. "
        "2,040 strikes where 1,800 were expected."
    )


def test_many_harmless_strikes_alone_raise_no_flag():
    history = steady()
    history.minor[0] *= 5
    assert row_of_a(history)["flag"] == "none"


def test_one_incident_is_never_high():
    history = steady(months=12, graver=0)
    history.minor[0], history.graver[0, 5] = 400, 1
    assert row_of_a(history)["flag"] == "watch"


def test_a_month_above_its_forecast_is_watched_as_rising():
    history = steady()
    history.minor[0, -1] = 58
    row = row_of_a(history)
    assert row[["flag", "rising", "inspection_due"]].tolist() == ["watch", True, False]
    assert row["reason"].endswith(". Rising: 60 strikes this month where 22 were expected.")


@pytest.mark.parametrize(("months", "strikes", "rising"), [(13, 3, True), (13, 2, False), (12, 9, False)])
def test_rising_needs_three_strikes_and_a_year_of_history(months, strikes, rising):
    history = steady(months=months, minor=0, graver=0)
    history.minor[0, -1] = strikes
    assert row_of_a(history)["rising"] == rising


@pytest.mark.parametrize(("minor", "graver", "due"), [(20, 1, False), (20, 2, True), (90, 0, True)])
def test_a_flagged_aerodrome_is_inspected_after_two_incidents_or_a_rise(minor, graver, due):
    history = steady(graver=1)
    history.graver[0] = 7
    history.minor[0, -1], history.graver[0, -1] = minor, graver
    assert row_of_a(history)[["flag", "inspection_due"]].tolist() == ["high", due]


def test_a_new_flag_asks_for_an_inspection():
    history = steady(months=6, graver=0)
    history.minor[0], history.graver[0, -2:] = 400, 1
    assert row_of_a(history)[["flag", "change", "inspection_due"]].tolist() == ["high", "new", True]


def test_a_flag_clears_a_year_after_the_last_flight():
    history = steady(graver=1)
    history.graver[0] = 7
    for grid in (history.movements, history.minor, history.graver):
        grid[0, -12:] = 0
    row = row_of_a(history)[["flag", "excess_incidents", "change", "reason"]]
    assert row.tolist() == ["none", 0, "cleared", "No traffic in the last 12 months."]


def test_each_kind_of_too_little_data_is_named():
    assert row_of_a(steady(1))["reason"] == "Too little data: there is no other aerodrome to compare with."
    assert row_of_a(steady(months=2, graver=0))["reason"] == (
        "Too little data: no incidents anywhere yet; 40 strikes where 40 were expected."
    )
    history = steady(months=2)
    history.movements[0], history.minor[0], history.graver[0] = 30, [0, 1], 0
    assert row_of_a(history)["reason"] == "Too little data: 1 strike in 60 movements."


def test_a_clean_record_elsewhere_is_said_and_not_made_a_rate():
    history = steady(months=12, graver=0)
    history.graver[0] = 1
    assert row_of_a(history)[["flag", "reason"]].tolist() == ["high", "12 incidents, against none elsewhere."]


def test_a_sudden_cluster_of_incidents_is_not_shrunk_away():
    history = steady(7, 36, minor=1, graver=0)
    history.graver[1:, 0], history.graver[0, -1] = 1, 15
    assert row_of_a(history)[["flag", "change"]].tolist() == ["high", "new"]


def test_a_year_that_no_log_covers_dilutes_nothing_and_makes_no_flag_new():
    history = steady(graver=1)
    history.graver[0] = 7
    history.minor[:, 47:59] = history.graver[:, 47:59] = 0
    counts = as_counts(history)
    row = flags(counts.assign(covered=counts["strikes"] > 0)).iloc[0]
    assert row[["aerodrome", "flag", "change", "rising"]].tolist() == ["A", "high", "", False]
    assert row["excess_incidents"] == pytest.approx(12 * 6, rel=0.1)  # less a little shrinkage
