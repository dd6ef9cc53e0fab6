"""What the four reports have in common: the answer and its picture, then the inputs and the calculation."""

from collections.abc import Mapping, Sequence
from datetime import date
from typing import Any, NamedTuple

import pandas as pd

from riskcore.review.document import blocks
from riskcore.review.document.blocks import Block
from riskcore.review.document.document import Document, Section
from riskcore.review.document.tables import table
from riskcore.version import __version__

_CAUTIONS_IN_FRONT = 8
_RESULTS_REST, _INPUTS_REST = "the command lists them all", "file the scenario with this report"


class Answer(NamedTuple):
    verdict: str
    note: str
    cautions: Sequence[str]


class Step(NamedTuple):
    quantity: str
    formula: str
    value: str


class Calculation(NamedTuple):
    steps: Sequence[Step]
    citation: str


def report(
    title: str,
    subject: str,
    answer: Answer,
    results: Sequence[Block],
    inputs: Sequence[Block],
    calculation: Calculation,
) -> Document:
    """`results` start with the main picture. No caution is ever left out."""
    first, further = answer.cautions[:_CAUTIONS_IN_FRONT], answer.cautions[_CAUTIONS_IN_FRONT:]
    front: list[Block] = [blocks.text(answer.verdict, style="lead")]
    if answer.note:
        front.append(blocks.text(answer.note))
    if first:
        more = [f"{len(further):,} more follow on the next page."] if further else []
        front += [blocks.heading("Cautions"), blocks.Bullets(lines=[*first, *more])]
    steps = table(pd.DataFrame(calculation.steps), {name: name.title() for name in Step._fields}, most=40)
    sections = [
        *([Section(title="More cautions", blocks=[blocks.Bullets(lines=list(further))])] if further else []),
        Section(title="Inputs", blocks=list(inputs)),
        Section(title="Working", blocks=[steps, blocks.text("Method:", calculation.citation, style="small")]),
    ]
    return Document(
        title=title,
        owner=subject,
        footer=f"riskcore {__version__}, {date.today():%Y-%m-%d}. The result is only as good as its inputs.",
        front=[*front, *results],
        sections=sections,
    )


def results_table(rows: Sequence[Mapping[str, Any]], most: int = 12) -> Block:
    """Rows that are keyed by their headings."""
    return _table(rows, most, _RESULTS_REST)


def inputs_table(title: str, rows: Sequence[Mapping[str, Any]], most: int = 20) -> list[Block]:
    """Nothing if there are no rows. Numbers keep their digits, so that the result can be repeated."""
    if not rows:
        return []
    printed = [{heading: exactly(value) for heading, value in row.items()} for row in rows]
    return [blocks.Together(blocks=[blocks.heading(title), _table(printed, most, _INPUTS_REST)])]


def exactly(value: Any) -> str:
    if isinstance(value, float | int):
        return f"{value:,.10g}".replace("e-0", "e-")
    return value or ""


def _table(rows: Sequence[Mapping[str, Any]], most: int, rest: str) -> Block:
    frame = pd.DataFrame(rows)
    return table(frame, {heading: heading for heading in frame}, most, rest=rest)
