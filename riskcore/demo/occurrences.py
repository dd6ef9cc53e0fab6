"""Makes the invented airline's reports of everything but birds, with the truths that are planted in them."""

import calendar

import numpy as np
import pandas as pd

from riskcore.demo import truths
from riskcore.occurrences.event_risk import BARRIERS

SEED = 3
# Reports per 100,000 movements, and the share that are incidents.
CATEGORIES = {
    truths.REAL_RISE: (8, 0.2),
    truths.SEASONAL: (5, 0.1),
    truths.REPORTING_JUMP: (6, 0.12),
    "SCF-NP": (6, 0.15),
    "SCF-PP": (1.2, 0.3),
    "Laser": (2, 0),
    "MAC": (0.7, 0.3),
    "RI": (0.3, 0.3),
    "": (0.8, 0),
}
AUTUMN_WINDS = (0.8, 0.7, 0.7, 0.6, 0.6, 0.6, 0.6, 0.7, 1.3, 2.6, 1.9, 0.9)
SHARE_SCORED = 0.85


def generate(traffic: pd.DataFrame) -> pd.DataFrame:
    """An occurrence log for the demo's `traffic`."""
    random, rows = np.random.RandomState(SEED), []
    for month, flown in traffic.groupby("month"):
        for category, (rate, graver_share) in CATEGORIES.items():
            usual = flown["movements"].to_numpy() * rate / 1e5 * random.gamma(50, 1 / 50)
            for code, mean in zip(flown["aerodrome"], usual, strict=True):
                for severity, share in (("", 1 - graver_share), ("incident", graver_share)):
                    count = random.poisson(mean * share * _planted(category, code, month, severity))
                    rows += [_report(random, category, code, month, severity) for _ in range(count)]
    rows.append(truths.RED_EVENT)
    log = pd.DataFrame(rows).sort_values(["date", "aerodrome"], ignore_index=True, kind="stable")
    log.insert(0, "id", [f"INVENTED-OCC-{number:04d}" for number in range(1, len(log) + 1)])
    return log


def _planted(category: str, code: str, month: str, severity: str) -> float:
    if category == truths.REAL_RISE and code == truths.HUB and month >= truths.CHANGES_FROM:
        return 4
    if category == truths.REPORTING_JUMP and month >= truths.CHANGES_FROM and not severity:
        return 4
    return AUTUMN_WINDS[int(month[5:]) - 1] if category == truths.SEASONAL else 1


def _report(
    random: np.random.RandomState, category: str, code: str, month: str, severity: str
) -> dict[str, str]:
    day = random.randint(calendar.monthrange(int(month[:4]), int(month[5:]))[1]) + 1
    outcome = (
        random.choice(["minor", "major"], p=[0.75, 0.25]) if severity else random.choice(["none", "minor"])
    )
    barriers = random.choice(BARRIERS[:3], p=[0.5, 0.38, 0.12] if severity else [0.85, 0.15, 0])
    is_scored = random.rand() < SHARE_SCORED
    return {
        "date": f"{month}-{day:02d}",
        "aerodrome": code,
        "category": category,
        "severity": severity or "occurrence",
        "outcome": str(outcome) * is_scored,
        "barriers": str(barriers) * is_scored,
    }
