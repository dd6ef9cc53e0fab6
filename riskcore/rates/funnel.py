"""A funnel plot's points and limits, allowing for overdispersion."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy import special

from riskcore.matrix import PER
from riskcore.rates.history import Floats, History

MONTHS = 36
_LIMITS = {"95": 0.975, "998": 0.999}


@dataclass(frozen=True)
class Funnel:
    points: pd.DataFrame
    """`aerodrome`, `movements`, `events`, `rate`, and `position` against the limits."""
    limits: pd.DataFrame
    """`movements`, `low_95`, `high_95`, `low_998` and `high_998`."""
    network_rate: float


def funnel(history: History, graver_only: bool) -> Funnel | None:
    """Each aerodrome's events per 100,000 movements over the last three years, within 95% and 99.8% limits.

    Spiegelhalter (2005), "Funnel plots for comparing institutional performance", Statistics in
    Medicine 24(8), with its additive overdispersion and 10% winsorising, on the square-root scale.
    None without an event, or with a single aerodrome.
    """
    movements = history.movements[:, -MONTHS:].sum(axis=1)
    flown = movements > 0
    events = (history.graver if graver_only else history.events)[flown, -MONTHS:].sum(axis=1)
    movements = movements[flown]
    if len(events) < 2 or not events.any():
        return None
    rate = events.sum() / movements.sum()
    spread = _spread_between(events, rate * movements)

    def limit(share: float, traffic: Floats) -> Floats:
        root = 1 + special.ndtri(share) * np.sqrt(1 / (4 * rate * traffic) + spread)
        return np.maximum(root, 0) ** 2 * rate * PER

    rates = events * PER / movements
    position = np.select(
        [rates > limit(0.999, movements), rates > limit(0.975, movements), rates < limit(0.025, movements)],
        ["above the 99.8% limit", "above the 95% limit", "below the 95% limit"],
        "within the limits",
    )
    traffic = np.geomspace(movements.min() / 1.5, movements.max() * 1.5, 60)
    curves = {f"low_{name}": limit(1 - share, traffic) for name, share in _LIMITS.items()}
    curves |= {f"high_{name}": limit(share, traffic) for name, share in _LIMITS.items()}
    points = {"movements": movements, "events": events, "rate": rates, "position": position}
    return Funnel(
        pd.DataFrame({"aerodrome": history.aerodromes[flown], **points}),
        pd.DataFrame({"movements": traffic, **curves}),
        rate * PER,
    )


def _spread_between(events: Floats, expected: Floats) -> float:
    """The variance between aerodromes beyond chance, on the square-root scale, with outliers winsorised."""
    weights = 4 * expected
    scores = (np.sqrt(events / expected) - 1) * np.sqrt(weights)
    scores = np.clip(scores, *np.quantile(scores, [0.1, 0.9]))
    excess = (scores**2).sum() - (len(scores) - 1)
    return max(0, excess / (weights.sum() - (weights**2).sum() / weights.sum()))
