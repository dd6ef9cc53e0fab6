"""Traffic in wide form: months across the top, or else aerodromes."""

import re

import numpy as np
import pandas as pd

from riskcore.birdstrike.counts import GRAVER, MOVEMENTS_PER_FLIGHT
from riskcore.errors import RiskcoreError
from riskcore.ingest.layouts.aerodromes import names_beside_codes
from riskcore.ingest.layouts.concepts import concepts
from riskcore.ingest.layouts.monthly import added_up, places, refuse_units_row, set_aside_bare_total
from riskcore.ingest.layouts.table import Table
from riskcore.ingest.layouts.timing import settle, when
from riskcore.ingest.mapping import ImportMapping, WideValues
from riskcore.ingest.raw_tables import RawTables, typed
from riskcore.ingest.sheets.sheet import quoted
from riskcore.ingest.values import dates
from riskcore.ingest.values.categoricals import distinct, each, recoded
from riskcore.ingest.values.words import names_a_total
from riskcore.wording import counted, month_name

_YEAR = re.compile(r"(?<!\d)(?:19|20)\d\d(?!\d)")


def read_wide(table: Table, mapping: ImportMapping) -> RawTables:
    columns = [str(column) for column in table.layout.across]
    refuse_units_row(table, columns)
    set_aside_bare_total(table, columns)
    if "month" in table:
        month = when(table, mapping.date_order)[0]
        table.refuse((month == "").to_numpy(), "month", "is not a month. Write it like 2021-05.")
        labels = {
            column: {"month": month.astype("str"), "aerodrome": table.header(column)} for column in columns
        }
    else:
        _refuse_unread_months(table)
        aerodromes, months = places(table).astype("str"), _months_across(table, columns, mapping)
        labels = {column: {"month": months[column], "aerodrome": aerodromes} for column in columns}
    texts = [text for column in columns for text in distinct(table[column])]
    carrier = recoded(table["operator"], str.upper)
    rows = pd.concat(
        pd.DataFrame(
            {**labels[column], "carrier": carrier, "value": table.whole_numbers(column, True, texts)}
        )
        for column in columns
    )
    _refuse_repeats(table, rows)
    if empty := int(rows["value"].isna().sum()):
        table.notes.append(f"Taken as unknown: {counted(empty, 'empty cell')}.")
    rows, meaning = rows.drop(columns="carrier").dropna(subset="value"), _meaning(table, mapping)
    if meaning == "total_strikes":
        tallies = rows.rename(columns={"value": "strikes"}).assign(**dict.fromkeys(GRAVER, 0))
        return RawTables(tallies=typed("tallies", added_up(tallies, table)))
    rows["movements"] = rows.pop("value") * (MOVEMENTS_PER_FLIGHT if meaning == "flights" else 1)
    return RawTables(traffic=typed("traffic", added_up(rows, table)), aerodromes=names_beside_codes(table))


def _refuse_unread_months(table: Table) -> None:
    """A header among the months that is none would lose its column silently."""
    layout = table.layout
    for column, text in enumerate(layout.header):
        among = layout.across[0] < column < layout.across[-1] or re.fullmatch(r"\d+[-/.]\d+([-/.]\d+)?", text)
        subtotal = names_a_total(text) or re.search(r"(?i)\b[qh][1-4]\b|кв|^(fy ?)?\d{4}$", text)
        if among and text and column not in layout.across and not subtotal:
            raise table.sheet.error(
                f"{quoted(text)} is not a month. Write it like 2021-05.", layout.header_row, text
            )


def _months_across(table: Table, columns: list[str], mapping: ImportMapping) -> dict[str, pd.Series | str]:
    def complain(text: str, fault: str) -> RiskcoreError:
        return table.sheet.error(f"{quoted(text)} {fault}", table.layout.header_row, text)

    texts = {column: table.header(column) for column in columns}
    full = {text: dates.readings(text) for text in texts.values() if not dates.month_of_year(text)}
    days = settle(full, True, mapping.date_order, complain)
    months: dict[str, pd.Series | str] = {}
    for column, text in texts.items():
        number = dates.month_of_year(text)
        if number is None:
            months[column] = days[text].month_text
        elif "year" in table:
            table.refuse(
                each(table["year"], lambda cell: not dates.year_of(cell)),
                "year",
                "is not a year. Write it like 2021.",
            )
            months[column] = (
                recoded(table["year"], lambda cell: str(dates.year_of(cell))).astype("str") + f"-{number:02d}"
            )
        elif year := _year_above(table, int(column)):
            months[column] = f"{year}-{number:02d}"
        else:
            raise complain(text, "has no year. Write the months like 2021-05, or add a year column.")
    return months


def _year_above(table: Table, column: int) -> str | None:
    """A year in the row above the months, else the only one in the titles or in the sheet's name."""
    above = table.sheet.head[: table.layout.header_row]
    nearest = (
        [cell.strip() for cell in above[-1][: column + 1] if _YEAR.fullmatch(cell.strip())] if above else []
    )
    if nearest:
        return nearest[-1]
    order = [dates.month_of_year(table.layout.header[place]) or 0 for place in table.layout.across]
    for text in (" ".join(cell for row in [*above, table.layout.header] for cell in row), table.sheet.title):
        years = set(_YEAR.findall(text))
        if len(years) == 1 and (np.diff(order) > 0).all():
            table.notes.append(f"The months were taken to be in {min(years)}, from the title.")
            return min(years)
    return None


def _refuse_repeats(table: Table, rows: pd.DataFrame) -> None:
    keys = rows[["month", "carrier"]].assign(aerodrome=rows["aerodrome"].str.upper())
    repeated = keys.duplicated().to_numpy()
    if repeated.any():
        again = rows.iloc[repeated.argmax()]
        raise table.sheet.error(
            f"{quoted(again['aerodrome'])} in {month_name(again['month'])} appears "
            "twice. Remove one, or add the two up.",
            again.name,
        )


def _meaning(table: Table, mapping: ImportMapping) -> WideValues:
    sheet, layout = table.sheet, table.layout
    corner = concepts(
        " ".join([*layout.header[: layout.across[0]], sheet.title * (sheet.form == "workbook")])
    )
    said = corner | concepts(" ".join(cell for row in sheet.head[: layout.header_row] for cell in row))
    meaning: WideValues = "movements"
    if "flight" in said and not said & {"movement", "arrival", "departure"}:
        meaning = "flights"
    elif "strike" in corner and "movement" not in said:
        meaning = "total_strikes"
    meaning = mapping.wide_values or meaning
    table.notes.append(
        f"The numbers were taken as {meaning.replace('_', ' ')}. If they are "
        "not, set wide_values in the mapping."
    )
    return meaning
