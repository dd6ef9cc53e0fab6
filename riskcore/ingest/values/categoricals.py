"""Categorical columns of text. Each distinct text is interpreted once, however many rows hold it."""

from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

_LARGEST_KEY = 2**62


def each(column: pd.Series, meaning: Callable[[str], Any], dtype: Any = None) -> NDArray[Any]:
    """`meaning` of every cell."""
    meanings = np.array([meaning(text) for text in _texts(column)], dtype)
    if len(np.unique(meanings)) == 1:
        return np.full(len(column), meanings[0])
    return meanings.take(column.array.codes)


def recoded(column: pd.Series, meaning: Callable[[str], str]) -> pd.Series:
    """`meaning` of every cell, as another categorical column."""
    texts = _texts(column)
    meanings = [meaning(text) for text in texts]
    return column if meanings == texts else categorical(meanings, column.array.codes, column.index)


def categorical(texts: Any, codes: ArrayLike, index: pd.Index) -> pd.Series:
    """The column `texts[codes]`. The texts may repeat."""
    merged, categories = pd.factorize(pd.array(texts, dtype="str"))
    if len(categories) < len(merged):
        codes = merged.astype(np.min_scalar_type(-len(categories) - 1)).take(codes)
    values = pd.Categorical.from_codes(codes, pd.Index(categories), validate=False)
    return pd.Series(values, index, copy=False)


def constant(text: str, index: pd.Index) -> pd.Series:
    return categorical([text], np.zeros(len(index), np.int8), index)


def uses(column: pd.Series) -> dict[str, int]:
    """The texts that some row holds, and how many rows hold each."""
    texts = _texts(column)
    counts = np.bincount(column.array.codes, minlength=len(texts)).tolist() if texts[1:] else [len(column)]
    return {text: count for text, count in zip(texts, counts, strict=False) if count}


def distinct(column: pd.Series) -> list[str]:
    return list(uses(column))


def combinations(*columns: pd.Series) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """Each row's combination of texts, numbered as they appear, and the first row that holds each."""
    keys, span = np.zeros(len(columns[0]), np.int64), 1
    for column in columns:
        width = len(column.array.categories)
        if span * width > _LARGEST_KEY:
            keys, span = pd.factorize(keys)[0], len(keys)
        if width > 1:
            keys *= width
            keys += column.array.codes
            span *= width
    # Left to itself, pandas makes room for as many combinations as rows, which is slower.
    numbers, found = pd.factorize(keys, size_hint=1024)
    firsts = np.full(len(found), len(numbers))
    np.minimum.at(firsts, numbers, np.arange(len(numbers)))
    return numbers, firsts


def _texts(column: pd.Series) -> list[str]:
    return column.array.categories.tolist()
