"""Strikes by aerodrome-month, from the logs and the counts together."""

import numpy as np
import pandas as pd

from riskcore.birdstrike.counts import COUNTS, GRAVER, KEY, NETWORK
from riskcore.ingest.values.categoricals import combinations


def tallied(occurrences: pd.DataFrame) -> pd.DataFrame:
    """The wildlife strikes among them, by severity."""
    records = occurrences[[*KEY, "severity"]]
    records = records if occurrences["wildlife"].all() else records[occurrences["wildlife"]]
    cell, firsts = combinations(*(records[name] for name in KEY))
    sums = np.bincount(5 * cell + records["severity"].array.codes, minlength=5 * len(firsts))
    keys = pd.MultiIndex.from_frame(records[KEY].iloc[firsts].astype("str"))
    return pd.DataFrame(sums.reshape(-1, 5), keys, COUNTS)


def reconciled(given: pd.DataFrame, logged: pd.DataFrame) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The strikes that counts and logs amount to, and the aerodrome-months where they differ.

    They tell of the same strikes, so they are not added. The counts stand, but for each class from incident
    up there are at least as many events that grave or graver as the log holds.
    """
    if given.empty or logged.empty:
        return logged if given.empty else given, _conflicts(given[:0], given[:0], np.zeros(0, bool))
    with_totals = logged.combine_first(_network_totals(logged))
    both = given.index.intersection(with_totals.index)
    counts, log = given.loc[both], with_totals.loc[both].astype(np.int64)
    counted, known = (table.to_numpy()[:, ::-1].cumsum(axis=1) for table in (counts, log))
    at_least = np.maximum(counted, np.column_stack([known[:, :-1], known[:, -2]]))
    merged = pd.DataFrame(np.diff(at_least, prepend=0)[:, ::-1], both, COUNTS)
    # A count that says nothing of severity yields to a log of the same strikes.
    coarse = (counts[GRAVER].sum(axis=1) == 0).to_numpy() & (counted[:, -1] == known[:, -1])
    differ = (counted != known).any(axis=1) & ~coarse
    graver = (known[:, :-1] > counted[:, :-1]).any(axis=1)
    strikes = pd.concat([given.drop(both), merged, logged.drop(both, errors="ignore")])
    return strikes, _conflicts(counts[differ], log[differ], graver[differ])


def _conflicts(counts: pd.DataFrame, log: pd.DataFrame, graver: np.ndarray) -> pd.DataFrame:
    found = {"counted": counts.to_numpy().sum(axis=1), "logged": log.to_numpy().sum(axis=1), "graver": graver}
    return pd.DataFrame(found, counts.index).sort_index().reset_index()


def with_network_totals(strikes: pd.DataFrame, movements: pd.DataFrame, notes: list[str]) -> pd.DataFrame:
    """Where traffic is given for `ALL` and strikes only by aerodrome, `ALL` gets their sum."""
    is_network = movements.index.get_level_values("aerodrome") == NETWORK
    if not is_network.any():
        return strikes
    lacking = movements.index[is_network].difference(strikes.index)
    sums = strikes[strikes.index.get_level_values("month").isin(lacking.get_level_values("month"))]
    if sums.empty:
        return strikes
    notes.append(
        f"Traffic is given for the whole network, so the {NETWORK} rows add up the aerodromes' strikes."
    )
    flown = movements.index.get_level_values("month")[~is_network]
    folded = sums.index[~sums.index.get_level_values("month").isin(flown)]
    return pd.concat([strikes.drop(folded), _network_totals(sums)])


def _network_totals(strikes: pd.DataFrame) -> pd.DataFrame:
    return strikes.groupby("month").sum().assign(aerodrome=NETWORK).set_index("aerodrome", append=True)
