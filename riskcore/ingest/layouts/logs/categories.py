"""Each record's categories: from a column, from a second table, or because the log holds only strikes."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Self

import numpy as np
import pandas as pd

from riskcore.ingest.layouts import contents
from riskcore.ingest.layouts.concepts import concepts
from riskcore.ingest.layouts.evidence import CATEGORIES, names_categories
from riskcore.ingest.layouts.layout import ANSWERED
from riskcore.ingest.layouts.logs.own_words import answers_for
from riskcore.ingest.layouts.table import Table
from riskcore.ingest.mapping import ImportMapping
from riskcore.ingest.questions import OpenQuestions, Question, ask
from riskcore.ingest.sheets.sheet import quoted
from riskcore.ingest.values import terms
from riskcore.ingest.values.categoricals import (
    categorical,
    combinations,
    constant,
    distinct,
    each,
    recoded,
    uses,
)
from riskcore.ingest.values.categories import categories_of, is_known
from riskcore.ingest.values.words import phrase
from riskcore.occurrences.categories import SEPARATOR, WILDLIFE
from riskcore.wording import counted, listing, whole

BIRD = "BIRD"
_MOST_WORDS_ASKED = 12


@dataclass(frozen=True, eq=False)
class CategoryTable:
    table: Table
    by_id: pd.Series
    claimed: set[str] = field(default_factory=set)
    """The ids that some log has."""

    @classmethod
    def of(cls, table: Table, mapping: ImportMapping) -> Self:
        table.set_aside((table.keys("link") == "").to_numpy(), "no id")
        own = _own_words(table, mapping)
        return cls(table, _gathered(table.keys("link"), _of_columns(table, _best_first(table, own), own)))

    def account(self) -> list[Question]:
        """Once every log is read: sets aside the rows that none has claimed, and objects if that is all."""
        table = self.table
        if not self.claimed:
            fault = (
                "this gives categories by id, but no other table has these ids. Add the table of occurrences."
            )
            return [Question.of(table.sheet.error(fault, table.layout.header_row, table.header("link")))]
        table.set_aside(~table.keys("link").isin(self.claimed).to_numpy(), "no occurrence has its id")
        return []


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
    own = _own_words(table, mapping)
    columns = _best_first(table, own)
    if not (linked and "link" in table) and not _parts_the_birds_from_the_rest(table, columns, own, mapping):
        for name in columns:
            table.drop(name)
        return constant(BIRD, table.cells.index)
    table.layout = replace(table.layout, kind="occurrence log")
    typed = _of_columns(table, columns, own)
    if linked and "link" in table:
        typed = _joined(_from_tables(table, linked), typed)
    if "wildlife_strike" in table:
        flagged = recoded(table["wildlife_strike"], lambda text: BIRD if terms.yes_or_no(text) else "")
        typed = _joined(typed, flagged)
    # A species is evidence of a strike where the category is silent.
    typed = _joined(typed, _bird_where((typed == "").to_numpy() & _has_species(table), table))
    _ask_about_wildlife(table, typed, own)
    typed = _shared_by_id(table, typed, date)
    _account(table, typed, own)
    return typed


def _own_words(table: Table, mapping: ImportMapping) -> dict[str, str]:
    return mapping.category_words | answers_for(table, mapping).category_words


def _wildlife_in(text: str, own: Mapping[str, str]) -> list[str]:
    """Under a category, a bare "Bird" is a bird strike."""
    found = categories_of(text, own)
    if (
        not _is_answered(text, own)
        and concepts(text) - {"strike"} == {"wildlife"}
        and WILDLIFE.isdisjoint(found)
    ):
        return [BIRD]
    return [code for code in found if code in WILDLIFE]


def _is_answered(text: str, own: Mapping[str, str]) -> bool:
    return phrase(text) in map(phrase, own)


def _best_first(table: Table, own: Mapping[str, str]) -> list[str]:
    """The category columns. The best has the most rows in the common taxonomy, and codes beat words."""

    def merit(name: str) -> tuple[bool, int, int]:
        used = uses(table[name])
        known = sum(rows for text, rows in used.items() if contents.telling_categories(text))
        coded = sum(
            rows for text, rows in used.items() if text.strip("[]") in contents.telling_categories(text)
        )
        return any(_wildlife_in(text, own) for text in used), known, coded

    names = [name for name in CATEGORIES if name in table]
    return sorted(names, key=merit, reverse=True) if len(names) > 1 else names


def _parts_the_birds_from_the_rest(
    table: Table, columns: list[str], own: Mapping[str, str], mapping: ImportMapping
) -> bool:
    """In a strike log, "Category" may as well be the bird's size, or whether the strike was confirmed."""
    texts = {name: [text for text in distinct(table.text(name)) if text] for name in columns}
    for name, values in texts.items():
        wildlife = any(_wildlife_in(text, own) for text in values)
        others = any(contents.telling_categories(text) - WILDLIFE for text in values)
        if others or (
            wildlife and (table.layout.kind != "strike log" or names_categories(table.header(name)))
        ):
            return True
    if table.layout.kind == "strike log":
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


def _of_columns(table: Table, columns: list[str], own: Mapping[str, str]) -> pd.Series:
    """The best column as typed, and any wildlife strike that another one tells of."""
    if not columns:
        return constant("", table.cells.index)

    def meant(text: str) -> str:
        found = categories_of(text, own)
        wildlife = _wildlife_in(text, own)
        if wildlife and WILDLIFE.isdisjoint(found):
            return SEPARATOR.join(wildlife)
        return SEPARATOR.join(found) if own and found != categories_of(text) else text

    typed = recoded(table.text(columns[0]), meant)
    for name in columns[1:]:
        more = recoded(table[name], lambda text: SEPARATOR.join(_wildlife_in(text, own)))
        typed = _joined(typed, more)
    return typed


def _joined(one: pd.Series, other: pd.Series) -> pd.Series:
    """Row by row, the categories of both."""
    codes, firsts = combinations(one, other)
    pairs = zip(one.iloc[firsts].tolist(), other.iloc[firsts].tolist(), strict=True)
    return categorical([_once_each(pair) for pair in pairs], codes, one.index)


def _once_each(texts: Sequence[str]) -> str:
    kept: list[str] = []
    known: set[str] = set()
    for text in filter(None, texts):
        if not kept or not known.issuperset(categories_of(text)):
            kept.append(text)
            known.update(categories_of(text))
    return SEPARATOR.join(kept)


def _gathered(keys: pd.Series, typed: pd.Series) -> pd.Series:
    """By key, the categories of all its rows."""
    several = keys.duplicated(keep=False).to_numpy()
    listed = defaultdict(list)
    for key, text in zip(keys[several].tolist(), typed[several].tolist(), strict=True):
        listed[key].append(text)
    merged = {texts: _once_each(texts) for texts in set(map(tuple, listed.values()))}
    shared = pd.Series({key: merged[tuple(texts)] for key, texts in listed.items()}, dtype="str")
    alone = typed[~several].astype("str").set_axis(keys[~several])
    return pd.concat([alone, shared]) if len(shared) else alone


def _from_tables(table: Table, linked: Sequence[CategoryTable]) -> pd.Series:
    keys, typed = table.keys("link"), constant("", table.cells.index)
    for other in linked:
        found = keys.map(other.by_id)
        if found.notna().any():
            other.claimed.update(keys[found.notna()].tolist())
            typed = _joined(typed, _as_column(found.fillna("")))
            table.notes.append(
                f'Categories come from {other.table.sheet.place}, by "{table.header("link")}".'
            )
    return typed


def _shared_by_id(table: Table, typed: pd.Series, date: pd.Series) -> pd.Series:
    """An export may give an occurrence a row for each category. Only one row will count, so each gets all."""
    ids = table.keys("id")
    rows = (ids != "") & ids.duplicated(keep=False) if "id" in table else None
    if rows is None or not rows.any():
        return typed
    keys = ids[rows] + "|" + date[rows].astype("str")
    return _as_column(typed.astype("str").mask(rows, keys.map(_gathered(keys, typed[rows]))))


def _as_column(texts: pd.Series) -> pd.Series:
    return categorical(texts.astype("str"), np.arange(len(texts)), texts.index)


def _bird_where(rows: np.ndarray, table: Table) -> pd.Series:
    return categorical(["", BIRD], rows.astype(np.int8), table.cells.index)


def _has_species(table: Table) -> np.ndarray:
    return each(
        table["species"], lambda text: not terms.is_unknown(text) and terms.yes_or_no(text) is None, bool
    )


def _ask_about_wildlife(table: Table, typed: pd.Series, own: Mapping[str, str]) -> None:
    """A category of the airline's own may be its word for a strike, which must not go uncounted."""
    rows, with_species = uses(typed), uses(typed[_has_species(table)]) if len(typed) else {}
    any_known = any(_wildlife_in(text, own) for text in rows)
    questions = []
    for text in [text for text in rows if text and not is_known(text) and not _is_answered(text, own)]:
        said, named = concepts(text), with_species.get(text, 0) > rows[text] / 2
        hinted = "wildlife" in said and (not any_known or bool(said & {"strike", "struck", "effect"}))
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
