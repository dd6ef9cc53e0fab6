"""The rate of incidents by aerodrome and month of the year, and the months in which harm peaks."""

import numpy as np
import pandas as pd

from riskcore.birdstrike.wildlife.harm import LOCAL_SEASON_STRENGTH, expected_incidents, nearby_months
from riskcore.birdstrike.wildlife.strikes import NOT_GIVEN, Codes, Strikes
from riskcore.rates.history import NETWORK, Floats, History, fading_past

_LEVEL_HALF_LIFE, _NETWORK_HALF_LIFE = 96, 24
_LEVEL_STRENGTH, _SEASON_STRENGTH = 1.5, 1
_NEXT_TO_NONE = 0.01
_LONGEST_PEAK, _STEADYING_STRIKES = 6, 12
_TIMES_THE_MEAN, _TIMES_THE_MEDIAN = 1.15, 2
"""A month joins a peak if it passes either. The second keeps the shoulders of a sharp first peak."""
_CLEAR_EXCESS = 3
"""In standard deviations; more than the usual 2, since the best of 72 runs of months is tested."""


def incident_rates(history: History, strikes: Strikes) -> Floats:
    """Incidents or worse a movement: aerodromes by the 12 months, then a row for one with no history.

        rate = the network's rate in that month × the aerodrome's level × the aerodrome's season

    Each is fitted to the strikes' expected incidents, which are far steadier than the incidents seen, and is
    shrunk toward 1. Half-lives are in months and strengths in incidents. Nothing after `history` is used.
    """
    strikes = strikes.where(strikes.month < history.first + history.length)
    movements = np.pad(history.movements, ((0, 1), (0, 0)))
    rows = _rows(history.aerodromes, strikes.aerodromes)[strikes.place]
    columns = np.maximum(strikes.month - history.first, NOT_GIVEN)
    harm = strikes.summed(expected_incidents(strikes), (rows, len(movements)), (columns, history.length))
    harm *= movements > 0
    of_year = np.eye(12)[history.calendar]

    def lately(seen: Floats, due: Floats, half_life: float, strength: float) -> Floats:
        weights = fading_past(history.length, half_life)[:, -1]
        return (seen @ weights + strength) / (due @ weights + strength)

    def in_season(seen: Floats, due: Floats) -> Floats:
        near = of_year @ nearby_months()
        return (seen @ near + _SEASON_STRENGTH) / (due @ near + _SEASON_STRENGTH)

    total, traffic = harm.sum(axis=0), movements.sum(axis=0)
    usual = (total.sum() + _NEXT_TO_NONE) / traffic.sum()
    network = usual * in_season(total, usual * traffic)
    due = movements * network[history.calendar]
    level = lately(harm, due, _LEVEL_HALF_LIFE, _LEVEL_STRENGTH)[:, None]
    # Judged against the level unshrunk, so that the season does not hand back what shrinking took away.
    season = in_season(harm, due * lately(harm, due, np.inf, _NEXT_TO_NONE)[:, None])
    rates = network * level * season
    fitted = (rates[:, history.calendar] * movements).sum(axis=0)
    return rates * lately(total, fitted, _NETWORK_HALF_LIFE, _SEASON_STRENGTH)


def _rows(fitted: pd.Index, struck: pd.Index) -> Codes:
    """Where traffic is known only for the whole network, every strike belongs to it."""
    return np.zeros(len(struck), np.int64) if NETWORK in fitted else fitted.get_indexer(struck)


def peak_months(harm: Floats, variance: float, times_seen: Floats) -> tuple[int, ...]:
    """The months, from 1 and in running order, that hold clearly more than their share; () if none do.

    `harm` is the total in each month of the year, `variance` that of its sum, and `times_seen` how often each
    month is on record. The peak is the run of up to six months with the greatest excess, as in a scan
    statistic. A second, such as the return migration, is added if it stands out from the other months.
    """
    if not harm[times_seen > 0].any():
        return ()
    usual = harm / np.maximum(times_seen, 1)
    mean, median = usual[times_seen > 0].mean(), np.median(usual[times_seen > 0])
    with_shoulders = np.clip(_TIMES_THE_MEDIAN * median, mean / 2, _TIMES_THE_MEAN * mean)
    runs = [(start + np.arange(length)) % 12 for length in range(1, _LONGEST_PEAK + 1) for start in range(12)]
    peak: list[int] = []
    rest = np.ones(12, bool)
    for excess in (usual - with_shoulders, usual - _TIMES_THE_MEAN * mean):
        free = [run for run in runs if rest[run].all() and len(peak) + len(run) <= _LONGEST_PEAK]
        if not free or not times_seen[rest].any():
            break
        run = max(free, key=lambda run: excess[run].sum())
        share, total = times_seen[run].sum() / times_seen[rest].sum(), harm[rest].sum()
        chance = np.sqrt(share * (1 - share) * variance * total / harm.sum())
        if excess[run].sum() <= 0 or harm[run].sum() - share * total <= _CLEAR_EXCESS * chance:
            break
        peak += run.tolist()
        rest[run] = False
    return tuple(month + 1 for month in peak)


def harm_variance(strikes: Floats, harm: Floats) -> float:
    """The variance of these rows' total harm: from which strikes happened, and from which did damage.

    The second part counts as far as the incidents seen, and not the species, shaped the local season.
    """
    nearby = harm.sum() * nearby_months()[0].mean()
    lean = nearby / (nearby + LOCAL_SEASON_STRENGTH)
    return float((harm**2 / strikes).sum() + lean**2 * harm.sum())


def reporting_levels(strikes: Strikes, months: Codes) -> Floats:
    """The strikes in the 12 months around each of `months`, over their mean; all 1 under two years.

    As in classical seasonal decomposition, a whole year's total is free of the season. Without it, a record
    that ends in May after reporting has grown would seem to peak from January to May.
    """
    if len(months) < 24:
        return np.ones(len(months))
    first, length = months.min(), int(np.ptp(months)) + 1
    columns = np.where(np.isin(strikes.month, months), strikes.month - first, NOT_GIVEN)
    struck, seen = strikes.summed(strikes.strikes, (columns, length)), np.bincount(months - first)
    totals, covered = (np.convolve(monthly, np.ones(12), "valid") for monthly in (struck, seen))
    around = np.clip(months - first - 6, 0, length - 12)
    levels = (totals[around] + _STEADYING_STRIKES) / covered[around]
    return levels / levels.mean()
