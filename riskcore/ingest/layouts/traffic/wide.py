"""Traffic in wide form: months or days across the top, or else aerodromes."""

import re
from typing import get_args

import numpy as np
import pandas as pd

from riskcore.birdstrike.counts import GRAVER, MOVEMENTS_PER_FLIGHT
from riskcore.errors import RiskcoreError
from riskcore.ingest.layouts.aerodromes import names_beside_codes
from riskcore.ingest.layouts.concepts import concepts
from riskcore.ingest.layouts.table import Table
from riskcore.ingest.layouts.timing import settle
from riskcore.ingest.layouts.traffic import terms
from riskcore.ingest.layouts.traffic.breakdown import Breakdown
from riskcore.ingest.layouts.traffic.movements import by_direction, refuse_thousands
from riskcore.ingest.layouts.traffic.periods import is_quarter, is_year
from riskcore.ingest.layouts.traffic.rows import (
    WHO,
    added_up,
    operators,
    periods,
    places,
    set_aside_furniture,
    stand_for_months,
)
from riskcore.ingest.layouts.traffic.wider_totals import less_named_operators, set_aside_named_totals
from riskcore.ingest.mapping import ImportMapping, WideValues
from riskcore.ingest.questions import ask
from riskcore.ingest.raw_tables import RawTables
from riskcore.ingest.sheets.sheet import quoted
from riskcore.ingest.values import dates
from riskcore.ingest.values.categoricals import distinct, each, recoded
from riskcore.ingest.values.words import names_a_total
from riskcore.wording import counted

Labels = dict[str, pd.Series | str | int]
"""What a column's header says of its cells."""

_YEAR = re.compile(r"(?<!\d)(?:19|20)\d\d(?!\d)")


def read_wide(table: Table, mapping: ImportMapping) -> RawTables:
    columns = [str(column) for column in table.layout.across]
    set_aside_furniture(table, columns)
    if "aerodrome" in table and _labels_are_no_places(table):
        table.drop("aerodrome")
    breakdown = Breakdown(table, mapping)
    breakdown.keep_chosen_rows()
    keys = pd.DataFrame({"aerodrome": places(table, mapping), **operators(table)})
    across: dict[str, Labels]
    if "month" in table:
        keys = keys.join(periods(table, mapping))
        across = {column: {"aerodrome": table.header(column)} for column in columns}
    else:
        _refuse_unread_months(table)
        across = _periods_across(table, columns, mapping)
    _refuse_repeated_columns(table, across)
    texts = [text for column in columns for text in distinct(table[column])]
    values = pd.DataFrame({name: table.whole_numbers(name, True, texts) for name in columns}, keys.index)
    meaning, factor = _meaning(table, mapping, breakdown)
    labels, size = keys.assign(year=table["year"]), values.sum(axis=1, min_count=1)
    breakdown.settle(labels, size)
    set_aside_named_totals(table, breakdown, labels, size)
    rows = pd.concat(
        keys.assign(**across[name], value=values[name]).loc[table.cells.index] for name in columns
    )
    if empty := int(rows["value"].isna().sum()):
        table.notes.append(f"Taken as unknown: {counted(empty, 'empty cell')}.")
    rows = rows.dropna(subset="value").astype(dict.fromkeys(["month", "aerodrome", *WHO], "category"))
    rows = less_named_operators(table, rows)
    if meaning == "total_strikes":
        if table.unknown_cells:  # left out, it would pass for a month without strikes
            raise RiskcoreError(f"{table.unknown_cells[0]} Mend the cell, and save the file again.")
        tallies = (
            rows.drop(columns="day").rename(columns={"value": "strikes"}).assign(**dict.fromkeys(GRAVER, 0))
        )
        return RawTables(tallies=added_up("tallies", tallies, table))
    rows["movements"] = factor * rows.pop("value")
    return RawTables(traffic=added_up("traffic", rows, table), aerodromes=names_beside_codes(table))


def _labels_are_no_places(table: Table) -> bool:
    """Whatever stands beside the months is taken for aerodromes, though it may be fleets or measures."""
    header, labels = (
        table.header("aerodrome"),
        [text for text in distinct(table["aerodrome"]) if len(text) > 4],
    )
    if concepts(header) & {"aerodrome", "place", "origin", "destination"}:
        return False
    return terms.mentions(header, "fleet") or any(
        terms.meaning_among(text, "measures", "arriving", "departing") for text in labels
    )


def _refuse_repeated_columns(table: Table, across: dict[str, Labels]) -> None:
    firsts: dict[str, str] = {}
    for column, labels in across.items():
        first = firsts.setdefault(str([np.ravel(label)[:1] for label in labels.values()]).upper(), column)
        if first != column:
            fault = f"{quoted(table.header(column))} appears twice. Remove one, or add the two up."
            raise table.sheet.error(fault, table.layout.header_row, table.header(column))


def _refuse_unread_months(table: Table) -> None:
    """A header among the months that is none would lose its column silently."""
    layout = table.layout
    for column, text in enumerate(layout.header):
        among = layout.across[0] < column < layout.across[-1] or re.fullmatch(r"\d+[-/.]\d+([-/.]\d+)?", text)
        subtotal = (
            names_a_total(text)
            or is_year(text)
            or is_quarter(text)
            or re.search(r"(?i)\b[qh][1-4]\b|кв", text)
        )
        if among and text and column not in layout.across and not subtotal:
            raise table.sheet.error(
                f"{quoted(text)} is not a month. Write it like 2021-05.", layout.header_row, text
            )


def _periods_across(table: Table, columns: list[str], mapping: ImportMapping) -> dict[str, Labels]:
    def complain(text: str, fault: str) -> RiskcoreError:
        return table.sheet.error(f"{quoted(text)} {fault}", table.layout.header_row, text)

    texts = {column: table.header(column) for column in columns}
    full = {text: dates.readings(text) for text in texts.values() if not dates.month_of_year(text)}
    days = settle(full, True, mapping.date_order, complain)
    monthly = stand_for_months([day.text for day in days.values()])
    labels: dict[str, Labels] = {}
    for column, text in texts.items():
        number = dates.month_of_year(text)
        if number is None:
            labels[column] = {"month": days[text].month_text, "day": 0 if monthly else days[text].day}
        elif "year" in table:
            table.refuse(
                each(table["year"], lambda cell: not dates.year_of(cell)),
                "year",
                "is not a year. Write it like 2021.",
            )
            years = recoded(table["year"], lambda cell: str(dates.year_of(cell))).astype("str")
            labels[column] = {"month": years + f"-{number:02d}", "day": 0}
        elif year := _year_above(table, int(column)):
            labels[column] = {"month": f"{year}-{number:02d}", "day": 0}
        else:
            raise complain(text, "has no year. Write the months like 2021-05, or add a year column.")
    return labels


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


def _meaning(table: Table, mapping: ImportMapping, breakdown: Breakdown) -> tuple[WideValues, int]:
    """What the numbers are, and the movements that each stands for."""
    if table.layout.publisher:
        return "movements", 1
    above = table.sheet.head[: table.layout.header_row + 1]
    refuse_thousands(table, (cell for row in above for cell in row if not terms.is_figure(cell)))
    meaning = mapping.wide_values or _meaning_in_titles(table, mapping)
    if meaning != "total_strikes" and (found := by_direction(breakdown)):
        table.notes.append(f"Movements are {found[0]} × the numbers, since {found[1]}.")
        return "movements", found[0]
    factor = MOVEMENTS_PER_FLIGHT if meaning in ("flights", "arrivals", "departures") else 1
    table.notes.append(
        f"The numbers were taken as {meaning.replace('_', ' ')}{', each two movements' * (factor > 1)}. "
        "If they are not, set wide_values in the mapping."
    )
    return meaning, factor


def _meaning_in_titles(table: Table, mapping: ImportMapping) -> WideValues:
    sheet, layout = table.sheet, table.layout
    corner = " ".join(
        [*layout.header[: layout.across[0]], sheet.title * (sheet.form == "workbook"), *mapping.rows.values()]
    )
    titles = " ".join([corner, *(cell for row in sheet.head[: layout.header_row] for cell in row)])
    said = concepts(titles)
    if terms.mentions(titles, "payload") and not terms.mentions(titles, "movements"):
        fault = f"the title, {quoted(titles)}, does not say that these count flights. Say what they are."
        raise ask(sheet.error(fault, layout.header_row), "wide_values", choices=get_args(WideValues))
    if "movement" in said or said >= {"arrival", "departure"}:
        return "movements"
    if "flight" not in said and "strike" in concepts(corner):
        return "total_strikes"
    halves: dict[str, WideValues] = {"arrival": "arrivals", "departure": "departures", "flight": "flights"}
    return next((meaning for concept, meaning in halves.items() if concept in said), "movements")
