"""Which legacy code page some words are in, by whether each page spells them as a language would.

General charset guessers take short Western files for Big5 or Thai, so none is used.
"""

import re
import unicodedata
from collections.abc import Callable, Collection
from functools import cache, partial
from importlib.resources import files

WESTERN, CYRILLIC, GREEK = "cp1252", "cp1251", "cp1253"
_EAST_ASIAN = ("cp932", "cp949", "gb18030", "cp950")

_WESTERN = ("àâæçéèêëîïôœùûüÿ", "áàâãçéêíóôõúü", "áàçéèíìïñóòúùü", "äåæéëïöøüßšžõ", "áæðéíóöøúýþ")
_CENTRAL = ("ąćęłńóśźż", "áäčďéěíĺľňóôřšťúůýž", "áéíóöőúüű", "ăâîşţ", "čćđšž", "äöüß", "çë")
_BALTIC = ("ąčęėįšųūž", "āčēģīķļņšūž", "äõöüšž", "ąćęłńóśźż", "åäæéöø")
_TURKISH = ("âçğıi̇îöşûü", "äéöüß")
# Western letters where Western languages seldom put them. Other pages keep their own letters at those bytes.
_UNUSUAL_IN_THE_WEST = re.compile(
    r"[ðþý]|ø[aeiouáéí]|è[aeiouáí]|[aeo][èìòù]|[ìòù]\w|â[^bcglmnprt]|â$|î(?![lmnt])|û(?![ltn]|re?$)"
    r"|ç(?![aouãõáóú])|ñ(?![aeiouáéíóú])|ã(?![oe]|s?$)|õ(?!e)|æ$|[aeiou]æ|ê(?![lmnpv]|ch|t(?:$|[aes]|re)|s?$)"
    r"|[^aeiou][ëï]|œ(?![ui])|\w\wª"
)
_ABBREVIATION = re.compile(r"[A-Za-z]{0,2}[ºª²³£¼½¾]|[ºª£][A-Za-z]|[Nn]ºs")
_NOT_CYRILLIC = re.compile(r"^[ыьъў]|[^аеёиоуыэюяєіїi][йў]|[аеиоуыэюя][ыьъ]|^[^аеёиоуыэюяєіїi]{5}")
_GREEK_WORD = re.compile(r"[α-ρσ-ωάέήίόύώϊϋ]*[αεηιουωάέήίόύώ][α-ρσ-ωάέήίόύώϊϋ]*ς?(?<=[αεηιουωάέήίόύώςν])")
_NOT_GREEK = re.compile(r"[ξψζ][^αεηιουωάέήίόύώ]|[^αεηιουωάέήίόύώϊϋ]{4}|[άέήίόύώ].*[άέήίόύώ]")
_PUNCTUATION = re.compile(
    r"[^\x80-\U0010ffffA-Za-z]|[\xa0´‘’‚“„–—…«»№]|”(?![\w\\])|^[¿¡µ]"
    r"|(?<![^\0-\x7f])[\xad°§·×•€™®©±]|[\xad°§·×•€™®©±](?![^\0-\x7f])"
)
_UNACCENTED = str.maketrans({"ł": "l", "ø": "o", "đ": "d", "ð": "d", "ı": "i", "æ": "ae", "þ": "th"})
# A known place counts for two words, and a page is ruled out once it is this far behind.
_CLEAR_LEAD = 2


def _in_one_case(word: str) -> bool:
    """A capital within a word is a mark of the wrong page, unless it is plain, as in McDonald."""
    return word.replace("ß", "").isupper() or all(c.isascii() or not c.isupper() for c in word[1:])


def _latin(alphabets: tuple[str, ...], word: str) -> bool:
    special = [letter for letter in word.lower() if not letter.isascii()]
    plain = sum(map(str.isascii, word))
    if _ABBREVIATION.fullmatch(word):
        return True
    return (
        _in_one_case(word)
        and (plain > 0 or len(special) < 3)
        and any(set(special) <= set(alphabet) for alphabet in alphabets)
    )


def _cyrillic(word: str) -> bool:
    small = word.lower()  # a Latin i often stands in for the Ukrainian one
    return (
        _in_one_case(word) and bool(re.fullmatch("[а-яёєіїґўi]+", small)) and not _NOT_CYRILLIC.search(small)
    )


def _greek(word: str) -> bool:
    small = word.lower()
    return _in_one_case(word) and bool(_GREEK_WORD.fullmatch(small)) and not _NOT_GREEK.search(small)


def _everyday(page: str, first: int, last: int, word: str) -> bool:
    """East Asian pages keep their signs and everyday characters together, from `first` to `last`."""
    if not word.isprintable():  # a place kept for private use
        return False
    codes = [int.from_bytes(letter.encode(page, "replace")) for letter in word if not letter.isascii()]
    lowest_trail = 0xA1 if page in ("gb18030", "cp949") else 0
    return len(codes) > len(word) - len(codes) - 4 and all(
        first <= code <= last and code & 0xFF >= lowest_trail for code in codes
    )


_PAGES: dict[str, tuple[str, Callable[[str], bool]]] = {
    WESTERN: ("Western", partial(_latin, _WESTERN)),
    CYRILLIC: ("Cyrillic", _cyrillic),
    "cp1250": ("Central European", partial(_latin, _CENTRAL)),
    "cp1254": ("Turkish", partial(_latin, _TURKISH)),
    "cp1257": ("Baltic", partial(_latin, _BALTIC)),
    GREEK: ("Greek", _greek),
    "cp932": ("Japanese", partial(_everyday, "cp932", 0x8140, 0x9872)),
    "cp949": ("Korean", partial(_everyday, "cp949", 0xA1A1, 0xC8FE)),
    "gb18030": ("Simplified Chinese", partial(_everyday, "gb18030", 0xA1A1, 0xD7F9)),
    "cp950": ("Traditional Chinese", partial(_everyday, "cp950", 0xA140, 0xC67E)),
    "iso8859-2": ("Central European, ISO", partial(_latin, _CENTRAL)),
    "cp866": ("Cyrillic, DOS", _cyrillic),
    "koi8-u": ("Cyrillic, KOI8", _cyrillic),
    "cp850": ("Western, DOS", partial(_latin, _WESTERN)),
    "mac-roman": ("Western, Macintosh", partial(_latin, _WESTERN)),
}


def page_name(page: str) -> str:
    return _PAGES[page][0]


def possible_pages(words: Collection[bytes]) -> list[str]:
    """The pages that `words` leave open, likeliest first; just one where they leave no doubt."""
    western = [part for word in words for part in _spelt(word, WESTERN)]
    ordinary = not any(_UNUSUAL_IN_THE_WEST.search(part.lower()) for part in western)
    if ordinary and all(map(_PAGES[WESTERN][1], western)):
        return [WESTERN]
    scores = {page: sum(_evidence(word, page) for word in words) for page in _PAGES}
    ranked = sorted(scores, key=lambda page: -scores[page])
    best = ranked[0]
    if scores[best] < -len(words) / 3:  # no page makes sense of them
        return ranked
    spelt = [letter for letter in b" ".join(words).decode(best, "replace") if not letter.isascii()]
    if best in _EAST_ASIAN and not any(map(str.isalpha, spelt)):
        return [WESTERN]  # a few quotation marks, pasted from elsewhere, say nothing of the file
    if (best == WESTERN and ordinary) or (best == CYRILLIC and scores[GREEK] < scores[CYRILLIC]):
        return [best]
    return [page for page in ranked if scores[best] - scores[page] < _CLEAR_LEAD]


def _evidence(word: bytes, page: str) -> int:
    parts = _spelt(word, page)
    if not all(map(_PAGES[page][1], parts)):
        return -1
    return _CLEAR_LEAD * any(len(plain) > 3 and plain in _place_words() for plain in map(_unaccented, parts))


def _spelt(word: bytes, page: str) -> list[str]:
    return [part for part in _PUNCTUATION.split(word.decode(page, "replace")) if not part.isascii()]


def _unaccented(word: str) -> str:
    """Empty for a word in another script."""
    letters = unicodedata.normalize("NFD", word.lower().translate(_UNACCENTED))
    plain = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return plain if plain.isascii() else ""


@cache
def _place_words() -> frozenset[str]:
    """The words in the names of the world's airports and their towns."""
    text = files("airportsdata").joinpath("airports.csv").read_text("utf-8")
    words = set(re.findall(r"[^\W\d_]{4,}", text.lower()))
    return frozenset(word if word.isascii() else _unaccented(word) for word in words)
