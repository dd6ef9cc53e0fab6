"""Counts and traffic in long form: a row for each aerodrome and month, or each carrier or day within them."""

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from riskcore.birdstrike.counts import COUNTS, GRAVER, KEY, MOVEMENTS_PER_FLIGHT, NETWORK
from riskcore.ingest.layouts.aerodromes import aerodrome_column, names_beside_codes
from riskcore.ingest.layouts.layout import LABELS, TALLIES, TRAFFIC
from riskcore.ingest.layouts.table import Table
from riskcore.ingest.layouts.timing import when
from riskcore.ingest.mapping import ImportMapping
from riskcore.ingest.raw_tables import RawTables, typed
from riskcore.ingest.sheets.sheet import quoted
from riskcore.ingest.values.categoricals import constant, recoded
from riskcore.wording import counted, month_name

Floats = NDArray[np.float64]


def read_monthly(table: Table, mapping: ImportMapping) -> RawTables:
    numbers = [field for field in table.cells if field in TRAFFIC | TALLIES]
    refuse_units_row(table, numbers)
    set_aside_bare_total(table, numbers)
    movements = None if TRAFFIC.isdisjoint(table.cells) else _movements(table)
    if movements is not None and "arrivals" in table and table.layout.kind == "traffic":
        table.set_aside(movements == 0, "no flight arrived")
        movements = movements[movements != 0]
    month, date = when(table, mapping.date_order)
    dated_by = "date" if "date" in table else "month"
    table.refuse((month == "").to_numpy(), dated_by, "is not a month. Write it like 2021-05.")
    rows = pd.DataFrame({"month": month, "aerodrome": places(table)})
    refuse_repeats(table, rows, month if dated_by == "month" else date, dated_by)
    parts = {"aerodromes": names_beside_codes(table)}
    if movements is not None:
        parts["traffic"] = typed("traffic", added_up(rows.assign(movements=movements), table))
        if unknown := parts["traffic"]["movements"].isna().sum():
            table.notes.append(
                f"Traffic is empty, and so unknown, for {counted(unknown, 'aerodrome-month')}."
            )
    if table.layout.kind == "counts":
        parts["tallies"] = typed("tallies", added_up(rows.assign(**_counts(table)), table))
    return RawTables(**parts)


def places(table: Table) -> pd.Series:
    if "aerodrome" not in table:
        return constant(NETWORK, table.cells.index)
    aerodromes = aerodrome_column(table)
    table.refuse(
        (aerodromes == "").to_numpy(), "aerodrome", f"names no aerodrome. Write {NETWORK} for the network."
    )
    return aerodromes


def refuse_units_row(table: Table, numbers: list[str]) -> None:
    """It is not just set aside, since it may say "thousands"."""
    first = table.cells.iloc[0]
    worded = [field for field in numbers if any(map(str.isalpha, first[field]))]
    if worded and not any(first[field] for field in LABELS if field in table):
        fault = (
            "looks like a unit or a second header. Remove the row, and write the figures below it in full."
        )
        raise table.sheet.error(f"{quoted(first[worded[0]])} {fault}", first.name, table.header(worded[0]))


def set_aside_bare_total(table: Table, numbers: list[str]) -> None:
    """A last row with no label, whose first number is the sum of those above it."""
    labels = [field for field in ("date", "month", "aerodrome") if field in table]
    if numbers and labels and len(table.cells) > 1 and (table.cells[labels].iloc[-1] == "").all():
        values = np.nan_to_num(table.whole_numbers(numbers[0], large=True))
        if values[-1] == values[:-1].sum():
            table.set_aside(np.arange(len(values)) == len(values) - 1, "a total")


def refuse_repeats(table: Table, rows: pd.DataFrame, period: pd.Series, field: str) -> None:
    """Rows may share an aerodrome-month only if they are for different carriers or days."""
    place = recoded(rows["aerodrome"], str.upper)
    keys = pd.DataFrame(
        {"period": period, "place": place, "who": table["operator"], "code": table["operator_code"]}
    )
    repeated = keys.duplicated().to_numpy()
    if repeated.any():
        again = repeated.argmax()
        first = (keys == keys.iloc[again]).all(axis=1).idxmax()
        what = f"{rows['aerodrome'].iloc[again]} in {month_name(rows['month'].iloc[again])}"
        fault = f"gives {what} twice: it is in row {first + 1} too. Remove one row, or add the two up."
        raise table.error(repeated, field, fault)


def added_up(rows: pd.DataFrame, table: Table) -> pd.DataFrame:
    who = {field: table[field].reindex(rows.index) for field in ("operator", "operator_code")}
    groups = rows.assign(**who, row=rows.index + 1).groupby([*KEY, *who], observed=True, sort=False)
    sums = groups[[name for name in rows if name not in KEY]].sum(min_count=1)
    return sums.assign(source=table.sheet.place, row=groups["row"].min()).reset_index()


def _movements(table: Table) -> Floats:
    def numbers(field: str) -> Floats:
        return table.whole_numbers(field, large=True)

    if "movements" in table:
        given = numbers("movements")
        return np.where(np.isnan(given), MOVEMENTS_PER_FLIGHT * numbers("flights"), given)
    if "arrivals" in table and "departures" in table:
        return numbers("arrivals") + numbers("departures")
    field = next(field for field in ("flights", "arrivals", "departures") if field in table)
    flown = numbers(field) - np.nan_to_num(numbers("cancelled")) - np.nan_to_num(numbers("diverted"))
    table.refuse(flown < 0, field, "is less than the flights cancelled and diverted. Correct the row.")
    less = "".join(f' − "{table.header(name)}"' for name in ("cancelled", "diverted") if name in table)
    table.notes.append(f'Movements are {MOVEMENTS_PER_FLIGHT} × ("{table.header(field)}"{less}).')
    return MOVEMENTS_PER_FLIGHT * flown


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
