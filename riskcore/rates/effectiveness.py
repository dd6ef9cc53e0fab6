"""Whether an action worked: after against before, allowing for season, traffic and the rest of the network.

Aerodromes are picked after a bad spell that would have eased anyway. So the 12 months before the start are
left out of "before" wherever there are older ones, and what remains is shrunk toward the network.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from riskcore.birdstrike.counts import NETWORK
from riskcore.errors import RiskcoreError
from riskcore.rates.history import Floats, History
from riskcore.rates.months import checked_month
from riskcore.rates.shrinkage import expected_at_network_rate, prior_shape
from riskcore.wording import counted, figure, month_name

Mask = NDArray[np.bool_]

WORKED, NO_CLEAR_CHANGE, WORSE, TOO_EARLY = "worked", "no clear change", "worse", "too early"
BAD_SPELL, LEAST_MONTHS, LONGEST_WAIT = 12, 3, 60
CUT_WORTH_SEEING = 0.3
_Z = 1.96
_LEAST_CONTROL_EVENTS = 5


@dataclass(frozen=True)
class Change:
    """One measure's rate after over its rate before, with a 95% interval."""

    measure: str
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
    strikes: Change
    incidents: Change
    method: str

    @property
    def verdict(self) -> str:
        if self.incidents.verdict in (WORKED, WORSE):
            return self.incidents.verdict
        if self.strikes.verdict == WORSE and not self.incidents.after > self.incidents.expected:
            return NO_CLEAR_CHANGE  # more reports without more harm
        return self.strikes.verdict

    def table(self) -> pd.DataFrame:
        return pd.DataFrame([self.strikes, self.incidents]).astype({"months_needed": "Int64"})

    def summary(self) -> str:
        opening = self.verdict.capitalize()
        if self.verdict == TOO_EARLY and self.strikes.months_needed:
            opening += f"; wait about {counted(self.strikes.months_needed, 'more month')}"
        if math.isnan(self.strikes.ratio):
            return f"{opening}. {self.method}"
        strikes, incidents = (
            f"{counted(change.after, noun)} where {figure(change.expected, 2)} were expected without it"
            for change, noun in ((self.strikes, "strike"), (self.incidents, "incident"))
        )
        reporting = " More strikes without more incidents may mean better reporting."
        return (
            f"{opening}: {strikes} (rate ratio {figure(self.strikes.ratio, 2)}, 95% interval "
            f"{figure(self.strikes.low, 2)} to {figure(self.strikes.high, 2)}), and "
            f"{incidents.split(' were')[0]} were."
            + (reporting if self.strikes.verdict == WORSE and self.verdict != WORSE else "")
        )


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
        return _undecided(TOO_EARLY, LEAST_MONTHS, f"There is no traffic from {month_name(start)} on.")
    if before.sum() < LEAST_MONTHS:
        return _undecided(
            NO_CLEAR_CHANGE, None, f"There is too little data before {month_name(start)} to compare."
        )
    study = _Study(history, treated, before, after, yearly_months=len(set(months)) or 12)
    method = f"{counted(after.sum(), 'month')} after, against {before.sum()} before"
    if spell_left_out:
        method += f", leaving out the {BAD_SPELL} that led up to the action."
    else:
        method += (
            ". With so short a history, a bad spell just before the action can only partly be allowed for."
        )
    if treated.all():
        method += " No other aerodrome shows what would have happened anyway."
    strikes = study.change("All strikes", history.strikes, history.movements)
    return Effectiveness(
        strikes, study.change("Incidents or worse", history.incidents, history.strikes), method
    )


def treated_rows(history: History, aerodromes: Sequence[str]) -> Mask:
    if not aerodromes or NETWORK in aerodromes:
        return np.ones(len(history.aerodromes), bool)
    for name in aerodromes:
        if name not in history.aerodromes:
            raise RiskcoreError(f'"{name}" has no traffic in the data, so its rates cannot be compared.')
    return history.aerodromes.isin(aerodromes)


def _undecided(verdict: str, months_needed: int | None, why: str) -> Effectiveness:
    changes = (
        Change(measure, 0, 0, np.nan, np.nan, np.nan, np.nan, verdict, months_needed)
        for measure in ("All strikes", "Incidents or worse")
    )
    return Effectiveness(next(changes), next(changes), why)


@dataclass(frozen=True)
class _Study:
    history: History
    treated: Mask
    before: Mask
    after: Mask
    yearly_months: int

    def change(self, measure: str, events: Floats, predictor: Floats) -> Change:
        """`predictor` says how many `events` an ordinary aerodrome would have had before."""
        treated, before, after = self.treated, self.before, self.after
        seen_before, seen_after = (events[treated][:, period].sum() for period in (before, after))
        baseline, evidence = self._shrunk_baseline(
            events[:, before].sum(axis=1), predictor[:, before].sum(axis=1)
        )
        exposure = self._exposure(treated).sum(axis=0)
        trend, trend_variance, drift = self._elsewhere(events)
        expected = baseline * exposure[after].sum() / exposure[before].sum() * trend
        # Flocks make counts lumpier than chance, and aerodromes drift apart: take the larger allowance.
        lumpiness = self._lumpiness(events[treated].sum(axis=0), exposure)
        chance = 1 / evidence + 1 / (seen_after + 0.5)
        variance = max(lumpiness * chance, chance + drift / treated.sum()) + trend_variance
        centre, margin = (seen_after + 0.5) / expected, math.exp(_Z * math.sqrt(variance))
        low, high = centre / margin if seen_after else 0, centre * margin
        verdict, wait = self._verdict(
            low, high, variance, lumpiness / (seen_after + 0.5), lumpiness / expected
        )
        return Change(
            measure,
            int(seen_before),
            int(seen_after),
            expected,
            seen_after / expected,
            low,
            high,
            verdict,
            wait,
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
        strikes, movements = self.history.strikes * used, self.history.movements * used
        by_month = self.history.calendar[:, None] == np.arange(12)
        rate = (strikes.sum() + 0.5) / movements.sum()
        season = (strikes.sum(axis=0) @ by_month + 3) / (rate * movements.sum(axis=0) @ by_month + 3)
        strikes, exposure = strikes[rows], rate * movements[rows] * season[self.history.calendar]
        exposure *= (strikes.sum(axis=1, keepdims=True) + 1) / (exposure.sum(axis=1, keepdims=True) + 1)
        for _ in range(3):
            fitted = exposure.sum(axis=0)
            for period in (self.before, self.after):
                fitted[period] *= (strikes[:, period].sum() + 0.5) / (fitted[period].sum() + 0.5)
            exposure *= ((strikes.sum(axis=0) @ by_month + 3) / (fitted @ by_month + 3))[
                self.history.calendar
            ]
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
