"""An export's own words for severity, damage and effect."""

from typing import get_args

from riskcore.errors import RiskcoreError
from riskcore.ingest.joining.classification import Glossary
from riskcore.ingest.layouts.table import Table
from riskcore.ingest.mapping import ImportMapping, LayoutAnswers, Severity
from riskcore.ingest.questions import OpenQuestions, Question
from riskcore.ingest.sheets.sheet import is_error, quoted
from riskcore.ingest.values import terms
from riskcore.ingest.values.categoricals import distinct, recoded
from riskcore.ingest.values.words import phrase
from riskcore.wording import listing

TO_CLASSIFY = "to classify"
_MOST_WORDS_ASKED = 20


def answers_for(table: Table, mapping: ImportMapping) -> LayoutAnswers:
    return mapping.layouts.get(table.layout.signature) or LayoutAnswers()


def translate(table: Table, mapping: ImportMapping) -> None:
    """Puts the meanings given for this layout in place of its words, which may differ elsewhere."""
    own = answers_for(table, mapping)
    for field, said in (
        ("severity", own.severity_words),
        ("damage", own.damage_words),
        ("damaged", own.damage_words),
        ("effect", own.effect_words),
    ):
        if said and field in table:
            meanings = {
                phrase(word): f"{word} ({meaning})" if meaning == TO_CLASSIFY else meaning
                for word, meaning in said.items()
            }
            table.cells[field] = recoded(table[field], lambda text, own=meanings: own.get(phrase(text), text))  # type: ignore[misc]


def check(table: Table, mapping: ImportMapping) -> None:
    """Asks about a severity that is not understood. Other such words only send a record to a person."""
    glossary = Glossary(mapping)
    _ask_severities(table, glossary)
    if any(text.isdecimal() for text in distinct(table["severity"])):
        table.notes.append("Severity numbers were read as in the paper, from 1 (strike) to 5 (catastrophe).")
    damages = [*distinct(table["damage"]), *distinct(table["damaged"])]
    strange = {
        "damage": [text for text in damages if not glossary.damage(text)],
        "effect": [text for text in distinct(table["effect"]) if None in glossary.effects(text)],
    }
    for what, texts in strange.items():
        if texts:
            table.notes.append(
                f"Words for {what} that are not understood: {listing(quoted(text, 30) for text in texts)}. "
                f"A {'strike' if what == 'effect' else 'record'} that states no severity is then listed "
                f"for a person to classify; or map the words under {what}_words."
            )
    if not any(field in table for field in ("severity", "damage", "damaged", "effect")):
        table.notes.append(
            "There is no column for severity, damage or effect, so every record counts in the lowest class."
        )


def _ask_severities(table: Table, glossary: Glossary) -> None:
    strange = [
        text
        for text in distinct(table["severity"])
        if glossary.severity(text) is None
        and not (terms.is_unknown(text) or is_error(text) or text.endswith(f"({TO_CLASSIFY})"))
    ]
    if not strange:
        return

    def fault(text: str, remedy: str) -> RiskcoreError:
        return table.error((table["severity"] == text).to_numpy(), "severity", f"is not a severity. {remedy}")

    if len(strange) > _MOST_WORDS_ASKED:
        error = fault(strange[0], f"Nor are {len(strange) - 1:,} other values. What does this column hold?")
        choices = ("category", "narrative", "ignore")
        header = table.header("severity")
        raise OpenQuestions(
            [Question.of(error, "columns", header, choices=choices, samples=strange, proposed="ignore")]
        )
    raise OpenQuestions(
        Question.of(
            fault(text, 'Which class is it? "strike" is the lowest, for an occurrence of any kind.'),
            "severity_words",
            text,
            choices=(*get_args(Severity), TO_CLASSIFY),
            proposed=terms.likely_severity(text) or TO_CLASSIFY,
        )
        for text in strange
    )
