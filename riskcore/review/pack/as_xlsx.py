"""The pack as a workbook: a sheet a table, in full, with real numbers and dates."""

import datetime as dt
import io
import math
import re
from collections.abc import Mapping
from typing import Any

import pandas as pd
import xlsxwriter

from riskcore.palette import TOLERABILITY
from riskcore.review import exhibits, headings
from riskcore.review.document import provenance, signatures, title
from riskcore.review.review import Review
from riskcore.review.sentences.alerts import alert_status
from riskcore.review.sentences.level import METHOD, in_figures
from riskcore.review.sentences.notices import DISCLAIMER, INVENTED
from riskcore.review.sentences.outlook import next_month
from riskcore.review.sentences.verdict import decisions, doubt, verdict
from riskcore.review.sentences.watchlist import FLAG_METHOD

_DATED = {"month", "date", "due", "start"}
_ISO = re.compile(r"(\d{4})-(\d\d)(?:-(\d\d))?")
_WIDEST = 70
_SUMMARY = {"item": "Item", "value": "This review", "then": "Last month", "ago": "A year ago"}


def render(review: Review) -> bytes:
    place = headings.PLACE
    tables = {
        "Summary": (_summary(review), _SUMMARY),
        "Trend": (review.trend, headings.ASSESSMENT | headings.ALERTS),
        "Aerodromes": (review.named(review.aerodromes), headings.ASSESSMENT),
        "Watchlist": (review.named(review.watchlist), headings.WATCHLIST),
        "Seasons": (review.named(review.details.seasons), place | headings.SEASON),
        "Phases": (review.named(review.details.stages), place | headings.STAGES),
        "Species": (review.named(review.details.species), place | headings.SPECIES),
        "Incidents": (review.details.incidents, headings.RECORDS),
        "To classify": (review.to_classify, headings.RECORDS),
        "Outlook": (review.named(review.details.outlook), headings.OUTLOOK),
        "Actions": (review.actions, headings.REGISTER),
    }
    packed = io.BytesIO()
    with xlsxwriter.Workbook(packed, {"in_memory": True}) as book:
        book.set_properties({"title": title(review)})
        for name, (rows, labels) in tables.items():
            shown = {column: label for column, label in labels.items() if column in rows or rows.empty}
            _write_sheet(book, name, rows.reindex(columns=list(shown)), shown, review.invented)
    return packed.getvalue()


def _summary(review: Review) -> pd.DataFrame:
    periods = (review.current, review.months_ago(1), review.months_ago(12))
    measures = {label: column for label, column, _ in exhibits.MEASURES} | {"Tolerability": "tolerability"}
    rows: list[tuple[Any, ...]] = [
        *([("Data", INVENTED)] if review.invented else []),
        ("Review", title(review)),
        ("Airline", review.airline),
        ("Verdict", verdict(review)),
        ("This month", f"{in_figures(review.current)} {doubt(review)}".strip()),
        *((label, *(row and row[column] for row in periods)) for label, column in measures.items()),
        *(("Decision asked for", line) for line in decisions(review)),
        ("Alerts", alert_status(review.current)),
        ("Outlook", next_month(review.details.outlook)),
        *(
            ("Data completeness", line)
            for line in review.details.completeness or ["No gap in the data was found."]
        ),
        *(("Method", line) for line in (METHOD, FLAG_METHOD, DISCLAIMER)),
        *provenance(review).items(),
        *signatures(review).items(),
    ]
    return pd.DataFrame([dict(zip(_SUMMARY, row, strict=False)) for row in rows], dtype=object)


def _write_sheet(
    book: xlsxwriter.Workbook, name: str, rows: pd.DataFrame, labels: Mapping[str, str], invented: bool
) -> None:
    sheet, formats = book.add_worksheet(name), dict[tuple[tuple[str, Any], ...], Any]()

    def styled(**style: Any) -> Any:
        key = tuple(style.items())
        if key not in formats:
            formats[key] = book.add_format(
                {"valign": "top", **style, **({"align": "left"} if name == "Summary" else {})}
            )
        return formats[key]

    for place, (column, label) in enumerate(labels.items()):
        sheet.write_string(0, place, label, styled(bold=True, text_wrap=True, bottom=1))
        values = rows[column].tolist()
        for number, value in enumerate(values, start=1):
            if not (pd.isna(value) or value == ""):
                method, content, style = _cell(column, value)
                getattr(sheet, f"write_{method}")(number, place, content, styled(**style))
        longest = max((len(value) if isinstance(value, str) else 10 for value in values), default=0)
        sheet.set_column(
            place, place, min(_WIDEST, max(longest, len(label) / 2, *map(len, label.split()))) + 4
        )
    if invented:
        sheet.write_string(0, len(labels) + 1, INVENTED, styled(italic=True))
        sheet.set_header(f"&C{INVENTED}")
    if rows.empty:
        sheet.write_string(1, 0, "Nothing to report.")
    elif name != "Summary":
        sheet.autofilter(0, 0, len(rows), len(labels) - 1)
    sheet.freeze_panes(1, 1)
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)


def _cell(column: str, value: Any) -> tuple[str, Any, dict[str, Any]]:
    """How to write a value. Text is always written as text, so that =1+1 stays as typed."""
    if isinstance(value, bool):
        return "boolean", value, {}
    if not isinstance(value, str):
        decimals = 0 if value == int(value) else min(6, max(0, 2 - math.floor(math.log10(abs(value)))))
        return (
            "number",
            value,
            {"num_format": "0%" if column in headings.SHARES else f"#,##0.{'0' * decimals}".rstrip(".")},
        )
    if column in _DATED and (date := _ISO.fullmatch(value)):
        day = dt.date(int(date[1]), int(date[2]), int(date[3] or 1))
        return "datetime", day, {"num_format": "yyyy-mm-dd" if date[3] else "mmm yyyy", "align": "left"}
    if column in ("tolerability", "value", "then", "ago") and value in TOLERABILITY:
        return "string", value, {"bg_color": TOLERABILITY[value]}
    return "string", value, {"text_wrap": len(value) > _WIDEST or "\n" in value}
