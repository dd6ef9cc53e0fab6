"""Whether an action worked: after against before, allowing for season, traffic and the rest of the network.

Aerodromes are picked after a bad spell that would have eased anyway. So the 12 months before the start are
left out of "before" wherever there are older ones, and what remains is shrunk toward the network.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from riskcore.errors import RiskcoreError
from riskcore.rates.history import NETWORK, Floats, History, Mask
from riskcore.rates.months import checked_month
from riskcore.rates.shrinkage import expected_at_network_rate, prior_shape

WORKED, NO_CLEAR_CHANGE, WORSE, TOO_EARLY = "worked", "no clear change", "worse", "too early"
BAD_SPELL, LEAST_MONTHS, LONGEST_WAIT = 12, 3, 60
CUT_WORTH_SEEING = 0.3
_Z = 1.96
_LEAST_CONTROL_EVENTS = 5


@dataclass(frozen=True)
class Change:
    """One measure's rate after over its rate before, with a 95% interval."""

    before: int
    after: int
    expected: float
    """After, had nothing changed."""
    ratio: float
    low: float
    high: float
    verdict: str
    months_needed: int | None = None


@dataclass(frozen=True)
class Effectiveness:
    events: Change
    graver: Change
    start: str
    months_before: int
    months_after: int
    spell_left_out: bool
    whole_network: bool

    @property
    def verdict(self) -> str:
        """Harm decides where it is clear. More reports without more harm are no worsening."""
        if self.graver.verdict in (WORKED, WORSE):
            return self.graver.verdict
        if self.events.verdict == WORSE and not self.graver.after > self.graver.expected:
            return NO_CLEAR_CHANGE
        return self.events.verdict


def effectiveness(
    history: History, aerodromes: Sequence[str], start: str, months: Sequence[int] = ()
) -> Effectiveness:
    """`start` is the first month in force; `months` limits both periods to some months of the year."""
    treated = treated_rows(history, aerodromes)
    column, first = np.arange(history.length), history.column(checked_month(start))
    usable = history.movements[treated].any(axis=0) & np.isin(history.calendar + 1, months or range(1, 13))
    after, earlier = usable & (column >= first), usable & (column < first) & (column >= first - 60)
    older = earlier & (column < first - BAD_SPELL)
    spell_left_out = older.sum() >= max(LEAST_MONTHS, earlier.sum() / 3)
    before = older if spell_left_out else earlier
    if not after.any():
        events = graver = _undecided(TOO_EARLY, LEAST_MONTHS)
    elif before.sum() < LEAST_MONTHS:
        events = graver = _undecided(NO_CLEAR_CHANGE, None)
    else:
        study = _Study(history, treated, before, after, yearly_months=len(set(months)) or 12)
        events = study.change(history.events, history.movements)
        graver = study.change(history.graver, history.events)
    return Effectiveness(
        events, graver, start, before.sum(), after.sum(), spell_left_out, bool(treated.all())
    )


def treated_rows(history: History, aerodromes: Sequence[str]) -> Mask:
    if not aerodromes or NETWORK in aerodromes:
        return np.ones(len(history.aerodromes), bool)
    for name in aerodromes:
        if name not in history.aerodromes:
            raise RiskcoreError(f'"{name}" has no traffic in the data, so its rates cannot be compared.')
    return history.aerodromes.isin(aerodromes)


def _undecided(verdict: str, months_needed: int | None) -> Change:
    return Change(0, 0, np.nan, np.nan, np.nan, np.nan, verdict, months_needed)


@dataclass(frozen=True)
class _Study:
    history: History
    treated: Mask
    before: Mask
    after: Mask
    yearly_months: int

    def change(self, events: Floats, predictor: Floats) -> Change:
        """`predictor` says how many `events` an ordinary aerodrome would have had before."""
        treated, before, after = self.treated, self.before, self.after
        seen_before, seen_after = (events[treated][:, period].sum() for period in (before, after))
        baseline, evidence = self._shrunk_baseline(
            events[:, before].sum(axis=1), predictor[:, before].sum(axis=1)
        )
        exposure = self._exposure(treated).sum(axis=0)
        trend, trend_variance, drift = self._elsewhere(events)
        expected = baseline * exposure[after].sum() / exposure[before].sum() * trend
        # Clusters make counts lumpier than chance, and aerodromes drift apart: take the larger allowance.
        lumpiness = self._lumpiness(events[treated].sum(axis=0), exposure)
        chance = 1 / evidence + 1 / (seen_after + 0.5)
        variance = max(lumpiness * chance, chance + drift / treated.sum()) + trend_variance
        centre, margin = (seen_after + 0.5) / expected, math.exp(_Z * math.sqrt(variance))
        low, high = centre / margin if seen_after else 0, centre * margin
        verdict, wait = self._verdict(
            low, high, variance, lumpiness / (seen_after + 0.5), lumpiness / expected
        )
        return Change(
            int(seen_before), int(seen_after), expected, seen_after / expected, low, high, verdict, wait
        )

    def _verdict(
        self, low: float, high: float, variance: float, passing: float, usual: float
    ) -> tuple[str, int | None]:
        """More months shrink the `passing` part of the variance; with no change it would be `usual`."""
        months = int(self.after.sum())
        if months >= LEAST_MONTHS and (high < 1 or low > 1):
            return WORKED if high < 1 else WORSE, None
        if months >= LEAST_MONTHS and low > 1 - CUT_WORTH_SEEING:
            return NO_CLEAR_CHANGE, None
        room = (math.log(1 - CUT_WORTH_SEEING) / _Z) ** 2 - (variance - passing)
        # Where "before" is too thin for that, waiting helps only until "after" is as firm.
        needed = max(LEAST_MONTHS, months * usual / max(room, (variance - passing) / 2))
        wait = math.ceil((needed - months) * 12 / self.yearly_months)
        if wait <= 0 or (wait > LONGEST_WAIT and months >= self.yearly_months):
            return NO_CLEAR_CHANGE, None
        return TOO_EARLY, min(wait, LONGEST_WAIT)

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

    def _exposure(self, rows: Mask) -> Floats:
        """Movements weighted by each aerodrome's usual rate and by the season, but not by the change."""
        used = self.before | self.after
        events, movements = self.history.events * used, self.history.movements * used
        by_month = self.history.calendar[:, None] == np.arange(12)
        rate = (events.sum() + 0.5) / movements.sum()
        season = (events.sum(axis=0) @ by_month + 3) / (rate * movements.sum(axis=0) @ by_month + 3)
        events, exposure = events[rows], rate * movements[rows] * season[self.history.calendar]
        exposure *= (events.sum(axis=1, keepdims=True) + 1) / (exposure.sum(axis=1, keepdims=True) + 1)
        for _ in range(3):
            fitted = exposure.sum(axis=0)
            for period in (self.before, self.after):
                fitted[period] *= (events[:, period].sum() + 0.5) / (fitted[period].sum() + 0.5)
            exposure *= ((events.sum(axis=0) @ by_month + 3) / (fitted @ by_month + 3))[self.history.calendar]
        return exposure

    def _elsewhere(self, events: Floats) -> tuple[float, float, float]:
        """The other aerodromes' own ratio of after to before, its variance, and the variance between them."""
        flown = [self.history.flown(period) for period in (self.before, self.after)]
        others = ~self.treated & flown[0] & flown[1]
        before, after = (events[others][:, period].sum(axis=1) for period in (self.before, self.after))
        if min(before.sum(), after.sum()) < _LEAST_CONTROL_EVENTS:
            return 1, 0, 0
        exposure = self._exposure(others)
        earlier, later = (exposure[:, period].sum(axis=1) for period in (self.before, self.after))
        # Mantel and Haenszel's ratio, with each aerodrome as a stratum.
        rose, fell = after @ (earlier / (earlier + later)), before @ (later / (earlier + later))
        trend, total = rose / fell, before + after
        share = trend * later / (trend * later + earlier)
        weights = total * share * (1 - share)
        excess = ((after - total * share)[total > 0] ** 2 / weights[total > 0]).sum() - (
            np.count_nonzero(total) - 1
        )
        drift = max(0, excess / max(weights.sum() - (weights**2).sum() / weights.sum(), 1))
        return trend, 1 / weights.sum() + drift * (weights**2).sum() / weights.sum() ** 2, drift

    def _lumpiness(self, events: Floats, exposure: Floats) -> float:
        """Pearson's dispersion of the monthly counts around each period's own rate; at least 1."""
        squares, freedom = 0.0, 0
        for period in (self.before, self.after):
            if events[period].any():
                fitted = exposure[period] * events[period].sum() / exposure[period].sum()
                squares, freedom = (
                    squares + ((events[period] - fitted) ** 2 / fitted).sum(),
                    freedom + period.sum() - 1,
                )
        return max(1, squares / freedom) if freedom > 0 else 1
