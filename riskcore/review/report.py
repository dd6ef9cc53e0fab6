"""A finished review, words and all: what a sign-off stores, and what a signed month is shown from.

Its JSON is format 2. A new field needs a default, and none is ever renamed or removed.
"""

import datetime as dt
from typing import Annotated, Any, Literal

from pydantic import Field

from riskcore.birdstrike.counts import COUNTS
from riskcore.birdstrike.profile import Profile
from riskcore.inputs import Inputs
from riskcore.review.document.blocks import Stored
from riskcore.review.document.document import Document
from riskcore.review.finding import Finding, gravest_first
from riskcore.review.findings.grave_events import GraveEvent, as_finding, unseen
from riskcore.review.findings.passed_over import PASSED_OVER
from riskcore.review.review import Review
from riskcore.review.sentences.verdict import tally
from riskcore.wording import listing, month_name, whole

_FROM_THE_DATA = ("unacceptable", "gap", "trigger")


class SignOff(Inputs):
    signed_by: Annotated[str, Field(min_length=1, max_length=200)]
    signed_at: dt.datetime
    attendees: Annotated[str, Field(min_length=1, max_length=2000)]
    decisions: Annotated[str, Field(min_length=1, max_length=8000)]
    acknowledged: tuple[str, ...] = ()
    """The gaps in the data that were signed over."""


class Figures(Stored):
    """Enough to tell later whether the month still reads the same."""

    level: int | None
    tolerability: str | None
    counts: dict[str, int | None]
    high: list[str]
    profile: dict[str, Any]
    fingerprint: str


class Report(Stored):
    format: Literal[2] = 2
    signed_in_format: int = 2
    month: str
    verdict: str
    findings: list[Finding]
    grave_events: list[GraveEvent]
    figures: Figures
    document: Document
    sign_off: SignOff


def figures_of(review: Review) -> Figures:
    row, now = review.months_ago(0) or {}, review.current
    names = ["movements", *COUNTS, *["occurrences"] * review.has_other_categories]
    return Figures(
        level=now["level"] if now else None,
        tolerability=now["tolerability"] if now else None,
        counts={name: row.get(name) for name in names},
        high=review.high["aerodrome"].tolist(),
        profile=review.profile.as_dict(),
        fingerprint=review.known.fingerprint,
    )


def new_findings(signed: Report, today: Review) -> list[Finding]:
    """What the data now says about a signed month, and its meeting did not hear."""
    events = unseen(today.grave_events, signed.grave_events, today.known)
    found = [as_finding(event, today.known, today.month) for event in events]
    if signed.signed_in_format == 1:  # that release looked for none of the rest
        return found

    def subject(finding: Finding) -> tuple[str, ...]:
        return finding.kind, finding.aerodrome, finding.category, finding.headline, finding.key

    heard = {*map(subject, signed.findings)}
    return found + [
        finding
        for finding in today.findings
        if (finding.kind in _FROM_THE_DATA or finding.key.startswith(PASSED_OVER))
        and subject(finding) not in heard
    ]


def standing_verdict(signed: Report, news: list[Finding]) -> str:
    """The signed one, until the data overtakes it: an all-clear must not outlive a late accident."""
    if not news:
        return signed.verdict
    return f"{month_name(signed.month)} needs attention: since it was signed, {tally(gravest_first(news))}."


def differences(then: Figures, now: Figures) -> list[str]:
    """How a month's figures have changed."""
    pairs = {
        "level": (then.level, now.level),
        **{name: (then.counts[name], count) for name, count in now.counts.items() if name in then.counts},
    }
    found = [
        f"{name.replace('_', ' ')} {_known(old)} then, {_known(new)} now"
        for name, (old, new) in pairs.items()
        if old != new
    ]
    if then.tolerability and now.tolerability and then.tolerability != now.tolerability:
        found.append(f"{then.tolerability} then, {now.tolerability} now")
    if set(then.high) != set(now.high):
        found.append(f"flagged high now: {listing(now.high) or 'none'}")
    old_profile, new_profile = Profile.parse(then.profile), Profile.parse(now.profile)
    if old_profile != new_profile:
        found.append(f'the profile has changed ("{old_profile.name}" then, "{new_profile.name}" now)')
    if not found and then.fingerprint != now.fingerprint:
        found.append("counts have changed for an aerodrome or an earlier month")
    return found


def since_signing(signed: Report, today: Review) -> str:
    """In sentences; empty if nothing has changed."""
    said = []
    if news := new_findings(signed, today):
        said += ["New since the sign-off:", *(finding.text for finding in news)]
    if changes := differences(signed.figures, figures_of(today)):
        said.append(f"Today's figures differ from the signed ones: {'; '.join(changes)}.")
    return " ".join(said)


def _known(number: int | None) -> str:
    return "unknown" if number is None else whole(number)
