"""One number typed by hand. It has no column to show its style, so only its kind can settle a doubt."""

import math
import re
from decimal import Decimal
from enum import Enum, auto

from riskcore.ingest.values.numbers import readings

_POWER_OF_TEN = re.compile(r"(?:(?<=\d)\s*[×x*·]\s*|^)10(?:\^([-+−]?\d+)|([⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+))$")
_ON_THE_LINE = str.maketrans("⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹", "-+0123456789")
_RAISED_OR_LOWERED = re.compile(r"[²³¹⁰-₟]")


class Kind(Enum):
    NUMBER = auto()
    SHARE = auto()
    """0.25, which may be typed as 25%."""
    PER_CENT = auto()
    """25, with or without its sign."""
    COUNT = auto()
    """Of things, which are never counted to three decimals."""
    WHOLE = auto()
    """A count that has no fraction."""
    MONEY = auto()


def read_typed(text: str, kind: Kind = Kind.NUMBER) -> float:
    """The one number that `text` can mean. Raises `ValueError` with the fault and its remedy."""
    bare = text.strip().removesuffix("%").rstrip()
    in_per_cent = bare != text.strip()
    bare = _POWER_OF_TEN.sub(_as_exponent, bare)
    found = () if _RAISED_OR_LOWERED.search(bare) else readings(bare)
    if not found or not math.isfinite(found[0]):
        example = "0.25, 0,25 or 25%" if kind is Kind.SHARE else "1500, 0.25, 0,25 or 5e-2"
        raise ValueError(f"is not a number. Write the number alone, such as {example}.")
    if in_per_cent and kind not in (Kind.SHARE, Kind.PER_CENT):
        raise ValueError("is a share, and this is not one. Write the number itself.")
    number = found[0] if len(found) == 1 else _settled(found[0], found[-1], kind)
    if kind is Kind.WHOLE and not number.is_integer():
        raise ValueError("is not a whole number. Round it.")
    # In decimal, so that 7% is 0.07 to the last digit.
    return float(Decimal(repr(number)) / 100) if in_per_cent and kind is Kind.SHARE else number


def written(number: float) -> str:
    """Text that `read_typed` reads back as `number`, and nobody reads otherwise: 1.125 is "1.1250"."""
    text = repr(float(number)).removesuffix(".0").replace("e-0", "e-")
    return f"{text}0" if len(readings(text)) > 1 else text


def _settled(decimal: float, thousands: float, kind: Kind) -> float:
    if kind in (Kind.SHARE, Kind.PER_CENT):
        return decimal
    # As decimals, the zeros of 12,500 would say nothing.
    if kind in (Kind.COUNT, Kind.WHOLE) or (kind is Kind.MONEY and thousands % 100 == 0):
        return thousands
    raise ValueError(f"could mean two things. Write {written(thousands)} or {written(decimal)}.")


def _as_exponent(power: re.Match[str]) -> str:
    return f"{'' if power.start() else '1'}e{(power[1] or power[2]).translate(_ON_THE_LINE)}"
