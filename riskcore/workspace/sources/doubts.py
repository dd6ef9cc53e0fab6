"""The question to ask about a file, with the totals that each answer gives."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from riskcore.errors import RiskcoreError
from riskcore.ingest.mapping import ImportMapping
from riskcore.wording import month_name
from riskcore.workspace.sources.comparison import Comparison
from riskcore.workspace.sources.deciding import Placement, Unsure
from riskcore.workspace.sources.views import totals


@dataclass(frozen=True)
class Answer:
    placement: Placement
    meaning: str
    totals: str
    is_new: bool
    """Whether it starts a source."""

    @property
    def options(self) -> str:
        """As they are typed on the command line."""
        name = self.placement.source
        typed = name if re.fullmatch(r"[A-Za-z0-9]+", name) else f'"{name}"'
        return f"--source {typed} --{self.placement.mode}"


@dataclass(frozen=True)
class Doubt:
    file: str
    question: str
    held: str
    answers: list[Answer]


class UnsureSource(RiskcoreError):
    def __init__(self, doubts: Sequence[Doubt], among_others: bool) -> None:
        lines = []
        for doubt in doubts:
            lines.append(f"{doubt.question} {doubt.held}")
            lines += [
                f"  {answer.options}\n      {answer.meaning}: {answer.totals}." for answer in doubt.answers
            ]
        alone = (
            "Import the other files first, then such a file on its own" if among_others else "Run it again"
        )
        super().__init__("\n".join([*lines, f"{alone}, with one of these. The answer is remembered."]))
        self.doubts = doubts


def doubt_of(comparison: Comparison, unsure: Unsure, mapping: ImportMapping) -> Doubt:
    delivery, answers = comparison.delivery, list[Answer]()
    outcomes = []
    for option in unsure.options:
        claimed = comparison.claimed_for(option.source)
        outcomes.append((option, claimed is not comparison, claimed.placed(option.source, option.mode)))
    # An answer may move a record out of a month that the file does not name.
    months = delivery.months.union(*(placed.vacated for *_, placed in outcomes))
    for option, takes_over, placed in outcomes:
        gives = totals(placed.stock.within(months), mapping, delivery.parts)
        rivals = [
            answer.totals for answer in answers if takes_over or answer.placement.source == option.source
        ]
        if gives not in rivals or len(answers) < 2 == len(outcomes):
            is_new = not comparison.stock.source(option.source).receipts
            answers.append(Answer(option, _meaning(comparison, option, takes_over), gives, is_new))
    period = " to ".join(map(month_name, dict.fromkeys([min(months), max(months)])))
    held = (
        f"For {period} the workspace has {totals(comparison.stock.within(months), mapping, delivery.parts)}."
    )
    return Doubt(delivery.name, f"{delivery.name} {unsure.why}. What is this file?", held, answers)


def _meaning(comparison: Comparison, option: Placement, takes_over: bool) -> str:
    if not comparison.stock.source(option.source).receipts:
        if not takes_over:
            return "Another source, which counts on top"
        fate = "whose other rows stay" if option.mode == "add" else "in their place"
        return f"A source of its own, with the earlier files that it repeats, {fate}"
    if option.mode == "restate":
        return f'All of "{option.source}" for its months, so what it lacks is withdrawn'
    return f'More rows or corrections for "{option.source}", so nothing is withdrawn'
