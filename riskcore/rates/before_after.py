"""A rate after an action over what it would have been, allowing for season, traffic and other aerodromes."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from riskcore.rates.drift import USUAL_YEARLY_DRIFT, drift_variance
from riskcore.rates.history import Floats, History, Mask
from riskcore.rates.shrinkage import expected_at_network_rate, prior_shape

_LEAST_CONTROL_EVENTS = 5
_LEAST_OWN_WEIGHT = 0.25
_WIDEST_LOG_RATIO, _HALVINGS = 20.0, 30
_SEASON_STRENGTH = 3
"""Events' worth of belief that a month of the year is ordinary."""


@dataclass(frozen=True)
class Estimate:
    before: float
    after: float
    expected: float
    """After, had nothing changed."""
    evidence: float
    """The events' worth of knowledge behind the rate before."""
    control_variance: float
    """Of the log of the other aerodromes' change."""
    drift: float
    """The variance that drift adds to the log ratio, which no amount of waiting removes."""
    lumpiness: float
    """The monthly counts' variance over Poisson's."""
    controlled: bool
    """Whether other aerodromes show what would have happened anyway."""

    def variance(self, count: float) -> float:
        """Of the log of `after` over `expected`, were `after` about `count`."""
        chance = 1 / self.evidence + 1 / count
        # Clusters make counts lumpier than chance, and so does drift: take the larger allowance.
        return max(self.lumpiness * chance, chance + self.drift) + self.control_variance

    def interval(self, errors: float) -> tuple[float, float]:
        """The ratios that lie within that many standard errors of what was seen.

        Each is tested with the count taken midway to what it implies, on the square-root scale, which stays
        honest for a handful of events. As in exact Poisson limits, the upper one allows for one event more.
        """

        def limit(seen: float, side: int) -> float:
            near, far = 0.0, _WIDEST_LOG_RATIO
            for _ in range(_HALVINGS):
                apart = (near + far) / 2
                midway = seen * (1 + math.exp(side * apart / 2)) ** 2 / 4
                near, far = (apart, far) if apart**2 < errors**2 * self.variance(midway) else (near, apart)
            return seen * math.exp(side * far) / self.expected

        return limit(self.after, -1) if self.after else 0, limit(self.after + 1, 1)


@dataclass(frozen=True)
class Study:
    """The `treated` rows of a history, in three sets of its columns."""

    history: History
    treated: Mask
    earlier: Mask
    """Every usable month before the action."""
    before: Mask
    """Those of them that the months `after` are compared with."""
    after: Mask

    def estimate(self, events: Floats, predictor: Floats) -> Estimate:
        """The change in `events`. `predictor` says how many an ordinary aerodrome would have had before.

        An empirical Bayes before-and-after study with a comparison group, as in Hauer (1997), Observational
        Before-After Studies in Road Safety.
        """
        before, after, exposure = self.before, self.after, self._treated_exposure
        monthly = events[self.treated].sum(axis=0)
        baseline, evidence = self._shrunk_baseline(events @ before, predictor @ before)
        control = self._change_elsewhere(events)
        trend, trend_variance, between = control or (1, 0, 0)
        drift = self._own_drift(events, controlled=bool(control))
        if control:
            # A few years of one series say little about drift, and so do a few other aerodromes: pool them.
            own_weight = max(_LEAST_OWN_WEIGHT, 1 / self._controls.sum())
            drift = own_weight * drift + (1 - own_weight) * between / self.treated.sum()
        return Estimate(
            before=float(monthly @ before),
            after=float(monthly @ after),
            expected=float(baseline * (exposure @ after) / (exposure @ before) * trend),
            evidence=float(evidence),
            control_variance=float(trend_variance),
            drift=float(drift),
            lumpiness=float(self._lumpiness(monthly)),
            controlled=bool(control),
        )

    def _shrunk_baseline(self, events: Floats, predictor: Floats) -> tuple[float, float]:
        """The events that the aerodromes' true rates would have given before, and the evidence for that."""
        seen = events[self.treated]
        if (predictor[~self.treated] > 0).sum() < 3 or not events.any():
            return seen.sum() + 0.5, seen.sum() + 0.5
        shape, due = prior_shape(events, predictor), expected_at_network_rate(events, predictor)[self.treated]
        means = due * (seen + shape) / (due + shape)
        if means.sum() < 0.5:
            return 0.5, 0.5
        return means.sum(), means.sum() ** 2 / (means**2 / (seen + shape)).sum()

    @cached_property
    def _controls(self) -> Mask:
        return ~self.treated & self.history.flown(self.before) & self.history.flown(self.after)

    @cached_property
    def _treated_exposure(self) -> Floats:
        return self._exposure(self.treated).sum(axis=0)

    @cached_property
    def _control_exposure(self) -> Floats:
        return self._exposure(self._controls)

    def _exposure(self, rows: Mask) -> Floats:
        """Movements weighted by each aerodrome's usual rate and by the season, but not by the change."""
        used, calendar = self.before | self.after, self.history.calendar
        events, movements = self.history.events * used, self.history.movements
        by_month = (calendar[:, None] == np.arange(12)) & used[:, None]

        def season(seen: Floats, fitted: Floats) -> Floats:
            return ((seen @ by_month + _SEASON_STRENGTH) / (fitted @ by_month + _SEASON_STRENGTH))[calendar]

        rate = (events.sum() + 0.5) / (movements @ used).sum()
        exposure = rate * movements[rows] * season(events.sum(axis=0), rate * movements.sum(axis=0))
        exposure *= ((events[rows].sum(axis=1) + 1) / (exposure @ used + 1))[:, None]
        monthly = events[rows].sum(axis=0)
        for _ in range(3):
            fitted = exposure.sum(axis=0)
            for period in (self.before, self.after):
                fitted[period] *= (monthly @ period + 0.5) / (fitted @ period + 0.5)
            exposure *= season(monthly, fitted)
        return exposure

    def _change_elsewhere(self, events: Floats) -> tuple[float, float, float] | None:
        """The other aerodromes' own ratio of after to before, its variance, and the variance between them.

        Mantel and Haenszel's (1959) ratio with each aerodrome as a stratum, and DerSimonian and Laird's
        (1986) variance between strata. None where the others have too few events.
        """
        before, after = (events[self._controls] @ period for period in (self.before, self.after))
        if min(before.sum(), after.sum()) < _LEAST_CONTROL_EVENTS:
            return None
        earlier, later = (self._control_exposure @ period for period in (self.before, self.after))
        rose, fell = after @ (earlier / (earlier + later)), before @ (later / (earlier + later))
        trend, total = float(rose / fell), before + after
        share = trend * later / (trend * later + earlier)
        weights, eventful = total * share * (1 - share), total > 0
        excess = ((after - total * share)[eventful] ** 2 / weights[eventful]).sum() - (eventful.sum() - 1)
        between = max(0, excess / max(weights.sum() - (weights**2).sum() / weights.sum(), 1))
        return trend, 1 / weights.sum() + between * (weights**2).sum() / weights.sum() ** 2, between

    def _own_drift(self, events: Floats, controlled: bool) -> float:
        """The drift shown before the action: against the other aerodromes if they are a control."""
        columns = np.arange(self.history.length)
        age = (columns[self.earlier].max() - columns) // 12
        years = (age[:, None] == np.arange(age.max() + 1)) & self.earlier[:, None]
        years &= 2 * years.sum(axis=0) > years.sum(axis=0).max()  # a stub of a year is mostly season
        expected = self._treated_exposure @ years
        if controlled:
            seen_elsewhere = events[self._controls].sum(axis=0) @ years
            expected *= (seen_elsewhere + 0.5) / (self._control_exposure.sum(axis=0) @ years + 0.5)
        apart = (columns[self.after].mean() - columns[self.before].mean()) / 12
        seen = events[self.treated].sum(axis=0) @ years
        return drift_variance(seen, expected, apart, 0 if controlled else USUAL_YEARLY_DRIFT)

    def _lumpiness(self, monthly: Floats) -> float:
        """Pearson's dispersion of the monthly counts around each period's own rate; at least 1."""
        squares, freedom, exposure = 0.0, 0, self._treated_exposure
        for period in (self.before, self.after):
            if monthly[period].any():
                fitted = exposure[period] * (monthly @ period) / (exposure @ period)
                squares += ((monthly[period] - fitted) ** 2 / fitted).sum()
                freedom += period.sum() - 1
        return max(1, squares / freedom) if freedom > 0 else 1
