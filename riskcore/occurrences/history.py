"""Occurrences counted by category, month and severity."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from riskcore.occurrences.categories import SEPARATOR, UNCATEGORISED, identity
from riskcore.rates.distributions import Floats

Mask = NDArray[np.bool_]


@dataclass(frozen=True)
class CategoryHistory:
    """Grids are categories by consecutive months. An occurrence counts under each of its categories."""

    categories: pd.Index
    months: pd.Index
    by_severity: Floats
    """With the five severities along a third axis."""
    covered: Mask
    """Where a log was kept, so that no record means that nothing was reported."""
    movements: Floats
    """0 where the traffic is unknown, or covers too few of the occurrences to give a rate."""
    scored: Floats
    erc_sum: Floats

    @property
    def events(self) -> Floats:
        return self.by_severity.sum(axis=2)


def membership(records: pd.DataFrame) -> pd.DataFrame:
    """True or false for each distinct value of the records' `categories` (rows) and each category (columns).

    Spellings of an airline's own category that share an `identity` are one; "Laser" is preferred.
    """
    lists = [text.split(SEPARATOR) if text else [UNCATEGORISED] for text in _lists(records).categories]
    spelling = {identity(name): name for name in sorted(set().union(*lists), key=_capitalised_last)}
    names = pd.Index(sorted(spelling.values()), dtype="str")
    grid = np.zeros((len(lists), len(names)), bool)
    for row, listed in enumerate(lists):
        grid[row, [names.get_loc(spelling[identity(name)]) for name in listed]] = True
    return pd.DataFrame(grid, columns=names)


def in_categories(records: pd.DataFrame, categories: Iterable[str]) -> Mask:
    """Which records have any of `categories`."""
    members, wanted = membership(records), {identity(name) for name in categories}
    return members.to_numpy()[:, members.columns.map(identity).isin(wanted)].any(axis=1)[
        _lists(records).codes
    ]


def by_category(records: pd.DataFrame) -> pd.DataFrame:
    """A row for each record and each of its categories, named in `category`."""
    members = membership(records)
    rows, columns = np.nonzero(members.to_numpy()[_lists(records).codes])
    return records.iloc[rows].assign(category=members.columns[columns])


def added_up(
    records: pd.DataFrame, cells: NDArray[np.int64], size: int, weights: Floats | None = None
) -> pd.DataFrame:
    """The records' number, or their `weights`, by category (rows) in each of `size` cells (columns)."""
    members = membership(records)
    places = _lists(records).codes.astype(np.int64) * size + cells
    sums = np.bincount(places, weights, len(members) * size).reshape(-1, size).astype(float)
    return pd.DataFrame(members.to_numpy().T @ sums, members.columns)


def _lists(records: pd.DataFrame) -> pd.Categorical:
    return records["categories"].array


def _capitalised_last(name: str) -> tuple[bool, str]:
    return name[:1].isupper() and not name.isupper(), name
