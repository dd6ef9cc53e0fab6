"""What a review would hide by opening on the last month with traffic, when nobody asked for that month."""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from typing import Self

from riskcore.birdstrike.counts import NETWORK, all_strikes
from riskcore.dataset.checks.month import Gap
from riskcore.dataset.dataset import Dataset
from riskcore.rates.months import shifted
from riskcore.review.finding import Finding
from riskcore.review.findings.grave_events import GraveEvent, as_finding, grave_events
from riskcore.wording import counted, listing, month_name

PASSED_OVER = "passed over"
_MOST_ONE_BY_ONE = 12
"""More later events than this would bury the month's own."""


@dataclass(frozen=True)
class PassedOver:
    findings: Sequence[Finding] = ()
    gaps: Sequence[Gap] = ()

    @classmethod
    def of(cls, dataset: Dataset, month: str, signed: Collection[str]) -> Self:
        """The later months; and the last that has a level, where traffic alone has run ahead of it."""
        rated = [each for each in dataset.rated_months[-1:] if each < month and each not in signed]
        later = [each for each in dataset.months if each > month]
        events = grave_events(dataset, rated + later) if rated or later else []
        ahead = [event for event in events if event.month > month]
        if len(ahead) > _MOST_ONE_BY_ONE:
            earlier = [_finding(event, dataset, month) for event in events if event.month < month]
            findings = [*earlier, _backlog(ahead, dataset)]
        else:
            findings = [_finding(event, dataset, month) for event in events]
        return cls(findings, [*_traffic_lags(dataset, month)])


def _finding(event: GraveEvent, dataset: Dataset, month: str) -> Finding:
    found, name = as_finding(event, dataset, event.month), month_name(event.month)
    why = "after the last traffic" if event.month > month else "in the last month that has a level"
    return found.model_copy(
        update={
            "text": f"{found.text} It is {why}, and cannot wait.",
            "further_decision": f"Review {name} now.",
            "headline": f"{found.headline} in {name}",
            "headline_plural": f"{found.headline}s in {name}",
            "key": f"{PASSED_OVER} {event.date} {event.record}",
        }
    )


def _backlog(events: Sequence[GraveEvent], dataset: Dataset) -> Finding:
    """`events` come gravest first."""
    counts: Counter[str] = Counter()
    for event in events:
        counts[event.noun] += event.count
    told = listing(counted(count, noun) for noun, count in counts.items())
    latest = max(events, key=lambda event: (event.month, event.date))
    first = month_name(min(event.month for event in events))
    return Finding(
        kind="grave_event",
        text=f"After the last traffic, from {first} on, there were {told}. The latest: "
        f"{as_finding(latest, dataset, latest.month).text}",
        decision=f"Review each later month, up to {month_name(latest.month)}.",
        headline="grave event in later months",
        headline_plural="grave events in later months",
        count=counts.total(),
        key=f"{PASSED_OVER} {told}",
    )


def _traffic_lags(dataset: Dataset, month: str) -> Iterator[Gap]:
    """A log is often exported a little into the next month. Beyond that, whole months go unreviewed."""
    beyond = {each for each in dataset.months if each > shifted(month, 1)}
    if beyond:
        counts = dataset.counts
        beyond &= {*dataset.occurrences["month"].unique(), *counts["month"][all_strikes(counts) > 0]}
    if beyond:
        yield Gap(
            "traffic_lags",
            NETWORK,
            f"The records go on to {month_name(max(beyond))}, but the traffic ends with {month_name(month)}, "
            "so the later months have no level.",
            f"Add the traffic from {month_name(shifted(month, 1))} on, and review those months.",
        )
