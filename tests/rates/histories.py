"""Invented histories with no chance in them, so that the right answer is plain."""

import numpy as np
import pandas as pd

from riskcore.rates.history import History

JANUARY_2015 = 2015 * 12


def steady(aerodromes=6, months=60, minor=20, graver=2, movements=10_000):
    """Aerodromes A, B, C... with the same counts every month from January 2015. Tests edit the arrays."""
    grids = (np.full((aerodromes, months), float(value)) for value in (movements, minor, graver))
    return History(pd.Index([chr(ord("A") + row) for row in range(aerodromes)]), JANUARY_2015, *grids)


def as_counts(history):
    return pd.DataFrame(
        {
            "month": np.tile(history.months, len(history.aerodromes)),
            "aerodrome": np.repeat(history.aerodromes, history.length),
            "movements": history.movements.ravel(),
            "strikes": history.minor.ravel(),
            "incidents": history.graver.ravel(),
        }
    )
