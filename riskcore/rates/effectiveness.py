"""Whether an action worked: which months to compare, and how sure the difference must be.

"Before" is the two years that led up to the action, since rates drift. But aerodromes are picked after a bad
spell that would have eased anyway. So a last year that stands out is left out, and what remains is shrunk
toward the network.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum, auto

import numpy as np

from riskcore.errors import RiskcoreError
from riskcore.rates.before_after import Estimate, Study
from riskcore.rates.history import NETWORK, Floats, History, Mask
from riskcore.rates.months import checked_month

WORKED, WORSE, TOO_EARLY = "worked", "worse", "too early"
NO_CLEAR_CHANGE, CANNOT_TELL = "no clear change", "cannot tell"
BAD_SPELL, LEAST_MONTHS, LONGEST_WAIT, LONGEST_BEFORE = 12, 3, 60, 60
MONTHS_TO_SHOW_DRIFT = 24
CUT_WORTH_SEEING = 0.3
_SETTLED_MONTHS = 24
_ENOUGH_EVENTS_BEFORE = 50
_SECOND_MEASURE = 1.15
"""Incidents are a second chance to be fooled, so their boundary is Bonferroni's for two: 2.24 / 1.96."""
_STANDS_OUT = 2.5
"""In standard errors of chance."""


class Obstacle(Enum):
    """Why there is no verdict."""

    NOT_BEGUN = auto()
    NO_BEFORE = auto()
    UNKNOWN_DRIFT = auto()
    DRIFT = auto()
    FEW_EVENTS = auto()


@dataclass(frozen=True)
class Change:
    """One measure's rate after over its rate before, with a 95% interval that allows for repeated looks."""

    verdict: str
    before: int
    after: int
    expected: float = np.nan
    """After, had nothing changed."""
    ratio: float = np.nan
    low: float = np.nan
    high: float = np.nan
    months_needed: int | None = None
    obstacle: Obstacle | None = None
    controlled: bool = False


@dataclass(frozen=True)
class Effectiveness:
    events: Change
    graver: Change
    start: str
    months_before: int
    months_after: int
    spell_left_out: bool

    @property
    def decided_by_harm(self) -> bool:
        """Whether incidents or worse changed clearly, which outweighs any change in all events."""
        return self.graver.verdict in (WORKED, WORSE)

    @property
    def verdict(self) -> str:
        """More reports without more harm are no worsening, where harm is recorded at all."""
        if self.decided_by_harm:
            return self.graver.verdict
        only_reports = self.graver.before > 0 and self.graver.after <= self.graver.expected
        return NO_CLEAR_CHANGE if self.events.verdict == WORSE and only_reports else self.events.verdict


def effectiveness(
    history: History, aerodromes: Sequence[str], start: str, months: Sequence[int] = ()
) -> Effectiveness:
    """What changed at `aerodromes` (none is everywhere) from `start`, the action's first month in force.

    `months` limits both periods to some months of the year. `Study.estimate` gives the method.
    """
    treated = treated_rows(history, aerodromes)
    since = np.arange(history.length) - history.column(checked_month(start))
    usable = history.movements[treated].any(axis=0) & np.isin(history.calendar + 1, months or range(1, 13))
    after, earlier = usable & (since >= 0), usable & (since < 0) & (since >= -LONGEST_BEFORE)
    spell = earlier & (since >= -BAD_SPELL)
    older = earlier & ~spell
    spell_left_out = bool(older.sum() >= max(LEAST_MONTHS, spell.sum() / 2)) and _stands_out(
        history, treated, spell, older & (since >= -3 * BAD_SPELL)
    )
    before = _latest_years(history.events[treated].sum(axis=0), older if spell_left_out else earlier)
    study, yearly_months = Study(history, treated, earlier, before, after), len(set(months)) or 12

    def change(counts: Floats, predictor: Floats, caution: float) -> Change:
        seen = [int(counts[treated].sum(axis=0) @ period) for period in (before, after)]
        if not after.any():
            return Change(TOO_EARLY, seen[0], seen[1], obstacle=Obstacle.NOT_BEGUN)
        if before.sum() < LEAST_MONTHS:
            return Change(CANNOT_TELL, seen[0], seen[1], obstacle=Obstacle.NO_BEFORE)
        return _judged(study.estimate(counts, predictor), study, yearly_months, caution)

    events = change(history.events, history.movements, 1)
    graver = change(history.graver, history.events, _SECOND_MEASURE)
    return Effectiveness(events, graver, start, int(before.sum()), int(after.sum()), spell_left_out)


def treated_rows(history: History, aerodromes: Sequence[str]) -> Mask:
    """The rows of `aerodromes`; every row if there are none, or if one is the network."""
    if not aerodromes or NETWORK in aerodromes:
        return np.ones(len(history.aerodromes), bool)
    for name in aerodromes:
        if name not in history.aerodromes:
            raise RiskcoreError(f'"{name}" has no traffic in the data, so its rates cannot be compared.')
    return history.aerodromes.isin(aerodromes)


def boundary(months: int) -> float:
    """How many standard errors from no change a verdict needs, after that many months in force.

    The register looks again every month, and each look is a chance to be fooled. So early ones must be
    surer: 3.3 at three months, 2.3 at twelve, and 1.96 from two years. The shape is Wang and Tsiatis's
    (1987), Biometrics 43(1), midway between Pocock's and O'Brien and Fleming's; placebos check the level.
    """
    return 1.96 * max(1, _SETTLED_MONTHS / months) ** 0.25


def _stands_out(history: History, treated: Mask, spell: Mask, older: Mask) -> bool:
    """Whether events, or incidents, rose from `older` to `spell` by more than chance and than elsewhere."""
    periods = np.stack([spell, older], axis=1)
    traffic, traffic_elsewhere = (
        history.movements[rows].sum(axis=0) @ periods for rows in (treated, ~treated)
    )
    if not traffic.all():
        return False
    if traffic_elsewhere.all():
        seen_elsewhere = history.events[~treated].sum(axis=0) @ periods
        traffic *= seen_elsewhere / traffic_elsewhere if seen_elsewhere.min() >= _ENOUGH_EVENTS_BEFORE else 1
    share = traffic[0] / traffic.sum()
    counts = (grid[treated].sum(axis=0) @ periods for grid in (history.events, history.graver))
    return any(
        seen[0] - share * seen.sum() > _STANDS_OUT * math.sqrt(seen.sum() * share * (1 - share))
        for seen in counts
    )


def _latest_years(events: Floats, usable: Mask) -> Mask:
    """The last two years of the `usable` months, and further ones while those hold few `events`."""
    age = np.flatnonzero(usable).max(initial=0) - np.arange(len(usable))
    spans = (usable & (age < months) for months in range(_SETTLED_MONTHS, LONGEST_BEFORE, 12))
    return next(
        (span for span in spans if events @ span >= _ENOUGH_EVENTS_BEFORE and span.sum() >= LEAST_MONTHS),
        usable,
    )


def _judged(found: Estimate, study: Study, yearly_months: int, caution: float) -> Change:
    months = int(study.after.sum())
    low, high = found.interval(caution * boundary(math.ceil(months * 12 / yearly_months)))
    wait = math.ceil((_months_for_a_verdict(found, months) - months) * 12 / yearly_months)
    hopeless = wait > LONGEST_WAIT and months >= yearly_months
    obstacle = None
    if not found.controlled and study.earlier.sum() * 12 < MONTHS_TO_SHOW_DRIFT * yearly_months:
        verdict, obstacle = CANNOT_TELL, Obstacle.UNKNOWN_DRIFT
    elif months < LEAST_MONTHS:
        verdict = TOO_EARLY
    elif high < 1 or low > 1:
        verdict = WORKED if high < 1 else WORSE
    elif not found.controlled and found.drift > found.variance(found.expected) / 2:
        verdict, obstacle = CANNOT_TELL, Obstacle.DRIFT
    elif wait <= 0 or low > 1 - CUT_WORTH_SEEING:
        verdict = NO_CLEAR_CHANGE
    elif hopeless:
        verdict, obstacle = CANNOT_TELL, Obstacle.FEW_EVENTS
    else:
        verdict = TOO_EARLY
    return Change(
        verdict=verdict,
        before=int(found.before),
        after=int(found.after),
        expected=found.expected,
        ratio=found.after / found.expected,
        low=low,
        high=high,
        months_needed=min(wait, LONGEST_WAIT) if verdict == TOO_EARLY else None,
        obstacle=obstacle,
        controlled=found.controlled,
    )


def _months_for_a_verdict(found: Estimate, months: int) -> float:
    """How long "after" must be to show a cut worth seeing, since only its own variance shrinks with time."""
    lasting = found.variance(math.inf)
    room = (math.log(1 - CUT_WORTH_SEEING) / boundary(_SETTLED_MONTHS)) ** 2 - lasting
    # Where "before" is too thin for that, waiting helps only until "after" is as firm.
    return max(LEAST_MONTHS, months * found.lumpiness / found.expected / max(room, lasting / 2))
