"""Months, written `YYYY-MM`, and arithmetic on them."""

import re

from riskcore.errors import RiskcoreError

MONTH_PATTERN = r"(19|20)\d\d-(0[1-9]|1[0-2])"


def checked_month(month: str) -> str:
    """`month`, or an error that says how to write one."""
    if not re.fullmatch(MONTH_PATTERN, str(month), re.ASCII):
        raise RiskcoreError(f'"{month}" is not a month. Write it as YYYY-MM, such as 2021-05.')
    return str(month)


def month_number(month: str) -> int:
    """Months since year 0, so that the remainder by 12 is 0 in January."""
    return int(month[:4]) * 12 + int(month[5:7]) - 1


def month_text(number: int) -> str:
    """The inverse of `month_number`."""
    return f"{number // 12:04d}-{number % 12 + 1:02d}"


def shifted(month: str, months: int) -> str:
    """The month that many `months` later, or earlier if negative."""
    return month_text(month_number(month) + months)


def month_range(first: str, last: str) -> list[str]:
    """Every month from `first` to `last`, inclusive."""
    return [month_text(number) for number in range(month_number(first), month_number(last) + 1)]
