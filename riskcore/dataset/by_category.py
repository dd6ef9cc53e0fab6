"""A dataset's occurrences counted by category, in the shapes that the statistics take."""

from dataclasses import replace

import numpy as np
import pandas as pd

from riskcore.birdstrike.counts import COUNTS, KEY, NETWORK, all_strikes, movements_of, summed, traffic_of
from riskcore.dataset.coverage import EVERY_CATEGORY, of_category
from riskcore.dataset.dataset import Dataset
from riskcore.errors import RiskcoreError
from riskcore.occurrences import event_risk
from riskcore.occurrences.categories import BIRD, CICTT, WILDLIFE, identity
from riskcore.occurrences.history import CategoryHistory, Mask, added_up, in_categories, membership
from riskcore.rates.distributions import Floats
from riskcore.wording import listing

LEAST_SHARE_WITH_TRAFFIC = 2 / 3
"""Of the occurrences at a known aerodrome. With fewer, the traffic is some other network's."""
_YEAR = 12
_TELLING_RECORDS = 9
"""Of one category in the other logs, beside which a log that never has any is about something else."""
_COUNTED = ["categories", "severity", "wildlife", "score"]


def categories_in(dataset: Dataset) -> list[str]:
    """Those that have a record, or a count."""
    members = membership(dataset.occurrences)
    used = members.iloc[pd.unique(dataset.occurrences["categories"].array.codes)].any()
    counted_apart = all_strikes(dataset.counts).sum() > len(dataset.records)
    return sorted({*members.columns[used], *([BIRD] if counted_apart else [])})


def resolve_category(dataset: Dataset, typed: str) -> str:
    """The category that a code or a name stands for in this data."""
    held = categories_in(dataset)
    known = {identity(said): name for name in [BIRD, *held] for said in (CICTT.get(name, name), name)}
    if (key := identity(typed)) not in known:
        choose = f"Choose {listing(held, most=40, conjunction='or')}." if held else "Add a log that has some."
        raise RiskcoreError(f'No occurrence has the category "{typed}". {choose}')
    return known[key]


def counts_of(dataset: Dataset, category: str) -> pd.DataFrame:
    """A counts table of one category, whose `strikes` are the occurrences below an incident.

    `BIRD` gives the bird-strike pages' own table, which takes in other wildlife too.
    """
    if category == BIRD:
        return dataset.counts
    records = dataset.occurrences[in_categories(dataset.occurrences, [category])]
    marks = pd.DataFrame(np.eye(len(COUNTS), dtype=np.int64)[records["severity"].array.codes], columns=COUNTS)
    events = marks.groupby([records[name].astype("str").to_numpy() for name in KEY]).sum().rename_axis(KEY)
    traffic = dataset.counts[traffic_of(dataset.counts) > 0].set_index(KEY)[["movements"]]
    counts = traffic.join(events, how="outer").fillna(dict.fromkeys(COUNTS, 0)).sort_index().reset_index()
    # Traffic that is given for the whole network stands against all of its month's occurrences.
    is_network = counts["aerodrome"] == NETWORK
    counts.loc[is_network, COUNTS] = counts.groupby("month")[COUNTS].transform("sum")[is_network]
    counts = counts.astype({**dict.fromkeys(KEY, "str"), **dict.fromkeys(COUNTS, "int64")})
    return counts.assign(covered=_without(dataset, _bystanders(dataset, category)).covers(counts, category))


def logged_months(dataset: Dataset, category: str) -> list[str]:
    """The months in which no record of `category` means that none was reported."""
    return _without(dataset, _bystanders(dataset, category)).covered_months(category)


def scored(dataset: Dataset) -> pd.DataFrame:
    """The occurrences, each with its ARMS `score` where a person has given one."""
    return dataset.occurrences.assign(score=event_risk.scores(dataset.occurrences))


def share_with_traffic(dataset: Dataset) -> float:
    """Of the occurrences at known aerodromes in the last 12 months with traffic, the share it covers."""
    counts, records = dataset.counts, dataset.occurrences
    flown = counts[(traffic_of(counts) > 0) & counts["month"].isin(dataset.traffic_months[-_YEAR:])]
    by_place = set(flown["month"].unique()) - set(flown["month"][flown["aerodrome"] == NETWORK])
    placed = records[records["month"].isin(by_place) & ~records["aerodrome"].isin(dataset.nowhere)]
    return float(placed["aerodrome"].isin(flown["aerodrome"].unique()).mean()) if len(placed) else 1.0


def category_history(dataset: Dataset, records: pd.DataFrame, months: pd.Index) -> CategoryHistory:
    """`records` are the `scored` ones, and `months` are consecutive. Bird strikes given as counts are in."""
    column = np.append(months.get_indexer(records["month"].cat.categories), -1)[records["month"].array.codes]
    records, column = records.loc[column >= 0, _COUNTED], column[column >= 0]
    size, score = len(months), records["score"].to_numpy()
    cells = len(COUNTS) * column + records["severity"].array.codes
    by_severity = added_up(records, cells, size * len(COUNTS))
    by_severity = by_severity.reindex(by_severity.index.union([BIRD]), fill_value=0)
    counted = dataset.monthly.set_index("month")[COUNTS].reindex(months, fill_value=0)
    logged = np.bincount(cells[records["wildlife"]], minlength=size * len(COUNTS))
    by_severity.loc[BIRD] += np.maximum(counted.to_numpy(float).ravel() - logged, 0)
    seen = by_severity.any(axis=1)
    categories = seen.index[seen] if seen.any() else pd.Index([BIRD])
    scored_events, erc_sum = (
        added_up(records, column, size, weights).reindex(categories, fill_value=0).to_numpy()
        for weights in (~np.isnan(score) * 1.0, np.nan_to_num(score))
    )
    events = by_severity.loc[categories].to_numpy().reshape(len(categories), size, len(COUNTS))
    covered, movements = _exposure(dataset, categories, months)
    return CategoryHistory(categories, months, events, covered, movements, scored_events, erc_sum)


def _exposure(dataset: Dataset, categories: pd.Index, months: pd.Index) -> tuple[Mask, Floats]:
    """Where a log of each category was kept, and the network's traffic as far as that log covers it."""
    rated = dataset.has_traffic and share_with_traffic(dataset) >= LEAST_SHARE_WITH_TRAFFIC
    pairs = dataset.coverage[["category", "source"]].drop_duplicates()
    exports = dataset.coverage[dataset.coverage["category"] == EVERY_CATEGORY]
    side_by_side = exports.drop_duplicates(["month", "source"])["month"].duplicated().any()
    by_sources: dict[frozenset[str], tuple[Mask, Floats]] = {}
    rows = []
    for category in categories:
        bystanders = _bystanders(dataset, category) if side_by_side else set()
        sources = frozenset(of_category(pairs, category)["source"]) - bystanders
        if sources not in by_sources:
            logged, flown = _without(dataset, bystanders), np.zeros(len(months))
            if rated:
                covered = logged.covers(dataset.counts, category)
                as_for_strikes = (covered == dataset.counts["covered"]).all()
                totals = (
                    dataset.monthly
                    if as_for_strikes
                    else summed(dataset.counts.assign(covered=covered), "month")
                )
                flown = (
                    pd.Series(movements_of(totals), totals["month"]).reindex(months, fill_value=0).to_numpy()
                )
            by_sources[sources] = months.isin(logged.covered_months(category)), flown
        rows.append(by_sources[sources])
    return np.stack([covered for covered, _ in rows]), np.stack([flown for _, flown in rows])


def _bystanders(dataset: Dataset, category: str) -> set[str]:
    """The logs that never hold `category`, though others beside them often do: another department's.

    They must not vouch for it in the months that its own log lacks. Wildlife keeps the strikes' coverage.
    """
    coverage = of_category(dataset.coverage, category)
    if category in WILDLIFE or coverage["source"].nunique() < 2:
        return set()
    records = dataset.occurrences.loc[in_categories(dataset.occurrences, [category]), ["month", "feed"]]
    silent = coverage[(coverage["aerodrome"] == NETWORK) & ~coverage["source"].isin(records["feed"].unique())]
    beside = silent["month"].astype("str").map(records["month"].astype("str").value_counts())
    totals = beside.groupby(silent["source"].astype("str")).sum()
    return set(totals.index[totals >= _TELLING_RECORDS])


def _without(dataset: Dataset, sources: set[str]) -> Dataset:
    coverage = dataset.coverage
    return replace(dataset, coverage=coverage[~coverage["source"].isin(sources)]) if sources else dataset
