"""Telling when two strike records are one."""

import pandas as pd
import pyarrow as pa

from riskcore.ingest.joining.aerodromes.gazetteer import Gazetteer
from riskcore.ingest.joining.classification import classified
from riskcore.ingest.mapping import ImportMapping
from riskcore.ingest.raw_tables import RECORD_TEXTS, RawTables
from riskcore.occurrences.categories import SEPARATOR
from riskcore.wording import counted, listing

CONTENT = ["aerodrome", *RECORD_TEXTS, "killed"]


def once_by_id(parts: RawTables, mapping: ImportMapping) -> tuple[pd.DataFrame, pd.DataFrame, list[str]]:
    """The records, each event once; the rows that repeat one; and notes.

    The row that stays is from the file that reaches the latest date, as the newest export does. Of that
    file's rows it is the gravest, and it takes the categories of them all.
    """
    records = parts.records
    with_id = records["id"][records["id"] != ""]
    if _distinct_numbers(with_id) or with_id.is_unique:
        return records, records[:0], []
    shared = _in_order_of_trust(records, with_id.index[with_id.duplicated(keep=False)], mapping)
    gazetteer = Gazetteer(parts, mapping.aerodrome_names)
    places = shared["aerodrome"].map({name: gazetteer.label(name) for name in shared["aerodrome"].unique()})
    shared = shared.assign(aerodrome=places, place=places.mask(places.isin(gazetteer.nowhere)))
    shared["event"] = _events(shared)
    again = shared.duplicated(["id", "event"])
    kept, dropped = shared[~again], shared[again]
    namesakes = kept.set_index(["id", "event"], drop=False).loc[
        pd.MultiIndex.from_frame(dropped[["id", "event"]])
    ]
    namesakes = namesakes.set_axis(dropped.index)
    notes = []
    if differing := int((dropped[CONTENT] != namesakes[CONTENT]).any(axis=1).sum()):
        notes.append(
            f"{counted(differing, 'repeated record id')} came with different details; the latest export's "
            "are used, and of those the gravest."
        )
    if len(apart := kept["id"][kept["id"].duplicated()].unique()):
        notes.append(
            f"Rows with one id differ in aerodrome or date, so each counts as a record: {listing(apart)}. "
            "If two are one event, make them agree."
        )
    records = _with_all_categories(records, shared)
    return records.drop(dropped.index).reset_index(drop=True), records.loc[dropped.index], notes


def _in_order_of_trust(records: pd.DataFrame, index: pd.Index, mapping: ImportMapping) -> pd.DataFrame:
    shared = records.loc[index]
    gravity = classified(shared, mapping)["severity"].cat.codes
    shared = shared.astype(dict.fromkeys([*CONTENT, "source", "category"], "str"))
    reach = records["date"].astype("str").groupby(records["source"].astype("str")).max()
    return shared.assign(reach=shared["source"].map(reach), gravity=gravity).sort_values(
        ["reach", "source", "gravity", "row"], ascending=False
    )


def _events(shared: pd.DataFrame) -> pd.Series:
    """What tells apart the events that share an id: aerodrome and date, unless a later export corrected one.

    Ids may start again each year, in each file, or at each aerodrome.
    """
    first = shared.groupby("id")[["source", "date", "species", "place"]].transform("first")
    place = shared["place"].fillna(first["place"]).fillna("")
    event, latest = place + "|" + shared["date"], first["place"].fillna("") + "|" + first["date"]
    older = shared["source"] != first["source"]
    superseded = ~(~older).groupby([shared["id"], event]).transform("any")
    # Two exports of one log agree on some of the records that they share.
    pair = [shared["source"], first["source"]]
    one_log = (older & (event == latest)).groupby(pair).transform("any")
    lone = older.groupby(pair).transform("sum") == 1
    moved, redated = place != first["place"].fillna(""), shared["date"] != first["date"]
    near = (shared["date"].str[:7] == first["date"].str[:7]) | (
        shared["date"].str[5:] == first["date"].str[5:]
    )
    same_species = shared["species"].str.upper() == first["species"].str.upper()
    corrected = (moved & ~redated & (one_log | (lone & same_species))) | (
        redated & ~moved & same_species & (one_log | (lone & near))
    )
    return event.mask(superseded & corrected, latest)


def _with_all_categories(records: pd.DataFrame, shared: pd.DataFrame) -> pd.DataFrame:
    """An export may give an occurrence a row for each of its categories."""
    keys = ["id", "event", "source"]
    said = shared[shared["category"] != ""].drop_duplicates([*keys, "category"])
    several = said[said.duplicated(keys, keep=False)].sort_values("row")
    if several.empty:
        return records
    joined = shared.join(several.groupby(keys)["category"].agg(SEPARATOR.join).rename("all"), on=keys)["all"]
    categories = joined.dropna().combine_first(records["category"].astype("str"))
    return records.assign(category=categories.astype("str").astype("category"))


def twins_across_files(records: pd.DataFrame) -> int:
    """How many records with no id look the same as one in another file."""
    anonymous = records[records["id"] == ""] if len(records["source"].cat.categories) > 1 else records[:0]
    return int(anonymous.drop_duplicates([*CONTENT, "source"]).duplicated(CONTENT).sum())


def _distinct_numbers(ids: pd.Series) -> bool:
    """Most ids are numbers, which are far quicker to compare than texts."""
    try:
        return pd.Index(pa.array(ids).cast(pa.int64()).to_numpy()).is_unique
    except pa.ArrowInvalid:
        return False
