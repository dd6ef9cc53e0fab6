"""The counts table: one row an aerodrome-month, and the rules for adding its rows up."""

from typing import Literal, get_args

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from riskcore.birdstrike.strays import stray_months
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
_YES, _NO = ("true", "1", "1.0"), ("false", "0", "0.0")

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
    if "covered" in table:
        said = table["covered"].astype("str").fillna("true").str.strip().str.lower()
        _refuse(table, ~said.isin([*_YES, *_NO]), "covered", "is neither true nor false")
        counts["covered"] = said.isin(_YES).to_numpy()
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


def traffic_of(counts: pd.DataFrame) -> NDArray[np.float64]:
    """Each row's movements (one take-off or one landing), with 0 where none are known."""
    return counts["movements"].to_numpy(dtype=float, na_value=0)


def is_covered(counts: pd.DataFrame) -> NDArray[np.bool_]:
    """Whether a log or a count speaks for each row. Where none does, its zeros mean "unknown"."""
    return counts["covered"].to_numpy(dtype=bool) if "covered" in counts else np.ones(len(counts), bool)


def as_published(counts: pd.DataFrame) -> pd.DataFrame:
    """The table as users get it: `covered` is there only if some row is not."""
    return counts.drop(columns="covered") if counts["covered"].all() else counts


def movements_of(counts: pd.DataFrame) -> NDArray[np.float64]:
    """Each row's exposure: its movements, or 0 where either they or its strikes are unknown."""
    return traffic_of(counts) * is_covered(counts) if "covered" in counts else traffic_of(counts)


def all_strikes(counts: pd.DataFrame) -> NDArray[np.int64]:
    """Strikes of all severities in each row: the five counts exclude each other."""
    return np.sum([counts[name].to_numpy() for name in COUNTS], axis=0)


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


def rated_rows(counts: pd.DataFrame) -> pd.DataFrame:
    """The rows that a fit may learn from: covered, with traffic, and in no stray month.

    A month with a count for `ALL`, and traffic only by aerodrome, is one row for the network.
    """
    if strays := _stray_traffic(counts):
        counts = counts[~counts["month"].isin(strays)]
    rated = counts[movements_of(counts) > 0]
    if "covered" not in counts or counts["covered"].all():
        return rated
    coarse = set(counts["month"][counts["aerodrome"] == NETWORK]) - set(rated["month"].unique())
    if not coarse:
        return rated
    totals = summed(counts[counts["month"].isin(coarse)], "month").assign(aerodrome=NETWORK)
    return pd.concat([rated, totals[movements_of(totals) > 0]], ignore_index=True)


def _stray_traffic(counts: pd.DataFrame) -> set[str]:
    return stray_months(counts["month"][traffic_of(counts) > 0].value_counts(sort=False).to_dict())


def months_with_traffic(counts: pd.DataFrame) -> list[str]:
    """The months of `rated_rows`, in order."""
    return sorted(rated_rows(counts)["month"].unique())


def month_to_review(counts: pd.DataFrame, month: str | None) -> str:
    """`month`, checked, or else the last one that has a rate."""
    months = months_with_traffic(counts)
    if not months and traffic_of(counts).any():
        raise RiskcoreError(
            "No log covers any of the traffic, so no rate can be worked out. "
            "Add the log of the same months and aerodromes."
        )
    if not months:
        raise RiskcoreError("There is no traffic, so no rate can be worked out. Add movements or flights.")
    if month is None or checked_month(month) in months:
        return month or months[-1]
    if month in _stray_traffic(counts):
        fault = f"{month_name(month)} is far from all the other months. Correct its date, or choose a month"
    elif traffic_of(counts)[(counts["month"] == month).to_numpy()].any():
        fault = f"No log covers {month_name(month)}. Add its log, or choose a month that has one,"
    else:
        fault = f"There is no traffic for {month_name(month)}. Choose a month that has some,"
    raise RiskcoreError(f"{fault} from {months[0]} to {months[-1]}.")


def without_network_rows(counts: pd.DataFrame) -> pd.DataFrame:
    """Rows that can be added up: beside named aerodromes, a month's `ALL` keeps only the rest."""
    is_network = (counts["aerodrome"] == NETWORK).to_numpy()
    if is_network.all() or not is_network.any():
        return counts
    numbers = ["movements", *COUNTS]
    named, whole = counts[~is_network], counts[is_network].set_index("month")
    sums = named.groupby("month")[numbers].sum().reindex(whole.index, fill_value=0)
    rest = (whole[numbers] - sums).clip(lower=0).assign(aerodrome=NETWORK)
    if "covered" in counts:
        # A count for the whole network speaks for the aerodromes that have none of their own.
        unspoken = named["movements"].where(~named["covered"]).groupby(named["month"]).sum(min_count=1)
        taken_over = unspoken.reindex(whole.index).where(whole["covered"])
        rest = rest.assign(
            movements=rest["movements"].add(taken_over, fill_value=0), covered=whole["covered"]
        )
    return pd.concat([named, rest.reset_index()], ignore_index=True)


def summed(counts: pd.DataFrame, by: Grouping) -> pd.DataFrame:
    """Counts added up over months, over aerodromes, or over both.

    Strikes without traffic count in their month's total. A sum over several months leaves out the months
    that have no traffic, since they would inflate its rate, and gives their `strikes_without_traffic`.
    Traffic that no log covers enters no sum; a group that has no other shows it, and is not `covered`.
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
    totals = groups[["movements"]].sum(min_count=1).join(groups[COUNTS].sum())
    if "covered" in counts and not counts["covered"].all():
        exposure = counts["movements"].where(counts["covered"]).groupby(counts[key]).sum()
        unflown = totals["movements"].fillna(0) == 0
        totals["covered"] = ((exposure > 0) | (unflown & groups["covered"].any())).astype(bool)
        totals["movements"] = totals["movements"].mask(exposure > 0, exposure)
    elif "covered" in counts:
        totals["covered"] = True
    return totals.reset_index()
