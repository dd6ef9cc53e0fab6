"""From a species' name or FAA code to its group. The names are data: `data/species`, a file a language."""

import re
import tomllib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache, lru_cache
from types import MappingProxyType

from riskcore.ingest.values.words import phrase, words
from riskcore.resources import data_path
from riskcore.species_groups import TRAITS, UNIDENTIFIED, UNKNOWN

_FAA_CODE = re.compile(r"UNK[A-Z]{0,2}|[12](?:[A-Z]\d*|UNK[A-Z]?)|(?:[E-Z]|N[A-E]|[YZ][A-Z])\d*")
_BY_CODE = {start: group for group, traits in TRAITS.items() for start in traits.faa_codes}
_CLAUSES = re.compile(r"[,;/()\[\]]| [-–—] ")
_LONGEST_NAME = 200
_NO_CORRECTIONS: Mapping[str, str] = MappingProxyType({})


@dataclass(frozen=True)
class _Language:
    noun_first: bool
    """ "Garza real" names its kind first, and "turkey vulture" last."""
    groups: dict[str, str]
    """By whole words, by `stem*` and by `*ending`."""
    sizes: dict[str, str]


def group_of(name: str, code: str = "", size: str = "", own: Mapping[str, str] = _NO_CORRECTIONS) -> str:
    """The user's `own` word wins, then the name, then the code. What is left is unknown, by its size.

    >>> [group_of(name) for name in ("Killdeer", "Turkey vulture", "Сизая чайка", "Unknown bird - large")]
    ['waders', 'vultures', 'gulls and terns', 'unknown, large']
    """
    typed = [phrase(text) for text in (name, code) if text]
    corrected = {phrase(word): group for word, group in own.items()}
    return next((corrected[text] for text in typed if text in corrected), None) or _group(name, code, size)


def names_a_species(text: str) -> bool:
    return _named(text) not in (None, *UNIDENTIFIED)


@lru_cache(maxsize=8192)
def _group(name: str, code: str, size: str) -> str:
    # A bare letter among names is more likely a yes or a no than a code.
    in_name = name if len(name.strip()) > 2 or name[-1:].isdigit() else ""
    found = [_named(name), _coded(code.upper()), _coded(in_name), _sized(name), _sized(size)]
    return next((group for group in found if group not in (None, UNKNOWN)), None) or UNKNOWN


def _coded(text: str) -> str | None:
    code = text.strip()
    if code == "NA" or not _FAA_CODE.fullmatch(code):
        return None
    return next((_BY_CODE[code[:end]] for end in range(len(code), 0, -1) if code[:end] in _BY_CODE), None)


def _named(name: str) -> str | None:
    """In the first clause that names any: the longest phrase, then the word in the noun's place."""
    for clause in _CLAUSES.split(name[:_LONGEST_NAME]):
        said, best = words(clause), []
        for language in _languages():
            fits = [
                ((length, -start if language.noun_first else start, len(form)), language.groups[form])
                for start, length, form in _forms(said)
                if form in language.groups
            ]
            if fits:
                (length, _, letters), group = max(fits)
                best.append(((length, letters if len(said) == 1 else 0), group))
        if best:
            return max(best, key=lambda fit: fit[0])[1]
    return None


def _sized(text: str) -> str | None:
    forms = [form for _, _, form in _forms(words(text[:_LONGEST_NAME]))]
    return next((each.sizes[form] for each in _languages() for form in forms if form in each.sizes), None)


@lru_cache(maxsize=64)
def _forms(said: tuple[str, ...]) -> list[tuple[int, int, str]]:
    """Each way in which a vocabulary could list some of these words, with their start and their number."""

    def spellings(text: str) -> Iterator[str]:
        yield from {text, text.removesuffix("s"), text.removesuffix("es")}
        yield from (f"{text[:end]}*" for end in range(3, len(text) + 1))
        yield from (f"*{text[start:]}" for start in range(len(text) - 2) if " " not in text)

    return [
        (start, length, form)
        for start in range(len(said))
        for length in range(1, min(4, len(said) - start) + 1)
        for form in spellings(" ".join(said[start : start + length]))
        if form.count(" ") == length - 1 and not form.endswith(" *")
    ]


@cache
def _languages() -> list[_Language]:
    """English comes first, and wins a tie."""

    def listed(table: dict[str, str]) -> dict[str, str]:
        forms = ((form.strip(), group) for group, text in table.items() for form in text.split(","))
        return {"*" * (f[0] == "*") + phrase(f) + "*" * (f[-1] == "*"): group for f, group in forms if f}

    paths = sorted(data_path("species").glob("*.toml"), key=lambda path: (path.stem != "en", path.stem))
    files = [tomllib.loads(path.read_text(encoding="utf-8")) for path in paths]
    return [_Language(f["noun_first"], listed(f["groups"]), listed(f.get("sizes", {}))) for f in files]
