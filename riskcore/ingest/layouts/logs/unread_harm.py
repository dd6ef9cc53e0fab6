"""A row that is graver in a column that is not read than in those that are."""

import numpy as np

from riskcore.birdstrike.counts import SEVERITY_WORDS
from riskcore.ingest.joining.classification import Glossary
from riskcore.ingest.layouts import contents
from riskcore.ingest.layouts.concepts import concepts
from riskcore.ingest.layouts.table import Mask, Table
from riskcore.ingest.mapping import ImportMapping
from riskcore.ingest.questions import ask
from riskcore.ingest.sheets.sheet import quoted
from riskcore.ingest.values import measures, terms
from riskcore.ingest.values.categoricals import distinct, each

_MOST_WORDS, _LONGEST_WORD = 1000, 60
"""Beyond these, it is free text."""
_MEANING = {"severity": "the class of what happened", "killed": "people killed", "injuries": "injuries"}
_FLAGS: dict[frozenset[str | None], str] = {
    frozenset({"accident"}): "accident",
    frozenset({"serious", "incident"}): "serious incident",
}


def ask_about_it(table: Table, mapping: ImportMapping, killed: Mask, seriously_injured: Mask) -> None:
    glossary, rank = Glossary(mapping), SEVERITY_WORDS.index
    stated = each(table["severity"], lambda text: rank(glossary.severity(text) or "strike"), np.int8)
    heard = {
        "fatal": killed,
        "serious injury": killed | seriously_injured | (stated >= rank("accident")),
        **{word: stated >= rank(word) for word in SEVERITY_WORDS[2:]},
    }
    for column, whole in table.witnesses.items():
        cells, header = whole.reindex(table.cells.index), table.layout.header[column]
        if len(cells.cat.categories) > _MOST_WORDS:
            continue
        told = {text: _told(header, text) for text in distinct(cells) if len(text) <= _LONGEST_WORD}
        for text, word in told.items():
            if word in heard and (unheard := (cells == text).to_numpy() & ~heard[word]).any():
                field = _field(text, word)
                fault = (
                    f"{quoted(text)} is graver than anything that is read of this row. If the column gives "
                    f'{_MEANING[field]}, map it to "{field}"; if not, to "ignore".'
                )
                error = table.sheet.error(fault, cells.index[unheard.argmax()], header)
                raise ask(error, "columns", header, choices=(field, "ignore"), samples=told)


def _told(header: str, text: str) -> str | None:
    """A class, "fatal" or "serious injury". A yes or a number takes its meaning from the header."""
    said = concepts(header)
    if _says_some(text):
        if said & {"killed", "fatal"}:
            return "fatal"
        if said >= {"serious", "injured"}:
            return "serious injury"
        return _FLAGS.get(said - {"indicated", "icao"})
    if concepts(text) == {"serious"}:  # alone, it could be said of anything
        if "injured" in said:
            return "serious injury"
        return "serious incident" if said & {"severity", "class"} else None
    plain = text.partition("(")[0]
    return terms.harm_to_people(text) or (terms.severity_of(plain) if contents.is_class(plain) else None)


def _field(text: str, word: str) -> str:
    if word in SEVERITY_WORDS:
        return "severity"
    return "killed" if word == "fatal" and _says_some(text) else "injuries"


def _says_some(text: str) -> bool:
    number = measures.quantity(text)
    return number[0] > 0 and not number[1] if number else bool(terms.yes_or_no(text))
