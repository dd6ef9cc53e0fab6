"""The rate of events of all severities, as a product of factors that are each shrunk toward 1.

    rate = base × network (season × level × recent) × aerodrome (season × level × recent)

Every factor is (events + strength) / (expected + strength) over weighted months. The weights and strengths
are learnt from how well they predict months that they did not see.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from riskcore.rates.distributions import count_log_chance, posterior_weights
from riskcore.rates.history import Floats, History, fading_past
from riskcore.rates.shrinkage import expected_at_network_rate, prior_shape

Integers = NDArray[np.int64]

_SEASON_WIDTHS, _SEASON_STRENGTHS = (0.25, 0.5, 1, 2), (1.5, 4, 10, 30, 150)
_LEVEL_HALF_LIVES, _LEVEL_STRENGTHS = (20, 50, 200), (1, 2.5, 6, 15, 60)
_RECENT_HALF_LIVES, _RECENT_STRENGTHS = (1, 2.5, 6, 15), (3, 8, 20, 60, 200, 1000)
_EXTRA_VARIANCES = np.geomspace(0.005, 1.5, 12)
_UNSEEN_SEASON_VARIANCE = 0.5
_DRIFT_VARIANCE_A_MONTH = 0.003
_HALF_AN_EVENT = 0.5  # Jeffreys' prior, so that a clean record forecasts few events and not none
_TINY = 1e-12


@dataclass(frozen=True)
class _Factors:
    """The three factors of some series: the network's one, or each aerodrome's."""

    season: Floats
    level: Floats
    level_evidence: Floats
    recent_events: Floats
    recent_expected: Floats
    recent_half_life: float
    recent_strength: float
    one_step: Floats
    """Their product in each past month, without that month's own count."""
    one_step_evidence: Floats

    def ahead(self, rows: Integers, calendar: Integers, steps: Integers) -> Floats:
        fade = 0.5 ** ((steps - 1) / self.recent_half_life)
        recent = (self.recent_events[rows] * fade + self.recent_strength) / (
            self.recent_expected[rows] * fade + self.recent_strength
        )
        return self.season[rows, calendar] * self.level[rows] * recent


@dataclass(frozen=True)
class SeasonalModel:
    history: History
    base_rate: float
    network: _Factors
    local: _Factors
    """A row an aerodrome, then one more for any aerodrome with no history."""
    extra_variance: float
    network_extra_variance: float

    def predict(self, rows: Integers, columns: Integers) -> tuple[Floats, Floats]:
        """Events a movement, and its relative variance, in later months. Row -1 is a new aerodrome."""
        calendar, steps = (self.history.first + columns) % 12, columns - self.history.length + 1
        network = self.network.ahead(np.zeros_like(rows), calendar, steps)
        rate = self.base_rate * network * self.local.ahead(rows, calendar, steps)
        return rate, self.extra_variance + 1 / self.local.level_evidence[rows] + self._shared_doubt(columns)

    def network_season(self, columns: Integers) -> Floats:
        """The network's rate in each column's month of the year, over its rate all year."""
        return self.network.season[0, (self.history.first + columns) % 12]

    def network_variance(self, columns: Integers) -> Floats:
        """The relative variance that all aerodromes share in later months."""
        return self.network_extra_variance + self._shared_doubt(columns)

    def _shared_doubt(self, columns: Integers) -> Floats:
        history = self.history
        seen = np.isin((history.first + columns) % 12, history.calendar[history.movements.any(axis=0)])
        drift = _DRIFT_VARIANCE_A_MONTH * (columns - history.length)
        return 1 / (history.events.sum() + _HALF_AN_EVENT) + _UNSEEN_SEASON_VARIANCE * ~seen + drift


def fit_seasonal_model(history: History) -> SeasonalModel:
    """Events a movement, by aerodrome and month, fitted to a `history` that holds some traffic.

    Empirical Bayes: each factor is a gamma-Poisson posterior mean. The grids of widths, half-lives and
    strengths are this project's own, and wide enough that the data chooses among them.
    """
    events, movements = (np.pad(grid, ((0, 1), (0, 0))) for grid in (history.events, history.movements))
    totals = events.sum(axis=0, keepdims=True)
    base_rate = (totals.sum() + _HALF_AN_EVENT) / movements.sum()

    # Weighting traffic by each aerodrome's usual rate keeps a change of routes from passing for a trend.
    shape = prior_shape(events.sum(axis=1), movements.sum(axis=1))
    usual = (events.sum(axis=1) + shape) / (base_rate * movements.sum(axis=1) + shape)
    network_expected = base_rate * (usual @ movements)[None, :]
    network = _fit_factors(totals, network_expected, history.calendar, shape=10)

    local_expected = expected_at_network_rate(events, movements * usual[:, None]) / usual[:, None]
    local = _fit_factors(events, local_expected, history.calendar, shape)

    one_step = base_rate * movements * network.one_step * local.one_step
    return SeasonalModel(
        history,
        base_rate,
        network,
        local,
        _extra_variance(events, one_step, 1 / local.one_step_evidence),
        _extra_variance(totals, one_step.sum(axis=0, keepdims=True), np.zeros_like(totals)),
    )


def _fit_factors(events: Floats, expected: Floats, calendar: Integers, shape: float) -> _Factors:
    length = len(calendar)
    apart = np.abs(np.arange(length) - np.arange(length)[:, None])
    # The season is judged against a slow trend, so that growth over the years is not taken for a season.
    nearby = np.exp(-0.5 * (apart / 18) ** 2)
    on_trend = expected * (events @ nearby + shape) / (expected @ nearby + shape)
    season_gap = np.minimum(
        (calendar[:, None] - np.arange(12)) % 12, (np.arange(12) - calendar[:, None]) % 12
    )

    def other_years(width: float) -> Floats:
        return np.exp(-season_gap / width)[:, calendar] * (apart > 6)

    width, strength = _learn(events, on_trend, other_years, _SEASON_WIDTHS, _SEASON_STRENGTHS)
    season = _shrunk(events, on_trend, np.exp(-season_gap / width), strength)
    past_season = _shrunk(events, on_trend, other_years(width), strength)

    def past(half_life: float) -> Floats:
        return fading_past(length, half_life)[:, :-1]

    in_season = expected * past_season
    half_life, strength = _learn(events, in_season, past, _LEVEL_HALF_LIVES, _LEVEL_STRENGTHS)
    weights = fading_past(length, half_life)
    evidence = events @ weights + strength
    level = evidence / (in_season @ weights + strength)
    one_step = past_season * level[:, :-1]

    half_life, strength = _learn(events, expected * one_step, past, _RECENT_HALF_LIVES, _RECENT_STRENGTHS)
    latest = fading_past(length, half_life)[:, -1]
    return _Factors(
        season=season,
        level=level[:, -1],
        level_evidence=evidence[:, -1],
        recent_events=events @ latest,
        recent_expected=in_season @ latest * level[:, -1],
        recent_half_life=half_life,
        recent_strength=strength,
        one_step=one_step * _shrunk(events, expected * one_step, past(half_life), strength),
        one_step_evidence=evidence[:, :-1],
    )


def _shrunk(events: Floats, expected: Floats, weights: Floats, strength: float) -> Floats:
    return (events @ weights + strength) / (expected @ weights + strength)


def _learn(
    events: Floats,
    expected: Floats,
    weights_for: Callable[[float], Floats],
    spans: Sequence[float],
    strengths: Sequence[float],
) -> tuple[float, float]:
    """The span and strength that predict best: their geometric means, weighted by Poisson likelihood."""
    eventful = np.flatnonzero(events)
    counts = events.ravel()[eventful]
    candidates, fits = [], []
    for span in spans:
        weights = weights_for(span)
        seen, due = (events @ weights).ravel(), (expected @ weights).ravel()
        for strength in strengths:
            factor = (seen + strength) / (due + strength)
            fits.append(counts @ np.log(factor[eventful]) - expected.ravel() @ factor)
            candidates.append((span, strength))
    span, strength = np.exp(posterior_weights(fits) @ np.log(candidates))
    return float(span), float(strength)


def _extra_variance(events: Floats, forecasts: Floats, known: Floats) -> float:
    """How much more than chance and the `known` doubt the last three years strayed from their forecasts."""
    usable = forecasts > _TINY
    usable[:, : max(1, events.shape[1] - 36)] = False
    shapes = 1 / (known[usable, None] + _EXTRA_VARIANCES)
    fits = count_log_chance(events[usable, None], forecasts[usable, None], shapes).sum(axis=0)
    return float(posterior_weights(fits) @ _EXTRA_VARIANCES)
