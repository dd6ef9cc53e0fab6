"""Every expected value is the truth of a seeded simulation."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from riskcore.birdstrike.counts import checked_counts
from riskcore.birdstrike.history import history_of
from riskcore.rates.effectiveness import effectiveness
from riskcore.rates.months import month_text
from riskcore.review.sentences.effect import summary
from tests.birdstrike.networks import network
from tests.rates.histories import steady

SIZES = [12_000] * 12


def history(random, rates, months=60):
    return history_of(checked_counts(network(random, rates, SIZES, months)))


def changed(start, here=1.0, everywhere=1.0, months=60):
    rates = np.full((len(SIZES), months), 80.0)
    rates[:, start:] *= everywhere
    rates[0, start:] *= here
    return rates


@pytest.mark.parametrize(("before", "spell"), [(36, 3), (36, 12), (36, 36), (12, 6), (12, 12)])
def test_an_idle_action_after_the_worst_spell_is_seldom_called_a_success(before, spell):
    random, verdicts = np.random.default_rng(1), []
    for _ in range(100):
        past = history(random, random.gamma(40, 2, len(SIZES)), before + 24)
        worst = past.aerodromes[past.events[:, before - spell : before].sum(axis=1).argmax()]
        verdicts.append(effectiveness(past, [worst], past.months[before]).verdict)
    assert verdicts.count("worked") <= 10


@pytest.mark.parametrize(
    ("here", "everywhere", "verdict"),
    [(0.5, 1, "worked"), (2, 1, "worse"), (1, 0.5, "no clear change"), (0.5, 2, "worked")],
)
def test_the_true_change_is_found_whatever_the_rest_of_the_network_does(here, everywhere, verdict):
    result = effectiveness(
        history(np.random.default_rng(2), changed(36, here, everywhere)), ["Q000"], "2018-01"
    )
    assert result.verdict == verdict
    assert result.events.low < here < result.events.high


def test_the_low_season_is_not_taken_for_success():
    past = history(np.random.default_rng(3), changed(0, months=48), months=48)
    result = effectiveness(past, [], "2018-08")
    assert result.verdict != "worked"
    assert result.events.ratio == pytest.approx(1, abs=0.2)


def test_one_month_is_too_early_and_says_how_long_to_wait():
    result = effectiveness(history(np.random.default_rng(4), changed(59, 0.5)), ["Q000"], "2019-12")
    assert result.verdict == "too early"
    assert 2 <= result.events.months_needed <= 24


def test_more_reports_without_more_incidents_are_not_called_worse():
    past = history(np.random.default_rng(5), changed(0))
    past.minor[0, 36:] *= 2
    past.graver[0, 36:] = past.graver[0, :24] // 2
    result = effectiveness(past, ["Q000"], "2018-01")
    assert result.events.verdict == "worse" != result.verdict
    assert "better reporting" in summary(result)


def test_looking_every_month_for_three_years_seldom_judges_an_idle_action():
    random, fooled = np.random.default_rng(6), 0
    for _ in range(40):
        past = history(random, changed(0, months=72), 72)
        verdicts = {effectiveness(past.before(end), ["Q000"], "2018-01").verdict for end in range(37, 73)}
        fooled += bool(verdicts & {"worked", "worse"})
    assert fooled <= 6


@given(st.integers(0, 10**6), st.integers(1, 4), st.integers(1, 50), st.integers(-3, 52), st.booleans())
def test_any_sparse_history_gets_a_verdict_and_an_ordered_interval(
    seed, aerodromes, months, start, everywhere
):
    random = np.random.default_rng(seed)
    past = steady(aerodromes, months)
    past.movements[:] = random.choice([0, 1, 500, 10**6], past.movements.shape)
    past.movements[0, 0] = 1
    for grid in (past.minor, past.graver):
        grid[:] = random.poisson(random.choice([0, 0.1, 30]), grid.shape) * (past.movements > 0)
    result = effectiveness(past, [] if everywhere else ["A"], month_text(past.first + start))
    assert summary(result).startswith(result.verdict.capitalize())
    assert np.isnan(result.events.ratio) or 0 <= result.events.low < result.events.high
