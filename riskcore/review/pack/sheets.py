"""The workbook's sheets: a summary, then every table in full."""

from collections.abc import Callable
from typing import Any

import pandas as pd

from riskcore.birdstrike.counts import COUNTS, NETWORK
from riskcore.review import exhibits, headings
from riskcore.review.document.document import Sheet, SheetColumn
from riskcore.review.document.tables import plain_value, sheet
from riskcore.review.finding import KIND_WORDS, findings_table
from riskcore.review.pack import closing, first_page
from riskcore.review.report import SignOff
from riskcore.review.review import Review
from riskcore.review.sentences.level import this_month
from riskcore.review.sentences.notices import INVENTED
from riskcore.review.sentences.verdict import decisions, verdict
from riskcore.review.wildlife.headings import CALENDAR, GROUPS

_SUMMARY = ("Item", "This review", "Last month", "A year ago")


def of(review: Review, sign_off: SignOff | None) -> list[Sheet]:
    findings = findings_table(review.findings, review.label)
    tables = {"Findings": (findings.assign(kind=findings["kind"].map(KIND_WORDS)), headings.FINDINGS)}
    if review.has_birds:
        tables |= _of_birds(review)
    tables |= {
        "To classify": (review.to_classify, headings.RECORDS),
        "Actions": (review.actions, headings.REGISTER),
    }
    shares = {*headings.SHARES, "share"}
    return [_summary(review, sign_off), *(sheet(name, *table, shares) for name, table in tables.items())]


def _of_birds(review: Review) -> dict[str, tuple[pd.DataFrame, dict[str, str]]]:
    def by_place(table_for: Callable[[str], pd.DataFrame]) -> pd.DataFrame:
        places = [NETWORK, *review.briefed]
        return review.named(pd.concat(table_for(code).assign(aerodrome=code) for code in places))

    tables = {
        "Trend": (_blank_where_unknown(review.trend), headings.ASSESSMENT | headings.ALERTS),
        "Aerodromes": (review.named(_blank_where_unknown(review.aerodromes)), headings.ASSESSMENT),
    }
    if review.current:
        first = headings.only(
            headings.WATCHLIST, "aerodrome", "name", "flag", "ratio", "ratio_low", "ratio_high"
        )
        tables["Watchlist"] = (review.named(review.watchlist), first | headings.WATCHLIST)
        tables["Outlook"] = (review.named(review.outlook), headings.OUTLOOK)
    if review.has_strikes:
        tables["Seasons"] = (by_place(review.adviser.calendar), headings.PLACE | CALENDAR)
        tables["Species"] = (by_place(review.adviser.groups), headings.PLACE | GROUPS)
    return tables | {"Incidents": (review.incidents, headings.RECORDS)}


def _blank_where_unknown(rows: pd.DataFrame) -> pd.DataFrame:
    return rows.assign(
        **{name: rows[name].astype("Int64").where(rows["covered"] | (rows[name] > 0)) for name in COUNTS}
    )


def _summary(review: Review, sign_off: SignOff | None) -> Sheet:
    periods = [review.months_ago(months) for months in (0, 1, 12)]
    measures = exhibits.measures(review) | ({"tolerability": "Tolerability"} if review.current else {})
    lines: list[tuple[Any, ...]] = [
        *([("Data", INVENTED)] if review.known.invented else []),
        ("Review", first_page.title(review)),
        ("Airline", review.settings.airline),
        ("Verdict", verdict(review)),
        ("This month", this_month(review)),
        *((label, *(row and row[column] for row in periods)) for column, label in measures.items()),
        *(("Decision asked for", line) for line in decisions(review)),
        *(("Data completeness", line) for line in closing.data_notes(review)),
        *(closing.provenance(review) | closing.signatures(review, sign_off)).items(),
    ]
    return Sheet(
        name="Summary",
        columns=[SheetColumn(label=label, holds="tolerability") for label in _SUMMARY],
        rows=[[*map(plain_value, (*line, None, None)[: len(_SUMMARY)])] for line in lines],
        sortable=False,
    )
