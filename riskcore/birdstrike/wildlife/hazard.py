"""An airline's wildlife hazard, and the picture of it at one aerodrome."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from riskcore.birdstrike.counts import movements_of
from riskcore.birdstrike.wildlife.harm import expected_incidents
from riskcore.birdstrike.wildlife.limits import Limits, Mask
from riskcore.birdstrike.wildlife.mix import ENOUGH_STRIKES, FIRST_UNKNOWN, Mix
from riskcore.birdstrike.wildlife.season import harm_variance, peak_months, reporting_levels
from riskcore.birdstrike.wildlife.strikes import FLIES, HEIGHTS, TIMES_OF_DAY, Codes, Strikes, month_numbers
from riskcore.rates.history import NETWORK, Floats
from riskcore.rates.months import month_number
from riskcore.species_groups import NAMED

NOT_IDENTIFIED = "unidentified"
ENOUGH_IDENTIFIED = 5
_LEAST_SPAN, _LEAST_MONTHS_SEEN = 11, 4
_ROWS = [*NAMED, NOT_IDENTIFIED]


class Hazard:
    """`months` are those that the log or the counts cover; by default, the covered ones with a row."""

    def __init__(
        self, counts: pd.DataFrame, records: pd.DataFrame | None = None, months: Sequence[str] | None = None
    ) -> None:
        self.counts, self.strikes = counts, Strikes.of(counts, records)
        self.months = covered_months(counts) if months is None else list(months)
        self.harm = expected_incidents(self.strikes)
        self._pictures: dict[str, Picture] = {}

    @cached_property
    def harm_mix(self) -> Mix:
        return Mix.of(self.strikes, self.harm)

    @cached_property
    def strike_mix(self) -> Mix:
        return Mix.of(self.strikes, self.strikes.strikes)

    @cached_property
    def unrecorded(self) -> tuple[str, ...]:
        """The fields of `Limits` that no record speaks of."""
        strikes = self.strikes
        given = {
            "groups": strikes.group < FIRST_UNKNOWN,
            "heights": (strikes.height >= 0) & FLIES[strikes.group],
            "times_of_day": strikes.time_of_day >= 0,
        }
        return tuple(name for name, rows in given.items() if not rows.any())

    def cannot_measure(self, limits: Limits) -> list[str]:
        """Those of its limits that the records are silent on. Animals that walk need no height."""
        needs = {"groups": limits.names_groups, "times_of_day": bool(limits.times_of_day)}
        needs["heights"] = bool(limits.heights) and bool((limits.masks()[0] & FLIES).any())
        return [name for name in self.unrecorded if needs[name]]

    def rows(self, aerodromes: Sequence[str] | pd.Index) -> Codes:
        """Their rows in a `Mix`, where the last is the network's."""
        names = pd.Index(aerodromes)
        return np.where(names == NETWORK, -1, self.strikes.aerodromes.get_indexer(names))

    def within(self, limits: Limits, months: Sequence[int] = ()) -> pd.Series:
        """Each aerodrome's expected incidents, over the whole record, within the limits and months."""
        mix, rows = self.harm_mix, np.arange(len(self.strikes.aerodromes))
        harm = mix.recorded[rows].sum(axis=2) * mix.shares(rows, limits.cells()[None])[..., 0]
        return pd.Series(harm @ np.isin(range(1, 13), months or range(1, 13)), self.strikes.aerodromes)

    def reach(self, limits: Limits, aerodromes: Sequence[str], months: Sequence[int]) -> float:
        """The reach over several aerodromes, each weighing as its risk does. None means the network."""
        pictures = [self.at(name) for name in aerodromes or [NETWORK]]
        weights = [picture.harm.sum() + 1e-9 for picture in pictures]
        return float(np.average([picture.reach(limits, months) for picture in pictures], weights=weights))

    def at(self, aerodrome: str) -> "Picture":
        if aerodrome not in self._pictures:
            self._pictures[aerodrome] = Picture(self, aerodrome)
        return self._pictures[aerodrome]


def covered_months(counts: pd.DataFrame) -> list[str]:
    return sorted(
        counts["month"][counts["covered"]].unique() if "covered" in counts else counts["month"].unique()
    )


@dataclass(frozen=True, eq=False)
class Picture:
    """Totals are over the whole record. Months of the year run from 1."""

    hazard: Hazard
    aerodrome: str

    @cached_property
    def row(self) -> int:
        return int(self.hazard.rows([self.aerodrome])[0])

    @cached_property
    def _own(self) -> Mask:
        return (self.hazard.strikes.place == self.row) | (self.aerodrome == NETWORK)

    @cached_property
    def strikes(self) -> Strikes:
        return self.hazard.strikes.where(self._own)

    @cached_property
    def harm(self) -> Floats:
        """The expected incidents of each row of `strikes`."""
        return self.hazard.harm[self._own]

    @property
    def struck(self) -> int:
        return int(self.strikes.strikes.sum())

    @property
    def incidents(self) -> int:
        return int(self.strikes.incidents.sum())

    @property
    def identified(self) -> int:
        return int(self.strikes.strikes[self.strikes.group < FIRST_UNKNOWN].sum())

    @property
    def little_known(self) -> bool:
        return self.struck < ENOUGH_STRIKES

    @property
    def species_known(self) -> bool:
        return not self.little_known and self.identified >= ENOUGH_IDENTIFIED

    @cached_property
    def months(self) -> list[str]:
        """Those on record here: where there is traffic, from the first flight or strike to the last."""
        counts = self.hazard.counts
        here = counts[(counts["aerodrome"] == self.aerodrome).to_numpy()]
        if self.aerodrome == NETWORK or not movements_of(here).any():
            return self.hazard.months
        first, last = here["month"].min(), here["month"].max()
        return [month for month in self.hazard.months if first <= month <= last]

    @cached_property
    def times_seen(self) -> Floats:
        """How often each month of the year is on record, allowing for the network's trend in reporting."""
        months = month_numbers(pd.Series(self.months, dtype="str"))
        return np.bincount(months % 12, reporting_levels(self.hazard.strikes, months), 12).astype(float)

    @property
    def year_seen(self) -> bool:
        """Whether the record is long enough to show a season."""
        span = month_number(self.months[-1]) - month_number(self.months[0]) + 1 if self.months else 0
        return span >= _LEAST_SPAN and int(np.count_nonzero(self.times_seen)) >= _LEAST_MONTHS_SEEN

    def a_year(self, total: Floats | float) -> Floats | float:
        return total * 12 / max(1, len(self.months))

    @cached_property
    def own_peak(self) -> tuple[int, ...]:
        if self.little_known or not self.year_seen:
            return ()
        variance = harm_variance(self.strikes.strikes, self.harm)
        return peak_months(self._by_month(self.harm), variance, self.times_seen)

    @cached_property
    def peak(self) -> tuple[int, ...]:
        """Its own; or the network's, where its records show none but do not speak against that one."""
        if self.own_peak or self.aerodrome == NETWORK:
            return self.own_peak
        network = self.hazard.at(NETWORK).own_peak
        agrees = self.little_known or self.reach(Limits(), network) > len(network) / 12
        return network if agrees else ()

    @cached_property
    def strike_peak(self) -> tuple[int, ...]:
        """When strikes of all severities peak, harmless ones included."""
        return peak_months(self._by_month(self.strikes.strikes), self.struck, self.times_seen)

    @cached_property
    def _usual_year(self) -> Floats:
        """Shares of a year's harm, months by groups, each month counting once however often it was seen."""
        usual = self.hazard.harm_mix.filled[self.row] / np.maximum(self.times_seen, 1)[:, None]
        return usual / usual.sum() if usual.any() else usual

    def reach_by_group(self, limits: Limits, months: Sequence[int] = ()) -> Floats:
        mix, (groups, heights, times) = self.hazard.harm_mix, limits.masks()
        in_months = self._usual_year[np.array(months) - 1] if months else self._usual_year
        within = groups * (mix.heights[self.row] @ heights) * (mix.times_of_day[self.row] @ times)
        return in_months.sum(axis=0) * within

    def reach(self, limits: Limits, months: Sequence[int] = ()) -> float:
        """The share, from 0 to 1, of the expected incidents that lie within the limits and the months."""
        return round(float(self.reach_by_group(limits, months).sum()), 9)

    @cached_property
    def groups(self) -> pd.DataFrame:
        """A row a group struck here, most expected incidents first, the unidentified shared out."""
        mix, strikes = self.hazard.harm_mix, self.strikes
        expected = self._folded(mix.shared_out).sum(axis=0)
        table = pd.DataFrame(
            {
                "group": _ROWS,
                "strikes": _merged(strikes.summed(strikes.strikes, strikes.by_group)).astype(np.int64),
                "incidents": _merged(strikes.summed(strikes.incidents, strikes.by_group)).astype(np.int64),
                "expected_incidents": expected,
                "share": expected / (expected.sum() or 1),
                "expected_incidents_a_year": self.a_year(expected),
                "expected_before_sharing": self._folded(mix.recorded).sum(axis=0),
            }
        )
        struck = table[table["strikes"] > 0]
        return struck.sort_values("expected_incidents", ascending=False, kind="stable", ignore_index=True)

    def calendar(self, harm: bool) -> pd.DataFrame:
        """Groups, in the order of `groups`, by month: expected incidents, or strikes as they were named."""
        grid = self.hazard.harm_mix.shared_out if harm else self.hazard.strike_mix.recorded
        return pd.DataFrame(self._folded(grid).T, _ROWS, range(1, 13)).loc[self.groups["group"]]

    @cached_property
    def by_month(self) -> pd.DataFrame:
        table = self._tallied("month", range(1, 13), self.strikes.by_calendar)
        usual = table["expected_incidents"] / np.where(self.times_seen > 0, self.times_seen, np.nan)
        return table.assign(expected_incidents_a_year=usual, peak=table["month"].isin(self.peak))

    @cached_property
    def by_height(self) -> pd.DataFrame:
        """Of the records that give it; empty if none does. So too `by_time_of_day`."""
        table = self._tallied("height", HEIGHTS, self.strikes.by_height)
        return table if table["strikes"].any() and "heights" not in self.hazard.unrecorded else table[:0]

    @cached_property
    def by_time_of_day(self) -> pd.DataFrame:
        table = self._tallied("time_of_day", TIMES_OF_DAY, self.strikes.by_time_of_day)
        return table if table["strikes"].any() else table[:0]

    def _tallied(self, name: str, labels: Sequence[object], axis: tuple[Codes, int]) -> pd.DataFrame:
        strikes, expected = self.strikes, self.strikes.summed(self.harm, axis)
        return pd.DataFrame(
            {
                name: labels,
                "strikes": strikes.summed(strikes.strikes, axis).astype(np.int64),
                "incidents": strikes.summed(strikes.incidents, axis).astype(np.int64),
                "expected_incidents": expected,
                "share": expected / (expected.sum() or 1),
            }
        )

    def _by_month(self, weights: Floats) -> Floats:
        return self.strikes.summed(weights, self.strikes.by_calendar)

    def _folded(self, grid: Floats) -> Floats:
        return _merged(grid[self.row]) * bool(self.struck)


def _merged(by_group: Floats) -> Floats:
    """With the unknown groups, which come last on the last axis, added into one."""
    return np.add.reduceat(by_group, np.arange(FIRST_UNKNOWN + 1), axis=-1)
