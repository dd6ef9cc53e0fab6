"""How many incidents each strike stands for. A goose that did no damage warns more than a swallow."""

import numpy as np

from riskcore.birdstrike.wildlife.strikes import Codes, Strikes
from riskcore.rates.history import Floats
from riskcore.species_groups import TRAITS

_NATIONAL_SHARES = np.array([traits.damage_share for traits in TRAITS.values()])
_MONTHS_APART = np.abs((np.arange(12)[:, None] - np.arange(12) + 6) % 12 - 6)
_SEASON_WIDTH_MONTHS = 0.8
LOCAL_SEASON_STRENGTH = 3


def nearby_months(width: float = _SEASON_WIDTH_MONTHS) -> Floats:
    """Gaussian weights round the calendar, 1 for the month itself: `by_month @ nearby_months()` smooths."""
    return np.exp(-0.5 * (_MONTHS_APART / width) ** 2)


def expected_incidents(strikes: Strikes) -> Floats:
    """The incidents or worse to be expected of each row's strikes.

    Each starts from its group's national damage share, after Allan (2006), Risk Analysis 26(3). The airline's
    records then correct it in steps, from the broad to the narrow, each by the gamma-Poisson factor
    (seen + k) / (expected + k). A step's k is the number of incidents at which the records and the step
    before weigh the same. The ks are round figures chosen by a backtest on US strikes of 2004 to 2010, in
    which they matter little.
    """
    place, calendar = strikes.by_place, strikes.by_calendar
    harm = _NATIONAL_SHARES[strikes.group] * strikes.strikes
    harm *= (strikes.incidents.sum() + 5) / (harm.sum() + 5)
    harm *= _correction(strikes, harm, 1, strikes.by_group)
    harm *= _correction(strikes, harm, 10, strikes.by_height)
    harm *= _correction(strikes, harm, 10, calendar, seasonal=True)
    harm *= _correction(strikes, harm, 10, place)
    harm *= _correction(strikes, harm, 10, place, strikes.by_group)
    harm *= _correction(strikes, harm, LOCAL_SEASON_STRENGTH, place, calendar, seasonal=True)
    return np.minimum(harm, strikes.strikes)


def _correction(
    strikes: Strikes, harm: Floats, strength: float, *axes: tuple[Codes, int], seasonal: bool = False
) -> Floats:
    seen, expected = strikes.summed(strikes.incidents, *axes), strikes.summed(harm, *axes)
    if seasonal:
        seen, expected = seen @ nearby_months(), expected @ nearby_months()
    codes = tuple(code for code, _ in axes)
    return np.where(np.min(codes, axis=0) >= 0, ((seen + strength) / (expected + strength))[codes], 1)
