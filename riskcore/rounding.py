"""Rounding a limit towards the side on which it still holds."""

from decimal import ROUND_CEILING, ROUND_FLOOR, Context


def up(value: float, digits: int = 3) -> float:
    """The least number of `digits` significant digits that is not below `value`: for "at least"."""
    return float(Context(prec=digits, rounding=ROUND_CEILING).create_decimal(repr(float(value))))


def down(value: float, digits: int = 3) -> float:
    """The greatest number of `digits` significant digits that is not above `value`: for "at most"."""
    return float(Context(prec=digits, rounding=ROUND_FLOOR).create_decimal(repr(float(value))))
