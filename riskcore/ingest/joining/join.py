"""Strikes, counts and traffic joined into one counts table."""

import numpy as np
import pandas as pd

from riskcore.birdstrike.counts import COUNTS, GRAVER, KEY, NETWORK
from riskcore.dataset.completeness import all_notes
from riskcore.dataset.dataset import Dataset
from riskcore.errors import RiskcoreError
from riskcore.ingest.joining.classification import classified
from riskcore.ingest.joining.gazetteer import Gazetteer
from riskcore.ingest.mapping import ImportMapping
from riskcore.ingest.raw_tables import RawTables
from riskcore.ingest.values.categoricals import combinations, recoded
from riskcore.wording import counted, month_name, whole


def join(parts: RawTables, mapping: ImportMapping) -> tuple[Dataset, list[str]]:
    """The dataset, and notes on how it was put together."""
    gazetteer = Gazetteer(parts)
    traffic, tallies, records = (
        table.assign(aerodrome=recoded(table["aerodrome"], gazetteer.label))
        for table in (parts.traffic, parts.tallies, parts.records)
    )
    records, notes = classified(records, mapping), []
    movements = once_each(traffic, ["movements"])[["movements"]]
    given, logged = once_each(tallies, COUNTS)[COUNTS], _tallied(records)
    both = given.index.intersection(logged.index)
    # A count that says nothing of severity yields to a log of the same strikes.
    coarse = (given.loc[both, GRAVER].sum(axis=1) == 0) & (
        given.loc[both, "strikes"] == logged.loc[both].sum(axis=1)
    )
    given = given.drop(both[coarse])
    both = both[~coarse]
    if differing := int((given.loc[both] != logged.loc[both]).any(axis=1).sum()):
        notes.append(
            "The counts and the strike log differ for "
            f"{counted(differing, 'aerodrome-month')}. The counts were used."
        )
    strikes = pd.concat([given, logged.drop(both)])
    counts = movements.join(_with_network_totals(strikes, movements, notes), how="outer").sort_index()
    counts[COUNTS] = counts[COUNTS].fillna(0).astype(np.int64)
    counts = counts.reset_index().astype({"month": "str", "aerodrome": "str", "movements": "Int64"})
    return Dataset(counts, records, gazetteer.details(), gazetteer.aliases()), notes


def join_with_notes(parts: RawTables, mapping: ImportMapping) -> tuple[Dataset, list[str]]:
    """As `join`, with notes on what the data leaves unknown too."""
    dataset, notes = join(parts, mapping)
    return dataset, [*notes, *all_notes(dataset.counts, dataset.records)]


def once_each(table: pd.DataFrame, values: list[str]) -> pd.DataFrame:
    """A row an aerodrome-month. Two files may repeat one, but not contradict each other."""
    table = table.astype(dict.fromkeys(KEY, "str"))
    if table.duplicated(KEY).any():
        table = table.sort_values(values[0], na_position="last", kind="stable")
        table = table[table[values[0]].notna() | ~table.duplicated(KEY)].sort_index()
        in_one_file = table.duplicated([*KEY, "source"])
        table = table[in_one_file | ~table.duplicated([*KEY, *values])]
        if (clash := table.duplicated(KEY)).any():
            again = table[clash].iloc[0]
            first = table[(table[KEY] == again[KEY]).all(axis=1)].iloc[0]
            name = next((name for name in values if first[name] != again[name]), values[0])
            raise RiskcoreError(
                f'{again["source"]}, row {again["row"]}, column "{name}": "{again["aerodrome"]}" in '
                f"{month_name(again['month'])} appears twice, with {whole(again[name])} here "
                f"and {whole(first[name])} "
                f"in {first['source']}, row {first['row']}. Remove one row, or add the two up."
            )
    return table.set_index(KEY)


def _tallied(records: pd.DataFrame) -> pd.DataFrame:
    cell, firsts = combinations(*(records[name] for name in KEY))
    sums = np.bincount(5 * cell + records["severity"].array.codes, minlength=5 * len(firsts))
    keys = pd.MultiIndex.from_frame(records[KEY].iloc[firsts].astype("str"))
    return pd.DataFrame(sums.reshape(-1, 5), keys, COUNTS)


def _with_network_totals(strikes: pd.DataFrame, movements: pd.DataFrame, notes: list[str]) -> pd.DataFrame:
    """Where traffic is given for `ALL` and strikes only by aerodrome, `ALL` gets their sum."""
    lacking = movements.index[movements.index.get_level_values("aerodrome") == NETWORK].difference(
        strikes.index
    )
    sums = strikes[strikes.index.get_level_values("month").isin(lacking.get_level_values("month"))]
    if sums.empty:
        return strikes
    totals = sums.groupby("month").sum().assign(aerodrome=NETWORK).set_index("aerodrome", append=True)
    notes.append(
        f"Traffic is given for the whole network, so the {NETWORK} rows add up the aerodromes' strikes."
    )
    flown = movements.index.get_level_values("month")[
        movements.index.get_level_values("aerodrome") != NETWORK
    ]
    folded = sums.index[~sums.index.get_level_values("month").isin(flown)]
    return pd.concat([strikes.drop(folded), totals])
