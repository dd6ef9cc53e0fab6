"""Totals that stand beside their parts under another label: a month's, or all operators'."""

import numpy as np
import pandas as pd

from riskcore.ingest.layouts.contents import is_code
from riskcore.ingest.layouts.table import Table
from riskcore.ingest.layouts.traffic import terms
from riskcore.ingest.layouts.traffic.breakdown import TELLING_SUM
from riskcore.ingest.layouts.traffic.rows import KEYS, WHO
from riskcore.ingest.sheets.sheet import quoted
from riskcore.ingest.values.categoricals import distinct, each


def without_days_of_whole_months(table: Table, rows: pd.DataFrame) -> pd.DataFrame:
    if rows["day"].all() or not rows["day"].any():
        return rows
    monthly = (rows["day"] == 0).groupby([rows[name] for name in ("month", "aerodrome", *WHO)], observed=True)
    days = (monthly.transform("any") & (rows["day"] > 0)).to_numpy()
    table.set_aside(days, "a part of a total that is counted")
    return rows[~days]


def less_named_operators(table: Table, rows: pd.DataFrame) -> pd.DataFrame:
    """A row for all operators keeps what the named ones leave of it, so that each can still be picked."""
    said = np.any(
        [each(rows[name], lambda text: terms.means(text, "everyone"), bool) for name in WHO], axis=0
    )
    unnamed = said | np.all([each(rows[name], _names_nobody, bool) for name in WHO], axis=0)
    if unnamed.all() or not unnamed.any():
        return rows
    figures = rows.drop(columns=KEYS).reset_index(drop=True)
    keys = [rows[name].to_numpy() for name in KEYS if name not in WHO]
    named = figures.mul(~unnamed, axis=0).groupby(keys).transform("sum")
    is_their_sum = figures.eq(named).all(axis=1) & (named.max(axis=1) > TELLING_SUM)
    everyone = said | (unnamed & is_their_sum.to_numpy())
    if everyone.any():
        table.notes.append("A row for all operators counts only what the named operators leave of it.")
    rest = (figures - named.mul(everyone, axis=0)).clip(lower=0)
    return rows.assign(**{name: rest[name].to_numpy() for name in rest})


def _names_nobody(operator: str) -> bool:
    return not operator or terms.means(operator, "everything")


def set_aside_regions(table: Table, rows: pd.DataFrame) -> None:
    """ "Austria", among codes, is their total if it is their sum in each of three months or more."""
    coded = each(rows["aerodrome"], is_code, bool)
    if coded.all() or len(names := distinct(rows["aerodrome"][~coded])) != 1:
        return
    parts = rows[coded].groupby("month", observed=True)
    whole = rows[~coded].groupby("month", observed=True)["movements"].sum()
    sums = (parts["movements"].sum().eq(whole) & (parts["aerodrome"].nunique() > 1)).reindex(whole.index)
    if len(whole) > 2 and sums.all():
        table.set_aside(~coded, f"{quoted(names[0])} is the total of the other aerodromes")
