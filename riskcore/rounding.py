"""Rounding a limit towards the side on which it still holds."""

from decimal import ROUND_CEILING, ROUND_FLOOR, Context


def up(value: float, digits: int = 3) -> float:
    """The least number of `digits` significant digits that is not below `value`: for "at least"."""
    return float(Context(prec=digits, rounding=ROUND_CEILING).create_decimal(_without_noise(value)))


def down(value: float, digits: int = 3) -> float:
    """The greatest number of `digits` significant digits that is not above `value`: for "at most"."""
    return float(Context(prec=digits, rounding=ROUND_FLOOR).create_decimal(_without_noise(value)))


def told_apart(value: float, limit: float, least_digits: int = 3) -> tuple[float, float, int]:
    """A value, its upper limit rounded down, and the digits with which the two still compare as they do."""
    for digits in range(least_digits, 11):
        shown, shown_limit = float(f"{value:.{digits - 1}e}"), down(limit, digits)
        if (shown < shown_limit, shown > shown_limit) == (value < limit, value > limit):
            return shown, shown_limit, digits
    return value, down(limit, least_digits), least_digits


def _without_noise(value: float) -> str:
    """What is 0.1 on paper may be 0.09999999999999999 here, and should not become 0.0999."""
    return f"{value:.15g}"
