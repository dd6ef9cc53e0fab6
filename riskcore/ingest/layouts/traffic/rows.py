"""When, where and whose each row is, and rows added up to one for each."""

import calendar

import numpy as np
import pandas as pd

from riskcore.birdstrike.counts import NETWORK
from riskcore.ingest.layouts.aerodromes import aerodrome_column
from riskcore.ingest.layouts.layout import LABELS
from riskcore.ingest.layouts.table import Mask, Table
from riskcore.ingest.layouts.timing import when
from riskcore.ingest.layouts.traffic import terms
from riskcore.ingest.mapping import ImportMapping
from riskcore.ingest.raw_tables import typed
from riskcore.ingest.sheets.sheet import quoted
from riskcore.ingest.values.categoricals import constant, distinct, each, recoded
from riskcore.ingest.values.words import is_missing

WHO = ["operator", "operator_code"]
KEYS = ["month", "day", "aerodrome", *WHO]


def periods(table: Table, mapping: ImportMapping, daily: bool = False) -> pd.DataFrame:
    """Each row's month and day. Unless `daily`, a month's only date, if its first or last, is all of it."""
    month, date = when(table, mapping.date_order)
    table.refuse((month == "").to_numpy(), dated_by(table), "is not a month. Write it like 2021-05.")
    monthly = not daily and stand_for_months(distinct(date))
    day = each(date, lambda text: 0 if monthly else int(text[8:] or 0), np.int64)
    return pd.DataFrame({"month": month, "day": day})


def stand_for_months(dates: list[str]) -> bool:
    days = [date for date in dates if date[8:]]
    return len({day[:7] for day in days}) == len(days) and all(
        int(day[8:]) in (1, calendar.monthrange(int(day[:4]), int(day[5:7]))[1]) for day in days
    )


def dated_by(table: Table) -> str:
    return "date" if "date" in table else "month"


def places(table: Table, mapping: ImportMapping) -> pd.Series:
    if "aerodrome" not in table:
        if mapping.aerodrome:
            table.notes.append(f"There is no aerodrome column, so every row is put at {mapping.aerodrome}.")
        return constant(mapping.aerodrome or NETWORK, table.cells.index)
    aerodromes = aerodrome_column(table)
    table.refuse(
        (aerodromes == "").to_numpy(), "aerodrome", f"names no aerodrome. Write {NETWORK} for the network."
    )
    return recoded(aerodromes, lambda name: NETWORK if terms.means(name, "everywhere") else name)


def operators(table: Table) -> dict[str, pd.Series]:
    # NA is an airline's code.
    return {
        name: recoded(table[name], lambda text: "" if is_missing(text) and text != "NA" else text)
        for name in WHO
    }


def yes_or_no(table: Table, field: str, empty: bool = False) -> Mask:
    def meaning(text: str) -> str:
        if is_missing(text):
            return "yes" if empty else "no"
        said = terms.meaning_among(text, "yes", "no", *{field} & {"cancelled", "diverted"})
        return "yes" if said == field else said or ""

    answers = recoded(table[field], meaning)
    if set(distinct(answers)) == {"", "no"} and not any(
        terms.means(text, "no") for text in distinct(table[field])
    ):
        return (answers == "").to_numpy()  # a reason or a code, given only where it applies
    table.refuse((answers == "").to_numpy(), field, "is neither yes nor no. Write 1 or 0.")
    return (answers == "yes").to_numpy()


def added_up(part: str, rows: pd.DataFrame, table: Table) -> pd.DataFrame:
    """That part of the raw tables, with a row for each key that `rows` has."""
    keys = [name for name in KEYS if name in rows]
    groups = rows.assign(row=rows.index + 1).groupby(keys, observed=True, sort=False)
    sums = groups[[name for name in rows if name not in keys]].sum(min_count=1)
    return typed(part, sums.assign(source=table.sheet.place, row=groups["row"].min()).reset_index())


def set_aside_furniture(table: Table, numbers: list[str]) -> None:
    if len(table.cells):
        _refuse_units_row(table, numbers)
        _set_aside_bare_total(table, numbers)


def _refuse_units_row(table: Table, numbers: list[str]) -> None:
    """It is not just set aside, since it may say "thousands"."""
    first = table.cells.iloc[0]
    worded = [field for field in numbers if any(map(str.isalpha, first[field]))]
    if worded and not any(first[field] for field in LABELS if field in table):
        fault = "looks like a unit or a second header. Keep the header to one row, and the figures in full."
        raise table.sheet.error(f"{quoted(first[worded[0]])} {fault}", first.name, table.header(worded[0]))


def _set_aside_bare_total(table: Table, numbers: list[str]) -> None:
    """A last row with no label, whose first number is the sum of those above it."""
    labels = [field for field in ("date", "month", "aerodrome", "origin") if field in table]
    if numbers and labels and len(table.cells) > 1 and (table.cells[labels].iloc[-1] == "").all():
        values = np.nan_to_num(table.whole_numbers(numbers[0], large=True))
        if values[-1] == values[:-1].sum():
            table.set_aside(np.arange(len(values)) == len(values) - 1, "a total")
