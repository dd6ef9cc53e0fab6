"""Dates and months as people write them. Day against month is settled by a whole column, never guessed."""

import datetime as dt
import re
from collections.abc import Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from riskcore.ingest.mapping import DateOrder
from riskcore.ingest.values import vocabulary
from riskcore.ingest.values.words import words

TIME_OF_DAY = re.compile(r"(?i)[T ,]+\d{1,2}[:h]\d\d.*$")

_ISO_DATE = re.compile(r"(\d{4})-(\d\d)-(\d\d)")
_EXCEL_EPOCH = dt.date(1899, 12, 30)
_ORDERS: tuple[DateOrder, ...] = ("day-first", "month-first", "year-first")


class Day(NamedTuple):
    year: int
    month: int
    day: int = 0
    """0 where only the month is given."""

    @property
    def month_text(self) -> str:
        return f"{self.year}-{self.month:02d}"

    @property
    def text(self) -> str:
        return f"{self.month_text}-{self.day:02d}" if self.day else self.month_text


Readings = dict[DateOrder, Day]
"""What a text means under each order in which it is valid."""


@lru_cache(maxsize=1024)
def month_of_year(text: str) -> int | None:
    """A month with no year: "5", "05", "May", "трав."."""
    parts = words(text.removesuffix(".0"))
    if len(parts) != 1 or text.startswith("-"):
        return None
    if parts[0].isdecimal():
        return int(parts[0]) if len(parts[0]) < 3 and 1 <= int(parts[0]) <= 12 else None
    named = _month_names().fullmatch(parts[0])
    return int(named.lastgroup[1:]) if named and named.lastgroup else None


@cache
def _month_names() -> re.Pattern[str]:
    months = zip(*vocabulary.sections("dates", "months"), strict=True)
    return re.compile("|".join(f"(?P<m{number}>{'|'.join(names)})" for number, names in enumerate(months, 1)))


def year_of(text: str) -> int | None:
    found = re.fullmatch(r"(\d\d|[12][,. ]?\d{3})([.,]0+)?( ?[гр]\w*\.?)?", text)
    year = _full_year(re.sub(r"\D", "", found[1])) if found else 0
    return year if 1900 <= year <= 2099 else None


def valid_day(year: int, month: int, day: int | None = None) -> Day | None:
    try:
        dt.date(year, month, 1 if day is None else day)
    except (ValueError, OverflowError):
        return None
    return Day(year, month, day or 0) if 1900 <= year <= 2099 else None


def readings(text: str) -> Readings:
    text = TIME_OF_DAY.sub("", text).lstrip("'")
    if iso := _ISO_DATE.fullmatch(text):
        return _in_any_order(valid_day(*map(int, iso.groups())))
    # As a number, 2021.10 loses its zero and looks like January.
    if len(text) > 40 or text.startswith("-") or re.fullmatch(r"\d{4}[.,]1", text):
        return {}
    if serial := re.fullmatch(r"([2-6]\d{4})([.,]\d+)?", text):
        return _in_any_order(Day(*(_EXCEL_EPOCH + dt.timedelta(int(serial[1]))).timetuple()[:3]))
    if packed := re.fullmatch(r"((?:19|20)\d\d)(\d\d)(\d\d)?(?:\.0)?", text):
        text = "-".join(part for part in packed.groups() if part)
    parts = [part for part in words(text) if not vocabulary.pattern("dates", "noise").fullmatch(part)]
    numbers, names = (
        [part for part in parts if part.isdecimal()],
        [part for part in parts if not part.isdecimal()],
    )
    if names:
        return _in_any_order(_with_named_month(numbers, month_of_year(names[0])) if len(names) == 1 else None)
    days = dict(zip(_ORDERS, _by_order(numbers), strict=True))
    return {order: day for order, day in days.items() if day}


def _in_any_order(day: Day | None) -> Readings:
    return dict.fromkeys(_ORDERS, day) if day else {}


def _with_named_month(numbers: list[str], month: int | None) -> Day | None:
    if month is None or len(numbers) not in (1, 2):
        return None
    *day, year = numbers[::-1] if len(numbers[0]) == 4 else numbers
    return valid_day(_full_year(year), month, *map(int, day))


def _by_order(numbers: list[str]) -> list[Day | None]:
    if len(numbers) not in (2, 3):
        return [None] * 3
    year_first = valid_day(_full_year(numbers[0]), *map(int, numbers[1:]))
    if len(numbers[0]) == 4:
        return [year_first] * 3
    year, rest = _full_year(numbers[-1]), [int(number) for number in numbers[:-1]]
    day_first, month_first = valid_day(year, *rest[::-1]), valid_day(year, *rest)
    if len(numbers[-1]) == 4:
        year_first = day_first if len(numbers) == 2 else None
    return [day_first, month_first, year_first]


def _full_year(digits: str) -> int:
    if len(digits) != 2:
        return int(digits) if len(digits) == 4 else 0
    return 2000 + int(digits) - 100 * (2000 + int(digits) > dt.date.today().year + 10)


def possible_orders(column: Sequence[Readings], monthly: bool) -> list[DateOrder]:
    """The orders that fit every date and differ in their result. `monthly` dates stand for whole months."""
    orders = [order for order in _ORDERS if all(order in date for date in column)]
    days = {order: [date[order] for date in column] for order in orders}
    if len(orders) > 1 and "year-first" in orders and all(day.day for day in days["year-first"]):
        # 21-05-03 is a rare form. It stays in question only where it gathers the dates into fewer years.
        years = {order: len({day.year for day in days[order]}) for order in orders}
        if years["year-first"] >= years[orders[0]]:
            orders.remove("year-first")
    firsts = [order for order in orders if all(day.day <= 1 for day in days[order])]
    if (
        firsts
        and (monthly or len({day.year for day in days[firsts[0]]}) > 1)
        and len(column) > (not monthly) * 11
    ):
        orders = firsts
    return list({tuple(days[order]): order for order in reversed(orders)}.values())[::-1]
