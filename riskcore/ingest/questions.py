"""What the files leave open, asked all at once, and how the answers go into a mapping."""

import re
import textwrap
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any, Self

import tomli_w

from riskcore.errors import RiskcoreError
from riskcore.ingest.layouts.headers import FIELDS
from riskcore.ingest.mapping import ImportMapping
from riskcore.ingest.sheets.sheet import quoted
from riskcore.wording import listing

MOST_SAMPLES = 4
_MOST_CHOICES_SHOWN = 8
# Up to the first colon outside quotation marks, since a header may hold one.
_PLACE = re.compile(r'((?:[^":]|"[^"]*"|:(?! ))*): ')


@dataclass(frozen=True)
class Question:
    place: str
    text: str
    key: tuple[str, ...] = ()
    """The answer's path in the mapping. Empty where only mending the file helps."""
    choices: tuple[str, ...] = ()
    """Empty where any text will do."""
    samples: tuple[str, ...] = ()
    proposed: str | None = None
    layout: str | None = None
    """The signature of the layout that the answer holds for. None stands for every file."""

    @classmethod
    def of(
        cls,
        error: RiskcoreError,
        *key: str,
        choices: Iterable[str] = (),
        samples: Iterable[str] = (),
        proposed: str | None = None,
    ) -> Self:
        """From an error of the usual form, "place: fault"."""
        message = str(error)
        found = _PLACE.match(message)
        place = found[1] if found else ""
        shown = tuple(dict.fromkeys(filter(None, samples)))[:MOST_SAMPLES]
        return cls(place, message.removeprefix(f"{place}: "), key, tuple(choices), shown, proposed)

    @property
    def path(self) -> tuple[str, ...]:
        return ("layouts", self.layout, *self.key) if self.layout else self.key

    @property
    def id(self) -> str:
        """The same for two questions that one answer settles."""
        return "/".join(self.path) if self.key else f"{self.place}: {self.text}"

    @property
    def stand_in(self) -> str | None:
        """An answer under which to look for further questions."""
        if self.proposed or not self.key:
            return self.proposed
        return next(iter(self.choices), "Unknown" if self.key[0].startswith("aerodrome") else None)

    def lines(self) -> list[str]:
        lines = [f"{self.place}: {self.text}" if self.place else self.text]
        if self.samples:
            lines.append("For example: " + ", ".join(quoted(sample) for sample in self.samples) + ".")
        if 1 < len(self.choices) <= _MOST_CHOICES_SHOWN:
            lines.append(f"Answers: {listing(self.choices, _MOST_CHOICES_SHOWN, 'or')}.")
        if self.proposed:
            lines.append(f"Proposed: {self.proposed}.")
        return lines


class OpenQuestions(RiskcoreError):
    """The files cannot be read until these are answered."""

    def __init__(self, questions: Iterable[Question]) -> None:
        once: dict[str, Question] = {}
        for question in questions:
            once.setdefault(question.id, question)
        self.questions = tuple(once.values())
        super().__init__(_all_together(self.questions))


def ask(error: RiskcoreError, *key: str, **details: Any) -> OpenQuestions:
    """One question, to raise. The arguments are those of `Question.of`."""
    return OpenQuestions([Question.of(error, *key, **details)])


def questions_in(error: RiskcoreError, layout: str | None = None) -> list[Question]:
    """What `error` asks about `layout`. A plain fault is a question that no mapping answers."""
    asked = error.questions if isinstance(error, OpenQuestions) else [Question.of(error)]
    return [replace(question, layout=question.layout or layout) for question in asked]


def refusal(questions: list[Question]) -> RiskcoreError:
    """Faults that no answer can mend are a plain error."""
    asked = OpenQuestions(questions)
    if any(question.key for question in questions):
        return asked
    return RiskcoreError("\n".join(question.lines()[0] for question in asked.questions))


def answered(mapping: ImportMapping, answers: Mapping[Question, str | None]) -> ImportMapping:
    return mapping.overlaid(ImportMapping.parse(_nested(answers)))


def mapping_text(questions: Iterable[Question]) -> str:
    """The proposed answers as TOML. A question that has none is a line to complete."""
    tables: dict[tuple[str, ...], list[str]] = {}
    for question in questions:
        if question.key:
            *table, name = question.path
            choices = question.choices[:4] if question.choices != FIELDS else ()
            line = tomli_w.dumps({name: question.proposed or " or ".join(choices) or "..."})
            tables.setdefault(tuple(table), []).append(line if question.proposed else f"# {line}")
    return "\n".join(
        (f"[{'.'.join(table)}]\n" if table else "") + "".join(lines)
        for table, lines in sorted(tables.items())
    )


def _nested(answers: Mapping[Question, str | None]) -> dict[str, Any]:
    nested: dict[str, Any] = {}
    for question, answer in answers.items():
        if question.key and answer:
            table = nested
            for step in question.path[:-1]:
                table = table.setdefault(step, {})
            table[question.path[-1]] = answer
    return nested


def _all_together(questions: tuple[Question, ...]) -> str:
    if len(questions) == 1:
        text = "\n  ".join(questions[0].lines())
    else:
        numbered = (f"{n}. " + "\n   ".join(question.lines()) for n, question in enumerate(questions, 1))
        text = "\n".join([f"The files leave {len(questions)} questions open.", *numbered])
    if toml := mapping_text(questions):
        text += f"\n\nCheck these answers, save them in a file, and name it with --mapping:\n\n{toml}"
    if any(
        len(question.choices) > _MOST_CHOICES_SHOWN and question.key[0] == "columns" for question in questions
    ):
        text += "\n" + textwrap.fill(
            f"A column can be: {', '.join(FIELDS)}.", 110, initial_indent="# ", subsequent_indent="# "
        )
    return text.rstrip()
