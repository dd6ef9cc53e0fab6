"""A finding: one thing that the meeting must hear, and what it is asked to decide about it."""

from collections.abc import Iterable
from typing import Literal, get_args

from riskcore.birdstrike.counts import NETWORK
from riskcore.review.document.blocks import Stored

Kind = Literal["grave_event", "unacceptable", "gap", "trigger", "flag", "overdue", "to_classify"]
KINDS: tuple[Kind, ...] = get_args(Kind)
"""Gravest first."""


class Finding(Stored):
    kind: Kind
    text: str
    """Whole sentences that stand alone."""
    decision: str = ""
    """Findings that ask the same are asked once. `{places}` stands for their aerodromes."""
    aerodrome: str = NETWORK
    category: str = ""
    headline: str = ""
    """What the opening sentence counts it as: "serious incident"."""
    headline_plural: str = ""
    """Where adding an s will not do."""
    count: int = 1
    """How many of those it stands for."""
    weight: float = 0.0
    """Within a kind, the heavier comes first."""
    key: str = ""
    """The record that it is about, if it is about one."""
    advice: tuple[str, ...] = ()
    """Further lines, for where there is room."""


def gravest_first(findings: Iterable[Finding]) -> list[Finding]:
    """In order, with what is said of one event gathered in one finding."""
    ordered = sorted(findings, key=lambda finding: (KINDS.index(finding.kind), -finding.weight))
    gathered: dict[object, Finding] = {}
    for place, finding in enumerate(ordered):
        subject = (finding.kind, finding.key) if finding.key else place
        if first := gathered.get(subject):
            finding = first.model_copy(update={"text": f"{first.text} {finding.text}"})
        gathered[subject] = finding
    return list(gathered.values())
