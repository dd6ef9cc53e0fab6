"""Makes the invented airline. `python -m riskcore.demo.generator` writes its files again."""

import calendar

import numpy as np
import pandas as pd

from riskcore.demo import occurrences, truths
from riskcore.demo.airline import FILES, OCCURRENCES
from riskcore.rates.months import month_range

SEED = 15
STRIKES_A_MOVEMENT = 42e-5
SEASON = np.array([0.45, 0.45, 0.7, 1.0, 1.25, 1.05, 1.2, 1.45, 1.5, 1.45, 0.95, 0.55])

# Code, name, latitude, longitude, movements a month. No real ICAO code starts with Q.
AERODROMES = (
    ("QALD", "Aldermoor", 51.2, 9.4, 70000), ("QBRA", "Brackenfield", 48.1, 3.9, 11000),
    ("QCOR", "Corvale", 45.3, 9.9, 7600), ("QGUL", "Gullhaven", 53.4, 7.3, 5200),
    ("QHAR", "Harrowmead", 52.6, -1.4, 5600), ("QFEN", "Fenwater", 52.3, 17.6, 4400),
    ("QMER", "Merrowby", 40.2, -4.9, 4200), ("QDUN", "Dunmarrow", 56.6, -3.6, 3400),
    ("QELM", "Elmstrand", 58.1, 14.9, 3200), ("QIVO", "Ivory Sound", 38.4, -8.1, 2900),
    ("QJUN", "Juniper Flats", 46.9, 20.3, 2700), ("QKES", "Kestrel Point", 43.9, 4.4, 2500),
    ("QLAR", "Larchmouth", 60.7, 10.4, 2200), ("QNOR", "Norrowick", 61.3, 24.6, 2000),
    ("QOST", "Ostermere", 49.5, 15.2, 1900), ("QPIN", "Pinewold", 45.1, 25.3, 1700),
    ("QQUA", "Quarrendale", 41.9, 13.6, 1500), ("QROW", "Rowanford", 53.1, -7.8, 1400),
    ("QSAL", "Saltreach", 37.6, -3.2, 1200), ("QTHI", "Thistlecombe", 47.4, -1.1, 1100),
    ("QUMB", "Umberlake", 55.4, 24.3, 950), ("QVAL", "Valewick", 39.4, 22.0, 800),
    ("QWIL", "Willowmarsh", 44.2, 18.4, 700), ("QYAR", "Yarrow Bay", 42.6, -7.4, 600),
    ("QZEN", "Zennorby", 47.0, 12.6, 520), ("QASH", "Ashenholt", 64.3, 18.2, 420),
    ("QBIR", "Birchwater", 42.4, 25.4, 340), ("QCLI", "Clifferne", 37.5, 14.2, 260),
    ("QEAS", "Easterlea", 58.6, 25.9, 180), ("QTOR", "Tor Isle", 57.3, -6.2, 30),
)  # fmt: skip

# Share of strikes, chance of damage.
SPECIES = {
    "Unknown bird": (0.36, 0.05), "Barn swallow": (0.15, 0.005), "Eurasian skylark": (0.1, 0.005),
    "Common kestrel": (0.09, 0.03), "Herring gull": (0.09, 0.14), "Common starling": (0.08, 0.04),
    "Wood pigeon": (0.07, 0.08), "Northern lapwing": (0.04, 0.1), "Greylag goose": (0.015, 0.45),
    "Mallard": (0.005, 0.45),
}  # fmt: skip
PHASES = {
    "Take-off run": 0.19,
    "Climb": 0.17,
    "Descent": 0.03,
    "Approach": 0.39,
    "Landing roll": 0.17,
    "": 0.05,
}
# Feet: the median of a lognormal spread. The other phases are on the ground.
HEIGHTS = {"Climb": 500, "Descent": 4000, "Approach": 350}
TIMES_OF_DAY = {"Dawn": 0.07, "Day": 0.57, "Dusk": 0.08, "Night": 0.2, "": 0.08}
WATERFOWL_TIMES = {"Dawn": 0.12, "Day": 0.15, "Dusk": 0.2, "Night": 0.48, "": 0.05}
REPAIR_COSTS = {"M": 9_000, "S": 110_000}
EFFECTS = {"Precautionary landing": 0.7, "Aborted take-off": 0.22, "Engine shutdown": 0.08}


def generate(seed: int = SEED) -> list[pd.DataFrame]:
    """The strike log, the traffic and the aerodrome list."""
    random = np.random.RandomState(seed)  # the one stream that NumPy keeps the same in every version
    traffic, strikes = [], []
    for code, _, _, _, size in AERODROMES:
        local = random.lognormal(0, 0.12)
        for age, month in enumerate(month_range(truths.FIRST_MONTH, truths.LAST_MONTH)):
            of_year = int(month[5:])
            summer = 1 + 0.15 * np.cos((of_year - 7.5) * np.pi / 6)
            movements = 2 * round(size * summer * (1 + 0.002 * age) * random.normal(1, 0.02) / 2)
            traffic.append((month, code, movements))
            factor, culprit, blame = _planted(code, month)
            count = random.poisson(movements * STRIKES_A_MOVEMENT * SEASON[of_year - 1] * local * factor)
            if code == truths.UNLUCKY_TINY:
                count = int(month == truths.LAST_MONTH)
            strikes += [_strike(random, code, month, culprit, blame) for _ in range(count)]
    log = pd.DataFrame(strikes).sort_values(["date", "aerodrome"], ignore_index=True, kind="stable")
    log.insert(0, "id", [f"INVENTED-{number:04d}" for number in range(1, len(log) + 1)])
    # The airline has classified all but its latest cases of substantial damage.
    log["severity"] = np.where((log["damage"] == "S") & (log["date"] < "2026-06"), "incident", "")
    places = pd.DataFrame(
        [row[:4] for row in AERODROMES], columns=["aerodrome", "name", "latitude", "longitude"]
    )
    return [log, pd.DataFrame(traffic, columns=["month", "aerodrome", "movements"]), places]


def _planted(code: str, month: str) -> tuple[float, str, float]:
    """The factor on the strike rate, the species behind it, and that species' share of the strikes."""
    of_year = int(month[5:])
    if code == truths.LASTING_HOT_SPOT:
        return 3, "Herring gull", 0.5
    if code == truths.AUTUMN_HOT_SPOT and of_year in (9, 10, 11):
        return 3.6, "Greylag goose", 0.45
    if code == truths.TRAP and of_year in truths.TRAP_STRIKE_MONTHS:
        return 5, "Barn swallow", 0.85
    if code == truths.TRAP and of_year in truths.TRAP_HARM_MONTHS:
        return 8, "Mallard", 0.75
    if code == truths.RISING and month >= truths.RISING_FROM:
        return 4, "Common starling", 0.45
    if code == truths.TREATED:
        return 2.4 * (truths.TREATED_RATIO if month >= truths.TREATED_FROM else 1), "", 0
    return 1, "", 0


def _strike(
    random: np.random.RandomState, code: str, month: str, culprit: str, blame: float
) -> dict[str, str]:
    def pick(shares: dict[str, float]) -> str:
        return str(random.choice(list(shares), p=list(shares.values())))

    def about(median: float, spread: float) -> str:
        return f"{float(f'{median * random.lognormal(0, spread):.2g}'):.0f}"

    usual = pick({name: share for name, (share, _) in SPECIES.items()})
    species, phase = culprit if random.rand() < blame else usual, pick(PHASES)
    leaving = phase in ("Take-off run", "Climb")
    damaged = random.rand() < SPECIES[species][1] * (1.3 if leaving else 0.8) and code != truths.UNLUCKY_TINY
    affected = leaving and random.rand() < (0.3 if damaged else 0.01) and code != truths.UNLUCKY_TINY
    day = random.randint(calendar.monthrange(int(month[:4]), int(month[5:]))[1]) + 1
    damage = pick({"M": 0.82, "S": 0.18}) if damaged else pick({"N": 0.96, "": 0.04})
    return {
        "date": f"{month}-{day:02d}",
        "aerodrome": code,
        "species": species,
        "phase": phase,
        "height_ft": about(HEIGHTS.get(phase, 0), 1) if phase and random.rand() < 0.9 else "",
        "time_of_day": pick(WATERFOWL_TIMES if species in ("Mallard", "Greylag goose") else TIMES_OF_DAY),
        "damage": damage,
        "effect": pick(EFFECTS) if affected else "None",
        "repair_cost": about(REPAIR_COSTS[damage], 1.1) if damaged and random.rand() < 0.4 else "",
    }


if __name__ == "__main__":
    tables = generate()
    for path, table in zip([*FILES, OCCURRENCES], [*tables, occurrences.generate(tables[1])], strict=True):
        table.to_csv(path, index=False, lineterminator="\n")
