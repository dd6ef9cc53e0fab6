"""Verdicts and their words on steady histories: 20 harmless strikes and 2 incidents a month everywhere."""

import pytest

from riskcore import RiskcoreError
from riskcore.rates.effectiveness import effectiveness
from riskcore.review.sentences.effect import method, summary
from tests.rates.histories import steady


def after_a_change_at_a(minor, graver, months_after=24, **history):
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
    text = summary(after_a_change_at_a(10, 1))
    assert text.startswith("Worked: 264 strikes where 528 were expected without it (rate ratio 0.50, ")
    assert text.endswith("and 24 incidents where 48 were.")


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


def test_an_action_that_has_not_begun_is_too_early():
    text = summary(effectiveness(steady(), ["A"], "2020-01"))
    assert text.startswith("Too early; wait about ")
    assert text.endswith("from January 2020 on.")


def test_the_method_names_its_periods_and_what_it_lacks():
    assert method(effectiveness(steady(), ["A"], "2018-01")) == (
        "24 months after, against 24 before, leaving out the 12 that led up to the action."
    )
    assert "against 12 before. With so short a history" in method(effectiveness(steady(), ["A"], "2016-01"))
    assert "too little data before March 2015" in summary(effectiveness(steady(), ["A"], "2015-03"))
    assert "No other aerodrome shows" in method(effectiveness(steady(), [], "2018-01"))


def test_a_seasonal_action_is_judged_on_its_own_months():
    past = steady()
    past.minor[0, [44, 45, 46, 56, 57, 58]] = 4
    result = effectiveness(past, ["A"], "2018-01", months=[9, 10, 11])
    assert (result.verdict, result.events.after, result.months_after) == ("worked", 36, 6)


def test_an_aerodrome_without_traffic_is_refused_by_name():
    with pytest.raises(RiskcoreError, match='"Z" has no traffic'):
        effectiveness(steady(), ["Z"], "2018-01")
