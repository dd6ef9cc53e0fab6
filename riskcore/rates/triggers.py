"""The calibrated trigger: are the latest months out of line with a series' own past?

    events = traffic × season × level, negative binomial around that

The fit sees only the months before the last three, so a rise cannot raise its own threshold. How sharp the
season is, how fast the level moves and how lumpy the counts are is learnt from the series: each candidate
counts in proportion to how well it predicted months that it had not seen. In spirit this is the outbreak
detector of Farrington and others (1996), with the discounted level of Harvey and Fernandes (1989).
"""

from dataclasses import dataclass
from itertools import product

import numpy as np
from numpy.typing import NDArray
from scipy import special

from riskcore.rates.distributions import Floats, count_chance_up_to, count_log_chance, count_quantile
from riskcore.rates.history import fading_past

Mask = NDArray[np.bool_]

WINDOW = 3
"""Months that are judged: the last alone, and all of them together."""
MONTH_TAIL, WINDOW_TAIL = 0.002, 0.008
"""Set by simulation, so that under a tenth of steady series trigger in a year."""
LEAST_MONTHS, LEAST_EVENTS, MEMORY_MONTHS = 6, 3, 72

_SEASON_WIDTHS, _SEASON_STRENGTHS = (0.1, 0.6, 1, 1.6), (2, 6, 20, 500)
_HALF_LIVES, _HALF_LIFE_ODDS = (2, 5, 12, 30, np.inf), np.array([0.01, 0.02, 0.03, 0.06, 0.88])
_EXTRA_VARIANCES = np.array([0.003, 0.015, 0.04, 0.08, 0.15, 0.3, 0.6, 1.5])
_TREND_MONTHS, _LOWEST_SEASON = 12, 0.2
_UNSEEN_SEASON_VARIANCE = 0.15
_HALF_AN_EVENT = 0.5  # Jeffreys' prior, so that a clean record expects few events and not none
_TINY = 1e-9


@dataclass(frozen=True)
class Comparison:
    """Seen against expected over some of the last months, for each series. NaN where it cannot be made."""

    months: NDArray[np.int64]
    seen: Floats
    expected: Floats
    limit: Floats
    """The least count that would trigger."""
    chance_of_more: Floats
    """Of this many events or more, had nothing changed."""
    chance_of_fewer: Floats

    @property
    def high(self) -> Mask:
        return self.seen >= self.limit


@dataclass(frozen=True)
class Triggers:
    expected: Floats
    """Series by months: what each month's past foretold for it. NaN for an unknown month."""
    month: Comparison
    window: Comparison

    @property
    def triggered(self) -> Mask:
        """A spike that is over does not go on triggering: the last month must be above its own mark."""
        return self.month.high | (self.window.high & (self.month.seen > self.month.expected))


def triggers(events: Floats, traffic: Floats) -> Triggers:
    """Judge the last months of each series. Both arrays are series by consecutive months.

    `traffic` is in any unit, 1 throughout for plain counts, and 0 for a month that is unknown.
    """
    kept = slice(-MEMORY_MONTHS - WINDOW, None)
    short = ((0, 0), (max(0, WINDOW + 1 - events.shape[1]), 0))
    known = np.pad(traffic[:, kept] > 0, short)
    seen, flown = (np.pad(grid[:, kept], short) * known for grid in (events, traffic))
    fit = _fit(seen[:, :-WINDOW], flown)
    judged = known[:, -1] & (known[:, :-WINDOW].sum(axis=1) >= LEAST_MONTHS)
    expected = np.where(known & (known.cumsum(axis=1) > LEAST_MONTHS), fit.expected, np.nan)
    expected[:, -WINDOW:][~judged] = np.nan
    expected = np.pad(expected, ((0, 0), (events.shape[1], 0)), constant_values=np.nan)
    month, window = (
        fit.compare(seen[:, -span:], known[:, -span:], judged, tail)
        for span, tail in ((1, MONTH_TAIL), (WINDOW, WINDOW_TAIL))
    )
    return Triggers(expected[:, -events.shape[1] :], month, window)


@dataclass(frozen=True)
class _Fit:
    expected: Floats
    lumpiness: Floats
    """Each month's own relative variance, beyond chance."""
    doubt: Floats
    """The relative variance that the judged months share, from not knowing the level and the season."""

    def compare(self, seen: Floats, known: Mask, judged: Mask, tail: float) -> Comparison:
        means = self.expected[:, -seen.shape[1] :]
        total, mean = seen.sum(axis=1), means.sum(axis=1) + _TINY
        shape = 1 / (self.lumpiness * (means**2).sum(axis=1) / mean**2 + self.doubt)
        figures = (
            total,
            mean,
            np.maximum(count_quantile(1 - tail, mean, shape) + 1, LEAST_EVENTS),
            1 - count_chance_up_to(total - 1, mean, shape),
            count_chance_up_to(total, mean, shape),
        )
        return Comparison(known.sum(axis=1), *(np.where(judged, figure, np.nan) for figure in figures))


def _fit(past: Floats, traffic: Floats) -> _Fit:
    """`traffic` runs `WINDOW` months beyond the `past` events."""
    length = past.shape[1]
    season, season_doubt = _season(past, traffic[:, :length])
    due = traffic * season
    fading = np.stack([fading_past(length, half_life) for half_life in _HALF_LIVES])
    seen, exposure = past @ fading, np.maximum(due[:, :length] @ fading, _TINY)
    # The half event is spread over the whole history, so that it does not swell as older months fade.
    evidence, level = seen + _HALF_AN_EVENT, seen / exposure + _HALF_AN_EVENT / exposure[-1]

    # Axes: extra variance, half-life, series, month.
    scored = (due[:, :length] > 0) & ((due[:, :length] > 0).cumsum(axis=1) > 2)
    one_step = np.where(scored, level[..., :-1] * due[:, :length], 1)
    extra = _EXTRA_VARIANCES[:, None, None, None]
    shapes = 1 / (extra + (1 + extra * one_step) / evidence[..., :-1])
    fits = (count_log_chance(past, one_step, shapes) * scored).sum(axis=-1) + np.log(_HALF_LIFE_ODDS)[:, None]
    belief = special.softmax(fits, axis=(0, 1))
    by_half_life, lumpiness = belief.sum(axis=0), _EXTRA_VARIANCES @ belief.sum(axis=1)

    path = (by_half_life[..., None] * level).sum(axis=0)
    expected = due * np.pad(path, ((0, 0), (0, WINDOW - 1)), mode="edge")
    dispersion = 1 + lumpiness * expected[:, -WINDOW:].max(axis=1)
    doubts = dispersion / evidence[..., -1] + (level[..., -1] / path[:, -1] - 1) ** 2
    return _Fit(expected, lumpiness, (by_half_life * doubts).sum(axis=0) + season_doubt)


def _season(past: Floats, traffic: Floats) -> tuple[Floats, Floats]:
    """Each month's seasonal factor, from the other years alone; and the doubt that remains for the last."""
    length = past.shape[1]
    apart = np.abs(np.arange(length + WINDOW) - np.arange(length)[:, None])
    gap = np.minimum(apart % 12, -apart % 12)
    # The season is judged against a slow trend, so that growth over the years is not taken for one.
    nearby = np.exp(-0.5 * (apart[:, :length] / _TREND_MONTHS) ** 2)
    on_trend = traffic * (past @ nearby + _HALF_AN_EVENT) / np.maximum(traffic @ nearby, _TINY)
    factors = []
    for width, strength in product(_SEASON_WIDTHS, _SEASON_STRENGTHS):
        weights = np.exp(-0.5 * (gap / width) ** 2) * (apart > 6)
        factors.append((past @ weights + strength) / (on_trend @ weights + strength))
    # One smooth wave a year: the commonest season, and the one that the fewest events can show.
    wave = np.cos(apart * np.pi / 6) * (apart > 6)
    for strength in _SEASON_STRENGTHS[:-1]:
        swing = 2 * (past - on_trend) @ wave / (on_trend @ (apart > 6) + strength)
        factors.append(np.maximum(1 + swing, _LOWEST_SEASON))
    seasons = np.stack(factors)
    means = seasons[..., :length] * on_trend + _TINY
    # Lumpy counts say less than their size suggests, so the likelihood is tempered by Pearson's dispersion.
    dispersion = ((past - means) ** 2 / means).sum(axis=-1).min(axis=0) / np.maximum(
        (traffic > 0).sum(axis=1), 1
    )
    belief = special.softmax(
        (special.xlogy(past, means) - means).sum(axis=-1) / np.maximum(dispersion, 1), axis=0
    )
    season = (belief[..., None] * seasons).sum(axis=0)
    unseen = traffic @ (gap[:, -1] == 0) == 0
    spread = (belief * (seasons[..., -1] / season[:, -1] - 1) ** 2).sum(axis=0)
    return season, spread + _UNSEEN_SEASON_VARIANCE * unseen
