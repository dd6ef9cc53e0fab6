"""The counts table: one row an aerodrome-month, and the rules for adding its rows up."""

from typing import Literal, get_args

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from riskcore.errors import RiskcoreError
from riskcore.rates.history import NETWORK
from riskcore.rates.months import MONTH_PATTERN, checked_month
from riskcore.wording import listing, month_name

SEVERITIES = ("strike", "incident", "serious_incident", "accident", "catastrophe")
SEVERITY_WORDS = tuple(severity.replace("_", " ") for severity in SEVERITIES)
COUNTS = [f"{severity}s" for severity in SEVERITIES]
GRAVER = COUNTS[1:]
KEY = ["month", "aerodrome"]
MOVEMENTS_PER_FLIGHT = 2
LARGEST_COUNT = 10**10

Grouping = Literal["aerodrome-month", "month", "aerodrome", "total"]


def checked_counts(table: pd.DataFrame) -> pd.DataFrame:
    """A caller's frame as a counts table, or an error that names the row, the column and the value."""
    for choices in (["month"], ["movements", "flights"], ["strikes", "total_strikes"]):
        if not any(name in table for name in choices):
            raise RiskcoreError(
                f'The counts have no column "{choices[0]}". Add it, or rename the one you have.'
            )
    counts = checked_traffic(table)
    for name in COUNTS:
        counts[name] = np.nan_to_num(_whole_numbers(table, name)).astype(np.int64) if name in table else 0
    if "strikes" not in table:
        counts["strikes"] = np.nan_to_num(_whole_numbers(table, "total_strikes")).astype(np.int64)
        counts["strikes"] -= counts[GRAVER].sum(axis=1)
        _refuse(
            table, counts["strikes"] < 0, "total_strikes", "is less than the graver events that it includes"
        )
    return counts


def checked_traffic(table: pd.DataFrame) -> pd.DataFrame:
    """The month, aerodrome and movements of a caller's frame."""
    if table.empty or "month" not in table or not ("movements" in table or "flights" in table):
        raise RiskcoreError('The table needs at least one row, and the columns "month" and "movements".')
    months = table["month"]
    months = months.dt.strftime("%Y-%m") if hasattr(months, "dt") else months.astype("str")
    month_codes, month_values = pd.factorize(months, use_na_sentinel=False)
    valid = np.asarray(pd.Index(month_values, dtype="str").str.fullmatch(MONTH_PATTERN), dtype=bool)
    _refuse(table, ~valid[month_codes], "month", "is not a month. Write it as YYYY-MM")
    traffic = pd.DataFrame({"month": months.array, "aerodrome": NETWORK})
    if "aerodrome" in table:
        traffic["aerodrome"] = table["aerodrome"].astype("str").str.strip().array
        _refuse(
            table, traffic["aerodrome"].fillna("") == "", "aerodrome", f"is no name. Write {NETWORK} for all"
        )
    cells = pd.Index(pd.factorize(traffic["aerodrome"])[0] * len(month_values) + month_codes)
    _refuse(table, cells.duplicated(), "month", "appears twice for one aerodrome. Add the two rows up")
    unit, factor = ("movements", 1) if "movements" in table else ("flights", MOVEMENTS_PER_FLIGHT)
    traffic["movements"] = pd.array(factor * _whole_numbers(table, unit), dtype="Int64")
    return traffic


def _whole_numbers(table: pd.DataFrame, column: str) -> NDArray[np.float64]:
    numbers = pd.to_numeric(table[column], errors="coerce").to_numpy(dtype=float, na_value=np.nan)
    sound = (numbers >= 0) & (numbers <= LARGEST_COUNT) & (numbers == np.floor(numbers))
    _refuse(table, ~sound & table[column].notna().to_numpy(), column, "is not a whole number from 0 up")
    return numbers


def _refuse(table: pd.DataFrame, wrong: "pd.Series | NDArray[np.bool_]", column: str, fault: str) -> None:
    if wrong.any():
        row = int(np.argmax(wrong))
        raise RiskcoreError(
            f'Row {table.index[row]}, column "{column}": "{table[column].iloc[row]}" {fault}.'
        )


def movements_of(counts: pd.DataFrame) -> NDArray[np.float64]:
    """Each row's exposure in movements (one take-off or one landing), with 0 where none are known."""
    return counts["movements"].to_numpy(dtype=float, na_value=0)


def all_strikes(counts: pd.DataFrame) -> NDArray[np.int64]:
    """Strikes of all severities in each row: the five counts exclude each other."""
    return counts[COUNTS].to_numpy().sum(axis=1)


def within(table: pd.DataFrame, first: str | None = None, last: str | None = None) -> pd.DataFrame:
    """The rows from month `first` to month `last`, inclusive. There must be some."""
    if first is None and last is None:
        return table
    months = table["month"]
    start, end = checked_month(first or "1900-01"), checked_month(last or "2099-12")
    if start > end:
        raise RiskcoreError(f"The period starts in {start}, after it ends in {end}. Swap the two months.")
    kept = table[(months >= start) & (months <= end)]
    if kept.empty:
        raise RiskcoreError(
            f"There is no data in that period. The data runs from {months.min()} to {months.max()}."
        )
    return kept


def months_with_traffic(counts: pd.DataFrame) -> list[str]:
    """The months in which some row has movements, in order."""
    return sorted(counts["month"][movements_of(counts) > 0].unique())


def month_to_review(counts: pd.DataFrame, month: str | None) -> str:
    """`month`, checked, or else the last one with traffic."""
    months = months_with_traffic(counts)
    if not months:
        raise RiskcoreError("There is no traffic, so no rate can be worked out. Add movements or flights.")
    if month is not None and checked_month(month) not in months:
        raise RiskcoreError(
            f"There is no traffic for {month_name(month)}. Choose a month that has some, "
            f"from {months[0]} to {months[-1]}."
        )
    return month or months[-1]


def without_network_rows(counts: pd.DataFrame) -> pd.DataFrame:
    """Rows that can be added up: beside named aerodromes, a month's `ALL` keeps only the rest."""
    is_network = (counts["aerodrome"] == NETWORK).to_numpy()
    if is_network.all() or not is_network.any():
        return counts
    numbers = ["movements", *COUNTS]
    named, whole = counts[~is_network], counts[is_network].set_index("month")
    covered = named.groupby("month")[numbers].sum().reindex(whole.index, fill_value=0)
    rest = (whole[numbers] - covered).clip(lower=0).assign(aerodrome=NETWORK).reset_index()
    return pd.concat([named, rest], ignore_index=True)


def summed(counts: pd.DataFrame, by: Grouping) -> pd.DataFrame:
    """Counts added up over months, over aerodromes, or over both.

    Strikes without traffic count in their month's total. A sum over several months leaves out the months
    that have no traffic, since they would inflate its rate, and gives their `strikes_without_traffic`.
    """
    if by not in get_args(Grouping):
        raise RiskcoreError(
            f'Counts cannot be grouped by "{by}". Choose {listing(get_args(Grouping), 4, "or")}.'
        )
    if by == "aerodrome-month":
        return counts.reset_index(drop=True)
    if by == "aerodrome":
        return _over_months(counts)
    monthly = _added(without_network_rows(counts), "month")
    return (
        monthly
        if by == "month"
        else _over_months(monthly.assign(aerodrome=NETWORK)).drop(columns="aerodrome")
    )


def _over_months(counts: pd.DataFrame) -> pd.DataFrame:
    has_traffic = pd.Series(movements_of(counts) > 0, index=counts.index)
    counted = has_traffic | ~has_traffic.groupby(counts["aerodrome"]).transform("any")
    totals = _added(counts[counted], "aerodrome")
    unrated = pd.Series(all_strikes(counts) * ~has_traffic).groupby(counts["aerodrome"]).sum()
    return totals.assign(strikes_without_traffic=unrated.to_numpy())


def _added(counts: pd.DataFrame, key: str) -> pd.DataFrame:
    groups = counts.groupby(key)
    return groups[["movements"]].sum(min_count=1).join(groups[COUNTS].sum()).reset_index()
