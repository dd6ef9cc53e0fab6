"""What a file of traffic or counts does to a source's figures."""

from collections.abc import Collection

import numpy as np
import pandas as pd

from riskcore.birdstrike.counts import COUNTS
from riskcore.wording import counted
from riskcore.workspace.sources.delivery import Delivery
from riskcore.workspace.sources.effect import Effect, Evidence
from riskcore.workspace.sources.pairing import shared_codes

VALUES = {"traffic": ["movements"], "tallies": COUNTS}
_NOUNS = {"traffic": "traffic", "tallies": "counts"}
_CELL = ["month", "place"]
_NEARLY_A_MONTH = 26


def effect_on_figures(
    part: str, held: pd.DataFrame, delivery: Delivery, restating: bool, closed: Collection[str] = ()
) -> Effect:
    """A figure replaces the held one for its aerodrome, operator and day.

    One that is new counts as late only in the `closed` months, and only if it holds something.
    """
    new, values = delivery.rows[part], VALUES[part]
    held = held[held["month"].isin(delivery.months) | delivery.speaks_for(held)]
    rows = _slotted(held, new, values)
    is_new = rows["is_new"].to_numpy()
    slots = range(rows["slot"].max() + 1)
    was, now = (
        rows[side].groupby("slot")[values].sum(min_count=1).reindex(slots) for side in (~is_new, is_new)
    )
    was_known, is_known = was[values[0]].notna().to_numpy(), now[values[0]].notna().to_numpy()

    def any_row(condition: np.ndarray | pd.Series) -> np.ndarray:
        return np.bincount(rows["slot"][condition], minlength=len(slots)) > 0

    is_held, is_given = any_row(~is_new), any_row(is_new)
    same = (was == now).all(axis=1).to_numpy()
    spanned = any_row(np.concatenate([delivery.speaks_for(held), np.zeros(len(new), bool)]))
    # A few days cannot correct a whole month's figure, nor be known to lie outside it.
    undecidable = any_row(~is_new & (rows["day"] == 0)) & any_row(is_new & _in_part_of_a_month(rows))
    undecidable &= was_known & ~same
    gains_operators = any_row(is_new & (rows["who"] > 0)) & any_row(~is_new & (rows["who"] == 0))
    taken = is_given & (~is_held | (is_known & (~same | gains_operators) & (restating | ~undecidable)))
    lacking = spanned & ~is_known & (was_known | ~is_given)
    dropped = is_held & (taken | (lacking & restating))
    taken |= dropped & is_given

    leaves, comes = ~is_new & dropped[rows["slot"]], is_new & taken[rows["slot"]]
    revising = (dropped & was_known & ~same)[rows["slot"]]
    late = comes & rows["month"].isin(closed) & rows[values].fillna(0).any(axis=1) & ~same[rows["slot"]]
    stays = np.where(is_new, comes, ~leaves)
    dates = rows["day"] + 32 * pd.factorize(rows["month"], sort=True)[0]
    beside = any_row(~is_new & (rows["day"] > 0) & ~dates.between(dates[is_new].min(), dates[is_new].max()))
    quiet = same & ~now.any(axis=1).to_numpy()  # any two fleets agree on zeros
    both = was_known & is_known & ~quiet
    before, after = (side[both].sum(axis=1).to_numpy() for side in (was, now))
    evidence = Evidence(
        held=int((both | lacking).sum()),
        overlapping=int((is_known & ~quiet & any_row(rows["month"].isin(held["month"].unique()))).sum()),
        repeated=int((both & same).sum()),
        telling=int((both & same).sum()),
        alike=int((both & ~same).sum()),
        drift=float((np.abs(after - before) / np.maximum(before, after).clip(1)).max(initial=0)),
        lacking=int((lacking & ~is_given).sum()),
        lacking_beside=int((lacking & ~is_given & beside).sum()),
        lacking_between=int((lacking & ~any_row(rows["month"].isin(new["month"].unique()))).sum()),
        undecidable=int(undecidable.sum()),
    )
    left_out = 0 if restating else evidence.undecidable
    return Effect(
        gone=held.index[leaves[~is_new]],
        added=new[comes[is_new]],
        matched=held.index[is_given[rows["slot"][~is_new]]],
        evidence=evidence,
        brought=rows["cell"][comes].nunique(),
        replaced=rows["cell"][leaves].nunique(),
        months=set(rows["month"][comes | leaves].unique()),
        revisions=[_revisions(part, rows.assign(stays=stays), rows["cell"][revising], rows["cell"][late])],
        notes=[
            f"{delivery.name}: its days are left out for {counted(left_out, 'aerodrome-month')} whose whole "
            "figure is held. To replace that figure, restate the month."
        ]
        * bool(left_out),
    )


def described(rows: pd.DataFrame, part: str) -> pd.Series:
    """ "4 strikes, 1 incident", or nothing where the figure is unknown."""
    values = VALUES[part]

    def said(row: tuple[float, ...]) -> str:
        named = zip(row, values, strict=True)
        return ", ".join(
            counted(n, name[:-1].replace("_", " ")) for n, name in named if n or name == values[0]
        )

    texts = ["" if pd.isna(row[0]) else said(row) for row in rows[values].itertuples(index=False)]
    return pd.Series(texts, rows.index, dtype="str")


def _slotted(held: pd.DataFrame, new: pd.DataFrame, values: list[str]) -> pd.DataFrame:
    """`held` then `new`. Rows share a `slot` if one would replace the other.

    That is the same day and operator; but a whole month meets all its days, and no operator all of them.
    """
    both = pd.concat(
        [side.reindex(columns=[*_CELL, "day", *values], fill_value=0) for side in (held, new)],
        ignore_index=True,
    ).astype(dict.fromkeys(_CELL, "str") | dict.fromkeys(values, float))
    name, code = (
        pd.Series(shared_codes(held[column], new[column])) for column in ("operator", "operator_code")
    )
    code = code.where(code > 0, name.map(code[name > 0].groupby(name).max())).fillna(0).astype(int)
    rows = both.assign(
        is_new=both.index >= len(held),
        cell=both.groupby(_CELL, sort=False).ngroup(),
        who=np.where(code > 0, 2 * code, np.where(name > 0, 2 * name + 1, 0)),
    )
    anonymous = rows.groupby(["cell", "is_new"])["who"].transform("max") == 0
    who = rows["who"].mask(anonymous.groupby(rows["cell"]).transform("any"), 0)
    day = rows["day"].where(rows["day"].groupby([rows["cell"], who]).transform("min") > 0, 0)
    return rows.assign(slot=rows.groupby([rows["cell"], who, day], sort=False).ngroup())


def _in_part_of_a_month(rows: pd.DataFrame) -> pd.Series:
    days = rows["day"].groupby([rows["month"], rows["is_new"]])
    return (rows["day"] > 0) & (days.transform("max") - days.transform("min") < _NEARLY_A_MONTH)


def _revisions(part: str, rows: pd.DataFrame, revised: pd.Series, late: pd.Series) -> pd.DataFrame:
    """A row an aerodrome-month, with its totals before and after."""
    rows = rows[rows["cell"].isin(revised) | rows["cell"].isin(late)]
    cells = rows.groupby("cell")[_CELL].first()
    held, new = (
        described(rows[side].groupby("cell")[VALUES[part]].sum(min_count=1).reindex(cells.index), part)
        for side in (~rows["is_new"], rows["stays"])
    )
    change = np.select([new == "", cells.index.isin(revised)], ["withdrawn", "corrected"], "late")
    return cells.assign(change=[f"{verb} {_NOUNS[part]}" for verb in change], held=held, new=new)
