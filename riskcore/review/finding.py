"""A finding: one thing that the meeting must hear, and what it is asked to decide about it."""

from collections.abc import Callable, Iterable, Sequence
from typing import Literal, get_args

import pandas as pd

from riskcore.birdstrike.counts import NETWORK
from riskcore.review.document.blocks import Stored

Kind = Literal["grave_event", "unacceptable", "gap", "trigger", "flag", "overdue", "to_classify"]
KINDS: tuple[Kind, ...] = get_args(Kind)
"""Gravest first."""
KIND_WORDS: dict[Kind, str] = dict(
    zip(
        KINDS,
        ("Grave event", "Unacceptable", "Data gap", "Trigger", "Flag", "Overdue", "To classify"),
        strict=True,
    )
)


class Finding(Stored):
    kind: Kind
    text: str
    """Whole sentences that stand alone."""
    decision: str = ""
    """Findings that ask the same are asked once. `{places}` stands for their aerodromes."""
    further_decision: str = ""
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
    """Tells apart findings that are otherwise of one subject: "hazard 3"."""


def gravest_first(findings: Iterable[Finding]) -> list[Finding]:
    return sorted(findings, key=lambda finding: (KINDS.index(finding.kind), -finding.weight))


def findings_table(findings: Sequence[Finding], label: Callable[[str], str]) -> pd.DataFrame:
    """A row a finding. `label` names an aerodrome in a decision."""
    rows = []
    for finding in findings:
        place = "network level" if finding.aerodrome == NETWORK else label(finding.aerodrome)
        asked = f"{finding.decision} {finding.further_decision}".strip().replace("{places}", place)
        rows.append((finding.kind, finding.aerodrome, finding.text, finding.category or None, asked or None))
    return pd.DataFrame(rows, columns=["kind", "aerodrome", "text", "category", "decision"], dtype="str")
