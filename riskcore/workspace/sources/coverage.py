"""The months that each source covers, and saying that one had nothing to report."""

import datetime as dt
from dataclasses import replace

import pandas as pd

from riskcore.birdstrike.counts import COUNTS
from riskcore.birdstrike.strays import stray_months
from riskcore.errors import RiskcoreError
from riskcore.ingest.values.categoricals import distinct, uses
from riskcore.rates.months import checked_month, month_range
from riskcore.wording import listing, month_name
from riskcore.workspace.sources.stock import UNKNOWN_LAYOUT, Receipt, Stock, labelled

_PATIENCE = 3
"""After so many months without a file, a source is taken to have ended."""


def by_month(stock: Stock) -> pd.DataFrame:
    """A row a month, and a column for each source's `events` and `movements`. NaN is "not covered"."""
    rows = stock.rows

    def summed(table: pd.DataFrame, values: pd.Series | int) -> pd.Series:
        return (
            table[["feed", "month"]]
            .assign(size=values)
            .groupby(["feed", "month"], observed=True)["size"]
            .sum(min_count=1)
            .reset_index()
            .astype({"feed": "str", "month": "str", "size": float})
        )

    events = [
        summed(rows.coverage, 0),
        summed(rows.records, 1),
        summed(rows.tallies, rows.tallies[COUNTS].sum(axis=1)),
    ]
    long = pd.concat(
        [
            pd.concat(events).assign(what="events"),
            summed(rows.traffic, rows.traffic["movements"]).assign(what="movements"),
        ]
    )
    table = (
        long.groupby(["month", "what", "feed"])["size"]
        .sum(min_count=1)
        .unstack(["what", "feed"])
        .sort_index(axis=1)
    )
    sound = set(table.index) - stray_months(uses(rows.records["month"]) | uses(rows.traffic["month"]))
    return table.reindex(sorted({*table.index, *(month_range(min(sound), max(sound)) if sound else ())}))


def reporting(stock: Stock) -> list[str]:
    """The sources of records or counts."""
    return sorted(distinct(stock.rows.coverage["feed"]))


def lagging(stock: Stock) -> list[str]:
    """A month that one source covers looks complete, though another has yet to report."""
    coverage = stock.rows.coverage
    last = coverage["month"].astype("str").groupby(coverage["feed"], observed=True).max()
    return [
        f'"{name}" has nothing after {month_name(month)}, while another source has. Import its file, or say '
        "that it had none."
        for name, month in last.items()
        if 1 < len(month_range(month, last.max())) <= _PATIENCE + 1
        and not stock.source(name).has_had(UNKNOWN_LAYOUT)
    ]


def with_quiet_month(stock: Stock, month: str, name: str | None) -> tuple[Stock, str]:
    """The source then covers `month` for the aerodromes and categories of its nearest month."""
    month, names = checked_month(month), reporting(stock)
    if month > dt.date.today().strftime("%Y-%m"):
        raise RiskcoreError(f"{month_name(month)} has not begun, so nobody knows that it had none.")
    source = stock.source(name).name if name else names[0] if len(names) == 1 else None
    if source not in names:
        choice = listing((f'"{known}"' for known in names), conjunction="or")
        raise RiskcoreError(
            f"Say which source had none, with --source: {choice}."
            if names
            else "There is no log or table of counts in the workspace yet. Import one first."
        )
    covered = stock.of(source, "coverage")
    months = distinct(covered["month"])
    if month in months:
        raise RiskcoreError(
            f'"{source}" covers {month_name(month)} already. To withdraw its records, restate the month.'
        )
    nearest = max((other for other in months if other < month), default=min(months))
    cells = covered.loc[covered["month"] == nearest, ["aerodrome", "category", "source"]].drop_duplicates()
    added = labelled("coverage", cells.assign(month=month), source, stock.next_receipt)
    receipt = Receipt(stock.next_receipt, source, month, month)
    return replace(
        stock.exchanged("coverage", covered.index[:0], added), receipts=(*stock.receipts, receipt)
    ), source
