"""Safety performance indicators: each category's month against what its own past foretold."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy import special

from riskcore.occurrences.categories import identity
from riskcore.occurrences.history import CategoryHistory, Mask
from riskcore.rates.distributions import Floats
from riskcore.rates.exposure import per_traffic
from riskcore.rates.triggers import LEAST_EVENTS, LEAST_MONTHS, MEMORY_MONTHS, WINDOW, Triggers, triggers

RISK, REPORTING, UNCLEAR, NEW = "risk", "reporting", "unclear", "new"
"""What may lie behind a rise."""
_CONVINCING_ODDS = 3
_FALL_TAIL, _FALL_TO = 0.001, 0.25
_YEAR = 12


@dataclass(frozen=True)
class Indicators:
    history: CategoryHistory
    expected: Floats
    """Categories by months; NaN where too little came before."""
    table: pd.DataFrame
    """A row a category for the last month, the triggered ones first."""

    def series(self, category: str) -> pd.DataFrame:
        """One category, a row a month. What is unknown is NaN."""
        history, row = self.history, self.history.categories.get_loc(category)
        events, movements = _where_known(history, history.events)[row], history.movements[row]
        return pd.DataFrame(
            {
                "month": history.months,
                "events": events,
                "expected": self.expected[row],
                "movements": np.where(movements > 0, movements, np.nan),
                "rate": per_traffic(events, movements),
            }
        )


def indicators(
    history: CategoryHistory, rate_targets: Mapping[str, float], count_targets: Mapping[str, float]
) -> Indicators:
    """The last month of `history`: events, rates per 100,000 movements, and the calibrated trigger.

    A target is a rate where the month has one, and otherwise a number of events a month.
    """
    on_traffic, traffic = _traffic_serves(history), _exposure(history)
    found, events = triggers(history.events, traffic), _where_known(history, history.events)[:, -1]
    rated, unscored = history.movements[:, -1] > 0, events - history.scored[:, -1]
    rate = per_traffic(events, history.movements[:, -1])
    of_rate, of_count = (_by_category(targets, history) for targets in (rate_targets, count_targets))
    span = np.where(found.month.high, 1, WINDOW)
    table = pd.DataFrame(
        {
            "category": history.categories,
            "events": pd.array(events, "Int64"),
            "rate": rate,
            "expected": found.month.expected,
            "triggered": found.triggered,
            "erc_sum": np.where((history.scored[:, -1] > 0) | (events == 0), history.erc_sum[:, -1], np.nan),
            "unscored": pd.array(unscored, "Int64"),
            "month": history.months[-1],
            "trigger_at": pd.array(found.month.limit, "Int64"),
            "events_in_3_months": pd.array(found.window.seen, "Int64"),
            "expected_in_3_months": found.window.expected,
            "chance": np.minimum(found.month.chance_of_more, found.window.chance_of_more),
            "triggered_by": np.where(found.triggered, np.where(span == 1, "month", "3 months"), ""),
            **_behind_the_rise(history, found, traffic, span),
            "fell": (found.month.chance_of_fewer < _FALL_TAIL) & (events <= _FALL_TO * found.month.expected),
            "target": np.where(rated, of_rate, of_count),
            "above_target": np.where(rated, rate > of_rate, events > of_count),
            "judged_on": np.where(on_traffic, "rates", "counts"),
        }
    )
    surprise = np.where(found.triggered, table["chance"], 1)
    order = np.lexsort((-history.events[:, -_YEAR:].sum(axis=1), ~table["fell"], surprise))
    return Indicators(history, found.expected, table.iloc[order].reset_index(drop=True))


def _by_category(targets: Mapping[str, float], history: CategoryHistory) -> Floats:
    meant = {identity(name): target for name, target in targets.items()}
    return np.array([meant.get(identity(name), np.nan) for name in history.categories])


def surges_of_harm(history: CategoryHistory) -> pd.DataFrame:
    """The categories whose incidents or worse in the last month trigger by themselves: `seen`, `expected`.

    They are few beside the harmless reports, so they can rise tenfold and leave the total as usual. Only the
    month's own tail applies, so by design it trips falsely in at most 2.4% of steady years.
    """
    graver = history.by_severity[..., 1:].sum(axis=-1)
    rows = np.flatnonzero(graver[:, -1] >= LEAST_EVENTS)
    if not len(rows):
        return pd.DataFrame(columns=["seen", "expected"])
    month = triggers(graver[rows], _exposure(history)[rows]).month
    table = pd.DataFrame({"seen": month.seen, "expected": month.expected}, history.categories[rows])
    return table[month.high]


def _exposure(history: CategoryHistory) -> Floats:
    return (history.covered * np.where(_traffic_serves(history)[:, None], history.movements, 1.0)).astype(
        float
    )


def _traffic_serves(history: CategoryHistory) -> Mask:
    """Traffic is allowed for unless it would cost the fit its year of history."""
    logged = history.covered[:, -MEMORY_MONTHS:]
    flown = (logged & (history.movements[:, -MEMORY_MONTHS:] > 0)).sum(axis=1)
    enough = np.minimum(logged.sum(axis=1), _YEAR + LEAST_MONTHS)
    return (history.movements[:, -1] > 0) & (flown >= enough)


def _behind_the_rise(
    history: CategoryHistory, found: Triggers, traffic: Floats, span: np.ndarray
) -> dict[str, np.ndarray]:
    """Did graver events rise with the rest? A Poisson likelihood ratio between "all rose" and "they stayed".

    Graver is above the category's usual class, since some systems call every report an incident.
    """
    counted = history.by_severity * (traffic > 0)[..., None]
    past = counted[:, -MEMORY_MONTHS:-WINDOW].sum(axis=1)
    usual_class = (2 * past.cumsum(axis=1) >= past.sum(axis=1, keepdims=True)).argmax(axis=1)
    is_graver = np.arange(5) > usual_class[:, None]
    share = ((past * is_graver).sum(axis=1) + 0.5) / (past.sum(axis=1) + 1)
    recent = np.where(span[:, None] == 1, counted[:, -1], counted[:, -WINDOW:].sum(axis=1))
    graver, seen = (recent * is_graver).sum(axis=1), recent.sum(axis=1)
    expected = np.where(span == 1, found.month.expected, found.window.expected)
    odds = special.xlogy(graver, seen / expected) - share * (seen - expected)
    cause = np.select(
        [
            ~found.triggered,
            past.sum(axis=1) == 0,
            odds > np.log(_CONVINCING_ODDS),
            odds < -np.log(_CONVINCING_ODDS),
        ],
        ["", NEW, RISK, REPORTING],
        UNCLEAR,
    )
    return {
        "possible_cause": cause,
        "graver": np.where(found.triggered, graver, np.nan),
        "graver_expected": np.where(found.triggered, share * expected, np.nan),
    }


def _where_known(history: CategoryHistory, grid: Floats) -> Floats:
    return np.where(history.covered, grid, np.nan)
