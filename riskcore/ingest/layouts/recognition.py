"""Finding a sheet's header row, and telling from it what kind of table the sheet holds."""

import re
from collections.abc import Sequence

from riskcore.ingest.layouts import headers
from riskcore.ingest.layouts.headers import Match
from riskcore.ingest.layouts.layout import TALLIES, TRAFFIC, Kind, Layout
from riskcore.ingest.mapping import ImportMapping, OpenQuestion
from riskcore.ingest.sheets.sheet import Sheet, quoted
from riskcore.ingest.values import dates
from riskcore.ingest.values.words import names_a_total, phrase
from riskcore.wording import listing

_WHEN = {"date", "month", "year", "day"}
_WHERE = {"aerodrome", "aerodrome_name"}
_WHO = {"operator", "operator_code"}
_OF_A_STRIKE = {"severity", "damage", "damaged", "effect", "species", "phase"}
_PLACE = {"latitude", "longitude"}
_USED: dict[Kind, set[str]] = {
    "counts": _WHEN | _WHERE | _WHO | TRAFFIC | TALLIES,
    "traffic": _WHEN | _WHERE | _WHO | TRAFFIC | {"cancelled", "diverted"},
    "strike log": _WHEN | _WHERE | _WHO | _OF_A_STRIKE | {"id", "killed", "strikes"},
    "wide table": _WHEN | _WHERE | _WHO,
    "aerodrome list": _WHERE | _PLACE | {"aliases", "other_code"},
}
# In a log, "Flight" and "Incident" head one flight's or one report's own number.
_A_NUMBER_OF_ONE = re.compile(r"(?i)^(flight|flt|incident|рейс)\W*(no|nr|num|number|#)?\W*$|номер|№")
_MAP_THEM = "Rename the column, or map it: on the Data page, or under [columns] in a --mapping file."


class UnknownLayout(OpenQuestion):
    """The sheet is no table that is known. Other sheets of its workbook may be."""


def header_row_of(sheet: Sheet, mapping: ImportMapping) -> int:
    """The row that reads most like a header, below any titles."""

    def score(row: list[str]) -> float:
        found = {match.field: match for cell in row if cell.strip() for match in _matches(cell, mapping)[:1]}
        months = len(_month_columns(row))
        return sum(0.4 if match.loose else 1 for match in found.values()) + (
            1.5 if months > 2 else 0.4 * months
        )

    scores = []
    for row in sheet.head:
        scores.append(score(row) if any(cell.strip() for cell in row) else -1)
        if scores[-1] >= 4:
            break
    if max(scores) < 1:
        widths = [sum(bool(cell.strip()) for cell in row) for row in sheet.head]
        return next(number for number, width in enumerate(widths) if width >= min(2, max(widths)))
    return scores.index(max(scores))


def recognise(sheet: Sheet, mapping: ImportMapping) -> Layout:
    row = header_row_of(sheet, mapping)
    header = [" ".join(cell.split()) for cell in sheet.head[row]]
    fields, rivals = assign(header, mapping)
    months = _month_columns(header)
    if months and fields.keys().isdisjoint({"date", "month"}):
        label = next((column for column in range(months[0]) if column not in fields.values()), None)
        if "aerodrome" not in fields and (
            label is not None or months[0] > len(fields.keys() & (_WHO | _WHEN))
        ):
            fields["aerodrome"] = label or 0
        return _layout("wide table", row, header, fields, months)
    codes = [
        column
        for column, cell in enumerate(header)
        if re.fullmatch(r"[A-Z][A-Z0-9]{2,3}", cell)
        and column not in fields.values()
        and not names_a_total(cell)
    ]
    if codes and "month" in fields and fields.keys() <= _WHEN:
        return _layout("wide table", row, header, fields, codes)
    kind = _kind(fields, sheet, row, header)
    for field, other in rivals.items():
        if field in _USED[kind]:
            both = f"{quoted(header[fields[field]])} and {quoted(header[other])}"
            fault = f'{both} could both be "{field}". Remove one, or map it to "ignore".'
            raise OpenQuestion(sheet.error(fault, row), "columns")
    return _layout(kind, row, header, fields)


def assign(header: Sequence[str], mapping: ImportMapping) -> tuple[dict[str, int], dict[str, int]]:
    """Each field's best column, and any other column that is just as good."""
    offers = sorted(
        (match.rank, headers.FIELDS.index(match.field), column)
        for column, cell in enumerate(header)
        for match in _matches(cell, mapping)
    )
    # The aerodrome is settled first, since a name stands in for it where there is no code.
    offers.sort(key=lambda offer: offer[0] >= 0 and headers.FIELDS[offer[1]] not in ("aerodrome", "operator"))
    fields: dict[str, int] = {}
    ranks: dict[str, int] = {}
    rivals: dict[str, int] = {}
    for rank, number, column in offers:
        field = headers.FIELDS[number]
        if column in fields.values() or field == "ignore":
            continue
        if field not in fields:
            fields[field], ranks[field] = column, rank
        elif ranks[field] == rank and field not in ("aerodrome_name", "other_code", "operator_code"):
            rivals[field] = column
    if "aerodrome" not in fields and "aerodrome_name" in fields and not _PLACE.isdisjoint(fields):
        fields["aerodrome"] = fields.pop("aerodrome_name")
    if "day" in fields and fields.keys().isdisjoint({"date", "month"}):
        fields["date"] = fields.pop("day")
        rivals = {"date" if field == "day" else field: column for field, column in rivals.items()}
    return fields, rivals


def _matches(cell: str, mapping: ImportMapping) -> tuple[Match, ...]:
    chosen = [field for name, field in mapping.columns.items() if phrase(name) == phrase(cell)]
    return (Match(chosen[0], -1),) if chosen else headers.matches(cell)


def _month_columns(row: Sequence[str]) -> list[int]:
    cells = [cell.strip() for cell in row]
    numbers = [column for column, cell in enumerate(cells) if cell.isdecimal() and dates.month_of_year(cell)]
    if [int(cells[column]) for column in numbers] == list(range(1, 13)):
        return numbers
    # A bare number may be an Excel date, but in a header it is far more likely a row of data.
    return [
        column
        for column, cell in enumerate(cells)
        if cell
        and not re.fullmatch(r"\d{1,5}([.,]\d{1,3})?", cell)
        and (dates.readings(cell) or dates.month_of_year(cell))
    ]


def _kind(fields: dict[str, int], sheet: Sheet, row: int, header: list[str]) -> Kind:
    found = fields.keys()
    dated, tallied, flown = "date" in found or "month" in found, found & TALLIES, found & TRAFFIC
    described = found & _OF_A_STRIKE
    if dated and described and not (flown and tallied and "month" in found):
        return "strike log"
    if dated and found & {"strikes", "total_strikes"}:
        return "counts"
    plural = any(not _A_NUMBER_OF_ONE.search(header[fields[name]]) for name in flown | tallied)
    if dated and flown and not tallied and (plural or "month" in found):
        return "traffic"
    if found & {"date", "day"} and dated and not plural:
        return "strike log"
    if (
        not dated
        and "aerodrome" in found
        and found & (_USED["aerodrome list"] - {"aerodrome"})
        and not (tallied or flown or described)
    ):
        return "aerodrome list"
    if not dated and (tallied or flown or described):
        fault = f'there is no column "{"date" if described else "month"}"'
    elif tallied:
        fault = 'there is no column "strikes" or "total_strikes"'
    elif dated:
        fault = 'there is no column "movements", "flights" or "strikes"'
    else:
        fault = "this is not a table of counts, strikes, traffic or aerodromes"
    shown = listing((quoted(cell, 30) for cell in header if cell), most=12)
    raise UnknownLayout(sheet.error(f"{fault}. The header reads {shown}. {_MAP_THEM}", row), "columns")


def _layout(
    kind: Kind, row: int, header: list[str], fields: dict[str, int], across: Sequence[int] = ()
) -> Layout:
    used = {field: column for field, column in fields.items() if field in _USED[kind]}
    return Layout(kind, row, header, used, tuple(across))
