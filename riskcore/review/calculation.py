"""One assessed row explained: its calculation in numbers, and its distance to other levels."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from riskcore.birdstrike import levels
from riskcore.birdstrike.counts import COUNTS, SEVERITIES, SEVERITY_WORDS
from riskcore.birdstrike.profile import Profile
from riskcore.matrix import FLOOR
from riskcore.wording import figure, sentence, whole

Row = Mapping[str, Any]

SYMBOLS = ("s", "i", "si", "a", "k")
FLOOR_REACHED = "The floor is reached: no cut in strikes lowers the level."
WHY_THE_FLOOR = (
    f"Level {FLOOR} is the floor: a catastrophe scores {FLOOR} however rare it is, so no level is lower, "
    "even with no strikes. It is no ground for action."
)


def formulas(profile: Profile, values: tuple[str, ...] = SYMBOLS) -> list[str]:
    """Each severity's events, written over `values`."""
    written = []
    for terms in profile.terms():
        sums = [
            " + ".join(_product(term[place], values[place]) for place in np.flatnonzero(term)[::-1]) or "0"
            for term in terms
        ]
        written.append(sums[0] if len(sums) == 1 else f"max({'; '.join(sums)})")
    return written


def _product(coefficient: float, value: str) -> str:
    shown = np.format_float_positional(coefficient, precision=3, fractional=False, trim="-")
    return value if coefficient == 1 else f"{shown} × {value}"


def weights_of(row: Row) -> list[int]:
    return [int(row[f"{name}_index"]) // severity for severity, name in enumerate(SEVERITIES, start=1)]


def cell_words(severity: int, weight: int, profile: Profile) -> str:
    """A cell's meaning, since the paper and ICAO read the same name in opposite ways."""
    return f"{SEVERITY_WORDS[severity - 1]}s at {profile.band_words(weight)} per 100,000 movements"


def calculation(row: Row, profile: Profile) -> pd.DataFrame:
    """A line for each severity, from the counts to the index."""
    seen = [row[name] for name in COUNTS]
    places = list(enumerate(weights_of(row), start=1))
    limits = [[row[f"observed_{name}_rate_{side}"] for side in ("low", "high")] for name in SEVERITIES]
    return pd.DataFrame(
        {
            "severity": [sentence(word) for word in SEVERITY_WORDS],
            "seen": seen,
            "formula": formulas(profile, tuple(whole(count) for count in seen)),
            "events": levels.severity_events(seen, profile)[:, 0],
            "rate": [row[f"{name}_rate"] for name in SEVERITIES],
            "cell": [f"{profile.cell_name(s, w)}: {profile.band_words(w)}" for s, w in places],
            "index": [f"{s} × {w} = {s * w}" for s, w in places],
            "tolerability": [profile.tolerability(s, w) for s, w in places],
            "interval": [f"{figure(low)} to {figure(high)}" for low, high in limits],
        }
    )


def in_words(row: Row, severity: int, profile: Profile) -> str:
    """One line of the calculation as a sentence."""
    line = calculation(row, profile).iloc[severity - 1]
    events = "" if severity == 1 else f" = {figure(line['events'])}"
    return (
        f"{line['severity']}s here: {line['formula']}{events} in {whole(row['movements'])} movements is "
        f"{figure(line['rate'])} per 100,000, which lies in cell {line['cell']}."
    )


def way_down(row: Row) -> str:
    """ "36% fewer strikes gives level 5." The share is rounded up, so that it is enough."""
    if pd.isna(row["level_down"]):
        return FLOOR_REACHED
    return f"{enough(row['cut_to_level_down'], most=100)} fewer strikes gives level {row['level_down']}."


def way_up(row: Row, profile: Profile) -> str:
    if not pd.isna(row["level_up"]):
        return f"{enough(row['rise_to_level_up'])} more strikes gives level {row['level_up']}."
    if any(row[name] for name in COUNTS):
        return "No rise in strikes raises the level."
    with_one = levels.levels(levels.severity_rates([1, 0, 0, 0, 0], row["movements"], profile), profile)[0]
    return f"One strike would {'leave it at' if with_one == row['level'] else 'give'} level {with_one}."


def enough(share: float, most: float = math.inf) -> str:
    return f"{min(most, math.floor(100 * share + 1e-6) + 1):,.0f}%"
