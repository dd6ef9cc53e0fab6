"""Which of a file's records are which of a source's held ones."""

import datetime as dt
from collections.abc import Sequence
from enum import IntEnum
from functools import cached_property

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from pandas.api.types import union_categoricals

from riskcore.ingest.raw_tables import RECORD_DETAILS, RECORD_MEASURES, RECORD_TEXTS
from riskcore.ingest.values.categoricals import each, recoded

Mask = NDArray[np.bool_]
Positions = NDArray[np.intp]

DESCRIPTION = [*(name for name in RECORD_TEXTS if name != "date"), "killed"]
CORE = ["date", "place", *DESCRIPTION]
DETAILS = [*RECORD_DETAILS, *RECORD_MEASURES]
_NEAR_DAYS = 7


class Link(IntEnum):
    """Why two rows are taken for one record."""

    NONE = 0
    REPEAT = 1
    SAME_ID = 2
    """And the same date and aerodrome."""
    MOVED_ID = 3
    """The same id, on another date or at another aerodrome."""
    LIKENESS = 4
    """Only a restatement can tell: the file lacks the one, and brings the other."""
    MENDED_DATE = 5


def shared_codes(held: pd.Series, new: pd.Series) -> NDArray[np.intp]:
    """A number for each cell of `held` then `new`: equal where they are, letter case aside; 0 if blank."""
    if held.dtype == "category":
        both = recoded(pd.Series(union_categoricals([held, new])), str.upper)
        return np.where(both == "", 0, both.array.codes.astype(np.intp) + 1)
    both = pd.concat([held, new], ignore_index=True)
    return pd.factorize(both.mask(both == "") if both.dtype == "str" else both)[0] + 1


class Pairing:
    """Pairs are made in stages, the surest first.

    Both tables have a `place`, the aerodrome under one spelling. `held` also says which rows are
    `spanned` by the file, `comparable` (read from the same layout, so that digests mean the same) and
    `stray` (far in time from the rest of their file). Arrays run over `held`, then `new`.
    """

    def __init__(self, held: pd.DataFrame, new: pd.DataFrame, restating: bool, one_aerodrome: bool) -> None:
        self._held, self._new, self._size = held, new, len(held)
        self._columns: dict[str, NDArray[np.intp]] = {}
        self._free = np.ones(len(held) + len(new), bool)
        self.partner: Positions = np.full(len(new), -1)
        self.link = np.zeros(len(new), np.int8)
        if held.empty or new.empty:
            return
        self._repeats()
        if restating:  # before ids, which an export may hand out afresh as row numbers
            self._take(Link.LIKENESS, self._matches([*CORE, *DETAILS], self._held_only("spanned")))
        self._by_id(restating, one_aerodrome)
        if restating:
            self._by_likeness()
        self._mended_dates()

    def codes(self, name: str) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
        """Of the pairs: the held rows', and the new rows'."""
        new = np.flatnonzero(self.partner >= 0)
        return self._column(name)[self.partner[new]], self._column(name)[new + self._size]

    def _repeats(self) -> None:
        has_id, undigested = self._column("id") > 0, self._of_both("digest") == 0
        self._take(Link.REPEAT, self._matches(["id", *CORE], has_id))
        self._take(Link.REPEAT, self._matches(["id", *CORE, *DETAILS, "digest"]))
        # Where one side has no id, or another layout, what only the other side says cannot part them.
        is_held = np.arange(len(has_id)) < self._size
        foreign = ~self._held_only("comparable")
        sides = [is_held != has_id, is_held == has_id, np.where(is_held, foreign, True) & ~has_id]
        for rows in sides:
            for columns in ([*CORE, "time", "aircraft_type"], CORE):
                held, new = self._matches(columns, rows)
                digests = foreign[held] | undigested[held] | undigested[new] | self._same("digest", held, new)
                self._take(Link.REPEAT, (held, new), digests & self._compatible(held, new))

    def _by_id(self, restating: bool, one_aerodrome: bool) -> None:
        has_id = self._column("id") > 0
        self._take(Link.SAME_ID, self._matches(["id", "date", "place"], has_id))
        if not self._open(has_id):
            return
        settled = int(has_id[self._size :][self.partner >= 0].sum())
        # Ids that start again in each file fall on the same aerodrome only by chance, so all are counted.
        stay = self._same("month", *self._matches(["id", "year"], has_id))
        has_restarted = (~stay).sum() > max(1, settled + stay.sum())
        stages = [["id", "year", "place"], ["id", "place"]]
        if not one_aerodrome:
            stages.append(["id", "year"])
        for columns in stages:
            held, new = self._matches(columns, has_id, unique=True)
            alike = self._same(DESCRIPTION, held, new)
            near = np.abs(self._days[held] - self._days[new]) <= _NEAR_DAYS
            stays = self._same(["month", "place"], held, new)
            if "year" not in columns:
                likely = near | (alike & self._held_only("stray")[held])
            elif "place" in columns:
                likely = stays | near | alike | (not restating) | (settled > 0)
            else:
                likely = self._numbers_aerodromes_together(new) | (alike & self._same("date", held, new))
            # When most of the shared ids have moved, the numbering has started again.
            moved = ~stays & ~(alike & self._held_only("stray")[held])
            if moved.sum() > max(1, settled + stays.sum()):
                likely &= ~moved
            elif has_restarted:
                likely &= ~moved | self._same("month", held, new)
            self._take(Link.MOVED_ID, (held, new), likely)

    def _by_likeness(self) -> None:
        spanned, when_where = self._held_only("spanned"), ["date", "place"]
        if not self._open(spanned):
            return
        timed, digested = self._column("time") > 0, self._of_both("digest") != 0
        for columns, rows, unique in (
            ([*when_where, "time"], timed, False),
            ([*when_where, "digest"], digested, True),
            (CORE, True, False),
            ([*when_where, "species", "phase", "operator"], True, False),
            ([*when_where, "damage", "effect", "phase", "operator"], True, True),
            (when_where, True, True),
            (["date", *DESCRIPTION, "time", "digest"], True, True),
            (["place", *DESCRIPTION, "time", "digest"], True, True),
        ):
            held, new = self._matches(columns, spanned & rows, unique)
            two_ids = (self._column("id")[held] > 0) & (self._column("id")[new] > 0)
            near = np.abs(self._days[held] - self._days[new]) <= 31
            self._take(Link.LIKENESS, (held, new), near & (~two_ids | self._same(CORE, held, new)))

    def _mended_dates(self) -> None:
        """A stray record comes back in another year, or with its day and month the right way round."""
        strays = self._held_only("stray") & ~self._held_only("spanned")
        strays[self._size :] = True
        if (self.partner >= 0).any():
            held, new = self._matches(["place", *DESCRIPTION, "day_and_month"], strays, unique=True)
            self._take(Link.MENDED_DATE, (held, new))

    def _numbers_aerodromes_together(self, new: Positions) -> Mask:
        """Whether an id is known to stand for one record across the aerodromes, these rows' among them."""
        rows = pd.DataFrame({name: self._column(name) for name in ("id", "year", "place")})
        held, brought = (side[side["id"] > 0] for side in (rows[: self._size], rows[self._size :]))
        reused = any(side.duplicated(["id", "year"]).any() for side in (held, brought))
        known = np.isin(self._column("place")[new], held["place"]) | (self.link == Link.REPEAT).any()
        return known & (not reused and held["place"].nunique() > 1)

    def _compatible(self, held: Positions, new: Positions) -> Mask:
        def agree(codes: NDArray[np.intp]) -> Mask:
            return (codes[held] == codes[new]) | (codes[held] == 0) | (codes[new] == 0)

        return agree(self._column("time")) & agree(self._column("aircraft_type"))

    def _matches(
        self, columns: Sequence[str], rows: Mask | bool = True, unique: bool = False
    ) -> tuple[Positions, Positions]:
        """Unpaired `rows` that agree in `columns`. Twins pair in turn, or if `unique` not at all."""
        if not self._open(rows):
            return np.zeros(0, np.intp), np.zeros(0, np.intp)
        at = np.flatnonzero(self._free & rows)
        values = pd.DataFrame({name: self._column(name)[at] for name in columns})
        found = pd.DataFrame({"at": at, "group": values.groupby(list(columns), sort=False).ngroup()})
        sides = [found[at < self._size], found[at >= self._size]]
        if unique:
            sides = [side.drop_duplicates("group", keep=False) for side in sides]
        held, new = (side.assign(turn=side.groupby("group").cumcount()) for side in sides)
        pairs = held.merge(new, on=["group", "turn"])
        return pairs["at_x"].to_numpy(), pairs["at_y"].to_numpy()

    def _take(self, link: Link, pairs: tuple[Positions, Positions], wanted: Mask | None = None) -> None:
        held, new = pairs if wanted is None else (side[wanted] for side in pairs)
        self._free[held] = self._free[new] = False
        self.partner[new - self._size], self.link[new - self._size] = held, link

    def _open(self, rows: Mask | bool) -> bool:
        free = self._free & rows
        return bool(free[: self._size].any() and free[self._size :].any())

    def _same(self, names: str | Sequence[str], held: Positions, new: Positions) -> Mask:
        columns = map(self._column, [names] if isinstance(names, str) else names)
        return np.all([codes[held] == codes[new] for codes in columns], axis=0)

    def _column(self, name: str) -> NDArray[np.intp]:
        if name not in self._columns:
            self._columns[name] = shared_codes(*(_cells(rows, name) for rows in (self._held, self._new)))
        return self._columns[name]

    def _of_both(self, name: str) -> NDArray[np.int64]:
        return np.concatenate([self._held[name], self._new[name]])

    def _held_only(self, name: str) -> Mask:
        """True for every new row."""
        return np.concatenate([self._held[name], np.ones(len(self._new), bool)])

    @cached_property
    def _days(self) -> NDArray[np.int64]:
        return np.concatenate([day_numbers(rows) for rows in (self._held, self._new)])


def day_numbers(records: pd.DataFrame) -> NDArray[np.int64]:
    """A record that gives only its month is put in the middle of it."""
    return each(
        records["date"], lambda date: dt.date.fromisoformat(f"{date}-15"[:10]).toordinal() if date else 0, int
    )


def _cells(rows: pd.DataFrame, name: str) -> pd.Series:
    if name == "year":
        return recoded(rows["month"], lambda month: month[:4])
    if name == "day_and_month":
        return recoded(rows["date"], lambda date: "-".join(sorted(date.split("-")[1:])))
    return rows[name]
