"""The indicators, in words."""

from collections.abc import Mapping
from typing import Any

import pandas as pd

from riskcore.dataset import by_category
from riskcore.occurrences import indicators
from riskcore.occurrences.categories import UNCATEGORISED
from riskcore.occurrences.history import in_categories
from riskcore.rates.months import shifted
from riskcore.rates.triggers import LEAST_MONTHS, WINDOW
from riskcore.review.occurrences.monitoring import Monitoring
from riskcore.review.sentences.categories import category_label, category_name
from riskcore.wording import counted, figure, listing, month_name, percent, sentence, whole

Row = Mapping[str, Any]
"""Of the indicators' table."""

METHOD = (
    "An indicator is triggered when its month, or its last three together, lie far above what its own past "
    "foretold, allowing for traffic, season and the lumpiness of reports. In simulation, under a tenth of "
    "steady indicators trigger in a year. An occurrence with several categories counts once in any total."
)
ALERT_LINES = (
    "As in ICAO Doc 9859, the lines are last year's mean plus 1, 2 and 3 standard deviations (SD), held for "
    "the year. They ignore the season and often trip by chance, so findings rest on the trigger instead."
)
TARGETS = "Optional. Some indicators are better without one: more reports can mean a healthier culture."
NOT_TRIGGERED = "not triggered"
_CAUSES = {
    indicators.RISK: "Graver events rose too ({graver}), so this looks like a rise in risk.",
    indicators.REPORTING: "Graver events did not rise with them ({graver}), so this may be better reporting.",
    indicators.UNCLEAR: "There are too few graver events to tell a rise in risk from better reporting.",
    indicators.NEW: "None was on record before, so this may be a new risk, or a change in reporting.",
}


def overview(monitoring: Monitoring) -> str:
    table, month = monitoring.indicators.table, month_name(monitoring.month)
    judged = int(table["expected"].notna().sum())
    if table["events"].isna().all():
        return f"No log covers {month}, so its indicators are unknown."
    if not judged:
        return f"No indicator can be judged yet: a trigger needs {LEAST_MONTHS + WINDOW} months of records."
    risen, fallen = (
        list(map(category_name, table["category"][table[mark]])) for mark in ("triggered", "fell")
    )
    if risen:
        said = f"{listing(risen, 4)} {'is' if len(risen) == 1 else 'are'} triggered in {month}"
    else:
        said = f"No indicator is triggered in {month}"
    if day := monitoring.early_last_day:
        said += f"; but its records end on day {day}, so all may be too low"
    elif fallen:
        said += f"; {listing(fallen, 4)} fell sharply"
    return said + (
        f"; {len(table) - judged} of {len(table)} cannot be judged." if judged < len(table) else "."
    )


def totals(monitoring: Monitoring) -> str:
    """Each occurrence once, however many categories it has."""
    records = monitoring.this_month
    loose = int(in_categories(records, [UNCATEGORISED]).sum())
    without = f", {loose:,} of them without a category" if loose else ""
    return (
        sentence(f"{counted(len(records), 'occurrence')} on record this month{without}.")
        if len(records)
        else ""
    )


def traffic_note(monitoring: Monitoring) -> str:
    """Why there are no rates, or why the trigger does without them; empty where all is well."""
    known, table = monitoring.known, monitoring.indicators.table
    if (table["judged_on"] == "rates").any() or table["events"].isna().all():
        return ""
    if table["rate"].notna().any():
        return "Triggers rest on counts, since too few of the earlier months have traffic."
    if not known.has_traffic:
        why = "There is no traffic"
    elif (share := by_category.share_with_traffic(known)) < by_category.LEAST_SHARE_WITH_TRAFFIC:
        why = f"The traffic covers only {percent(share)} of the occurrences at known aerodromes"
    else:
        why = f"There is no traffic for {month_name(monitoring.month)}"
    return f"{why}, so the indicators are counts, not rates: a busier month may look like a rise."


def status(row: Row) -> str:
    if pd.isna(row["events"]):
        return "no log"
    if row["triggered_by"] == "3 months":
        return "triggered over 3 months"
    if row["triggered"] or row["fell"]:
        return "triggered" if row["triggered"] else "fell sharply"
    if row["above_target"]:
        return "above target"
    return "too new to judge" if pd.isna(row["expected"]) else NOT_TRIGGERED


def in_brief(row: Row) -> str:
    """ "Triggered: 31, expected 12"."""
    if pd.isna(row["events"]):
        return "No log this month"
    if row["triggered_by"] == "3 months":
        seen, due = whole(row["events_in_3_months"]), about(row["expected_in_3_months"])
        return f"Triggered: {seen} in 3 months, expected {due}"
    expected = (
        "" if pd.isna(row["expected"]) else f", expected {row['expected']:,.{int(row['expected'] < 10)}f}"
    )
    return sentence(f"{status(row)}: {whole(row['events'])}{expected}")


def threshold(row: Row) -> str:
    if pd.isna(row["trigger_at"]):
        return ""
    return f"This month alone would trigger it at {whole(row['trigger_at'])}. Three in a row need fewer."


def seen_and_expected(row: Row) -> str:
    """ "31 in October 2026, where 12 were expected"; the last three months, if those triggered it."""
    if row["triggered_by"] == "3 months":
        first = month_name(shifted(row["month"], 1 - WINDOW))
        seen = f"{whole(row['events_in_3_months'])} from {first} to {month_name(row['month'])}"
        return f"{seen}, where {about(row['expected_in_3_months'])} were expected"
    seen = f"{whole(row['events'])} in {month_name(row['month'])}"
    return seen if pd.isna(row["expected"]) else f"{seen}, where {about(row['expected'])} were expected"


def explained(row: Row) -> str:
    """One indicator, standing alone."""
    label = category_label(row["category"])
    if pd.isna(row["events"]):
        return f"{label} is unknown in {month_name(row['month'])}: no log covers it."
    if row["triggered"]:
        graver = f"{whole(row['graver'])} against a usual {about(row['graver_expected'])}"
        cause = _CAUSES[row["possible_cause"]].format(graver=graver)
        return f"{label} is triggered: {seen_and_expected(row)}. {cause}"
    if row["fell"]:
        return f"{label} fell sharply: {seen_and_expected(row)}. A feed of reports may have stopped."
    if pd.isna(row["expected"]):
        return f"{label}: {seen_and_expected(row)}. There are too few earlier months to judge that."
    return f"{label} is not triggered: {seen_and_expected(row)}."


def unit(row: Row) -> str:
    return "a month" if pd.isna(row["rate"]) else "per 100,000 movements"


def against_target(row: Row) -> str:
    if pd.isna(row["target"]) or pd.isna(row["events"]):
        return ""
    value = whole(row["events"]) if pd.isna(row["rate"]) else figure(row["rate"])
    side = "above" if row["above_target"] else "within"
    return f"At {value} {unit(row)}, it is {side} the target of {row['target']:,g}."


def icao_alert(month: Row) -> str:
    """For a row of the alert chart."""
    if pd.isna(month["mean"]):
        return "There are too few earlier months for ICAO's alert lines."
    return (
        f"ICAO's alert is tripped by {month['alert']}." if month["alert"] else "ICAO's alert is not tripped."
    )


def about(expected: float) -> str:
    return "fewer than 0.1" if expected < 0.1 else figure(expected, 2 if expected >= 1 else 1)
