"""Numbers, months and lists as a reader would say them. Every front formats through here."""

import math
from collections.abc import Iterable

MISSING = "–"
MONTH_NAMES = (
    "January", "February", "March", "April", "May", "June",
    "July", "August", "September", "October", "November", "December",
)  # fmt: skip

_SUPERSCRIPT = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def figure(value: float | None, digits: int = 3) -> str:
    """`digits` significant digits, whole digits never dropped: 4.55, 12,280, 1.20 × 10⁻⁶."""
    if value is None or math.isnan(value):
        return MISSING
    if math.isinf(value):
        return "∞" if value > 0 else "−∞"
    if value == 0:
        return "0"
    mantissa, power = f"{value:.{digits - 1}e}".split("e")
    exponent = int(power)
    if not -5 < exponent < 12:
        return f"{mantissa} × 10{str(exponent).translate(_SUPERSCRIPT)}"
    return f"{value:,.{max(0, digits - 1 - exponent)}f}"


def whole(value: float | None) -> str:
    return MISSING if value is None or math.isnan(value) else f"{value:,.0f}"


def percent(share: float | None, digits: int = 2) -> str:
    """A share as a percentage. One that is short of certain never reads as 100%."""
    if share is None or math.isnan(share):
        return MISSING
    while share < 1 and digits < 8 and float(f"{100 * share:.{digits}g}") >= 100:
        digits += 1
    return f"{figure(100 * share, digits)}%"


def chance(share: float) -> str:
    """A forecast's probability, which never claims to be nil or certain."""
    if not 0.01 <= share <= 0.99:
        return "under 1%" if share < 0.01 else "over 99%"
    return percent(round(share, 2), 1 + (share >= 0.095))


def one_in(frequency: float) -> str:
    """The N of "once in N years" or "1 in N", to three significant digits."""
    if frequency <= 0:
        return figure(math.inf)
    period = float(f"{1 / frequency:.3g}")
    for size, word in ((1e9, "billion"), (1e6, "million")):
        if size <= period < 1000 * size:
            return f"{period / size:g} {word}"
    return figure(period)


def counted(number: float, singular: str, plural: str | None = None) -> str:
    """A count with its noun: "no strikes", "1 strike", "1,204 strikes"."""
    plural = plural or f"{singular}s"
    if round(number) == 0:
        return f"no {plural}"
    return f"{whole(number)} {singular if round(number) == 1 else plural}"


def listing(items: Iterable[str], most: int = 6, conjunction: str = "and") -> str:
    """ "A, B and C"; a long list ends "and 4 more"."""
    names = list(items)
    if len(names) > most:
        names = [*names[:most], f"{len(names) - most:,} more"]
    if len(names) < 2:
        return "".join(names)
    return f"{', '.join(names[:-1])} {conjunction} {names[-1]}"


def month_name(month: str) -> str:
    """ "2021-05" as "May 2021"."""
    return f"{MONTH_NAMES[int(month[5:7]) - 1]} {month[:4]}"


def short_month(month: str) -> str:
    """ "2021-09" as "Sep 2021"."""
    return f"{month_name(month)[:3]} {month[:4]}"


def sentence(text: str) -> str:
    """`text` with a capital first letter and the rest untouched."""
    return text[:1].upper() + text[1:]
