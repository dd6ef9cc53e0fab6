"""Each row's month and date, from a date column, a month column, or year, month and day apart."""

from collections.abc import Callable, Sequence

import numpy as np
import pandas as pd

from riskcore.errors import RiskcoreError
from riskcore.ingest.layouts.table import Table
from riskcore.ingest.mapping import DateOrder
from riskcore.ingest.questions import ask
from riskcore.ingest.values import dates
from riskcore.ingest.values.categoricals import categorical, combinations, distinct, each
from riskcore.ingest.values.dates import Day, Readings
from riskcore.ingest.values.words import is_missing
from riskcore.wording import MONTH_NAMES, counted, listing

Complaint = Callable[[str, str], RiskcoreError]
"""Makes the error for a text and its fault."""

_PARTS = ("date", "month", "year", "day")


def when(table: Table, preferred: DateOrder | None) -> tuple[pd.Series, pd.Series]:
    """Every row's month and date as ISO text; empty where the row gives none."""
    cases, codes = _distinct_cases(table)
    in_dates = _column_of_dates(table, "date", cases, preferred)
    in_months = _column_of_dates(table, "month", cases, preferred)
    days, disagreements = [], 0
    for number, case in enumerate(cases):
        date, month = case[:2]
        day = in_dates.get(date) or in_months.get(month)
        if day is None and not is_missing(month):
            day = _from_parts(table, case, codes, number)
        stated = dates.month_of_year(month)
        disagreements += bool(day and stated and stated != day.month)
        days.append(day)
    if disagreements:
        table.notes.append(
            f"The month column disagrees with {counted(disagreements, 'date')}; the dates were used."
        )
    index = table.cells.index
    return (
        categorical([day.month_text if day else "" for day in days], codes, index),
        categorical([day.text if day else "" for day in days], codes, index),
    )


def settle(
    column: dict[str, Readings],
    monthly: bool,
    preferred: DateOrder | None,
    complain: Complaint,
    stated_months: Sequence[tuple[str, int]] = (),
) -> dict[str, Day]:
    """What each text means, given that they all follow one order."""
    if not column:
        return {}
    orders = dates.possible_orders(list(column.values()), monthly)
    if not orders:
        narrow = [(text, next(iter(found))) for text, found in column.items() if len(found) < 3]
        first, order = min(narrow, key=lambda case: len(column[case[0]]))
        other = next(text for text, found in column.items() if order not in found)
        raise complain(other, f'is not {order}, as "{first}" is. Write all the dates one way.')
    if len(orders) > 1 and stated_months:
        agreeing = [o for o in orders if all(column[text][o].month == month for text, month in stated_months)]
        orders = agreeing or orders
    if len(orders) > 1:
        chosen = preferred and all(preferred in found for found in column.values())
        if not (preferred and chosen):
            text = next(text for text, found in column.items() if len({found[order] for order in orders}) > 1)
            either = listing(
                dict.fromkeys(_in_words(column[text][order]) for order in orders), conjunction="or"
            )
            fault = (
                f"is ambiguous: it could be {either}, and no other date settles day against month. "
                f"Choose on the Data page, or give --date-order {' or '.join(orders)}."
            )
            proposed = _likeliest_order(column, orders)
            raise ask(complain(text, fault), "date_order", choices=orders, samples=column, proposed=proposed)
        orders = [preferred]
    return {text: found[orders[0]] for text, found in column.items()}


def _likeliest_order(column: dict[str, Readings], orders: list[DateOrder]) -> DateOrder | None:
    """Only Americans put the month first, and not between dots. A log's dates also lie close together."""
    if "day-first" in orders and all("." in text for text in column):
        return "day-first"

    def months_crossed(order: DateOrder) -> int:
        return int(
            np.abs(np.diff([12 * found[order].year + found[order].month for found in column.values()])).sum()
        )

    best, second = sorted(orders, key=months_crossed)[:2]
    return best if months_crossed(best) < months_crossed(second) else None


def _in_words(day: Day) -> str:
    return f"{day.day or ''} {MONTH_NAMES[day.month - 1]} {day.year}".strip()


def _distinct_cases(table: Table) -> tuple[list[tuple[str, ...]], np.ndarray]:
    """The distinct combinations of date, month, year and day, and each row's."""
    parts = [table[part] for part in _PARTS]
    codes, examples = combinations(*parts)
    return list(zip(*(part.iloc[examples].tolist() for part in parts), strict=True)), codes


def _column_of_dates(
    table: Table, field: str, cases: list[tuple[str, ...]], preferred: DateOrder | None
) -> dict[str, Day]:
    texts = [text for text in distinct(table[field]) if not is_missing(text)]
    if field == "month":
        needed = {month for date, month, *_ in cases if is_missing(date)}
        texts = [text for text in texts if text in needed and not dates.month_of_year(text)]
    column = {text: dates.readings(text) for text in texts}
    if not all(column.values()):
        example = "2021-05-31" if field == "date" else "2021-05"
        wrong = each(table[field], lambda text: column.get(text) == {})
        raise table.error(wrong, field, f"is not a {field}. Write it like {example}.")

    def complain(text: str, fault: str) -> RiskcoreError:
        return table.error((table[field] == text).to_numpy(), field, fault)

    monthly = field == "month" or table.layout.kind == "counts"
    days = settle(
        column, monthly, preferred, complain, _stated_months(cases, column) if field == "date" else ()
    )
    _refuse_half_converted(column, days, complain)
    return days


def _stated_months(cases: list[tuple[str, ...]], column: dict[str, Readings]) -> list[tuple[str, int]]:
    """Each date that has a month beside it, and that month's number."""
    numbers = {month: _month_number(month) for month in {case[1] for case in cases}}
    return [(date, number) for date, month, *_ in cases if date in column and (number := numbers[month])]


def _month_number(text: str) -> int | None:
    months = {day.month for day in dates.readings(text).values()}
    return dates.month_of_year(text) or (months.pop() if len(months) == 1 else None)


def _refuse_half_converted(column: dict[str, Readings], days: dict[str, Day], complain: Complaint) -> None:
    """A spreadsheet in another locale converts what dates it can, swapped, and leaves the rest as text."""
    left = [text for text in days if len(column[text]) < 3]
    if len(left) < 4 or any(days[text].day <= 12 for text in left):
        return
    converted = [day for text, day in days.items() if text == day.text and day.day]
    if len(converted) >= 4 and all(day.day <= 12 for day in converted):
        raise complain(
            left[0],
            "is text, while every date up to the 12th was converted, so a spreadsheet may have swapped their "
            "day and month. Export the file again, with dates like 2021-05-31.",
        )


def _from_parts(table: Table, case: tuple[str, ...], codes: np.ndarray, number: int) -> Day:
    _, month_text, year_text, day_text = case
    month, year = dates.month_of_year(month_text), dates.year_of(year_text)
    if "year" not in table or month is None:
        raise table.error(
            codes == number, "month", "has no year. Write it like 2021-05, or add a year column."
        )
    if year is None:
        raise table.error(codes == number, "year", "is not a year. Write it like 2021.")
    digits = day_text.removesuffix(".0")
    if not digits.isdecimal():  # empty, or a day of the week
        return Day(year, month)
    day = dates.valid_day(year, month, int(digits[:9]))
    if day is None:
        raise table.error(
            codes == number, "day", f"is not a day of {MONTH_NAMES[month - 1]} {year}. Correct it."
        )
    return day
