"""What the indicators and the hazard register put before the meeting."""

from collections.abc import Iterator

from riskcore.birdstrike.counts import NETWORK
from riskcore.occurrences.categories import BIRD
from riskcore.occurrences.indicators import REPORTING
from riskcore.rates.months import shifted
from riskcore.rates.triggers import WINDOW
from riskcore.review.finding import Finding
from riskcore.review.occurrences import hazard_words, indicator_words
from riskcore.review.occurrences.monitoring import Monitoring
from riskcore.review.sentences.categories import category_label

_LONGEST_QUOTE = 80


def findings(monitoring: Monitoring) -> list[Finding]:
    return [*_of_indicators(monitoring), *_of_hazards(monitoring)]


def _of_indicators(monitoring: Monitoring) -> Iterator[Finding]:
    table = monitoring.indicators.table
    for row in table[table["triggered"] | table["fell"]].to_dict("records"):
        category, label = row["category"], category_label(row["category"])
        if row["triggered"]:
            reporting = row["possible_cause"] == REPORTING
            yield Finding(
                kind="trigger",
                text=f"{indicator_words.explained(row)}{_busiest_place(monitoring, row)}",
                decision=f"Check whether reporting has changed for {label}; if not, look into the rise."
                if reporting
                else f"Name a person to look into the rise in {label}.",
                category=category,
                headline="triggered indicator",
                weight=not reporting,
            )
        elif category != BIRD:  # a strike log that falls silent is among the gaps already
            yield Finding(
                kind="gap",
                text=indicator_words.explained(row),
                decision=f"Check that reports of {label} are still arriving.",
                category=category,
                headline="gap in the data",
                headline_plural="gaps in the data",
            )


def _busiest_place(monitoring: Monitoring, row: indicator_words.Row) -> str:
    first = monitoring.month if row["triggered_by"] == "month" else shifted(monitoring.month, 1 - WINDOW)
    places = monitoring.records_between(first, row["category"])["aerodrome"]
    named = places[~places.isin([NETWORK, *monitoring.known.nowhere])].value_counts()
    if named.empty or 2 * named.iloc[0] <= len(places):
        return ""
    return f" Most were at {monitoring.known.label(named.index[0])}."


def _of_hazards(monitoring: Monitoring) -> Iterator[Finding]:
    for entry in monitoring.hazards:
        hazard, judged = entry.hazard, entry.assessment
        cut = "…" * (len(hazard.description) > _LONGEST_QUOTE)
        name = f'Hazard {entry.number}, "{hazard.description[:_LONGEST_QUOTE]}{cut}",'
        place = monitoring.known.resolve(hazard.aerodromes[0]) if len(hazard.aerodromes) == 1 else NETWORK
        about = {
            "aerodrome": place,
            "category": next(iter(hazard.categories), ""),
            "key": f"hazard {entry.number}",
        }
        if hazard_words.is_unacceptable(entry):
            yield Finding(
                kind="unacceptable",
                text=f"{name} is judged {hazard_words.cell_words(judged.current, judged.matrix)}.",
                decision=f"Act now on hazard {entry.number}, with {hazard.owner}.",
                headline="unacceptable hazard",
                **about,
            )
        if hazard.is_past_review(monitoring.as_of):
            yield Finding(
                kind="overdue",
                text=f"{name} was due for review on {hazard.review_on}. Its owner is {hazard.owner}.",
                decision=f"Review hazard {entry.number}, and set its next date.",
                headline="hazard past its review date",
                headline_plural="hazards past their review date",
                **about,
            )
