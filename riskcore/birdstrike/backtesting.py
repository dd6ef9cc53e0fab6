"""How the flags, forecasts and effect check would have done on an airline's own past."""

from collections import defaultdict

import numpy as np
import pandas as pd

from riskcore.birdstrike import levels
from riskcore.birdstrike.counts import checked_counts
from riskcore.birdstrike.history import history_of
from riskcore.birdstrike.profile import Profile, as_profile
from riskcore.birdstrike.watchlist import Standing, rising_in_last_month
from riskcore.birdstrike.wildlife.gain import gain_scores
from riskcore.errors import RiskcoreError
from riskcore.matrix import FLOOR
from riskcore.rates import placebos
from riskcore.rates.distributions import count_quantile, poisson_deviance
from riskcore.rates.history import Floats, History, Mask
from riskcore.rates.seasonal_model import fit_seasonal_model
from riskcore.rates.shrinkage import expected_at_network_rate

LEAST_HISTORY, FOLLOW_UP, ROWS_READ = 24, 12, 5
HIGH_FLAGS, SEASONAL_FORECAST = "flagged high", "seasonal forecast"
_COLUMNS = ["method", "months", "flagged", "lift", "catch", "deviance", "above_interval", "below_interval"]
_COLUMNS += ["gain", "trials", "judged"]
_PLACEBOS = {
    "placebo everywhere, after 12 months": placebos.network_placebos,
    "placebo at one large aerodrome, each quarter for 2 years": placebos.local_placebos,
    "60% cut planted at one large aerodrome, after 2 years": placebos.planted_cuts,
}


def backtest(
    counts: pd.DataFrame, *, profile: Profile | str = "default", records: pd.DataFrame | None = None
) -> pd.DataFrame:
    """A row a method, each step using only the past.

    Flags are followed for 12 months: `lift` is their incidents over what the network's rate gives for their
    movements, and `catch` their share of all incidents. Forecasts look a month ahead: `deviance` is their
    Poisson deviance over that of the last 12 months' rate. The effect check is tried on placebos, actions
    that never happened, and on a planted cut: `judged` is the share of the `trials` that got a verdict, or
    that were credited. `gain` scores the expected incidents, which a dataset's `records` sharpen.
    """
    table = checked_counts(counts)
    history = history_of(table)
    rows = [
        *_flag_scores(history, as_profile(profile)),
        *_forecast_scores(history),
        *gain_scores(table, records),
        *_effect_scores(history),
    ]
    if not rows:
        raise RiskcoreError(
            f"Too little data for a backtest: there are {history.movements.any(axis=0).sum()} months with "
            f"traffic. Forecasts need {LEAST_HISTORY + 1} in a row, and flags {LEAST_HISTORY + FOLLOW_UP}."
        )
    return pd.DataFrame(rows, columns=_COLUMNS).astype({"trials": "Int64"})


def _flag_scores(history: History, profile: Profile) -> list[dict[str, object]]:
    tallies: dict[str, list[list[float]]] = defaultdict(list)
    for column in range(LEAST_HISTORY, history.length - FOLLOW_UP + 1):
        past, ahead = history.before(column), slice(column, column + FOLLOW_UP)
        active = past.movements[:, -1] > 0
        if not active.any():
            continue
        incidents = history.graver[:, ahead].sum(axis=1)
        expected = expected_at_network_rate(incidents, history.movements[:, ahead].sum(axis=1))
        for method, flagged in _rules(past, profile).items():
            share = flagged[active].mean()
            tallies[method].append(
                [share, incidents[flagged].sum(), expected[flagged].sum(), incidents.sum()]
            )
    rows: list[dict[str, object]] = []
    for method, months in tallies.items():
        share, caught, expected, total = np.sum(months, axis=0)
        scores = {
            "flagged": share / len(months),
            "lift": _over(caught, expected),
            "catch": _over(caught, total),
        }
        rows.append({"method": method, "months": len(months), **scores})
    return rows


def _rules(past: History, profile: Profile) -> dict[str, Mask]:
    standing, strikes, movements = Standing.of(past), past.events[:, -1], past.movements[:, -1]
    # A rise can reach the first rows only where the high flags do not fill them.
    order = standing.order(standing.high.sum() < ROWS_READ and rising_in_last_month(past)[0])
    first_rows = np.isin(np.arange(len(order)), order[past.flown()[order]][:ROWS_READ])
    incidents = past.graver.sum(axis=1)
    expected = expected_at_network_rate(incidents, past.movements.sum(axis=1))
    counts = np.zeros((5, len(movements)))
    counts[:2] = past.minor[:, -1], past.graver[:, -1]
    profile = profile.fitted(past.minor.sum(), incidents.sum())
    level = levels.levels(levels.severity_rates(counts, movements, profile), profile)
    return {
        HIGH_FLAGS: standing.high,
        "flagged high or watch": standing.high | standing.watch,
        "top five": first_rows,
        "two incidents, and twice the expected number": (incidents >= 2) & (incidents >= 2 * expected),
        "rate above the average (the paper's rule)": strikes * movements.sum() > movements * strikes.sum(),
        "level above the floor": level > FLOOR,
    }


def _effect_scores(history: History) -> list[dict[str, object]]:
    tried = {method: trial(history) for method, trial in _PLACEBOS.items()}
    return [
        {
            "method": method,
            "months": trials.starts,
            "trials": len(trials.judged),
            "judged": np.mean(trials.judged),
        }
        for method, trials in tried.items()
        if trials.judged
    ]


def _forecast_scores(history: History) -> list[dict[str, object]]:
    cases = []
    for column in range(LEAST_HISTORY, history.length):
        past, movements = history.before(column), history.movements[:, column]
        year = past.movements[:, -12:].sum(axis=1)
        rows = np.flatnonzero((movements > 0) & (year > 0))
        if len(rows):
            rate, variance = fit_seasonal_model(past).predict(rows, np.full(len(rows), past.length))
            simple = (past.events[rows, -12:].sum(axis=1) + 0.5) / year[rows]
            cases.append(
                [history.events[rows, column], rate * movements[rows], variance, simple * movements[rows]]
            )
    if not cases:
        return []
    seen, expected, variance, baseline = np.concatenate(cases, axis=1)

    def scores(method: str, means: Floats, shape: Floats | float) -> dict[str, object]:
        return {
            "method": method,
            "months": len(cases),
            "deviance": _over(poisson_deviance(seen, means).sum(), poisson_deviance(seen, baseline).sum()),
            "above_interval": (seen > count_quantile(0.95, means, shape)).mean(),
            "below_interval": (seen < count_quantile(0.05, means, shape)).mean(),
        }

    poisson = 1e7
    return [
        scores(SEASONAL_FORECAST, expected, 1 / variance),
        scores("last 12 months' rate", baseline, poisson),
    ]


def _over(part: float, whole: float) -> float:
    return part / whole if whole > 0 else np.nan
