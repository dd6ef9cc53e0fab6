"""The traffic tables that words alone would misread: publishers' own, split columns and yearly figures."""

from riskcore.ingest.layouts.doubts import UnknownLayout
from riskcore.ingest.layouts.head import month_columns
from riskcore.ingest.layouts.layout import LABELS, TALLIES, TRAFFIC, Layout
from riskcore.ingest.layouts.traffic import terms
from riskcore.ingest.layouts.traffic.partial_columns import unit_of, whole_traffic
from riskcore.ingest.layouts.traffic.periods import are_years, is_quarter, is_year, too_long
from riskcore.ingest.layouts.traffic.publishers import Publisher, find_publisher
from riskcore.ingest.mapping import ImportMapping
from riskcore.ingest.questions import Question
from riskcore.ingest.sheets.sheet import Sheet
from riskcore.ingest.values import dates
from riskcore.ingest.values.words import names_a_total, phrase

_OF_AN_EVENT = {"species", "damage", "wildlife_strike", "number_struck"}
_WHEN = {"date", "month"}


def recognise_traffic(
    sheet: Sheet, row: int, header: list[str], fields: dict[str, int], mapping: ImportMapping
) -> Layout | None:
    """`fields` are the columns as their words suggest. None leaves the sheet to those words."""
    if not _OF_AN_EVENT.isdisjoint(fields):  # such as a log, to which each flight's details were added
        return None
    layout = None
    if found := find_publisher(sheet.head, row):
        publisher, last_row, texts = found
        layout = _published(sheet, publisher, last_row, texts, mapping, fields if last_row == row else {})
        row, header, fields = last_row, texts, layout.fields
    if not month_columns(header):
        _refuse_long_periods(sheet, row, header, fields, is_traffic=layout is not None)
    if layout and not (layout.across or _WHEN & layout.fields.keys()):
        fault = (
            f'this is {layout.publisher.name}, but there is no column "month". Add one, written like 2021-05.'
        )
        raise sheet.error(fault, row)
    return layout or _split_across_columns(sheet, row, header, fields, mapping)


def _split_across_columns(
    sheet: Sheet, row: int, header: list[str], fields: dict[str, int], mapping: ImportMapping
) -> Layout | None:
    chosen = TRAFFIC.intersection(mapping.columns.values()) or "ignore" in mapping.columns.values()
    if chosen or _WHEN.isdisjoint(fields) or "origin" in fields or "destination" in fields:
        return None
    if not (whole := whole_traffic(header, sheet.head[row + 1 :])):
        return None
    counted = fields.keys() & {"strikes", "total_strikes"}
    used = {*LABELS, "day", "operator_code", "cancelled", "diverted", *(TALLIES if counted else ())}
    kept = {name: column for name, column in fields.items() if name in used}
    return Layout("counts" if counted else "traffic", row, header, kept | whole)


def _published(
    sheet: Sheet,
    publisher: Publisher,
    row: int,
    header: list[str],
    mapping: ImportMapping,
    worded: dict[str, int],
) -> Layout:
    """The user's mapping has the last word, and a column of strikes that was added is read too."""
    if publisher.refusal:
        raise UnknownLayout([Question.of(sheet.error(f"this is {publisher.name}. {publisher.refusal}", row))])
    fields = publisher.fields(header)
    chosen = {phrase(name): field for name, field in mapping.columns.items()}
    mapped = {column: chosen[phrase(text)] for column, text in enumerate(header) if phrase(text) in chosen}
    if TRAFFIC.intersection(mapped.values()):
        fields = {name: column for name, column in fields.items() if not unit_of(name)}
    fields = {name: column for name, column in fields.items() if column not in mapped}
    fields |= {name: column for column, name in mapped.items() if name != "ignore"}
    kind = publisher.kind
    if kind == "traffic" and worded.keys() & {"strikes", "total_strikes"}:
        kind, fields = "counts", fields | {name: worded[name] for name in TALLIES & worded.keys()}
    across = month_columns(header) if kind == "wide table" else []
    return Layout(kind, row, header, fields, tuple(across), publisher)


def _refuse_long_periods(
    sheet: Sheet, row: int, header: list[str], fields: dict[str, int], is_traffic: bool
) -> None:
    """A sheet of yearly totals may stand beside the monthly ones, so it can be skipped."""
    counted = is_traffic or not (TRAFFIC | TALLIES).isdisjoint(fields)
    dated = _WHEN & fields.keys()
    across = [text for text in header if is_year(text) or is_quarter(text)]
    if not dated and (len(across) > 1 or (across and "aerodrome" in fields)):
        periods = across
    elif counted and not dated:
        columns = (
            _values(sheet, row, column) for column in range(len(header)) if column not in fields.values()
        )
        periods = [
            texts[0]
            for texts in columns
            if texts and (all(map(is_quarter, texts)) or (are_years(texts) and not texts[0].isdecimal()))
        ]
        periods += [text for text in header if terms.means(text, "quarter")]
        periods += ["year"] * ("year" in fields)
    elif counted and len(dated) == 1:
        texts = _values(sheet, row, fields[dated.pop()])
        long = are_years(texts) or all(is_year(text) or is_quarter(text) for text in texts)
        periods = texts if long or _one_date_a_year(texts) else []
    else:
        periods = []
    if periods:
        raise UnknownLayout([Question.of(too_long(sheet, row, periods))])


def _values(sheet: Sheet, row: int, column: int) -> list[str]:
    """Those of the rows that have figures, and so are no notes."""
    rows = (cells for cells in sheet.head[row + 1 :] if column < len(cells) and sum(map(bool, cells)) > 1)
    texts = dict.fromkeys(cells[column].strip() for cells in rows)
    return [text for text in texts if text and not names_a_total(text)]


def _one_date_a_year(texts: list[str]) -> bool:
    """As a database writes a year: 1 January, or 31 December."""
    days = [min(found.values())[1:] if (found := dates.readings(text)) else None for text in texts]
    return len(days) > 2 and set(days) in ({(1, 1)}, {(12, 31)})
