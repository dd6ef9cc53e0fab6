"""On steady histories, where a verdict can come only from a step that the test plants."""

from riskcore.rates import placebos
from tests.rates.histories import steady


def test_nothing_is_judged_where_nothing_changes_and_every_planted_cut_is_found():
    history = steady(3, 48)
    assert placebos.network_placebos(history).judged == [False] * 13
    assert placebos.local_placebos(history).judged == [False] * 3
    assert placebos.planted_cuts(history).judged == [True] * 3
    assert (history.minor == 20).all()


def test_a_step_that_no_action_caused_is_counted_against_the_check():
    everywhere, here = steady(3, 36), steady(6, 48)
    everywhere.minor[:, 24:], here.minor[0, 24:30] = 2, 0
    assert placebos.network_placebos(everywhere).judged == [True]
    assert sum(placebos.local_placebos(here).judged) == 1


def test_a_short_history_or_a_lone_aerodrome_has_no_trials():
    assert placebos.network_placebos(steady(3, 35)).judged == []
    assert placebos.local_placebos(steady(3, 47)).judged == placebos.planted_cuts(steady(1, 60)).judged == []
