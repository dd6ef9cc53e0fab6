"""The hazard register, in words."""

import datetime as dt
from collections.abc import Sequence

import pandas as pd

from riskcore.dataset.by_category import logged_months
from riskcore.matrix import ICAO_LIKELIHOODS, Matrix, Tolerability
from riskcore.occurrences.categories import identity
from riskcore.occurrences.hazards import EVIDENCE_MONTHS, Cell, Hazard, HazardEntry
from riskcore.rates.months import month_range, shifted
from riskcore.review.occurrences import score_words
from riskcore.review.occurrences.monitoring import Monitoring
from riskcore.review.sentences.categories import category_name
from riskcore.wording import counted, listing, month_name, sentence

SEVERITIES = ("negligible", "minor", "major", "hazardous", "catastrophic")
"""ICAO Doc 9859's words, from the least."""


def tolerability(cell: Cell, matrix: Matrix) -> Tolerability:
    return matrix.tolerability(cell.severity, cell.weight)


def cell_name(cell: Cell, matrix: Matrix) -> str:
    """ "3C, tolerable"."""
    return f"{matrix.cell_name(cell.severity, cell.weight)}, {tolerability(cell, matrix)}"


def cell_words(cell: Cell, matrix: Matrix) -> str:
    """With its meaning, since the paper and ICAO read one name in opposite ways."""
    return (
        f"{cell_name(cell, matrix)} ({SEVERITIES[cell.severity - 1]} and {ICAO_LIKELIHOODS[cell.weight - 1]})"
    )


def is_unacceptable(entry: HazardEntry) -> bool:
    judged = entry.assessment
    return entry.hazard.status == "open" and tolerability(judged.current, judged.matrix) == "unacceptable"


def overview(entries: Sequence[HazardEntry], today: dt.date) -> str:
    if not entries:
        return "No hazard is on the register yet."
    standing = sum(entry.hazard.status == "open" for entry in entries)
    if not standing:
        return "Every hazard on the register is closed."
    grave, late = sum(map(is_unacceptable, entries)), sum(e.hazard.is_past_review(today) for e in entries)
    return sentence(
        f"{counted(standing, 'open hazard')}: {grave or 'none'} judged unacceptable, "
        f"{late or 'none'} past the date for review."
    )


def what_the_data_says(monitoring: Monitoring, hazard: Hazard) -> str:
    if not hazard.categories:
        return "No category is linked, so the data cannot speak to it."
    month, seen = monitoring.month, monitoring.evidence(hazard)
    logged = {month for name in hazard.categories for month in logged_months(monitoring.known, name)}
    lately, before = (
        len(logged.intersection(month_range(shifted(last, 1 - EVIDENCE_MONTHS), last)))
        for last in (month, shifted(month, -EVIDENCE_MONTHS))
    )
    if not lately or monitoring.records.empty:
        return f"No log of single reports covers it in the 12 months to {month_name(month)}."
    period = "12 months" if lately == EVIDENCE_MONTHS else f"{counted(lately, 'month')} logged in the year"
    said = f"{counted(seen.events, 'occurrence')} in the {period} to {month_name(month)}"
    said += f", against {seen.events_before:,} the year before" if lately == before == EVIDENCE_MONTHS else ""
    said += f"; incidents or worse: {seen.graver:,}" if seen.events else ""
    said += (
        ""
        if pd.isna(seen.highest_score)
        else f"; highest event score: {score_words.judged(seen.highest_score)}"
    )
    linked = set(map(identity, hazard.categories))
    risen = [category_name(name) for name in monitoring.triggered["category"] if identity(name) in linked]
    return sentence(f"{said}.") + (f" Triggered across the network: {listing(risen)}." if risen else "")
