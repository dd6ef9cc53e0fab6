"""What a log does to a source's records."""

from collections.abc import Collection

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from riskcore.birdstrike.strays import stray_months
from riskcore.ingest.raw_tables import RECORD_MEASURES
from riskcore.ingest.values.categoricals import distinct, each
from riskcore.wording import counted, figure
from riskcore.workspace.sources.delivery import Delivery
from riskcore.workspace.sources.effect import Effect, Evidence
from riskcore.workspace.sources.pairing import CORE, DESCRIPTION, DETAILS, Link, Mask, Pairing, day_numbers

_IN_A_KEY = ["id", "date", "aerodrome", "species", "damage", "time", "digest"]
_BEARING_ON_THE_REVIEW = ("injuries", "outcome", "barriers", "erc")


def in_reach(held: pd.DataFrame, delivery: Delivery, layouts: dict[int, str]) -> pd.DataFrame:
    """The held records that the file could be speaking of, marked for `Pairing`."""
    new = delivery.rows["records"]
    years = {month[:4] for month in delivery.months}
    stray = np.zeros(len(held), bool)
    sizes = held.groupby(["receipt", "month"], observed=True).size()
    for receipt, months in sizes.groupby("receipt"):
        if strays := stray_months(months.droplevel("receipt").to_dict()):
            stray |= ((held["receipt"] == receipt) & held["month"].isin(strays)).to_numpy()
    namesakes = _among(held["id"], new["id"][new["id"] != ""])
    near = each(held["month"], lambda month: month[:4] in years, bool)
    spanned = delivery.speaks_for(held)
    comparable = held["receipt"].isin([n for n, layout in layouts.items() if layout == delivery.layout])
    return held.assign(stray=stray, spanned=spanned, comparable=comparable)[
        near | stray | spanned | namesakes
    ]


def effect_on_records(
    held: pd.DataFrame, delivery: Delivery, restating: bool, reported: Collection[str] = ()
) -> Effect:
    """`held` is from `in_reach`. A new record in a `reported` month is a late report."""
    new = delivery.rows["records"]
    pairing = Pairing(held, new, restating, bool(delivery.aerodromes))
    paired = pairing.partner >= 0
    old, again, fresh = held.iloc[pairing.partner[paired]], new[paired], new[~paired]
    unsaid = [] if restating else _columns_left_out(old, new)
    again = again.assign(**{name: old[name].set_axis(again.index) for name in ["key", *unsaid]})
    differs = _differences(pairing, [name for name in ["id", *CORE, *DETAILS] if name not in unsaid], old)
    corrected = np.any([listed for _, listed in differs.values()], axis=0)
    altered = np.any([anyhow for anyhow, _ in differs.values()], axis=0)
    lacking = held[held["spanned"] & ~held.index.isin(old.index)]
    withdrawn = lacking if restating else lacking[:0]
    late = fresh[fresh["month"].isin(reported)]
    shown = [name for name in DETAILS if name in differs and differs[name][1].any()]
    revisions = [
        late.assign(change="late report", held="", new=_described(late)),
        again[corrected].assign(
            change="corrected record",
            held=_described(old[corrected], ["place"], shown),
            new=_described(again[corrected], ["place"], shown),
        ),
        withdrawn.assign(change="withdrawn record", held=_described(withdrawn), new=""),
    ]
    repeats = new[pairing.link == Link.REPEAT]
    unmarked = int(((repeats["id"] == "") & (repeats["digest"] == 0) & (repeats["time"] == "")).sum())
    days, links = day_numbers(new), np.bincount(pairing.link, minlength=len(Link)).tolist()
    outside = (day_numbers(lacking) < days.min(initial=10**7)) | (day_numbers(lacking) > days.max(initial=0))
    evidence = Evidence(
        held=len(old) + len(lacking),
        overlapping=int((new["month"].isin(distinct(held["month"][held["spanned"]])) | paired).sum()),
        repeated=len(repeats),
        telling=len(repeats) - unmarked,
        same_id=links[Link.SAME_ID],
        moved_id=links[Link.MOVED_ID],
        alike=links[Link.LIKENESS] + links[Link.MENDED_DATE],
        coinciding=_coinciding(fresh, lacking),
        lacking=len(lacking),
        lacking_beside=int(outside.sum()),
    )
    changed = (fresh, again[altered], withdrawn)
    return Effect(
        gone=old.index.append(withdrawn.index),
        added=pd.concat([again.astype(dict.fromkeys(unsaid, object)), fresh.assign(key="")]).sort_index(),
        matched=old.index,
        evidence=evidence,
        brought=len(fresh) + int(altered.sum()),
        replaced=len(withdrawn) + int(altered.sum()),
        months={month for rows in changed for month in rows["month"].unique()},
        revisions=revisions,
        notes=[_twins_note(unmarked, delivery)] if unmarked and len(lacking) and not restating else [],
    )


def with_keys(records: pd.DataFrame, source: str, taken: pd.Series) -> pd.DataFrame:
    """New records get a key, which stays through every correction; decisions hang on it.

    It is made from what the record says, so that one that is withdrawn and comes back finds them again.
    """
    said = records.loc[records["key"] == "", _IN_A_KEY].assign(source=source)
    numbers = pd.util.hash_pandas_object(said, index=False)
    numbers += numbers.groupby(numbers).cumcount().astype(np.uint64)
    taken = pd.concat([taken, records["key"]])
    while True:
        keys = pd.Series(pa.array(numbers).cast(pa.large_string()), numbers.index, "str")
        # A corrected record may have kept the key that its old wording makes.
        clash = _among(keys, taken) | numbers.duplicated()
        if not clash.any():
            return records.assign(key=records["key"].mask(records["key"] == "", keys))
        numbers += clash.astype(np.uint64)


def _coinciding(new: pd.DataFrame, held: pd.DataFrame) -> int:
    if new.empty or held.empty:
        return 0
    days, places = day_numbers(held).tolist(), held["place"].tolist()
    around = {(day + shift, place) for day, place in zip(days, places, strict=True) for shift in (-1, 0, 1)}
    return sum(when in around for when in zip(day_numbers(new).tolist(), new["place"].tolist(), strict=True))


def _among(texts: pd.Series, others: pd.Series) -> Mask:
    """As `isin`, which is slow for many texts."""
    return np.asarray(pc.is_in(pa.array(texts, pa.large_string()), pa.array(others, pa.large_string())), bool)


def _columns_left_out(old: pd.DataFrame, new: pd.DataFrame) -> list[str]:
    """A list of corrections in a narrower layout does not blank what it has no column for."""
    if old["comparable"].all():
        return []
    return [name for name in (*DESCRIPTION, *DETAILS) if _blank(new[name]).all()]


def _blank(column: pd.Series) -> pd.Series:
    return ~column if column.dtype == bool else column.isna() | (column == "")


def _differences(pairing: Pairing, names: list[str], old: pd.DataFrame) -> dict[str, tuple[Mask, Mask]]:
    """By column, the pairs that differ; and those among them that a person should see."""
    found = {}
    for name in names:
        was, now = pairing.codes(name) if len(old) else (np.zeros(0), np.zeros(0))
        filling_in = (was == 0) & (name in DETAILS and name not in _BEARING_ON_THE_REVIEW)
        found[name] = was != now, (was != now) & ~filling_in & (name not in ("id", "operator_code"))
    return found


def _described(
    records: pd.DataFrame, before: Collection[str] = (), details: Collection[str] = ()
) -> list[str]:
    def detail(name: str) -> list[str]:
        cells = records[name].map(figure) if name in RECORD_MEASURES else records[name]
        return [
            "" if blank else f"{name.replace('_', ' ')} {cell}"
            for cell, blank in zip(cells, _blank(records[name]), strict=True)
        ]

    columns = [records[name].tolist() for name in (*before, "date", *DESCRIPTION) if name != "killed"]
    killed = np.where(records["killed"].astype(bool), "people killed", "").tolist()
    return [", ".join(filter(None, row)) for row in zip(*columns, killed, *map(detail, details), strict=True)]


def _twins_note(count: int, delivery: Delivery) -> str:
    return (
        f"{delivery.name}: not counted again, since a held record says just the same: "
        f"{counted(count, 'row')} with no id. For two separate strikes, restate the month with both."
    )
