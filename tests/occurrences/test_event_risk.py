"""The expected scores are the ARMS Working Group's matrix, typed out again cell by cell."""

import numpy as np
import pandas as pd
import pytest

from riskcore import RiskcoreError
from riskcore.occurrences.event_risk import colour_of, score_of, scores, summed_scores

ARMS = """
catastrophic  50 yellow   102 yellow  502 red     2500 red
major         10 green    21 yellow   101 yellow  500 red
minor         2 green     4 green     20 yellow   100 yellow
none          1 green     1 green     1 green     1 green
"""


def test_every_cell_has_its_published_score_and_colour():
    for outcome, *cells in map(str.split, ARMS.strip().splitlines()):
        found = [score_of(outcome, word) for word in ("effective", "limited", "minimal", "not effective")]
        assert [text for score in found for text in (str(score), colour_of(score))] == cells


def test_a_score_is_never_guessed():
    rows = [("major", "minimal", ""), ("", "", "502"), ("minor", "limited", "502"), ("none", "", "")]
    rows += [("major", "", ""), ("", "minimal", ""), ("", "", "")]
    found = scores(pd.DataFrame(rows, columns=["outcome", "barriers", "erc"]))
    np.testing.assert_equal(found.to_numpy(), [101, 502, 4, 1, np.nan, np.nan, np.nan])


def test_a_sum_says_how_many_scores_it_lacks():
    records = pd.DataFrame({"aerodrome": ["A", "A", "A", "B"], "score": [4, 20, np.nan, np.nan]})
    np.testing.assert_equal(
        summed_scores(records, "aerodrome").iloc[:, 1:].to_numpy(), [[3, 1, 24], [1, 1, np.nan]]
    )


def test_an_unknown_word_is_named_with_the_choices():
    with pytest.raises(
        RiskcoreError, match=r'"huge" is no ARMS outcome. Choose catastrophic, major, minor or none'
    ):
        score_of("huge", "limited")
