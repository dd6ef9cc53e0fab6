"""Everything that a month's meeting must hear. Only an empty list is an all-clear."""

from collections.abc import Iterator

from riskcore.birdstrike.actions.register import OPEN
from riskcore.birdstrike.counts import NETWORK
from riskcore.dataset.gaps import gaps
from riskcore.rates.months import shifted
from riskcore.review.finding import Finding, gravest_first
from riskcore.review.findings.grave_events import as_finding
from riskcore.review.occurrences.findings import findings
from riskcore.review.review import Review
from riskcore.review.sentences.level import in_figures
from riskcore.review.sentences.watchlist import excess
from riskcore.wording import counted, whole

_MONTHS_TO_CLASSIFY = 12
"""An older backlog stays in the pack. As a finding it would stand for ever, and teach people to skip them."""


def collect(review: Review) -> list[Finding]:
    sources = (_grave, _unacceptable, _gaps, _monitored, _flags, _actions, _to_classify)
    return gravest_first(finding for source in sources for finding in source(review))


def _grave(review: Review) -> Iterator[Finding]:
    yield from (as_finding(event, review.known, review.month) for event in review.grave_events)
    yield from review.passed_over.findings


def _unacceptable(review: Review) -> Iterator[Finding]:
    rows = review.aerodromes[review.aerodromes["tolerability"] == "unacceptable"].to_dict("records")
    places = {row["aerodrome"]: row for row in rows if row["aerodrome"] != NETWORK}
    if review.current and review.current["tolerability"] == "unacceptable":
        places = {NETWORK: review.current, **places}
    for aerodrome, row in places.items():
        where = "the whole network" if aerodrome == NETWORK else review.label(aerodrome)
        yield Finding(
            kind="unacceptable",
            text=f"Bird-strike risk for {where} is unacceptable, at level {row['level']}. {in_figures(row)}",
            decision="Act now on the unacceptable risk at {places}.",
            aerodrome=aerodrome,
            category="BIRD",
            headline="unacceptable level",
        )


def _gaps(review: Review) -> Iterator[Finding]:
    for gap in (*review.passed_over.gaps, *gaps(review.known, review.month)):
        yield Finding(
            kind="gap",
            text=gap.text,
            decision=gap.remedy,
            aerodrome=gap.aerodrome,
            headline="gap in the data",
            headline_plural="gaps in the data",
        )


def _monitored(review: Review) -> Iterator[Finding]:
    yield from findings(review.monitoring)


def _flags(review: Review) -> Iterator[Finding]:
    """A `watch` flag alone is no finding: a large network always has some."""
    ranked, register = review.watchlist, review.actions
    begun = register["aerodromes"][register["status"].isin(OPEN) & (register["category"] == "BIRD")]
    in_hand = {code for codes in begun for code in codes.split(", ")}
    for row in ranked[(ranked["flag"] == "high") | ranked["inspection_due"]].itertuples():
        if row.flag == "high":
            state, headline = f"is {'newly ' * (row.change == 'new')}flagged high", "flagged high"
        else:
            state, headline = "is due an inspection", "due an inspection"
        harm = f": {excess(row)}" if row.flag == "high" and excess(row) else ""
        attended = row.aerodrome in in_hand
        yield Finding(
            kind="flag",
            text=f"{review.label(row.aerodrome)} {state}{harm}. {row.reason}"
            + " An action is in hand." * attended,
            decision="Choose a corrective action for {places}." * (row.flag == "high" and not attended),
            further_decision="Ask for an unscheduled wildlife-control inspection at {places}."
            * row.inspection_due,
            aerodrome=row.aerodrome,
            category="BIRD",
            headline=f"aerodrome {headline}",
            headline_plural=f"aerodromes {headline}",
        )


def _actions(review: Review) -> Iterator[Finding]:
    for row in review.actions.itertuples():
        place = NETWORK if row.aerodromes == "All" or ", " in row.aerodromes else row.aerodromes
        if row.verdict == "worse":
            yield Finding(
                kind="flag",
                text=f'The action "{row.action}" was followed by more harm. {row.finding}',
                decision=f"Reconsider what made things worse: {row.action}.",
                aerodrome=place,
                category=row.category,
                headline="action that made things worse",
                headline_plural="actions that made things worse",
            )
        if row.overdue:
            yield Finding(
                kind="overdue",
                text=f'The action "{row.action}" was due on {row.due}, and is still {row.status}. '
                f"Owner: {row.owner}.",
                decision="Finish or reschedule each overdue action.",
                aerodrome=place,
                category=row.category,
                headline="overdue action",
            )


def _to_classify(review: Review) -> Iterator[Finding]:
    waiting = review.to_classify
    recent = waiting[waiting["month"] > shifted(review.month, -_MONTHS_TO_CLASSIFY)]
    if count := len(recent):
        older = f", as {'does' if len(waiting) - count == 1 else 'do'} {whole(len(waiting) - count)} older"
        places = recent["aerodrome"].unique()
        yield Finding(
            kind="to_classify",
            text=f"{counted(count, 'record')} of the last {_MONTHS_TO_CLASSIFY} months "
            f"need{'s' * (count == 1)} a person to classify {'it' if count == 1 else 'them'}"
            f"{older * (len(waiting) > count)}. A graver event may be hidden there.",
            decision=f"Name a person to classify {counted(count, 'record')}.",
            aerodrome=places[0] if len(places) == 1 else NETWORK,
            headline="record to classify",
            headline_plural="records to classify",
            count=count,
        )
