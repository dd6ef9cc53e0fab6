"""Missions played out fault by fault. It shares no formula with the model, and draws with numpy alone."""

from collections.abc import Mapping
from typing import Any

import numpy as np


def draw(law: Mapping[str, Any], size: int, random: np.random.Generator) -> np.ndarray:
    match law["law"]:
        case "exponential":
            return random.exponential(law["mean_hours"], size)
        case "weibull":
            return law["scale_hours"] * random.weibull(law["shape"], size)
        case "lognormal":
            return random.lognormal(np.log(law["median_hours"]), law["sigma"], size)
        case "gamma":
            return random.gamma(law["shape"], law["scale_hours"], size)
    return np.full(size, float(law["hours"]))


def accident_share(hazard: Mapping[str, Any], hours: float, missions: int, seed: int = 1) -> float:
    random = np.random.default_rng(seed)
    gap = hazard.get("interval") or {"law": "exponential", "mean_hours": 1 / hazard["rate_per_hour"]}
    clock, busy_until, accidents = np.zeros(missions), np.full(missions, -1.0), 0
    while len(clock):
        clock = clock + draw(gap, len(clock), random)
        repair, reserve = (draw(hazard[key], len(clock), random) for key in ("repair", "reserve"))
        crashed = (reserve <= repair) & (clock + reserve <= hours)
        if hazard.get("one_at_a_time"):
            crashed |= (clock <= busy_until) & (clock <= hours)
        accidents += int(crashed.sum())
        running = ~crashed & (clock <= hours)
        clock, busy_until = clock[running], (clock + repair)[running]
    return accidents / missions
