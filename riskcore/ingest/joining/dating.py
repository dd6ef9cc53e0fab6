"""What the dates of the rows give away: strays far from the rest, and months of traffic with days missing."""

import calendar
from collections import Counter
from collections.abc import Collection

import numpy as np
import pandas as pd

from riskcore.birdstrike.strays import stray_months
from riskcore.dataset.dataset import Stray
from riskcore.ingest.raw_tables import RawTables
from riskcore.ingest.values.categoricals import uses
from riskcore.rates.months import month_range

_ENOUGH_RECORDS = 8
_SPARSE = 2 / 3
"""The share of a log's months that hold a record."""
_DAYS_OFF = 3
"""A long weekend without flights is no missing data."""


def days_in(month: str) -> int:
    return calendar.monthrange(int(month[:4]), int(month[5:]))[1] if month else 0


def log_strays(rows_by_month: dict[str, int], flown: Collection[str]) -> set[str]:
    """A handful of records may honestly lie years apart. So may a sparse log's, in months with traffic."""
    if sum(rows_by_month.values()) < _ENOUGH_RECORDS:
        return set()
    found = stray_months(rows_by_month)
    sound = sorted(rows_by_month.keys() - found)
    is_sparse = len(sound) < _SPARSE * len(month_range(sound[0], sound[-1]))
    return found.difference(flown) if is_sparse else found


def strays(parts: RawTables, movements: pd.DataFrame) -> tuple[Stray, ...]:
    """`movements` is the traffic, added up by month and aerodrome."""
    flown = Counter(movements.index.get_level_values("month")[movements["movements"].fillna(0) > 0])
    logged, counted = Counter(uses(parts.records["month"])), Counter(uses(parts.tallies["month"]))
    of_traffic, of_all = stray_months(flown), stray_months(flown + logged + counted)
    found: dict[tuple[str, int], Stray] = {}
    for table, months in (
        (parts.traffic, of_traffic),
        (parts.tallies, of_all),
        (parts.records, of_all | (log_strays(logged, flown) if len(logged) > 1 else set())),
    ):
        if months:
            for row in table[table["month"].isin(months)].itertuples(index=False):
                place, severity = (row.source, row.row), getattr(row, "severity", "")
                is_traffic = table is parts.traffic
                found.setdefault(place, Stray(row.month, row.aerodrome, is_traffic, *place, severity))
    return tuple(sorted(found.values(), key=lambda stray: stray.month, reverse=True))


def part_months(traffic: pd.DataFrame) -> dict[str, tuple[int, int]]:
    """The months of daily traffic that lack a longer run of days than this operation ever pauses for."""
    if not traffic["day"].any():
        return {}
    feed = traffic.get("feed", "")
    days = traffic.assign(feed=feed)[(traffic["day"] > 0) & traffic["movements"].notna()]
    found = {}
    for _, rows in days.drop_duplicates(["feed", "month", "day"]).groupby("feed", observed=True):
        pauses: list[int] = []
        for month, flown in rows["day"].groupby(rows["month"].astype("str")):
            edges = np.array([0, *sorted(flown), days_in(str(month)) + 1])
            missing = np.diff(edges) - 1
            pauses += missing[1:-1].tolist()
            if pauses and missing.max() > _DAYS_OFF + 2 * np.quantile(pauses, 0.9, method="lower"):
                longest = missing.argmax()
                found[str(month)] = (int(edges[longest]) + 1, int(edges[longest + 1]) - 1)
    return found
