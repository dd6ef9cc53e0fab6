"""What the words in a traffic table mean. They are under [traffic] in each language's vocabulary."""

import re
from functools import cache

from riskcore.ingest.values import vocabulary
from riskcore.ingest.values.words import phrase


def means(text: str, term: str) -> bool:
    """Whether the whole of `text` is a way to say `term`."""
    return vocabulary.pattern("traffic", term).fullmatch(phrase(text[:200])) is not None


def mentions(text: str, term: str) -> bool:
    return _as_words(term).search(phrase(text[:400])) is not None


def meaning_among(text: str, *terms: str) -> str | None:
    return next((term for term in terms if means(text, term)), None)


def is_figure(text: str) -> bool:
    return re.fullmatch(r"-?\d[\d,.' \xa0]*%?", text.strip()) is not None


@cache
def _as_words(term: str) -> re.Pattern[str]:
    return re.compile(rf"\b({vocabulary.pattern('traffic', term).pattern})\b")
