"""Totals that stand beside their parts under another label: a month's, or all operators'."""

import numpy as np
import pandas as pd

from riskcore.ingest.layouts.contents import is_code, names_a_place
from riskcore.ingest.layouts.table import Table
from riskcore.ingest.layouts.traffic import terms
from riskcore.ingest.layouts.traffic.breakdown import (
    TELLING_SUM,
    TELLING_TIMES,
    TOTAL,
    Breakdown,
    is_a_word,
    sums_of_the_rest,
)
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


def set_aside_named_totals(table: Table, breakdown: Breakdown, keys: pd.DataFrame, size: pd.Series) -> None:
    """ "Group" among the operators, or "Austria" among the aerodromes, that is the sum of the others."""
    periods = [name for name in ("year", "month") if name in keys]
    for field, others in (("operator", [*periods, "aerodrome"]), ("aerodrome", periods)):
        if field in table and not table.layout.publisher:
            rows = keys.loc[table.cells.index]
            group = rows.groupby(others, observed=True).ngroup()
            for label in _named_totals(table, breakdown, field, rows[field], group, size.loc[rows.index]):
                is_total = rows[field] == label
                beside_parts = is_total & (~is_total).groupby(group).transform("any")
                reason = f"{quoted(label)} is the total of the other {field}s"
                table.set_aside(beside_parts.loc[table.cells.index].to_numpy(), reason)


def _named_totals(
    table: Table, breakdown: Breakdown, field: str, labels: pd.Series, group: pd.Series, size: pd.Series
) -> list[str]:
    """A hub's traffic is the sum of its spokes' too, so a place that has an airport is no total."""
    names = [text for text in distinct(labels) if not is_code(text)]
    if not any(map(is_a_word, names)):
        return []
    totals = [name for name in names if breakdown.answer(name) == TOTAL]
    is_alone = field == "aerodrome" and len(names) == 1
    sums = size.groupby([group.rename("group"), labels.rename("label")], observed=True).sum()
    rows = sums.rename("size").reset_index()
    found = sums_of_the_rest(rows["label"], rows["group"], rows["size"], 0 if is_alone else TELLING_SUM)
    for name, times in found.items():
        if name not in names or not is_a_word(name) or breakdown.answer(name):
            continue
        is_everyone = terms.means(name, "everyone") or _names_nobody(name)
        if (is_everyone and field == "operator") or names_a_place(name):
            continue
        is_sure = is_alone and times >= TELLING_TIMES
        if is_sure or breakdown.is_total(name, int((labels == name).idxmax()), table.header(field)):
            totals.append(name)
    return totals
