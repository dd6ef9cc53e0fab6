"""Settings select from what is stored, and never alter it. These show what they select."""

from collections.abc import Collection

import pandas as pd

from riskcore.birdstrike.counts import COUNTS, GRAVER, KEY
from riskcore.dataset.dataset import Dataset
from riskcore.ingest.joining.join import join
from riskcore.ingest.mapping import ImportMapping
from riskcore.ingest.raw_tables import RawTables
from riskcore.wording import counted, listing, whole
from riskcore.workspace.sources.effect import REVISION_COLUMNS
from riskcore.workspace.sources.figures import described


def totals(rows: RawTables, mapping: ImportMapping, parts: Collection[str]) -> str:
    """ "8 strikes (2 incidents or worse) and 1,700 movements", as far as `parts` bear on them."""
    if rows.is_empty:
        return "nothing"
    dataset, said = join(rows, mapping)[0], []
    sums = dataset.counts[["movements", *COUNTS]].sum()
    if set(parts) != {"traffic"}:
        graver = f" ({whole(sums[GRAVER].sum())} of them an incident or worse)" * bool(sums[GRAVER].sum())
        said.append(counted(sums[COUNTS].sum(), "strike") + graver)
        if others := len(dataset.occurrences) - len(dataset.records):
            said.append(counted(others, "other occurrence"))
    if "traffic" in parts:
        said.append(counted(sums["movements"], "movement"))
    return listing(said)


def altered_months(before: Dataset, after: Dataset) -> pd.DataFrame:
    """The aerodrome-months whose figures differ between two views of the same rows."""
    was, now = (_figures(dataset) for dataset in (before, after))
    was, now = was.align(now, axis=0)
    differs = (was.fillna(0) != now.fillna(0)).any(axis=1)
    listed = pd.DataFrame({"held": _said(was[differs]), "new": _said(now[differs])}).reset_index()
    return listed.assign(change="new settings", source="")[REVISION_COLUMNS].astype("str")


def _figures(dataset: Dataset) -> pd.DataFrame:
    others = dataset.occurrences[~dataset.occurrences["wildlife"]]
    others = (
        others[KEY].astype("str").assign(others=1, graver=others["severity"] != "strike").groupby(KEY).sum()
    )
    return dataset.counts.set_index(KEY)[["movements", *COUNTS]].join(others, how="outer").astype(float)


def _said(figures: pd.DataFrame) -> pd.Series:
    others = [
        f"{counted(size, 'other occurrence')} ({whole(graver)} an incident or worse)" if size > 0 else ""
        for size, graver in zip(figures["others"], figures["graver"], strict=True)
    ]
    texts = zip(described(figures, "traffic"), described(figures, "tallies"), others, strict=True)
    return pd.Series([", ".join(filter(None, row)) for row in texts], figures.index, dtype="str")
