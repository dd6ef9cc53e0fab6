"""A row that is graver in a column that is not read than in those that are."""

import numpy as np
import pandas as pd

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

_GRAVE = SEVERITY_WORDS.index("serious incident")
_MEANING = {"severity": "the class of what happened", "killed": "people killed"}


def ask_about_it(table: Table, mapping: ImportMapping, killed: Mask) -> None:
    glossary = Glossary(mapping)
    for column, field in table.layout.witnesses.items():
        cells, header = table.witnesses[column].reindex(table.cells.index), table.layout.header[column]
        if field == "killed":
            unheard = each(cells, _says_some, bool) & ~killed
        else:
            unheard = _is_graver(cells, table["severity"], glossary, header)
        if unheard.any():
            row = cells.index[unheard.argmax()]
            fault = (
                f"{quoted(cells[row])} is graver than anything that is read of this row. If the column gives "
                f'{_MEANING[field]}, map it to "{field}"; if not, to "ignore".'
            )
            error = table.sheet.error(fault, row, header)
            raise ask(error, "columns", header, choices=(field, "ignore"), samples=distinct(cells))


def _is_graver(cells: pd.Series, stated: pd.Series, glossary: Glossary, header: str) -> Mask:
    def rank(text: str) -> int:
        return SEVERITY_WORDS.index(glossary.severity(text) or SEVERITY_WORDS[0])

    def told(text: str) -> int:
        if terms.yes_or_no(text) and "accident" in concepts(header):
            return rank("accident")
        return rank(text) if contents.is_class(text) else 0

    ranks = each(cells, told, np.int8)
    return (ranks >= _GRAVE) & (ranks > each(stated, rank, np.int8))


def _says_some(text: str) -> bool:
    number = measures.quantity(text)
    return number[0] > 0 if number else bool(terms.yes_or_no(text)) or terms.injury_of(text) == "fatal"
