"""Invented histories with no chance in them, so that the right answer is plain."""

from itertools import product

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


def mixed_export():
    """A log and its traffic, 2015 to 2019. Each month, A to D have two gull strikes and two ramp events.

    A has eight ramp events until 2018, when its gulls also give way to swallows. B always has eight.
    """
    log, traffic = ["id,date,aerodrome,category,species"], ["month,aerodrome,movements"]
    for month, place in product(steady().months, "ABCD"):
        changed = place == "A" and month >= "2018-01"
        events = [f"BIRD,{'Barn swallow' if changed else 'Herring gull'}"] * 2
        events += ["RAMP,"] * (8 if place in "AB" and not changed else 2)
        log += [f"{len(log) + n},{month}-{n + 1:02d},{place},{event}" for n, event in enumerate(events)]
        traffic.append(f"{month},{place},10000")
    return "\n".join(log), "\n".join(traffic)
