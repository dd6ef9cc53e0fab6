"""Each record's categories: from a column, from a second table, or because the log holds only strikes."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from riskcore.ingest.layouts import contents
from riskcore.ingest.layouts.concepts import concepts
from riskcore.ingest.layouts.evidence import CATEGORIES, names_categories
from riskcore.ingest.layouts.layout import ANSWERED
from riskcore.ingest.layouts.logs.category_columns import (
    as_column,
    best_first,
    gathered,
    is_answered,
    joined,
    of_columns,
    own_categories,
    wildlife_in,
)
from riskcore.ingest.layouts.logs.category_table import CategoryTable, from_tables
from riskcore.ingest.layouts.logs.grouped import an_event_a_row
from riskcore.ingest.layouts.table import Table
from riskcore.ingest.mapping import ImportMapping
from riskcore.ingest.questions import OpenQuestions, Question, ask
from riskcore.ingest.sheets.sheet import quoted
from riskcore.ingest.values import terms
from riskcore.ingest.values.categoricals import (
    categorical,
    constant,
    distinct,
    each,
    recoded,
    uses,
)
from riskcore.ingest.values.categories import categories_of, is_known
from riskcore.ingest.values.species import names_a_species
from riskcore.ingest.values.words import phrase
from riskcore.occurrences.categories import BIRD, WILDLIFE
from riskcore.wording import counted, listing, whole

_NO_STRIKE = "Wildlife near miss or sighting"
_MOST_WORDS_ASKED = 12


def take_classes_for_severity(table: Table) -> None:
    """A column headed "Category" may hold nothing but classes, though its first rows did not show it."""
    for name in [name for name in CATEGORIES if name in table and "severity" not in table]:
        texts = set(distinct(table.text(name))) - {""}
        classes = {terms.severity_of(text) for text in texts}
        numbered = all(map(str.isdecimal, texts)) and concepts(table.header(name)) != {"category"}
        if None not in classes and classes - {"strike"} and not numbered:
            table.rename(name, "severity")
            return


def categories(
    table: Table, mapping: ImportMapping, date: pd.Series, linked: Sequence[CategoryTable]
) -> pd.Series:
    own = own_categories(table, mapping)
    columns = best_first(table, own)
    if "link" not in table and not _parts_the_birds_from_the_rest(table, columns, own, mapping):
        return _all_strikes(table, columns)
    table.layout = replace(table.layout, kind="occurrence log")
    typed = of_columns(table, columns, own)
    if "link" in table:
        typed = joined(from_tables(table, linked), typed)
    if "wildlife_strike" in table:
        answers = each(
            table["wildlife_strike"], lambda text: {True: 1, False: 2, None: 0}[terms.yes_or_no(text)]
        )
        answers[(answers == 2) & ~(_has_species(table) & (typed == "").to_numpy())] = 0
        typed = joined(typed, categorical(["", BIRD, _NO_STRIKE], answers.astype(np.int8), typed.index))
    # A species is evidence of a strike where the category is silent.
    typed = joined(typed, _bird_where((typed == "").to_numpy() & _has_species(table), table))
    _ask_about_wildlife(table, typed, own)
    typed = _shared_by_id(table, typed, date)
    _account(table, an_event_a_row(table, typed), own)
    return typed


def _all_strikes(table: Table, columns: list[str]) -> pd.Series:
    """But for any row that a wildlife log itself calls a near miss or a sighting."""
    for name in columns:
        if (apart := each(table[name], terms.is_no_strike, bool)).any():
            table.notes.append(
                f'Not counted as strikes, by "{table.header(name)}": {counted(apart.sum(), "row")}.'
            )
            return recoded(table[name], lambda text: _NO_STRIKE if terms.is_no_strike(text) else BIRD)
        table.drop(name)
    return constant(BIRD, table.cells.index)


def _parts_the_birds_from_the_rest(
    table: Table, columns: list[str], own: Mapping[str, str], mapping: ImportMapping
) -> bool:
    """In a strike log, "Category" may as well be the bird's size, or whether the strike was confirmed."""
    texts = {name: [text for text in distinct(table.text(name)) if text] for name in columns}
    for name, values in texts.items():
        wildlife = any(wildlife_in(text, own) for text in values)
        others = any(contents.telling_categories(text) - WILDLIFE for text in values)
        if others or (
            wildlife and (table.layout.kind != "strike log" or names_categories(table.header(name)))
        ):
            return True
    if table.layout.kind == "strike log" and "wildlife_strike" not in table:
        return False
    values = [text for values in texts.values() for text in values]
    worded = any(len(word) > 3 and word.isalpha() for text in values for word in phrase(text).split())
    like_strikes = any(name in table for name in ("species", "damage", "damaged"))
    answered = mapping.kind is not None or "wildlife_strike" in table
    if values and not answered and (like_strikes or not worded):
        fault = "no value is a category that is known, and none is a wildlife strike. What is the table?"
        raise ask(
            table.sheet.error(fault, table.layout.header_row, table.header(columns[0])),
            "kind",
            choices=("strike log", "occurrence log", "ignore"),
            samples=values,
            proposed="strike log" if like_strikes and not worded else "occurrence log",
        )
    # A category column left quite empty says less than a damage column does.
    if columns and not values and like_strikes and not answered:
        table.layout = replace(table.layout, kind="strike log", reason="")
        return False
    if mapping.kind == "strike log" and columns:
        table.layout = replace(table.layout, kind="strike log", reason=ANSWERED)
        return False
    return True


def _shared_by_id(table: Table, typed: pd.Series, date: pd.Series) -> pd.Series:
    """An export may give an occurrence a row for each category. Only one row will count, so each gets all."""
    ids = table.keys("id")
    rows = (ids != "") & ids.duplicated(keep=False) if "id" in table else None
    if rows is None or not rows.any():
        return typed
    keys = ids[rows] + "|" + date[rows].astype("str")
    return as_column(typed.astype("str").mask(rows, keys.map(gathered(keys, typed[rows]))))


def _bird_where(rows: np.ndarray, table: Table) -> pd.Series:
    return categorical(["", BIRD], rows.astype(np.int8), table.cells.index)


def _has_species(table: Table) -> np.ndarray:
    return each(
        table["species"], lambda text: not terms.is_unknown(text) and terms.yes_or_no(text) is None, bool
    )


def _ask_about_wildlife(table: Table, typed: pd.Series, own: Mapping[str, str]) -> None:
    """A category of the airline's own may be its word for a strike, which must not go uncounted."""
    rows, with_species = uses(typed), uses(typed[_has_species(table)]) if len(typed) else {}
    any_known = any(wildlife_in(text, own) for text in rows)
    questions = []
    for text in [text for text in rows if text and not is_known(text) and not is_answered(text, own)]:
        said, named = concepts(text), with_species.get(text, 0) > rows[text] / 2
        hinted = "wildlife" in said and (not any_known or bool(said & {"strike", "struck", "effect"}))
        hinted |= said == {"strike"} or (len(text.split()) <= 2 and names_a_species(text))
        # Beside "near miss" or "sighting", even the plain words are no strike.
        if (named or hinted) and not WILDLIFE.isdisjoint(categories_of(f"bird strike {text}")):
            error = table.sheet.error(
                f"is the category {quoted(text)} a wildlife strike?",
                int(typed.index[(typed == text).argmax()]),
            )
            likely = named or bool(said & {"strike", "struck", "effect"})
            choices = (BIRD, "WILD", text)
            questions.append(
                Question.of(error, "category_words", text, choices=choices, proposed=BIRD if likely else text)
            )
    if questions:
        raise OpenQuestions(questions[:_MOST_WORDS_ASKED])


def _account(table: Table, typed: pd.Series, own: Mapping[str, str]) -> None:
    wildlife = uncategorised = 0
    others: dict[str, int] = defaultdict(int)
    for text, rows in uses(typed).items():
        found = categories_of(text, own)
        uncategorised += rows * (not found)
        wildlife += rows * (not WILDLIFE.isdisjoint(found))
        for name in found if WILDLIFE.isdisjoint(found) else ():
            others[name] += rows
    rest = len(typed) - wildlife - uncategorised
    commonest = listing(f"{name} {whole(others[name])}" for name in sorted(others, key=lambda n: -others[n]))
    table.notes.append(
        f"Wildlife strikes: {whole(wildlife)}. Other occurrences, kept apart from them: {whole(rest)}"
        + (f" ({commonest})." if rest else ".")
        + (
            f" With no category, and so not counted as strikes: {counted(uncategorised, 'row')}."
            if uncategorised
            else ""
        )
    )
