"""What the indicators and the hazard register put before the meeting."""

from collections.abc import Iterator

from riskcore.birdstrike.counts import NETWORK
from riskcore.occurrences.categories import BIRD, UNCATEGORISED, WILDLIFE
from riskcore.occurrences.event_risk import may_be_red
from riskcore.occurrences.indicators import REPORTING, surges_of_harm
from riskcore.rates.months import shifted
from riskcore.rates.triggers import WINDOW
from riskcore.review.finding import Finding
from riskcore.review.occurrences import hazard_words, indicator_words
from riskcore.review.occurrences.monitoring import Monitoring
from riskcore.review.sentences.categories import category_label, category_name
from riskcore.wording import counted, listing, month_name, sentence, whole

HALF_SCORED = "half scored"
_A_GAP = {"kind": "gap", "headline": "gap in the data", "headline_plural": "gaps in the data"}
_LONGEST_QUOTE = 80
_YEAR = 12


def findings(monitoring: Monitoring) -> list[Finding]:
    finders = (_of_missing_logs, _of_an_early_export, _of_indicators, _of_harm, _of_half_scores, _of_hazards)
    return [finding for find in finders for finding in find(monitoring)]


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
        # A strike log that falls silent is among the gaps already, and so is an export made early.
        elif category != BIRD and not monitoring.early_last_day:
            yield Finding(
                text=indicator_words.explained(row),
                decision=f"Check that reports of {label} are still arriving.",
                category=category,
                **_A_GAP,
            )


def _of_missing_logs(monitoring: Monitoring) -> Iterator[Finding]:
    """One log goes on and hides that another has stopped. A month with no log at all is a gap already."""
    history = monitoring.indicators.history
    lately = history.events[:, -_YEAR - 1 :].any(axis=1)
    lost = history.categories[lately & ~history.covered[:, -1]].difference([*WILDLIFE, UNCATEGORISED])
    if len(lost) and monitoring.month in monitoring.known.covered_months():
        names, month = listing(map(category_name, lost), 3), month_name(monitoring.month)
        yield Finding(
            text=f"No log covers {names} in {month}, so a rise or a grave event there would go unseen.",
            decision=f"Add the month's reports of {names}.",
            category=lost[0] if len(lost) == 1 else "",
            **_A_GAP,
        )


def _of_an_early_export(monitoring: Monitoring) -> Iterator[Finding]:
    if day := monitoring.early_last_day:
        month = month_name(monitoring.month)
        yield Finding(
            text=f"The occurrences of {month} end on day {day}, so the export may stop there, and the "
            "indicators may be too low.",
            decision=f"Check that the export holds the whole of {month}.",
            **_A_GAP,
        )


def _of_half_scores(monitoring: Monitoring) -> Iterator[Finding]:
    records = monitoring.records_between(shifted(monitoring.month, 1 - WINDOW))
    if len(waiting := records[may_be_red(records)]):
        named = listing((f"{row.id} on {row.date}".removeprefix(" on ") for row in waiting.itertuples()), 3)
        yield Finding(
            kind="to_classify",
            text=sentence(
                f"{counted(len(waiting), 'event')} of the last {WINDOW} months may be red, but only one of "
                f"the two risk questions is answered: {named}."
            ),
            decision="Answer both risk questions for each half-scored event.",
            headline="event to finish scoring",
            headline_plural="events to finish scoring",
            count=len(waiting),
            key=HALF_SCORED,
        )


def _of_harm(monitoring: Monitoring) -> Iterator[Finding]:
    """A triggered indicator has told of its graver events already."""
    surges, told = surges_of_harm(monitoring.indicators.history), monitoring.triggered["category"]
    for category, seen, expected in surges.drop(told, errors="ignore").itertuples():
        label = category_label(category)
        yield Finding(
            kind="trigger",
            text=f"{label} had {whole(seen)} incidents or worse in {month_name(monitoring.month)}, where "
            f"{indicator_words.about(expected)} were expected.",
            decision=f"Name a person to look into the rise in {label}.",
            category=category,
            headline="surge of incidents",
            headline_plural="surges of incidents",
            weight=1,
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
