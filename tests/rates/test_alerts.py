"""By hand: a year of six 10s and six 20s has a mean of 15 and a population SD of 5."""

import pandas as pd
import pytest

from riskcore.rates.alerts import alert_lines
from riskcore.rates.months import month_range

YEAR = [20, 10] * 6


def lines(rates, target=None):
    months = month_range("2020-01", "2024-12")[: len(rates)]
    return alert_lines(pd.DataFrame({"month": months, "rate": rates}), target, rate="rate")


def test_the_lines_are_the_mean_plus_one_two_and_three_deviations():
    last = lines([*YEAR, 12]).iloc[-1]
    assert last[["mean", "line_1", "line_2", "line_3"]].tolist() == pytest.approx([15, 20, 25, 30])


def test_the_target_is_the_users_or_five_percent_below_the_mean():
    assert lines([*YEAR, 12])["target"].iloc[-1] == pytest.approx(14.25)
    assert lines([*YEAR, 12], target=0)["target"].iloc[-1] == 0


@pytest.mark.parametrize(
    ("later", "alert"),
    [
        ([31], "one month above the third line"),
        ([30], ""),
        ([26, 26], "two months running above the second line"),
        ([29, 10, 29], ""),
        ([21, 21, 21], "three months running above the first line"),
        ([23, 23], ""),
        ([23, 23, 10, 23], ""),
        ([23, 29, 31], "one month above the third line"),
    ],
)
def test_each_rule_trips_on_its_own_run_and_no_shorter(later, alert):
    assert lines([*YEAR, *later])["alert"].iloc[-1] == alert


def test_a_flat_series_never_trips():
    assert set(lines([0.1] * 30)["alert"]) == {""}


def test_five_months_are_too_few_for_lines():
    assert lines([10, 20, 10, 20, 10, 99])["mean"].isna().all()


def test_a_bad_month_cannot_raise_its_own_threshold_until_the_next_january():
    table = lines([*YEAR, *[40] * 12, 40]).iloc[12:]
    assert table["line_3"].tolist() == pytest.approx([30] * 12 + [40])
    assert table["alert"].tolist() == ["one month above the third line"] * 12 + [""]
    assert table["lines_set"].tolist() == ["2021-01"] * 12 + ["2022-01"]


def test_a_first_year_holds_the_lines_of_its_first_six_months():
    table = lines([*YEAR[:6], *[40] * 6]).iloc[6:]
    assert table["line_3"].tolist() == pytest.approx([30] * 6)
    assert set(table["lines_set"]) == {"2020-07"}


def test_an_unknown_month_is_no_zero_and_breaks_a_run():
    table = lines([*YEAR[:10], float("nan"), float("nan"), 26, float("nan"), 26])
    assert table[["mean", "alert"]].iloc[-1].tolist() == [15, ""]
