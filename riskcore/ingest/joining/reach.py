"""Which aerodromes and categories a source speaks for, judged beside the traffic and the other sources."""

import math
from collections.abc import Collection

import pandas as pd

from riskcore.birdstrike.counts import COUNTS, NETWORK
from riskcore.dataset.coverage import BIRDS, EVERY_CATEGORY, TOTAL_ONLY
from riskcore.dataset.unjoined import MANY, SOME
from riskcore.ingest.joining.feeds import feeds, uses_by
from riskcore.ingest.raw_tables import RawTables
from riskcore.ingest.values.categoricals import distinct
from riskcore.occurrences.categories import SEPARATOR, UNCATEGORISED

_COLUMNS = ["month", "aerodrome", "category", "source"]
_WORSE, _CHANCE, _SILENT_SHARE = 3, 0.001, 0.25


def reach(
    parts: RawTables, movements: pd.DataFrame, nowhere: Collection[str], everywhere: bool
) -> pd.DataFrame:
    """The coverage by feed, narrowed to what each evidently holds. The records must be classified.

    `everywhere` is the user's word that the logs are the whole network's.
    """
    coverage = parts.coverage.assign(source=feeds(parts.coverage))[_COLUMNS].astype("str")
    coverage = _own_categories(_totals_only(coverage, parts.tallies), parts.records)
    struck = _struck(parts)
    flown = movements["movements"].dropna().drop(NETWORK, level="aerodrome", errors="ignore")
    wide = coverage["aerodrome"] == NETWORK
    if not flown.any() or not wide.any():
        return coverage.drop_duplicates(ignore_index=True)

    def narrowed(strikes: pd.Series, months: pd.Series, fewest: int) -> list[str] | None:
        traffic = flown[flown.index.get_level_values("month").isin(months)].groupby("aerodrome").sum()
        return _own_aerodromes(strikes, traffic[traffic > 0], nowhere, fewest, everywhere)

    pooled = pd.concat(struck.values()).groupby(level=0).sum() if struck else pd.Series()
    of_all = narrowed(pooled, coverage["month"][wide], SOME)
    tables = [coverage[~wide]]
    for feed, rows in coverage[wide].groupby("source"):
        own = narrowed(struck[feed], rows["month"], MANY) if len(struck) > 1 and feed in struck else None
        places = own or of_all
        tables.append(rows.assign(aerodrome=[places] * len(rows)).explode("aerodrome") if places else rows)
    return pd.concat(tables).astype("str").drop_duplicates(ignore_index=True)


def _struck(parts: RawTables) -> dict[str, pd.Series]:
    """Each feed's events by aerodrome."""
    logged = uses_by(parts.records["aerodrome"], feeds(parts.records))
    found = {feed: pd.Series(places) for feed, places in logged.items()}
    for feed, rows in parts.tallies.groupby(feeds(parts.tallies), observed=True):
        strikes = rows[COUNTS].sum(axis=1).groupby(rows["aerodrome"].astype("str")).sum()
        found[str(feed)] = strikes.add(found.get(str(feed), 0), fill_value=0)
    return found


def _own_aerodromes(
    strikes: pd.Series, traffic: pd.Series, nowhere: Collection[str], fewest: int, everywhere: bool
) -> list[str] | None:
    """The aerodromes that a log is confined to, or None if it may be the network's.

    It is confined if it joins none of the traffic; or if a quarter of the traffic is at aerodromes that it
    never names, and that would happen less than once in 1,000 times even if its own were three times as
    bad. Each aerodrome's first strike only shows that it is in the log, and is not counted as evidence.
    """
    joined = strikes[strikes.index.isin(traffic.index)]
    if traffic.empty or NETWORK in strikes.index:
        return None
    if joined.empty:
        named = strikes.drop(list(nowhere), errors="ignore").sum()
        return list(strikes.index) if named >= fewest or strikes.sum() >= MANY else None
    share = traffic[joined.index].sum() / traffic.sum()
    if everywhere or share > 1 - _SILENT_SHARE or joined.sum() < MANY:
        return None
    each = _WORSE * share / (_WORSE * share + 1 - share)
    return list(strikes.index) if (joined.sum() - len(joined)) * math.log(each) < math.log(_CHANCE) else None


def _totals_only(coverage: pd.DataFrame, tallies: pd.DataFrame) -> pd.DataFrame:
    """A count for `ALL` says nothing of any one aerodrome."""
    totals = tallies[tallies["aerodrome"] == NETWORK]
    if totals.empty:
        return coverage
    is_total = (coverage["aerodrome"] == NETWORK) & coverage["source"].isin(distinct(feeds(totals)))
    return coverage.assign(aerodrome=coverage["aerodrome"].mask(is_total, TOTAL_ONLY))


def _own_categories(coverage: pd.DataFrame, occurrences: pd.DataFrame) -> pd.DataFrame:
    """Where strikes have a source of their own, an export that holds none does not speak for them.

    Nor does one with no category at all, since any of its rows may be a strike.
    """
    exports = coverage["category"] == EVERY_CATEGORY
    if not exports.any():
        return coverage
    with_birds = {*distinct(feeds(occurrences)[occurrences["wildlife"]])}
    with_birds |= set(coverage["source"][coverage["category"] == BIRDS])
    apart = exports & ~coverage["source"].isin(with_birds)
    if not apart.any():
        return coverage
    held = {
        feed: sorted({code or UNCATEGORISED for codes in texts for code in codes.split(SEPARATOR)})
        for feed, texts in uses_by(occurrences["categories"], feeds(occurrences)).items()
    }
    if not with_birds:
        apart &= coverage["source"].isin([feed for feed, codes in held.items() if codes == [UNCATEGORISED]])
    if not apart.any():
        return coverage
    own = coverage[apart].assign(category=coverage["source"][apart].map(held)).explode("category")
    return pd.concat([coverage[~apart], own.dropna()], ignore_index=True)
