"""Counts and traffic in long form: a row for each aerodrome and month, or for each part of one."""

import numpy as np
import pandas as pd

from riskcore.birdstrike.counts import COUNTS, GRAVER, KEY
from riskcore.ingest.layouts.aerodromes import names_beside_codes
from riskcore.ingest.layouts.layout import TALLIES
from riskcore.ingest.layouts.table import Table
from riskcore.ingest.layouts.traffic.breakdown import Breakdown
from riskcore.ingest.layouts.traffic.movements import Floats, movements_in, traffic_fields
from riskcore.ingest.layouts.traffic.rows import (
    KEYS,
    WHO,
    added_up,
    operators,
    periods,
    places,
    set_aside_furniture,
    yes_or_no,
)
from riskcore.ingest.layouts.traffic.wider_totals import (
    less_named_operators,
    set_aside_named_totals,
    without_days_of_whole_months,
)
from riskcore.ingest.mapping import ImportMapping
from riskcore.ingest.raw_tables import RawTables, typed
from riskcore.wording import counted


def read_monthly(table: Table, mapping: ImportMapping) -> RawTables:
    flown, tallied = traffic_fields(table), table.layout.kind == "counts"
    set_aside_furniture(table, [field for field in table.cells if field in flown or field in TALLIES])
    breakdown = Breakdown(table, mapping)
    breakdown.keep_chosen_rows()
    figures = pd.DataFrame(_counts(table) if tallied else {}, table.cells.index)
    if flown:
        figures["movements"] = movements_in(table, mapping, breakdown)
        if "arrivals" in table and not tallied:
            table.set_aside((figures["movements"] == 0).to_numpy(), "no flight arrived")
    daily = bool(table.layout.publisher and table.layout.publisher.daily)
    rows = periods(table, mapping, daily).assign(aerodrome=places(table, mapping), **operators(table))
    figures = figures.loc[rows.index]
    breakdown.settle(rows, figures["movements"] if flown and not tallied else figures[COUNTS].sum(axis=1))
    set_aside_named_totals(table, breakdown, rows, figures["movements"] if flown else figures.sum(axis=1))
    rows = without_days_of_whole_months(table, rows.join(figures).loc[table.cells.index])
    rows = less_named_operators(table, rows)
    parts = {"aerodromes": names_beside_codes(table)}
    if flown:
        parts["traffic"] = _traffic(table, rows)
    if tallied:
        parts |= _tallies(table, rows)
    return RawTables(**parts)


def _traffic(table: Table, rows: pd.DataFrame) -> pd.DataFrame:
    rows = rows[[*KEYS, "movements"]]
    if table.layout.kind == "counts":
        again = rows.dropna().duplicated(KEYS)
        if again.any() and again.equals(rows.dropna().duplicated()):
            table.notes.append(
                "The same traffic stands beside each part of a month's strikes, so it counts once."
            )
            rows = rows.drop(again.index[again])
    traffic = added_up("traffic", rows, table)
    if rows["movements"].hasnans:
        known = rows["movements"].notna().groupby([rows[name] for name in KEY], observed=True)
        if unknown := int((~known.any()).sum()):
            table.notes.append(
                f"Traffic is empty, and so unknown, for {counted(unknown, 'aerodrome-month')}."
            )
        if short := int((known.any() & ~known.all()).sum()):
            table.notes.append(
                f"Traffic is empty in some rows of {counted(short, 'aerodrome-month')}, so it may be too low."
            )
    return traffic


def _tallies(table: Table, rows: pd.DataFrame) -> dict[str, pd.DataFrame]:
    """In a month that no log covered, the zeros of a counts table that riskcore wrote are no counts."""
    rows = rows[[*KEY, *WHO, *COUNTS]]
    if "covered" not in table:
        return {"tallies": added_up("tallies", rows, table)}
    covered = yes_or_no(table, "covered", empty=True)
    coverage = rows.loc[covered, KEY].drop_duplicates()
    return {
        "tallies": added_up("tallies", rows[covered | rows[COUNTS].any(axis=1)], table),
        "coverage": typed(
            "coverage", coverage.assign(category="BIRD", source=table.sheet.place, row=coverage.index + 1)
        ),
    }


def _counts(table: Table) -> dict[str, Floats]:
    given = {field: table.whole_numbers(field) for field in table.cells if field in TALLIES}
    if empty := sum(int(np.isnan(numbers).sum()) for numbers in given.values()):
        table.notes.append(f"Taken as zero: {counted(empty, 'empty count cell')}.")
    counts = {name: np.nan_to_num(given.get(name, np.zeros(len(table.cells)))) for name in COUNTS}
    if "total_strikes" in given:
        total = given["total_strikes"]
        rest = np.nan_to_num(total) - sum(counts[name] for name in GRAVER)
        stated = ~np.isnan(given.get("strikes", np.full(len(total), np.nan)))
        table.refuse(
            ~stated & (rest < 0),
            "total_strikes",
            "is less than the graver events that it includes. Correct the row.",
        )
        table.refuse(
            stated & ~np.isnan(total) & (rest != counts["strikes"]),
            "total_strikes",
            "is not the sum of the five counts. Correct the row, or remove the column.",
        )
        counts["strikes"] = np.where(stated, counts["strikes"], rest)
    return counts
