"""Event risk classification (ERC), after the ARMS Working Group. A score is a person's judgement.

Two questions: had the event become an accident, what is the most credible outcome; and how good were the
barriers that remained?
"""

from typing import Literal, get_args

import numpy as np
import pandas as pd

from riskcore.errors import RiskcoreError
from riskcore.wording import listing

Colour = Literal["green", "yellow", "red"]
COLOURS: tuple[Colour, ...] = get_args(Colour)
BARRIERS = ("effective", "limited", "minimal", "not effective")
SCORES = {
    "catastrophic": (50, 102, 502, 2500),
    "major": (10, 21, 101, 500),
    "minor": (2, 4, 20, 100),
    "none": (1, 1, 1, 1),
}
"""By outcome, then in the order of `BARRIERS`."""
OUTCOMES = tuple(SCORES)
YELLOW_FROM, RED_FROM = 20, 500


def score_of(outcome: str, barriers: str) -> int:
    """The ARMS risk index for the two answers."""
    for word, choices, what in (
        (outcome, OUTCOMES, "outcome"),
        (barriers, BARRIERS, "word for the barriers"),
    ):
        if word not in choices:
            raise RiskcoreError(f'"{word}" is no ARMS {what}. Choose {listing(choices, conjunction="or")}.')
    return SCORES[outcome][BARRIERS.index(barriers)]


def colour_of(score: float) -> Colour:
    """Red asks for action at once, yellow for further assessment."""
    return COLOURS[int(score >= YELLOW_FROM) + int(score >= RED_FROM)]


def scores(records: pd.DataFrame) -> pd.Series:
    """Each record's score: from `outcome` and `barriers`, or else its `erc`. NaN where nobody gave one."""
    outcome, barriers = (
        _places(records[name], words) for name, words in (("outcome", OUTCOMES), ("barriers", BARRIERS))
    )
    # Place -1 is an unanswered question. With no accident outcome, the barriers make no difference.
    grid = np.pad(np.array(list(SCORES.values()), float), (0, 1), constant_values=np.nan)
    grid[OUTCOMES.index("none")] = 1
    indices = sorted({score for row in SCORES.values() for score in row})
    stated = np.array([*indices, np.nan])[_places(records["erc"], [str(score) for score in indices])]
    answered = grid[outcome, barriers]
    return pd.Series(np.where(np.isnan(answered), stated, answered), records.index)


def may_be_red(records: pd.DataFrame) -> pd.Series:
    """The unscored records with one question answered, in a way that the other could turn red."""
    red = np.array(list(SCORES.values())) >= RED_FROM
    outcomes, barriers = np.array(OUTCOMES)[red.any(axis=1)], np.array(BARRIERS)[red.any(axis=0)]
    return scores(records).isna() & (records["outcome"].isin(outcomes) | records["barriers"].isin(barriers))


def summed_scores(records: pd.DataFrame, by: str) -> pd.DataFrame:
    """For each value of `by`: `events`, the `unscored` among them, and `erc_sum` (NaN if none is scored)."""
    groups = records["score"].groupby(records[by].astype("str"))
    events = groups.size()
    table = {"events": events, "unscored": events - groups.count(), "erc_sum": groups.sum(min_count=1)}
    return pd.DataFrame(table).reset_index()


def _places(column: pd.Series, words: tuple[str, ...] | list[str]) -> np.ndarray:
    texts = column.astype("category").array
    return np.append(pd.Index(words).get_indexer(texts.categories), -1)[texts.codes]
