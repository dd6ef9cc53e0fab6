"""Figures that come with a unit: heights, speeds, durations, sums of money, times and angles."""

import math
import re
import unicodedata

from riskcore.ingest.mapping import Unit
from riskcore.ingest.values import vocabulary
from riskcore.ingest.values.numbers import to_decimal
from riskcore.ingest.values.words import phrase

# The international foot (0.3048 m), statute mile (1,609.344 m) and nautical mile (1,852 m).
IN_FEET: dict[Unit, float] = {"ft": 1, "m": 1 / 0.3048}
IN_KNOTS: dict[Unit, float] = {"km/h": 1 / 1.852, "mph": 1.609344 / 1.852, "kt": 1}
IN_HOURS: dict[Unit, float] = {"hours": 1, "days": 24, "minutes": 1 / 60}

_QUANTITY = re.compile(r"([^\d<>≤≥+-]{0,4}?)\s*(\d(?:[\d.,'’\s]*\d)?)\s*([^\d+]{0,16})")
_EXPONENT = re.compile(r"\d([.,]\d+)?[eE][+-]?\d\d?")
_THOUSANDS = re.compile(r"[1-9]\d{0,2}([.,])\d{3}(?:\1\d{3})*")
_SIGNS = {"R$": "BRL", "US$": "USD", "C$": "CAD", "A$": "AUD", "$": "$", "€": "EUR", "£": "GBP", "₴": "UAH"}
_CURRENCY = re.compile(
    r"(?i)(?<![a-z])(USD|EUR|GBP|CHF|CAD|AUD|NZD|BRL|MXN|PLN|CZK|SEK|NOK|DKK|UAH|RUB|JPY|CNY|INR|ZAR)(?![a-z])"
)
_CLOCK = re.compile(r"(?i)(?:.*[ T])??(\d{1,2})[:h](\d\d)(?::\d\d(?:\.\d+)?)? ?([ap])?[^\d]*(?:[+-][\d:]+)?")
_PACKED_CLOCK = re.compile(r"(?i)(\d{1,4})(?:\.0)? ?(?:z|l|lt|utc|h)?")
_HEMISPHERE = re.compile(r"(?i)^\(?([NSEWO])\)?|\(?([NSEWO])\)?$")
_SEXAGESIMAL = re.compile(
    r"""(-?)(\d{1,3})[°º: -]+([0-5]?\d(?:[.,]\d+)?)(?:['′’: -]+([0-5]?\d(?:[.,]\d+)?))?['′’"″”]*"""
)
_PACKED_ANGLE = re.compile(r"(\d{2,3})([0-5]\d)([0-5]\d(?:\.\d+)?)")


def quantity(text: str) -> tuple[float, str] | None:
    """The one number in `text`, and the words or signs around it. A range or a bound is none."""
    text = unicodedata.normalize("NFKC", text).strip()
    if _EXPONENT.fullmatch(text):
        return float(text.replace(",", ".")), ""
    found = _QUANTITY.fullmatch(text)
    if not found:
        return None
    digits = re.sub(r"['’\s]", "", found[2])
    if _THOUSANDS.fullmatch(digits):
        digits = re.sub("[.,]", "", digits)
    elif "," in digits and "." in digits:
        digits = digits.replace(min(",.", key=digits.rindex), "")
    number = to_decimal(digits)
    return None if number is None else (number, f"{found[1]} {found[3]}".strip())


def unit_in(text: str, units: dict[Unit, float]) -> Unit | None:
    said = f" {phrase(text)} "
    return next(
        (unit for unit in units if any(f" {word} " in said for word in vocabulary.entries("units", unit))),
        None,
    )


def measured(text: str, units: dict[Unit, float], unit: Unit | None) -> float:
    """`text` in the standard one of `units`; a bare number is in `unit`. NaN where it is not understood."""
    if units is IN_HOURS and (span := re.fullmatch(r"(\d+):([0-5]\d)(:00)?", text)):
        return int(span[1]) + int(span[2]) / 60
    number, words = quantity(text) or (math.nan, "")
    if units is IN_FEET and words.upper() in ("FL", "'"):  # a flight level is hundreds of feet
        return number * (100 if words.upper() == "FL" else 1)
    own = unit_in(words, units) if phrase(words) not in ("", "agl", "ias") else unit
    return round(number * units[own], 6) if own else math.nan


def currency_in(text: str) -> str:
    """The ISO code that `text` gives or stands for. A bare dollar sign stays one, since many use it."""
    code = _CURRENCY.search(text)
    return code[1].upper() if code else next((name for sign, name in _SIGNS.items() if sign in text), "")


def clock_time(text: str) -> str:
    """HH:MM from "4:05 PM", "16h05", "1605 Z" or a spreadsheet's fraction of a day; else nothing."""
    if found := _CLOCK.fullmatch(text):
        hour, minute = int(found[1]), int(found[2])
        if found[3] and 1 <= hour <= 12:
            hour = hour % 12 + 12 * (found[3].lower() == "p")
    elif found := _PACKED_CLOCK.fullmatch(text):
        hour, minute = divmod(int(found[1]), 100)
    elif re.fullmatch(r"0[.,]\d+", text):
        hour, minute = divmod(round(1440 * (to_decimal(text) or 0)), 60)
    else:
        return ""
    return f"{hour % 24:02d}:{minute:02d}" if minute < 60 and 60 * hour + minute <= 1440 else ""


def degrees(text: str) -> float:
    """A latitude or longitude: -31.1, "31.100(S)", "31°06′S" or "310600S". NaN where it is none."""
    side = _HEMISPHERE.search(text)
    letter = (side[1] or side[2]).upper() if side else ""
    number = _HEMISPHERE.sub("", text).strip(" °")
    parts = _SEXAGESIMAL.fullmatch(number)
    if letter and (packed := _PACKED_ANGLE.fullmatch(number)):
        angle = _from_sixtieths(packed.groups())
    elif parts:
        angle = _from_sixtieths(parts.groups()[1:]) * (-1 if parts[1] else 1)
    elif (decimal := to_decimal(number)) is not None:
        angle = decimal
    else:
        return math.nan
    # "O" is west in Spanish and French, but east in German; and a minus sign contradicts north or east.
    if letter == "O" or (letter in ("N", "E") and angle < 0):
        return math.nan
    return -abs(angle) if letter in ("S", "W") else angle


def _from_sixtieths(parts: tuple[str | None, ...]) -> float:
    return sum((to_decimal(part or "0") or 0) / 60**place for place, part in enumerate(parts))
