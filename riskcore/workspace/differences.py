"""What an import would do to the data that is held."""

from collections.abc import Collection
from dataclasses import dataclass

import pandas as pd

from riskcore.birdstrike.counts import COUNTS, KEY
from riskcore.ingest.joining.adding import added_up, counted_once
from riskcore.ingest.joining.gazetteer import Gazetteer
from riskcore.ingest.joining.identity import CONTENT, record_keys, refuse_renumbering
from riskcore.ingest.raw_tables import COLUMNS, RawTables, typed
from riskcore.ingest.values.categoricals import recoded
from riskcore.wording import counted, listing

REVISION_COLUMNS = ["month", "aerodrome", "change", "held", "new"]
_NOUNS = {
    "records": ("strike record", None),
    "tallies": ("aerodrome-month of counts", "aerodrome-months of counts"),
    "traffic": ("aerodrome-month of traffic", "aerodrome-months of traffic"),
}


@dataclass(frozen=True, eq=False)
class Difference:
    added: RawTables
    retired: dict[str, list[int]]
    """The numbers of the held rows that give way, for each part."""
    revisions: pd.DataFrame
    """The late reports and corrections, which wait for confirmation."""

    @property
    def is_nothing(self) -> bool:
        return self.added.is_empty and self.added.aerodromes.empty and not any(self.retired.values())

    def summary(self) -> str:
        sizes = {part: len(getattr(self.added, part)) for part in _NOUNS}
        items = [counted(size, *_NOUNS[part]) for part, size in sizes.items() if size]
        if listed := int(self.added.aerodromes["listed"].sum()):
            items.append(counted(listed, "listed aerodrome"))
        months = sorted({month for part in _NOUNS for month in getattr(self.added, part)["month"].unique()})
        span = f", {' to '.join(dict.fromkeys([months[0], months[-1]]))}" if months else ""
        replaced = sum(len(self.retired[part]) for part in _NOUNS)
        return f"{listing(items) or 'no new rows'}{span}" + (
            f"; {counted(replaced, 'held row')} replaced" * bool(replaced)
        )


def difference(held: RawTables, new: RawTables, signed_months: Collection[str]) -> Difference:
    gazetteer = Gazetteer(RawTables.together([held, new]), {})

    def matched(table: pd.DataFrame) -> pd.DataFrame:
        return table.assign(
            typed_as=table["aerodrome"], aerodrome=recoded(table["aerodrome"], gazetteer.label)
        )

    logged, flown = set(held.records["month"].unique()), set(held.traffic["month"].unique())
    quiet = {month for month in flown if logged and min(logged) < month < max(logged)}
    reported = logged | quiet | set(held.tallies["month"].unique()) | set(signed_months)
    outcomes = {
        "traffic": _monthly(matched(held.traffic), matched(new.traffic), ["movements"], set(signed_months)),
        "tallies": _monthly(matched(held.tallies), matched(new.tallies), COUNTS, logged | set(signed_months)),
        "records": _records(matched(held.records), matched(new.records), reported),
    }
    added = {
        part: typed(
            part, rows.assign(aerodrome=rows["typed_as"])[[*COLUMNS[part], *["key"] * (part == "records")]]
        )
        for part, (rows, _, _) in outcomes.items()
    }
    retired = {part: numbers.tolist() for part, (_, numbers, _) in outcomes.items()}
    added["aerodromes"], retired["aerodromes"] = _aerodromes(held.aerodromes, new.aerodromes)
    revisions = pd.concat([table[REVISION_COLUMNS].astype("str") for _, _, table in outcomes.values()])
    return Difference(RawTables(**added), retired, revisions.sort_values(KEY, ignore_index=True))


Outcome = tuple[pd.DataFrame, pd.Series, pd.DataFrame]
"""Rows to add, numbers to retire, and revisions."""


def _monthly(held: pd.DataFrame, new: pd.DataFrame, values: list[str], closed: set[str]) -> Outcome:
    """A new row counts as late only in the `closed` months, and only if it holds something."""
    firsts = new.astype(dict.fromkeys(KEY, "str")).drop_duplicates(KEY).set_index(KEY)
    new = firsts.drop(columns=values).join(added_up(counted_once(new, values), values))
    held = held.astype(dict.fromkeys(KEY, "str")).set_index(KEY)
    old = held[~held.index.duplicated(keep="last")].reindex(new.index)
    is_held, was_known, is_known = old["number"].notna(), old[values[0]].notna(), new[values[0]].notna()
    same = (old[values].fillna(-1) == new[values].fillna(-1)).all(axis=1)
    wanted = ~is_held | (is_known & ~same)
    late = ~was_known & new.index.get_level_values("month").isin(closed) & new[values].fillna(0).any(axis=1)
    revised = wanted & (was_known | late)
    noun = "traffic" if values == ["movements"] else "counts"
    revisions = pd.DataFrame(
        {
            "change": was_known[revised].map({True: f"corrected {noun}", False: f"late {noun}"}),
            "held": _figures(old[revised], values),
            "new": _figures(new[revised], values),
        }
    )
    return (
        new[wanted].reset_index(),
        held["number"][held.index.isin(new.index[wanted])],
        revisions.reset_index(),
    )


def _figures(rows: pd.DataFrame, values: list[str]) -> pd.Series:
    def said(row: tuple[float, ...]) -> str:
        shown = [
            counted(n, name[:-1].replace("_", " "))
            for n, name in zip(row, values, strict=True)
            if n or name == values[0]
        ]
        return ", ".join(shown)

    texts = ["" if pd.isna(row[0]) else said(row) for row in rows[values].itertuples(index=False)]
    return pd.Series(texts, rows.index, dtype="str")


def _records(held: pd.DataFrame, new: pd.DataFrame, reported: set[str]) -> Outcome:
    held, new = (table.astype(dict.fromkeys(["month", *CONTENT], "str")) for table in (held, new))
    held, new = held.set_axis(record_keys(held)), new.set_axis(record_keys(new))
    held = held[~held.index.duplicated(keep="last")]
    shared = new.index.intersection(held.index)
    old, again = held.loc[shared], new.loc[shared]
    refuse_renumbering(again[again["id"] != ""], old[old["id"] != ""])
    details = [name for name in CONTENT if name != "aerodrome"]
    altered = shared[(old[CONTENT].map(str.upper) != again[CONTENT].map(str.upper)).any(axis=1).to_numpy()]
    fresh = new.drop(shared)
    # A log that repeats most of a month restates it. Without ids, that is the only way to withdraw a record.
    covered = held[held["aerodrome"].isin(new["aerodrome"].unique()) & (held["id"] == "")]
    repeated = pd.Series(shared.get_indexer(covered.index) >= 0, covered.index)
    withdrawn = covered[~repeated & (repeated.groupby(covered["month"]).transform("mean") > 0.5)]
    late = fresh[fresh["month"].isin(reported)]
    revisions = [
        late.assign(change="late report", held="", new=_described(late, details)),
        new.loc[altered].assign(
            change="corrected record",
            held=_described(held.loc[altered], CONTENT),
            new=_described(new.loc[altered], CONTENT),
        ),
        withdrawn.assign(change="withdrawn record", held=_described(withdrawn, details), new=""),
    ]
    # A corrected record keeps its key, and with it any reclassification.
    added = pd.concat([fresh.assign(key=fresh.index), new.loc[altered].assign(key=held["key"][altered])])
    added["killed"] = added["killed"] == "True"
    return added, pd.concat([held["number"][altered], withdrawn["number"]]), pd.concat(revisions)


def _described(records: pd.DataFrame, columns: list[str]) -> list[str]:
    rows = records[columns].assign(killed=records["killed"].map({"True": "people killed", "False": ""}))
    return [", ".join(filter(None, row)) for row in rows.itertuples(index=False)]


def _aerodromes(held: pd.DataFrame, new: pd.DataFrame) -> tuple[pd.DataFrame, list[int]]:
    """A list's entry replaces the held one. A name found beside a code is kept only the first time."""
    columns = list(COLUMNS["aerodromes"])
    unseen = ~pd.concat([held[columns], new], ignore_index=True).duplicated().to_numpy()[len(held) :]
    new = new[unseen & (new["listed"] | ~new["aerodrome"].isin(held["aerodrome"]))]
    superseded = (
        held["aerodrome"].str.upper().isin(new["aerodrome"][new["listed"]].str.upper()) & held["listed"]
    )
    return typed("aerodromes", new), held["number"][superseded].tolist()
