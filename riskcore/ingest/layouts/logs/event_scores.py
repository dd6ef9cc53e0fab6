"""The ARMS columns: two answers, or the score that they give. A typing slip must not lose a red event."""

from collections.abc import Callable, Iterable

import pandas as pd

from riskcore.ingest.layouts.table import Table
from riskcore.ingest.questions import ask
from riskcore.ingest.values import measures, terms
from riskcore.ingest.values.categoricals import combinations, distinct, each, recoded
from riskcore.occurrences.event_risk import BARRIERS, OUTCOMES, SCORES, score_of
from riskcore.wording import listing

_POSSIBLE = sorted({score for row in SCORES.values() for score in row})


def event_scores(table: Table) -> dict[str, pd.Series]:
    # On its own, "Outcome" more often says how a report was closed.
    if (
        "outcome" in table
        and "barriers" not in table
        and not all(map(terms.outcome_of, _texts(table, "outcome")))
    ):
        table.drop("outcome")
    readers: dict[str, tuple[Callable[[str], str | None], Iterable[object]]] = {
        "outcome": (terms.outcome_of, OUTCOMES),
        "barriers": (terms.barriers_of, BARRIERS),
        "erc": (_score, _POSSIBLE),
    }
    found = {name: _checked(table, name, *reader) for name, reader in readers.items() if name in table}
    if len(found) == len(readers):
        _refuse_contradictions(table, found)
    return found


def _texts(table: Table, field: str) -> list[str]:
    return [text for text in distinct(table[field]) if not terms.is_unknown(text)]


def _score(text: str) -> str | None:
    found = measures.quantity(text)
    return str(int(found[0])) if found and found[0] in _POSSIBLE else None


def _checked(
    table: Table, field: str, read: Callable[[str], str | None], allowed: Iterable[object]
) -> pd.Series:
    meanings = {text: read(text) for text in _texts(table, field)}
    wrong = each(table[field], lambda text: meanings.get(text, "") is None, bool)
    if wrong.any():
        what = "an ARMS score" if field == "erc" else "an ARMS answer"
        fault = f"is not {what}. Write {listing(map(str, allowed), 20, 'or')}, or leave the cell empty."
        if any(meanings.values()):
            raise table.error(wrong, field, fault)
        error = table.error(wrong, field, f'{fault} If the column holds something else, map it to "ignore".')
        raise ask(error, "columns", table.header(field), choices=("ignore",), samples=meanings)
    return recoded(table[field], lambda text: meanings.get(text) or "")


def _refuse_contradictions(table: Table, found: dict[str, pd.Series]) -> None:
    codes, firsts = combinations(*found.values())
    for number, row in enumerate(firsts):
        outcome, barriers, given = (column.iloc[row] for column in found.values())
        if outcome and barriers and given and int(given) != (right := score_of(outcome, barriers)):
            fault = (
                f'is not the score of "{outcome}" and "{barriers}", which is {right:g}. Correct one of them.'
            )
            raise table.error(codes == number, "erc", fault)
