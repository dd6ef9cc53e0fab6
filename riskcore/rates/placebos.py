"""The effect check tried on a history's own past: on actions that never happened, and on planted ones."""

from dataclasses import dataclass, replace

import numpy as np

from riskcore.rates.effectiveness import WORKED, WORSE, effectiveness
from riskcore.rates.history import History

LEAST_BEFORE, NETWORK_AFTER, LOCAL_AFTER = 24, 12, 24
LARGEST, PLANTED_CUT = 10, 0.6
_QUARTER = 3
_MOST_NETWORK_STARTS, _MOST_LOCAL_STARTS = 60, 7


@dataclass(frozen=True)
class Trials:
    starts: int
    """How many start months were tried."""
    judged: list[bool]


def network_placebos(history: History) -> Trials:
    """Whether no action at all, everywhere, was called worked or worse after 12 months."""
    starts = _starts(history, NETWORK_AFTER, _MOST_NETWORK_STARTS)
    judged = [_verdict(history, [], start, NETWORK_AFTER) in (WORKED, WORSE) for start in starts]
    return Trials(len(starts), judged)


def local_placebos(history: History) -> Trials:
    """Whether no action at one large aerodrome was ever judged, looking each quarter for two years."""
    looks, cases = range(_QUARTER, LOCAL_AFTER + 1, _QUARTER), _local_cases(history)
    judged = [
        any(_verdict(history, [row], start, months) in (WORKED, WORSE) for months in looks)
        for row, start in cases
    ]
    return Trials(len({start for _, start in cases}), judged)


def planted_cuts(history: History) -> Trials:
    """Whether a cut of 60% at one large aerodrome was credited after two years.

    Each event is dropped at random, so that the counts stay as noisy as real ones. The seed is fixed.
    """
    random, credited, cases = np.random.default_rng(0), [], _local_cases(history)
    for row, start in cases:
        cut = replace(history, minor=history.minor.copy(), graver=history.graver.copy())
        for grid in (cut.minor, cut.graver):
            grid[row, start:] = random.binomial(grid[row, start:].astype(np.int64), 1 - PLANTED_CUT)
        credited.append(_verdict(cut, [row], start, LOCAL_AFTER) == WORKED)
    return Trials(len({start for _, start in cases}), credited)


def _starts(history: History, after: int, most: int) -> list[int]:
    """Evenly spread columns with traffic, and with room on both sides."""
    known = np.flatnonzero(history.movements.any(axis=0))
    starts = known[LEAST_BEFORE : max(0, len(known) - after + 1)]
    return starts[np.linspace(0, len(starts) - 1, min(most, len(starts))).round().astype(int)].tolist()


def _local_cases(history: History) -> list[tuple[int, int]]:
    """The rows with most events, each with the starts at which it had traffic."""
    if history.flown().sum() < 2:
        return []
    largest = np.argsort(-history.events.sum(axis=1), kind="stable")[:LARGEST]
    starts = _starts(history, LOCAL_AFTER, _MOST_LOCAL_STARTS)
    return [(row, start) for row in largest for start in starts if history.movements[row, start]]


def _verdict(history: History, rows: list[int], start: int, months: int) -> str:
    return effectiveness(
        history.before(start + months), list(history.aerodromes[rows]), history.months[start]
    ).verdict
