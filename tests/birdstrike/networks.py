"""Counts tables made to order. All are invented."""

import numpy as np
import pandas as pd

from riskcore.rates.months import month_text

JANUARY_2015 = 2015 * 12
SEASON = 1 + 0.6 * np.sin(np.arange(12) * np.pi / 6)


def one_month(movements, strikes=0, **graver):
    return pd.DataFrame([{"month": "2021-05", "movements": movements, "strikes": strikes, **graver}])


def network(random, rates, sizes, months=60, share=0.07, season=SEASON):
    """Poisson strikes. `rates` are per 100,000 movements: one an aerodrome, or aerodromes by months."""
    sizes = np.asarray(sizes)
    rates = np.asarray(rates, dtype=float).reshape(len(sizes), -1) * season[np.arange(months) % 12]
    total = random.poisson(rates * sizes[:, None] / 1e5)
    incidents = random.binomial(total, share)
    return pd.DataFrame(
        {
            "month": np.tile([month_text(JANUARY_2015 + n) for n in range(months)], len(sizes)),
            "aerodrome": np.repeat([f"Q{n:03d}" for n in range(len(sizes))], months),
            "movements": np.repeat(sizes, months),
            "strikes": (total - incidents).ravel(),
            "incidents": incidents.ravel(),
        }
    )


def mixed_sizes(random, count):
    return random.lognormal(7.5, 1.2, count).round().astype(int) + 20
