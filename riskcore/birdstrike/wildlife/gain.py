"""How well expected incidents would have foretold where and when the next year's incidents fell."""

from collections import defaultdict

import numpy as np
import pandas as pd
from scipy.special import xlogy

from riskcore.birdstrike.history import history_of
from riskcore.birdstrike.wildlife.season import incident_rates
from riskcore.birdstrike.wildlife.strikes import Strikes
from riskcore.rates.shrinkage import graver_ratios

EXPECTED_INCIDENTS, RATIO_ALONE = "expected incidents", "the yearly ratio alone"
_LEAST_HISTORY, _STEP, _AHEAD = 24, 6, 12


def gain_scores(counts: pd.DataFrame, records: pd.DataFrame | None = None) -> list[dict[str, object]]:
    """A row a method; none if there are under three years, or no incident to foretell.

    `gain` is the log-likelihood an incident, in nats, of the aerodromes and months in which they fell, over
    spreading them evenly across the movements. Each sixth month is fitted on its past alone, from 24 months
    on, and scored on the 12 that follow. `months` is the number of such starts.
    """
    history, strikes = history_of(counts), Strikes.of(counts, records)
    scores: dict[str, list[tuple[float, float]]] = defaultdict(list)
    for column in range(_LEAST_HISTORY, history.length - _AHEAD + 1, _STEP):
        past, ahead = history.before(column), slice(column, column + _AHEAD)
        movements, incidents = history.movements[:, ahead], history.graver[:, ahead]
        if not (past.movements.any() and incidents.any()):
            continue
        methods = {
            EXPECTED_INCIDENTS: incident_rates(past, strikes)[:-1, history.calendar[ahead]],
            RATIO_ALONE: graver_ratios(past).mean[:, None],
        }
        for method, rates in methods.items():
            over_even = rates * movements.sum() / (rates * movements).sum()
            scores[method].append((xlogy(incidents, over_even).sum(), incidents.sum()))
    return [
        {"method": method, "months": len(starts), "gain": float(np.divide(*np.sum(starts, axis=0)))}
        for method, starts in scores.items()
    ]
