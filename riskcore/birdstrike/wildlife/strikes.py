"""Every strike on record as arrays of codes, whether it came from a log or only from counts."""

from dataclasses import dataclass, fields, replace
from typing import Self

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from riskcore.birdstrike.counts import GRAVER, SEVERITY_WORDS, all_strikes, without_network_rows
from riskcore.rates.history import Floats
from riskcore.rates.months import month_number
from riskcore.species_groups import GROUPS, TRAITS, UNKNOWN

Codes = NDArray[np.int64]

HEIGHTS = ("0-500 ft", "500-1500 ft", "above 1500 ft")
"""The aerodrome can act on the first band, its neighbours on the second, and only the airline above that."""
TIMES_OF_DAY = ("dawn", "day", "dusk", "night")
NOT_GIVEN = -1
FLIES = np.array([traits.flies for traits in TRAITS.values()])

_BAND_TOPS_FT = (500, 1500)


@dataclass(frozen=True, eq=False)
class Strikes:
    """A row a record, then a row for each aerodrome-month's strikes that no record describes."""

    aerodromes: pd.Index
    place: Codes
    month: Codes
    """As `month_number`."""
    group: Codes
    height: Codes
    time_of_day: Codes
    strikes: Floats
    """Of all severities."""
    incidents: Floats
    """Incidents or worse."""

    @classmethod
    def of(cls, counts: pd.DataFrame, records: pd.DataFrame | None = None) -> Self:
        """Records later than the counts are left out, so that cutting the counts cuts off the future."""
        aerodromes = pd.Index(counts["aerodrome"].unique(), dtype="str")
        rows = without_network_rows(counts)
        place, month = aerodromes.get_indexer(rows["aerodrome"]), month_numbers(rows["month"])
        strikes, incidents = all_strikes(rows).astype(float), rows[GRAVER].to_numpy(dtype=float).sum(axis=1)
        unknown, not_given = np.full(len(rows), GROUPS.index(UNKNOWN)), np.full(len(rows), NOT_GIVEN)
        counted = cls(aerodromes, place, month, unknown, not_given, not_given, strikes, incidents)
        if records is None or records.empty:
            return counted.where(strikes > 0)
        logged = cls._logged(records, aerodromes)
        logged = logged.where(np.isin(logged.month, month))
        rest = counted._beyond(logged)
        arrays = [field.name for field in fields(cls)[1:]]
        return replace(logged, **{n: np.append(getattr(logged, n), getattr(rest, n)) for n in arrays})

    @classmethod
    def _logged(cls, records: pd.DataFrame, counted: pd.Index) -> Self:
        codes, names = pd.factorize(records["aerodrome"])
        named = pd.Index(list(names), dtype="str")
        aerodromes = counted.append(named.difference(counted))
        return cls(
            aerodromes,
            aerodromes.get_indexer(named)[codes],
            month_numbers(records["month"]),
            *limit_codes(records),
            np.ones(len(records)),
            (records["severity"] != SEVERITY_WORDS[0]).to_numpy(dtype=float),
        )

    def _beyond(self, logged: Self) -> Self:
        """What these counts hold that the log does not."""

        def lacking(measure: str) -> Floats:
            counts, log = getattr(self, measure), pd.Series(getattr(logged, measure))
            cells = log.groupby(logged.month * len(logged.aerodromes) + logged.place).sum()
            here = cells.reindex(self.month * len(logged.aerodromes) + self.place, fill_value=0).to_numpy()
            # Counts for the whole network stand for records that name their aerodromes.
            in_month = pd.Series(counts).groupby(self.month).transform("sum").to_numpy()
            of_month = log.groupby(logged.month).sum().reindex(self.month, fill_value=0).to_numpy()
            return np.clip(np.minimum(counts - here, in_month - of_month), 0, None)

        strikes = lacking("strikes")
        return replace(self, strikes=strikes, incidents=np.minimum(lacking("incidents"), strikes)).where(
            strikes > 0
        )

    def where(self, kept: NDArray[np.bool_]) -> Self:
        return replace(self, **{field.name: getattr(self, field.name)[kept] for field in fields(self)[1:]})

    def summed(self, weights: Floats, *axes: tuple[Codes, int]) -> Floats:
        """`weights` added up into a grid. Each axis is the rows' codes and how many there are."""
        codes, shape = zip(*axes, strict=True)
        given = np.all([code >= 0 for code in codes], axis=0)
        cells = np.ravel_multi_index([code[given] for code in codes], shape)
        return np.bincount(cells, weights[given], int(np.prod(shape))).astype(float).reshape(shape)

    @property
    def by_place(self) -> tuple[Codes, int]:
        return self.place, len(self.aerodromes)

    @property
    def by_calendar(self) -> tuple[Codes, int]:
        return self.month % 12, 12

    @property
    def by_group(self) -> tuple[Codes, int]:
        return self.group, len(GROUPS)

    @property
    def by_height(self) -> tuple[Codes, int]:
        return self.height, len(HEIGHTS)

    @property
    def by_time_of_day(self) -> tuple[Codes, int]:
        return self.time_of_day, len(TIMES_OF_DAY)


def limit_codes(records: pd.DataFrame) -> tuple[Codes, Codes, Codes]:
    """Each record's group, height band and time of day. A band includes its top."""
    group = _codes(records["group"], GROUPS)
    group = np.where(group == NOT_GIVEN, GROUPS.index(UNKNOWN), group)
    feet = records["height_ft"].to_numpy(dtype=float, na_value=np.nan)
    height = np.where(np.isnan(feet), NOT_GIVEN, np.searchsorted(_BAND_TOPS_FT, feet))
    return group, np.where(FLIES[group], height, 0), _codes(records["time_of_day"], TIMES_OF_DAY)


def month_numbers(months: pd.Series) -> Codes:
    codes, distinct = pd.factorize(months)
    return np.array([month_number(month) for month in distinct], dtype=np.int64)[codes]


def _codes(values: pd.Series, known: tuple[str, ...]) -> Codes:
    codes, distinct = pd.factorize(values)
    return np.append(pd.Index(known).get_indexer(list(distinct)), NOT_GIVEN)[codes]
