"""What the review of one month does not know. A sound month has no gaps."""

from collections.abc import Iterator

from riskcore.birdstrike.counts import NETWORK
from riskcore.dataset.checks import logs, traffic
from riskcore.dataset.checks.month import Gap, Month
from riskcore.dataset.completeness import stray_notes
from riskcore.dataset.dataset import Dataset


def _stray_dates(month: Month) -> Iterator[Gap]:
    for text in stray_notes(month.known):
        yield Gap("stray_date", NETWORK, text, "Correct the stray date, or remove its row.")


_CHECKS = (
    logs.no_log,
    traffic.strikes_unjoined,
    logs.aerodromes_without_log,
    traffic.no_traffic,
    logs.source_stopped,
    logs.log_cut_short,
    logs.aerodromes_fallen_silent,
    traffic.unusual_traffic,
    logs.counts_against_log,
    _stray_dates,
    logs.undated_rows,
    logs.details_missing,
    logs.earlier_months_unknown,
)


def gaps(dataset: Dataset, month: str) -> list[Gap]:
    """The gaps that touch the review of `month`, gravest first.

    Nothing later than `month` is consulted, but for stray dates, whose true month is unknown.
    """
    known = dataset.between(None, month)
    if month not in known.months:
        text = f"There is no traffic and no strike log for {Month(month, known).name}."
        return [Gap("no_log", NETWORK, text, "Add the month's traffic and its strike log.")]
    looked_at = Month(month, known)
    return [gap for check in _CHECKS for gap in check(looked_at)]
