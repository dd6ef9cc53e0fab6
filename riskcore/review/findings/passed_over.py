"""What a review would hide by opening on the last month with traffic, when nobody asked for that month."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from typing import Self

from riskcore.birdstrike.counts import NETWORK, all_strikes
from riskcore.dataset.checks.month import Gap
from riskcore.dataset.dataset import Dataset
from riskcore.rates.months import shifted
from riskcore.review.finding import Finding
from riskcore.review.findings.grave_events import GraveEvent, as_finding, grave_events
from riskcore.wording import month_name

PASSED_OVER = "passed over"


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
        return cls([_finding(event, dataset, month) for event in events], [*_traffic_lags(dataset, month)])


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
