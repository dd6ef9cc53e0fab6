"""Rows of traffic or counts, added up to one an aerodrome-month.

Days, operators and a workspace's feeds add up. Files that are read together may repeat a figure, which then
counts once, but may not contradict each other.
"""

from collections.abc import Collection

import numpy as np
import pandas as pd

from riskcore.birdstrike.counts import KEY
from riskcore.errors import RiskcoreError
from riskcore.ingest.joining.dating import days_in
from riskcore.ingest.joining.operators import FIELDS, essence
from riskcore.ingest.values.categoricals import combinations, each
from riskcore.wording import month_name, whole


def counted_once(table: pd.DataFrame, values: list[str], nowhere: Collection[str] = ()) -> pd.DataFrame:
    """The rows of `table` that add up."""
    cell, firsts = combinations(*(table[name].astype("category") for name in (*KEY, "feed") if name in table))
    if len(firsts) == len(table):
        return table
    rows = table.assign(cell=cell, day=table.get("day", 0))
    known = rows[values[0]].notna()
    rows = rows[known | ~rows["cell"].isin(cell[known])]
    # Two spellings of one aerodrome, in a file that has a row a month.
    monthly = rows[(rows["day"] == 0) & rows[values[0]].notna() & ~rows["aerodrome"].isin(nowhere)]
    _refuse_twice(monthly, ["cell", "source", *FIELDS], values)
    files = rows.drop_duplicates(["cell", "source"])["cell"]
    shared = rows["cell"].isin(files[files.duplicated()]) & rows[values[0]].notna()
    return pd.concat([rows[~shared], _across_files(rows[shared], values)]) if shared.any() else rows


def added_up(rows: pd.DataFrame, values: list[str]) -> pd.DataFrame:
    """Indexed by month and aerodrome. A sum is unknown only if all of its rows are."""
    cell, firsts = combinations(*(rows[name] for name in KEY))
    sums = rows[values] if len(firsts) == len(rows) else rows[values].groupby(cell).sum(min_count=1)
    return sums.set_axis(pd.MultiIndex.from_frame(rows[KEY].iloc[firsts].astype("str")))


def _across_files(rows: pd.DataFrame, values: list[str]) -> pd.DataFrame:
    """Files that split a month alike are compared row by row, and others by their totals."""
    code, name = (each(rows[field], essence, object) for field in reversed(FIELDS))
    file = [rows["cell"], rows["source"]]
    told = pd.DataFrame({"daily": rows["day"] > 0, "coded": code != "", "named": name != ""})
    told = told.groupby(file, observed=True).transform("any")
    rows = rows.assign(
        who=np.where(code != "", code, name),
        daily=told["daily"],
        split=3 * told["daily"] + np.where(told["coded"], 2, told["named"]),
    )
    same_name = rows.assign(who=np.where(name != "", name, code))
    entry = ["cell", "split", "day", "who"]
    # One airline may go by its IATA code in one file and its ICAO code in another.
    repeated = _repeats(rows, entry, values) | _repeats(same_name, entry, values)
    rows = rows[~repeated]
    totals = _summed(rows, ["cell", "split"], values).sort_values(["cell", "split"])
    best = totals.groupby("cell")[["split", "daily", *values]].transform("first")
    # Some days of a month are no contradiction of its total.
    days = rows["day"].groupby([rows["cell"], rows["split"]]).transform("nunique")[totals.index]
    lacking = days < each(totals["month"], days_in, int)
    some_days = totals["daily"] & lacking & ~best["daily"] & (totals[values[0]] < best[values[0]])
    _refuse_twice(totals[~some_days].drop_duplicates(["cell", *values]), ["cell"], values)
    chosen = totals.drop_duplicates("cell").set_index("cell")["split"]
    return rows[rows["split"] == rows["cell"].map(chosen)]


def _repeats(rows: pd.DataFrame, entry: list[str], values: list[str]) -> pd.Series:
    """The rows that an earlier file gives too."""
    by_file = _summed(rows, [*entry, "source"], values)
    _refuse_twice(by_file.drop_duplicates([*entry, *values]), entry, values)
    source = pd.Series(pd.factorize(rows["source"])[0], rows.index)
    return source != source.groupby([rows[name] for name in entry]).transform("first")


def _summed(rows: pd.DataFrame, keys: list[str], values: list[str]) -> pd.DataFrame:
    """The first row of each group, with the group's sums."""
    sums = rows.groupby(keys, observed=True)[values].transform("sum")
    return rows.assign(**{name: sums[name] for name in values}).drop_duplicates(keys)


def _refuse_twice(rows: pd.DataFrame, keys: list[str], values: list[str]) -> None:
    if (clash := rows.duplicated(keys)).any():
        again = rows[clash].iloc[0]
        first = rows[(rows[keys] == again[keys]).all(axis=1)].iloc[0]
        name = next((name for name in values if first[name] != again[name]), values[0])
        when = f"on {again['day']} " if "day" in keys and again["day"] else "in "
        raise RiskcoreError(
            f'{again["source"]}, row {again["row"]}, column "{name}": "{again["aerodrome"]}" {when}'
            f"{month_name(again['month'])} appears twice, with {whole(again[name])} here and "
            f"{whole(first[name])} in {first['source']}, row {first['row']}. "
            "Remove one row, or add the two up."
        )
