"""Categories as an export spreads them over columns and rows, brought into one cell a record."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd

from riskcore.ingest.layouts import contents
from riskcore.ingest.layouts.concepts import concepts
from riskcore.ingest.layouts.evidence import CATEGORIES
from riskcore.ingest.layouts.logs.own_words import answers_for
from riskcore.ingest.layouts.table import Table
from riskcore.ingest.mapping import ImportMapping
from riskcore.ingest.values.categoricals import (
    categorical,
    combinations,
    constant,
    recoded,
    uses,
)
from riskcore.ingest.values.categories import categories_of
from riskcore.ingest.values.words import phrase, words
from riskcore.occurrences.categories import BIRD, SEPARATOR, WILDLIFE


def own_categories(table: Table, mapping: ImportMapping) -> dict[str, str]:
    return mapping.category_words | answers_for(table, mapping).category_words


def wildlife_in(text: str, own: Mapping[str, str]) -> list[str]:
    """Under a category, a bare "Bird" or "Bat" is a strike."""
    found = categories_of(text, own)
    if WILDLIFE.isdisjoint(found) and not is_answered(text, own):
        if len(text.split()) == 1:
            found = categories_of(f"{text} strike")
        # Every word must count, or "Bird activity" would be a strike.
        bare = all(concepts(word) == {"wildlife"} for word in words(text) if word not in ("and", "or"))
        if WILDLIFE.isdisjoint(found) and concepts(text) == (
            {"wildlife"} if bare else {"wildlife", "strike"}
        ):
            return [BIRD]
    return [code for code in found if code in WILDLIFE]


def is_answered(text: str, own: Mapping[str, str]) -> bool:
    return phrase(text) in map(phrase, own)


def best_first(table: Table, own: Mapping[str, str]) -> list[str]:
    """The category columns. The best has the most rows in the common taxonomy, and codes beat words."""

    def merit(name: str) -> tuple[bool, int, int]:
        used = uses(table[name])
        known = sum(rows for text, rows in used.items() if contents.telling_categories(text))
        coded = sum(
            rows for text, rows in used.items() if text.strip("[]") in contents.telling_categories(text)
        )
        return any(wildlife_in(text, own) for text in used), known, coded

    names = [name for name in CATEGORIES if name in table]
    return sorted(names, key=merit, reverse=True) if len(names) > 1 else names


def of_columns(table: Table, columns: list[str], own: Mapping[str, str]) -> pd.Series:
    """The best column as typed, and any wildlife strike that another one tells of."""
    if not columns:
        return constant("", table.cells.index)

    def meant(text: str) -> str:
        found = categories_of(text, own)
        wildlife = wildlife_in(text, own)
        if wildlife and WILDLIFE.isdisjoint(found):
            return SEPARATOR.join(wildlife)
        return SEPARATOR.join(found) if own and found != categories_of(text) else text

    typed = recoded(table.text(columns[0]), meant)
    for name in columns[1:]:
        more = recoded(table[name], lambda text: SEPARATOR.join(wildlife_in(text, own)))
        typed = joined(typed, more)
    return typed


def joined(one: pd.Series, other: pd.Series) -> pd.Series:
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


def gathered(keys: pd.Series, typed: pd.Series) -> pd.Series:
    """By key, the categories of all its rows."""
    several = keys.duplicated(keep=False).to_numpy()
    listed = defaultdict(list)
    for key, text in zip(keys[several].tolist(), typed[several].tolist(), strict=True):
        listed[key].append(text)
    merged = {texts: _once_each(texts) for texts in set(map(tuple, listed.values()))}
    shared = pd.Series({key: merged[tuple(texts)] for key, texts in listed.items()}, dtype="str")
    alone = typed[~several].astype("str").set_axis(keys[~several])
    return pd.concat([alone, shared]) if len(shared) else alone


def as_column(texts: pd.Series) -> pd.Series:
    return categorical(texts.astype("str"), np.arange(len(texts)), texts.index)
