"""Text as a list of comparable words, whatever its case, accents and punctuation."""

import re
import unicodedata
from functools import lru_cache

from riskcore.ingest.values.vocabulary import entries

_CAMEL_HUMP = re.compile(r"(?<=[a-z]{2})(?=[A-Z][a-z]|ID\b)")
_WORD = re.compile(r"[^\W\d_]+|\d+|[%?№#]")
_LETTER = re.compile(r"[^\W\d_]")
_APOSTROPHES = str.maketrans("", "", "'’ʼ`\u200b\u00ad")


@lru_cache(maxsize=4096)
def words(text: str) -> tuple[str, ...]:
    spaced = _CAMEL_HUMP.sub(" ", text.translate(_APOSTROPHES).replace("№", " # "))
    if spaced.isascii():
        return tuple(_WORD.findall(spaced.lower()))
    # The breve stays, since it makes a letter of its own in Cyrillic.
    letters = [
        c for c in unicodedata.normalize("NFKD", spaced) if c == "\u0306" or not unicodedata.combining(c)
    ]
    return tuple(_WORD.findall(unicodedata.normalize("NFC", "".join(letters)).casefold()))


def phrase(text: str) -> str:
    return " ".join(words(text))


def is_missing(text: str) -> bool:
    """Empty, a dash, or a program's mark for a missing value. "None" is a value."""
    return len(text) < 8 and phrase(text) in entries("missing")


def names_a_total(text: str) -> bool:
    """ "Total", "Grand total", "KSMF total", "Итого за 2021"; but SUM and Sum Field are airports."""
    parts = words(text) if _LETTER.search(text) else ()
    if not 0 < len(parts) <= 6 or text == "SUM":
        return False
    begins_a_name = len(parts) > 1 and parts[1].isalpha() and len(parts[1]) > 3
    return (
        not entries("totals").isdisjoint((parts[0], parts[-1]))
        or parts[-1] in entries("sums")
        or (parts[0] in entries("sums") and not begins_a_name)
    )
