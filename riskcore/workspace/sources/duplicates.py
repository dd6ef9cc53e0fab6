"""One event reported by two sources: the likely pairs, and the records as merged."""

from collections.abc import Collection, Iterable

import numpy as np
import pandas as pd

from riskcore.birdstrike.counts import NETWORK
from riskcore.dataset.dataset import Dataset
from riskcore.ingest.joining.classification import classified
from riskcore.ingest.mapping import ImportMapping
from riskcore.ingest.values.categoricals import each
from riskcore.occurrences.categories import SEPARATOR
from riskcore.workspace.sources.pairing import DETAILS, Mask, day_numbers

Pair = tuple[str, str]
"""Two records' keys."""

_DAYS_APART = 1
"""Damage is often found on the morning after."""
_MINUTES_APART = 180
_BUSIEST_DAY = 30
"""Among more records than this at one aerodrome, no pair stands out."""
_FILLED_IN = ["species", "phase", "operator", *(name for name in DETAILS if name != "category")]


def likely_pairs(dataset: Dataset, decided: Collection[Pair], months: Collection[str] = ()) -> pd.DataFrame:
    """Records of two sources, at one aerodrome within a day, of which nothing says that they are two events.

    The columns are `one` and `other`, as positions in `dataset.occurrences`; the latest pairs come first.
    """
    records = dataset.occurrences
    if "feed" not in records or records["feed"].nunique() < 2:
        return pd.DataFrame({"one": [], "other": []}, dtype=int)
    wanted = ~records["aerodrome"].isin([NETWORK, *dataset.nowhere])
    if months:
        wanted &= records["month"].isin(months)
    codes = {name: records[name].array.codes for name in ("aerodrome", "feed")}
    rows = pd.DataFrame({"at": np.arange(len(records)), "day": day_numbers(records), **codes})
    rows = rows[wanted.to_numpy()]
    rows = rows[rows.groupby(["aerodrome", "day"])["at"].transform("size") <= _BUSIEST_DAY]
    shifts = range(-_DAYS_APART, _DAYS_APART + 1)
    near = pd.concat(
        rows.merge(rows.assign(day=rows["day"] + by), on=["aerodrome", "day"]).query("feed_x < feed_y")
        for by in shifts
    )
    near = near.sort_values(["day", "at_x", "at_y"], ascending=False)
    one, other = (records.iloc[near[side]].reset_index(drop=True) for side in ("at_x", "at_y"))
    is_open = [
        pair not in decided and pair[::-1] not in decided
        for pair in zip(one["key"], other["key"], strict=True)
    ]
    pairs = pd.DataFrame({"one": near["at_x"].to_numpy(), "other": near["at_y"].to_numpy()})
    return pairs[_could_be_one(one, other) & np.array(is_open, bool)].reset_index(drop=True)


def events(merges: Iterable[Pair]) -> dict[str, list[str]]:
    """For each key that has been merged, all the keys of its event."""
    found: dict[str, list[str]] = {}
    for pair in merges:
        keys = sorted({key for end in pair for key in found.get(end, [end])})
        found |= dict.fromkeys(keys, keys)
    return found


def merged(records: pd.DataFrame, merges: Collection[Pair], mapping: ImportMapping) -> pd.DataFrame:
    """A row an event: its gravest record, with its blanks filled in from the others.

    A record whose partner has been withdrawn stands alone.
    """
    event_of = events(merges)
    reports = classified(records[records["key"].isin(event_of)], mapping) if event_of else records[:0]
    if reports.empty:
        return records
    order = pd.DataFrame(
        {
            "event": [event_of[key][0] for key in reports["key"]],
            "rank": -reports["severity"].array.codes,
            "settled": ~reports["to_classify"],
            "date": reports["date"].astype("str"),
            "key": reports["key"],
        }
    ).sort_values(["event", "rank", "settled", "date", "key"])
    kept = order.index[~order["event"].duplicated()]
    records = records.copy()
    for name in _FILLED_IN:
        cells = records.loc[order.index, name]
        known = cells.notna() & (cells != "") & (reports["identified"] if name == "species" else True)
        best = cells.where(known).groupby(order["event"]).transform("first")[kept].dropna()
        records.loc[best.index, name] = best
    categories = (
        records["category"][order.index].astype("str").groupby(order["event"]).transform(_every_category)
    )
    records["category"] = categories[kept].combine_first(records["category"].astype("str")).astype("category")
    return records.drop(order.index.difference(kept)).reset_index(drop=True)


def _every_category(typed: pd.Series) -> str:
    return SEPARATOR.join(dict.fromkeys(filter(None, typed)))


def _could_be_one(one: pd.DataFrame, other: pd.DataFrame) -> Mask:
    def texts(name: str) -> list[np.ndarray]:
        return [each(side[name], str.upper, object) for side in (one, other)]

    def agree(name: str) -> Mask:
        first, second = texts(name)
        return (first == second) | (first == "") | (second == "")

    def minutes(side: pd.DataFrame) -> np.ndarray:
        of_day = each(
            side["time"], lambda time: 60 * int(time[:2]) + int(time[3:5]) if time else np.nan, float
        )
        return 1440 * day_numbers(side) + of_day

    unidentified = ~(one["identified"] & other["identified"]).to_numpy()
    categories = zip(*texts("categories"), strict=True)
    related = [not (a and b) or bool({*a.split(SEPARATOR)} & {*b.split(SEPARATOR)}) for a, b in categories]
    # On one day the times must be close. On two, the second may be when the damage was found.
    far = (np.abs(minutes(one) - minutes(other)) > _MINUTES_APART) & (day_numbers(one) == day_numbers(other))
    same_aircraft = agree("operator") & agree("operator_code") & agree("aircraft_type")
    return same_aircraft & (agree("group") | unidentified) & np.array(related, bool) & ~far
