"""The tables of indicators, reports, scores and hazards, with their headings, for pages and packs alike."""

import datetime as dt
from collections.abc import Sequence

import pandas as pd

from riskcore.birdstrike.counts import SEVERITY_WORDS
from riskcore.birdstrike.watchlist import category_flags
from riskcore.dataset.by_category import counts_of
from riskcore.occurrences import event_risk
from riskcore.occurrences.categories import SEPARATOR, UNCATEGORISED
from riskcore.occurrences.hazards import HazardEntry
from riskcore.occurrences.history import by_category
from riskcore.rates.alerts import alert_lines
from riskcore.review.occurrences import hazard_words, indicator_words
from riskcore.review.occurrences.monitoring import Monitoring
from riskcore.review.sentences.categories import category_label

INDICATORS = {
    "indicator": "Indicator",
    "status": "Status",
    "events": "Seen",
    "expected": "Expected",
    "rate": "Per 100,000",
    "target": "Target",
    "erc_sum": "Summed score",
    "unscored": "Unscored",
}
SERIES = {
    "month": "Month",
    "events": "Seen",
    "expected": "Expected",
    "movements": "Movements",
    "rate": "Per 100,000",
}
PLACES = {
    "aerodrome": "Aerodrome",
    "this_month": "This month",
    "events": "Last 12 months",
    "graver": "Incidents or worse",
    "flag": "Flag",
    "ratio_to_rest": "Times the others' rate",
    "erc_sum": "Summed score",
}
REPORTS = {
    "date": "Date",
    "aerodrome": "Aerodrome",
    "categories": "Categories",
    "severity": "Class",
    "score": "Score",
    "colour": "Colour",
    "id": "Record",
    "narrative": "What happened",
}
SUMS = {"events": "Occurrences", "unscored": "Unscored", "erc_sum": "Summed score"}
HAZARDS = {
    "number": "No.",
    "description": "Hazard",
    "owner": "Owner",
    "current": "Current",
    "residual": "Residual",
    "review_on": "Review on",
    "status": "Status",
    "actions": "Actions",
    "evidence": "What the data says",
}
ASSESSMENTS = {"date": "Date", "who": "By", "current": "Current", "residual": "Residual", "reason": "Reason"}


def indicators(monitoring: Monitoring) -> pd.DataFrame:
    table = monitoring.indicators.table
    statuses = [indicator_words.status(row) for row in table.to_dict("records")]
    return table.assign(indicator=table["category"].map(category_label), status=statuses)


def with_alert_lines(monitoring: Monitoring, row: indicator_words.Row) -> pd.DataFrame:
    """An indicator by month as `value`, a rate if this month has one, with ICAO's lines."""
    series = monitoring.indicators.series(row["category"])
    return alert_lines(
        series.assign(value=series["events" if pd.isna(row["rate"]) else "rate"]), rate="value"
    )


def places(monitoring: Monitoring, records: pd.DataFrame, category: str) -> pd.DataFrame:
    """Where `records` happened, the most this month first; with flags, where there are rates."""
    marks = {
        "this_month": records["month"] == monitoring.month,
        "graver": records["severity"] != SEVERITY_WORDS[0],
    }
    tallies = pd.DataFrame(marks).groupby(records["aerodrome"].astype("str")).sum()
    table = event_risk.summed_scores(records, "aerodrome").join(tallies, on="aerodrome")
    if monitoring.indicators.series(category)["rate"].notna().iloc[-1]:
        ranked = category_flags(counts_of(monitoring.known, category), None).set_index("aerodrome")
        table = table.join(ranked[["flag", "ratio_to_rest"]], on="aerodrome")
    table["aerodrome"] = table["aerodrome"].map(monitoring.known.label)
    return table.sort_values(["this_month", "events"], ascending=False, kind="stable", ignore_index=True)


def reports(records: pd.DataFrame) -> pd.DataFrame:
    """As plain text, the highest score first, then the gravest, then the newest."""
    ordered = records.assign(rank=records["severity"].array.codes, date=records["date"].astype("str"))
    ordered = ordered.sort_values(["score", "rank", "date"], ascending=False, kind="stable")
    texts = ordered[[name for name in (*REPORTS, "key") if name in ordered and name != "score"]].astype("str")
    table = texts.assign(
        categories=texts["categories"].replace("", UNCATEGORISED).str.replace(SEPARATOR, ", "),
        severity=texts["severity"].mask((ordered["rank"] == 0) & ~ordered["wildlife"], "occurrence"),
        score=ordered["score"].astype("Int64"),
        colour=ordered["score"].map(event_risk.colour_of, na_action="ignore").astype("str").fillna(""),
    )
    return table if table["narrative"].any() else table.drop(columns="narrative")


def summed_scores(monitoring: Monitoring, records: pd.DataFrame, by: str) -> pd.DataFrame:
    """By "month" in order; by "category" or "aerodrome", the highest first."""
    table = event_risk.summed_scores(by_category(records) if by == "category" else records, by)
    if by == "month":
        return table
    table[by] = table[by].map(category_label if by == "category" else monitoring.known.label)
    return table.sort_values(["erc_sum", "events"], ascending=False, kind="stable", ignore_index=True)


def hazards(monitoring: Monitoring, entries: Sequence[HazardEntry], today: dt.date) -> pd.DataFrame:
    """Open ones first, the highest current risk at the top."""
    rows = []
    for entry in sorted(entries, key=lambda e: (e.hazard.status != "open", -e.assessment.current.index)):
        hazard, judged = entry.hazard, entry.assessment
        rows.append(
            {
                "number": entry.number,
                "description": hazard.description,
                "owner": hazard.owner,
                "current": hazard_words.cell_name(judged.current, judged.matrix),
                "residual": hazard_words.cell_name(judged.residual, judged.matrix),
                "review_on": hazard.review_on.isoformat(),
                "status": "past review" if hazard.is_past_review(today) else hazard.status,
                "actions": ", ".join(map(str, hazard.actions)),
                "evidence": hazard_words.what_the_data_says(monitoring, hazard),
            }
        )
    return pd.DataFrame(rows, columns=list(HAZARDS))


def assessments(entry: HazardEntry) -> pd.DataFrame:
    """Newest first, each under the matrix that it was made with."""
    rows = [
        (
            f"{judged.at:%Y-%m-%d}" if judged.at else "",
            judged.who,
            *(hazard_words.cell_words(cell, judged.matrix) for cell in (judged.current, judged.residual)),
            judged.reason,
        )
        for judged in reversed(entry.assessments)
    ]
    return pd.DataFrame(rows, columns=list(ASSESSMENTS))
