"""A review's opening sentence, and what the meeting is asked to decide. Both follow from its findings."""

from collections import Counter
from collections.abc import Iterable

from riskcore.birdstrike.counts import NETWORK
from riskcore.dataset.dataset import Dataset
from riskcore.review.finding import KIND_WORDS, Finding
from riskcore.review.findings.grave_events import grave_events
from riskcore.review.review import TOP, Review
from riskcore.review.sentences.level import level_and_change
from riskcore.wording import counted, listing, month_name

NO_DECISION = "No decision is needed this month. Keep monitoring."


def verdict(review: Review) -> str:
    """The level is named only above the floor, since at the floor it says nothing."""
    month, now = month_name(review.month), review.current
    opening = (
        f"{month} needs attention: {tally(review.findings)}"
        if review.findings
        else f"All clear in {month}: no findings"
    )
    return (
        f"{opening}; bird-strike risk is {level_and_change(review)}."
        if now and not now["at_floor"]
        else f"{opening}."
    )


def tally(findings: Iterable[Finding]) -> str:
    """ "1 accident, 2 triggers and 1 overdue action"."""
    counts: Counter[tuple[str, str]] = Counter()
    for finding in findings:
        counts[finding.headline or KIND_WORDS[finding.kind].lower(), finding.headline_plural] += finding.count
    return listing((counted(count, *nouns) for nouns, count in counts.items()), most=len(counts))


def decisions(review: Review) -> list[str]:
    """In the findings' order, each once."""
    asked: dict[str, dict[str, None]] = {}
    for finding in review.findings:
        for wording in filter(None, (finding.decision, finding.further_decision)):
            asked.setdefault(wording, {})[finding.aerodrome] = None

    def named(aerodromes: Iterable[str]) -> str:
        return listing((review.label(code) for code in aerodromes if code != NETWORK), TOP) or "network level"

    lines = [wording.replace("{places}", named(aerodromes)) for wording, aerodromes in asked.items()]
    return lines or [
        "No new decision is needed: what was found is in hand." if review.findings else NO_DECISION
    ]


def later_months(dataset: Dataset, month: str) -> str:
    """For the review that opens by default: the last month with traffic may not be the last."""
    later = [each for each in dataset.months if each > month]
    if not later or month != dataset.month_to_review():
        return ""
    events = grave_events(dataset, later)
    grave = f", with {counted(sum(event.count for event in events), 'grave event')}" if events else ""
    return (
        f"The traffic ends with {month_name(month)}, but the records go on to "
        f"{month_name(later[-1])}{grave}. Review the later months too, and add their traffic."
    )
