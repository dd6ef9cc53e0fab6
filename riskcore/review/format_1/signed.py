"""The stored figures, and release 1.0.0's ways of writing numbers and reading a profile."""

import math
from collections.abc import Iterable
from typing import Any

Row = dict[str, Any]

SEVERITIES = ("strike", "incident", "serious_incident", "accident", "catastrophe")
CLASSES = tuple(name.replace("_", " ") for name in SEVERITIES)
COUNTS = tuple(f"{name}s" for name in SEVERITIES)
MONTHS = (
    "January", "February", "March", "April", "May", "June",
    "July", "August", "September", "October", "November", "December",
)  # fmt: skip
_TABLES = (
    "trend", "aerodromes", "watchlist", "to_classify", "actions",
    "outlook", "seasons", "stages", "species", "incidents",
)  # fmt: skip


class Signed:
    """`signed["trend"]` is a list of rows; any other key gives its value as stored."""

    def __init__(self, stored: Row) -> None:
        self._values = stored | {name: _rows(stored[name]) for name in _TABLES}
        self.profile: Row = stored["profile"]
        rated = {_number(row["month"]): row for row in self["trend"] if row["level"] is not None}
        month = _number(stored["month"])
        self.now, self.last_month, self.last_year = rated[month], rated.get(month - 1), rated.get(month - 12)
        self.high = [row for row in self["watchlist"] if row["flag"] == "high"]
        self.above_floor = [row for row in self["aerodromes"] if row["at_floor"] is False]
        self.briefed = list(dict.fromkeys(row["aerodrome"] for row in self["seasons"]))

    def __getitem__(self, name: str) -> Any:
        return self._values[name]

    def label(self, code: str) -> str:
        name = self["names"].get(code, "")
        if code == "ALL":
            return "Whole network"
        return f"{name} ({code})" if name and name.casefold() != code.casefold() else code

    def places(self, rows: Iterable[Row], most: int = 6) -> str:
        return listing((self.label(row["aerodrome"]) for row in rows), most)

    def cell(self, severity: int, weight: int) -> str:
        digit, letter = (weight, severity) if self.profile["cell_names"] == "icao" else (severity, weight)
        return f"{digit}{'EDCBA'[letter - 1]}: {severity * weight}"

    def tolerability(self, severity: int, weight: int) -> str:
        score = severity * weight
        usual = "acceptable" if score < 5 else "tolerable" if score < 15 else "unacceptable"
        return self.profile["cells"].get(f"{severity}{'EDCBA'[weight - 1]}", usual)

    def band(self, weight: int) -> str:
        d, c, b, a = (f"{edge:,g}" for edge in self.profile["bands"])
        bands = (f"under {d}", f"{d} to under {c}", f"{c} to under {b}", f"{b} to {a}", f"over {a}")
        return bands[weight - 1]

    def formulas(self) -> list[str]:
        """Each severity's events, written over the month's counts."""
        pyramid, share = self.profile.get("pyramid"), self.profile.get("incident_share")
        if pyramid is None and share is None:
            share, per_incident, per_strike = 0.05, [0.021, 0.002, 0.0012], [0.001, 0.0001, 0.00006]
            accidents_per_serious, per_serious, per_accident = 0.1, 0.06, 0.6
        else:
            share = 0.05 if share is None else share
            i, si, a, k = [pyramid[name] for name in COUNTS[1:]] if pyramid else (803, 17, 1.7, 1)
            per_incident = [si / i, a / i, k / i]
            per_strike = [share * factor for factor in per_incident]
            accidents_per_serious, per_serious, per_accident = a / si, k / si, k / a
        if self.profile["equation_9_as_printed"]:
            per_serious, per_strike[2] = per_accident, 0

        def term(*factors: tuple[float, int]) -> str:
            products = [_times(factor) + whole(self.now[COUNTS[of]]) for factor, of in factors if factor]
            return " + ".join(products) or "0"

        implied = [term((i, 1), (s, 0)) for i, s in zip(per_incident, per_strike, strict=True)]
        rivals = (
            [term((1, 1)), term((share, 0))],
            [term((1, 2)), implied[0]],
            [term((1, 3)), term((accidents_per_serious, 2)), implied[1]],
            [term((1, 4)), term((per_accident, 3)), term((per_serious, 2)), implied[2]],
        )
        return [term((1, 0)), *(f"max({'; '.join(terms)})" for terms in rivals)]


def _rows(columns: list[Row]) -> list[Row]:
    names = [column["name"] for column in columns]
    lines = zip(*(column["values"] for column in columns), strict=True)
    return [dict(zip(names, line, strict=True)) for line in lines]


def _number(month: str) -> int:
    return 12 * int(month[:4]) + int(month[5:])


def _times(factor: float) -> str:
    return "" if factor == 1 else f"{float(f'{factor:.3g}'):.15f}".rstrip("0").rstrip(".") + " × "


def figure(value: float | None, digits: int = 3) -> str:
    if value is None or math.isinf(value):
        return "–" if value is None else "∞"
    mantissa, power = f"{value:.{digits - 1}e}".split("e")
    if not -5 < int(power) < 12:
        return f"{mantissa} × 10" + str(int(power)).translate(str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"))
    return f"{value:,.{max(0, digits - 1 - int(power))}f}" if value else "0"


def whole(value: float) -> str:
    return f"{value:,.0f}"


def percent(share: float, digits: int = 2) -> str:
    while share < 1 and digits < 8 and float(f"{100 * share:.{digits}g}") >= 100:
        digits += 1
    return f"{figure(100 * share, digits)}%"


def chance(share: float) -> str:
    if 0.01 <= share <= 0.99:
        return percent(round(share, 2), 2 if share >= 0.095 else 1)
    return "over 99%" if share > 0.99 else "under 1%"


def counted(number: float, noun: str) -> str:
    return f"{whole(number) if round(number) else 'no'} {noun}{'' if round(number) == 1 else 's'}"


def listing(items: Iterable[str], most: int = 6) -> str:
    names = list(items)
    names = [*names[:most], f"{len(names) - most:,} more"] if len(names) > most else names
    return " and ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))


def month_name(month: str, letters: int = 9) -> str:
    return f"{MONTHS[int(month[5:7]) - 1][:letters]} {month[:4]}"


def capital(text: str) -> str:
    return text[:1].upper() + text[1:]
