"""Telling when two strike records are one."""

from functools import reduce

import numpy as np
import pandas as pd
import pyarrow as pa
from numpy.typing import NDArray

from riskcore.errors import RiskcoreError
from riskcore.ingest.mapping import OpenQuestion
from riskcore.ingest.raw_tables import RECORD_TEXTS

CONTENT = ["aerodrome", *RECORD_TEXTS, "killed"]


def repeated_ids(records: pd.DataFrame) -> tuple[NDArray[np.bool_], int]:
    """The records whose id another one bears too, and how many of them differ from it.

    The one that stays is from the file that reaches the latest date, as the newest export does.
    """
    repeated = np.zeros(len(records), bool)
    with_id = records["id"][records["id"] != ""]
    if _distinct_numbers(with_id) or with_id.is_unique:
        return repeated, 0
    shared = records.loc[with_id.index[with_id.duplicated(keep=False)]].astype(
        dict.fromkeys([*CONTENT, "source"], "str")
    )
    reach = records["date"].astype("str").groupby(records["source"].astype("str")).max()
    shared = shared.assign(reach=shared["source"].map(reach)).sort_values(
        ["reach", "source", "row"], ascending=False
    )
    again = shared["id"].duplicated()
    dropped = shared[again]
    kept = shared[~again].set_index("id", drop=False).loc[dropped["id"]].set_axis(dropped.index)
    refuse_renumbering(dropped, kept)
    repeated[dropped.index] = True
    return repeated, int((dropped[CONTENT] != kept[CONTENT]).any(axis=1).sum())


def _distinct_numbers(ids: pd.Series) -> bool:
    """Most ids are numbers, which are far quicker to compare than texts."""
    try:
        return pd.Index(pa.array(ids).cast(pa.int64()).to_numpy()).is_unique
    except pa.ArrowInvalid:
        return False


def refuse_renumbering(records: pd.DataFrame, namesakes: pd.DataFrame) -> None:
    """Ids that start again in each file or year would make different strikes count once."""

    def differ(column: str) -> NDArray[np.bool_]:
        return (
            records[column].astype("str").str.upper().to_numpy()
            != namesakes[column].astype("str").str.upper().to_numpy()
        )

    other = differ("date") & (differ("aerodrome") | differ("species") | (differ("date").sum() > 1))
    if other.sum() > len(other) / 2:
        one, two = records.iloc[other.argmax()], namesakes.iloc[other.argmax()]
        error = RiskcoreError(
            f'{one["source"]}, row {one["row"]}: the id "{one["id"]}" is for a strike '
            f"on {one['date']} here, and for "
            f"one on {two['date']} in {two['source']}, row {two['row']}. "
            "If the numbers start again in each file, "
            'map that column to "ignore"; otherwise give each strike its own id.'
        )
        raise OpenQuestion(error, "columns")


def record_keys(records: pd.DataFrame) -> pd.Series:
    """A key that a record keeps from one export to the next: its id, or else what it says and its turn."""
    said = (records[name].astype("str") for name in ("date", "aerodrome", "species", "phase", "operator"))
    text = reduce(lambda left, right: left + "|" + right, said).str.upper().str[:400]
    # Twins take their turns in an order that does not depend on the file's.
    order = (
        records[["damage", "effect", "stated_severity"]]
        .astype("str")
        .sort_values(["damage", "effect", "stated_severity"], ascending=False)
        .index
    )
    anonymous = order[records["id"][order] == ""]
    turn = text[anonymous].groupby(text[anonymous]).cumcount().reindex(records.index, fill_value=0)
    return ("id|" + records["id"].str[:400]).where(records["id"] != "", text + "|" + turn.astype("str"))
