"""Sums that leave out what no log covers, and stray months. All figures are worked out by hand."""

import pandas as pd
import pytest

from riskcore import RiskcoreError, birdstrike
from riskcore.birdstrike.counts import checked_counts, month_to_review
from riskcore.birdstrike.strays import stray_months
from riskcore.rates.months import month_range

YEAR = month_range("2024-01", "2024-12")


def table(*rows):
    return pd.DataFrame(rows, columns=["month", "aerodrome", "movements", "strikes", "covered"])


def year(*more):
    return table(*((month, code, 1000, 2 + n, True) for month in YEAR for n, code in enumerate("ABC")), *more)


PART_KNOWN = table(
    ("2024-01", "A", 1000, 2, True),
    ("2024-01", "B", 3000, 0, False),
    ("2024-02", "A", 1000, 0, False),
    ("2024-02", "B", 3000, 0, False),
)


@pytest.mark.parametrize(
    ("by", "movements", "rated"),
    [
        ("aerodrome-month", [1000, 3000, 1000, 3000], [True, False, False, False]),
        ("month", [1000, 4000], [True, False]),
        ("aerodrome", [1000, 6000], [True, False]),
        ("total", [1000], [True]),
    ],
)
def test_uncovered_traffic_has_no_level_and_dilutes_no_rate(by, movements, rated):
    result = birdstrike.assess(PART_KNOWN, by=by)
    assert result["movements"].tolist() == movements
    assert result["level"].notna().tolist() == result["covered"].tolist() == rated
    assert result["strike_rate"].dropna().tolist() == [200]


def test_covered_must_be_true_or_false():
    assert checked_counts(PART_KNOWN.assign(covered=["TRUE", None, 0, "false"]))["covered"].sum() == 2
    with pytest.raises(RiskcoreError, match='column "covered": "maybe" is neither true nor false'):
        birdstrike.assess(PART_KNOWN.assign(covered="maybe"))


@pytest.mark.parametrize("extra", [("2091-01", "A", 1000, 0, True), ("2025-01", "A", 1000, 0, False)])
def test_a_stray_or_uncovered_month_changes_no_flag_or_forecast(extra):
    for function in (birdstrike.flags, birdstrike.forecast):
        pd.testing.assert_frame_equal(function(year(extra)), function(year()))


@pytest.mark.parametrize(
    ("month", "words"),
    [
        ("2091-01", "January 2091 is far from all the other months"),
        ("2025-01", "No log covers January 2025"),
        ("2025-02", "There is no traffic for February 2025"),
    ],
)
def test_a_month_that_has_no_rate_is_refused_with_its_reason(month, words):
    counts = year(("2091-01", "A", 1000, 0, True), ("2025-01", "A", 1000, 0, False))
    with pytest.raises(RiskcoreError, match=f"{words}.* from 2024-01 to 2024-12"):
        month_to_review(counts, month)


@pytest.mark.parametrize(
    ("usual", "others", "is_stray"),
    [
        (3, {"2091-01": 1, "2004-07": 1}, True),
        (1, {"2014-05": 1}, True),
        (3, {"2025-11": 1}, True),
        (3, {"2042-05": 3}, True),
        (3, dict.fromkeys(month_range("2091-01", "2092-12"), 3), True),
        (3, {"2025-03": 1}, False),
        (1, {"2025-11": 1}, False),
        (3, {"2022-05": 3}, False),
        (3, dict.fromkeys(month_range("2019-01", "2019-03"), 1), False),
    ],
)
def test_what_is_stray_beside_a_year(usual, others, is_stray):
    assert stray_months(dict.fromkeys(YEAR, usual) | others) == (set(others) if is_stray else set())


def test_sparse_data_has_no_strays_and_the_future_never_wins_a_tie():
    assert stray_months({"2015-05": 1, "2017-05": 1, "2019-05": 1, "2022-05": 1}) == set()
    assert stray_months({"2015-05": 1, "2021-05": 1}) == set()
    assert stray_months({"2021-05": 1, "2091-05": 1}) == {"2091-05"}
