"""Verdicts and their words on steady histories: 20 harmless strikes and 2 incidents a month everywhere."""

import re

import numpy as np
import pytest

from riskcore import RiskcoreError
from riskcore.rates.effectiveness import effectiveness
from riskcore.review.sentences.effect import method, summary
from tests.rates.histories import steady


def after_a_change_at_a(minor, graver, /, months_after=24, **history):
    past = steady(months=36 + months_after, **history)
    past.minor[0, 36:], past.graver[0, 36:] = minor, graver
    return effectiveness(past, ["A"], "2018-01")


@pytest.mark.parametrize(
    ("minor", "graver", "on_strikes", "on_incidents", "verdict"),
    [
        (10, 2, "worked", None, "worked"),
        (22, 0, "no clear change", "worked", "worked"),
        (16, 6, "no clear change", "worse", "worse"),
        (4, 6, "worked", "worse", "worse"),
        (40, 0, "worse", "worked", "worked"),
        (40, 2.25, "worse", None, "worse"),
        (20, 2, "no clear change", None, "no clear change"),
    ],
)
def test_incidents_decide_where_they_are_clear_and_strikes_otherwise(
    minor, graver, on_strikes, on_incidents, verdict
):
    result = after_a_change_at_a(minor, graver)
    assert (result.events.verdict, result.verdict) == (on_strikes, verdict)
    clear = result.graver.verdict if result.graver.verdict in ("worked", "worse") else None
    assert clear == on_incidents
    assert summary(result).startswith(f"{verdict.capitalize()}: ")


def test_the_summary_sets_what_was_seen_against_what_was_expected():
    text = summary(after_a_change_at_a(9, 2))
    assert text.startswith("Worked: 264 strikes where 528 were expected without it (rate ratio 0.50, ")
    assert text.endswith("). 48 incidents where 48 were expected.")


def test_a_verdict_on_incidents_leads_with_incidents():
    text = summary(after_a_change_at_a(16, 6))
    assert text.startswith("Worse: 144 incidents where 48 were expected without it (rate ratio 3.0, ")
    assert text.endswith("In all, 528 strikes where 528 were expected.")


def test_no_clear_change_says_what_change_may_still_be_there():
    """By hand: the log ratio's variance is about 2/528 + 2/2640, so two standard errors are 13%."""
    assert re.search(
        r"from a cut of 1[0-3]% to a rise of 1[3-6]% would fit", summary(after_a_change_at_a(20, 2))
    )


def test_where_no_harm_is_recorded_more_events_are_worse():
    result = after_a_change_at_a(40, 0, graver=0)
    assert result.verdict == "worse"
    assert "incident" not in summary(result, "occurrence")
    assert summary(result, "occurrence").startswith("Worse: 960 occurrences where 480 were expected")


def test_more_reports_without_more_harm_may_be_better_reporting():
    past = steady()
    past.minor[0, 36:], past.graver[0, 50:] = 40, 1
    result = effectiveness(past, ["A"], "2018-01")
    assert result.verdict == "no clear change"
    assert summary(result).endswith("More strikes without more incidents may mean better reporting.")
    assert "reporting" not in summary(after_a_change_at_a(40, 3))


def test_two_months_are_too_early_however_great_the_fall():
    result = after_a_change_at_a(2, 0, months_after=2)
    assert result.verdict == "too early"
    assert summary(result).startswith("Too early; wait about ")


@pytest.mark.parametrize(
    ("aerodromes", "start", "opening", "why"),
    [
        (["A"], "2020-01", "Too early.", "no month with both traffic and reports from January 2020 on."),
        (["A"], "2015-03", "Cannot tell.", "too little data before March 2015 to compare."),
        (["A"], "1990-01", "Cannot tell.", "too little data before January 1990 to compare."),
        ([], "2016-12", "Cannot tell:", "it takes 24 months before the start"),
        ([], "2018-01", "Cannot tell:", "drifts too much by itself"),
    ],
)
def test_each_obstacle_is_named(aerodromes, start, opening, why):
    text = summary(effectiveness(steady(), aerodromes, start))
    assert text.startswith(opening)
    assert why in text


def test_an_aerodrome_that_has_almost_no_events_cannot_be_judged():
    past = steady()
    past.movements[0], past.minor[0], past.graver[0] = 10, 0, 0
    text = summary(effectiveness(past, ["A"], "2019-01"))
    assert text.startswith("Cannot tell: no strikes")
    assert text.endswith("five more years would not settle it.")


@pytest.mark.parametrize(("yearly", "verdict"), [([1] * 5, "worked"), ([1, 0.5, 2, 1, 1], "cannot tell")])
def test_a_halving_everywhere_is_credited_only_if_the_rate_was_steady_before(yearly, verdict):
    past = steady(months=72, graver=0)
    past.minor[:] *= np.repeat([*yearly, 0.5], 12)
    assert effectiveness(past, [], "2020-01").verdict == verdict


def test_a_fall_that_only_continues_a_trend_is_not_credited():
    past = steady(months=72, minor=200, graver=0)
    past.minor[:] *= 0.7 ** np.repeat(np.arange(6), 12)
    assert effectiveness(past, [], "2020-01").verdict == "cannot tell"


@pytest.mark.parametrize(("minor", "graver"), [(60, 2), (16, 6)])
def test_the_end_of_a_bad_spell_is_no_success(minor, graver):
    past = steady()
    past.minor[0, 24:36], past.graver[0, 24:36] = minor, graver
    result = effectiveness(past, ["A"], "2018-01")
    assert result.verdict == "no clear change"
    assert result.events.ratio == pytest.approx(1, abs=0.01)
    assert "leaving out the 12 that led up to the action, which were a bad spell." in method(result)


def test_the_method_names_its_periods_and_its_control():
    assert method(effectiveness(steady(), ["A"], "2019-01")) == (
        "12 months after, against 24 before. The interval allows for season, traffic, the other aerodromes' "
        "own change, drift, and a fresh look every month."
    )
    assert method(effectiveness(steady(), [], "2015-01")) == "60 months after, against 0 before."
    assert "other aerodromes" not in method(effectiveness(steady(), [], "2019-01"))


def test_no_incidents_at_all_still_leave_a_wide_interval():
    """None after 12: the exact binomial 95% limit for the ratio is 0.025^(-1/12) - 1 = 0.36."""
    past = steady(graver=0.5)
    past.graver[0, 36:] = 0
    graver = effectiveness(past, ["A"], "2018-01").graver
    assert (graver.low, graver.high) == pytest.approx((0, 0.36), abs=0.08)


def test_rare_events_lengthen_the_months_before():
    assert effectiveness(steady(minor=1.5, graver=0), ["A"], "2019-01").months_before == 36


def test_months_that_no_log_covers_are_no_success():
    past = steady()
    for grid in (past.movements, past.minor, past.graver):
        grid[:, 40:52] = 0
    result = effectiveness(past, ["A"], "2018-01")
    assert (result.verdict, result.months_after) == ("no clear change", 12)


def test_a_seasonal_action_is_judged_on_its_own_months():
    past = steady()
    past.minor[0, [44, 45, 46, 56, 57, 58]] = 4
    result = effectiveness(past, ["A"], "2018-01", months=[9, 10, 11])
    assert (result.verdict, result.events.after, result.months_after) == ("worked", 36, 6)


def test_an_aerodrome_without_traffic_is_refused_by_name():
    with pytest.raises(RiskcoreError, match='"Z" has no traffic'):
        effectiveness(steady(), ["Z"], "2018-01")


@pytest.mark.parametrize(("months", "errors"), [(3, 3.3), (12, 2.33), (24, 1.96), (48, 1.96)])
def test_early_looks_and_the_second_measure_must_be_surer(months, errors):
    """With large steady counts, the standard error is the root of the sum of the four reciprocals."""
    result = after_a_change_at_a(9000, 1000, months_after=months, minor=9000, graver=1000)
    for change, monthly, caution in ((result.events, 10_000, 1), (result.graver, 1000, 1.15)):
        error = np.sqrt((1 + 1 / 5) * (1 / 24 + 1 / months) / monthly)
        assert -np.log(change.low) / error == pytest.approx(errors * caution, rel=0.06)


def test_a_bad_year_everywhere_is_not_this_aerodromes_bad_spell():
    past = steady()
    past.minor[:, 24:36] = 60
    assert not effectiveness(past, ["A"], "2018-01").spell_left_out


def test_a_halving_is_not_credited_where_other_aerodromes_halve_and_double_unprompted():
    past = steady(9)
    past.minor[:5, 36:], past.minor[5:, 36:] = 9, 42
    assert effectiveness(past, ["A"], "2018-01").verdict == "no clear change"


def test_a_halving_is_not_credited_where_that_aerodrome_always_swung_against_its_one_control():
    past = steady(2, 84, graver=0)
    past.minor[0] = np.repeat([20, 60, 10, 40, 20, 15, 15], 12)
    assert effectiveness(past, ["A"], "2020-01").verdict == "no clear change"
