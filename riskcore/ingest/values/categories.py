"""From an export's codes and words to CICTT categories. The words are data: `data/categories`."""

import re
import tomllib
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cache

from riskcore.ingest.values.words import is_missing, phrase
from riskcore.occurrences.categories import CICTT
from riskcore.resources import data_path

_ALWAYS_APART = re.compile(r"[|;\n]")
_PERHAPS_APART = (re.compile(","), re.compile(r"[,/+&]"))
_CODE = "|".join(sorted(CICTT, key=len, reverse=True))
# As in "RE: Runway excursion", "ATM/CNS - ..." and "Turbulence encounter (TURB)".
_CODE_BESIDE_WORDS = re.compile(rf"^\[?({_CODE})(?:/CNS)?(?:\]|\s*[:(–—]|\s+-)|[(\[]({_CODE})[)\]]$")


@dataclass(frozen=True)
class _Vocabulary:
    whole: dict[str, str] = field(default_factory=dict)
    within: dict[str, str] = field(default_factory=dict)
    """Phrases that make a wildlife strike wherever they stand in a cell."""
    no_strike: set[str] = field(default_factory=set)
    nothing: set[str] = field(default_factory=set)


def categories_of(text: str, own_words: Mapping[str, str] | None = None) -> tuple[str, ...]:
    """The CICTT codes in one cell, and the airline's own categories as typed. Its `own_words` win."""
    return _in_cell(text, _keyed(own_words), ())


def categories_among(texts: Iterable[str], own_words: Mapping[str, str]) -> dict[str, tuple[str, ...]]:
    """Those of each cell of one log. "Laser, Go-around" is two where the log also uses each by itself."""
    own = _keyed(own_words)
    found = {text: _in_cell(text, own, ()) for text in texts}
    in_use = {_key(name) for names in found.values() for name in names}
    return found | {text: _in_cell(text, own, in_use) for text in found if _PERHAPS_APART[-1].search(text)}


def is_known(text: str) -> bool:
    return any(name in CICTT for name in categories_of(text))


def _keyed(own_words: Mapping[str, str] | None) -> dict[str, str]:
    return {_key(word): meaning for word, meaning in (own_words or {}).items()}


def _in_cell(text: str, own: Mapping[str, str], in_use: Collection[str]) -> tuple[str, ...]:
    cells = [text] if _key(text) in own else _ALWAYS_APART.split(text)
    names = (name for cell in cells for name in _listed(" ".join(cell.split()), own, in_use))
    return tuple(dict.fromkeys(names))


def _listed(text: str, own: Mapping[str, str], in_use: Collection[str]) -> list[str]:
    words, key = _vocabulary(), _key(text)
    if key in own:
        meanings = filter(None, map(str.strip, _ALWAYS_APART.split(own[key])))
        return [name.upper() if name.upper() in CICTT else name for name in meanings]
    if is_missing(text) or not any(map(str.isalnum, text)) or key in words.nothing:
        return []
    if key in words.whole:
        return [words.whole[key]]
    if len(codes := text.split()) > 1 and all(code in CICTT for code in codes):
        return codes
    # A comma or a slash may belong to one name, as in "Fuel/oil leak": split only where the pieces say so.
    for mark in _PERHAPS_APART:
        names = [name for name in map(str.strip, mark.split(text)) if name]
        if len(names) > 1 and (
            all(piece in words.whole or piece in own or piece in in_use for piece in map(_key, names))
            or (
                mark.pattern == "," and sum(bool(_code_in(name)) for name in names) > bool(_code_beside(text))
            )
        ):
            return [found for name in names for found in _listed(name, own, in_use)]
    return [_code_beside(text) or _strike_within(text) or text]


def _code_in(text: str) -> str | None:
    return text if text in CICTT else _code_beside(text) or _strike_within(text)


def _code_beside(text: str) -> str | None:
    found = _CODE_BESIDE_WORDS.search(text)
    return found and (found[1] or found[2])


def _strike_within(text: str) -> str | None:
    words, padded = _vocabulary(), f" {phrase(text)} "
    if any(f" {denial} " in padded for denial in words.no_strike):
        return None
    return next((code for said, code in words.within.items() if f" {said} " in padded), None)


def _key(text: str) -> str:
    """Without spaces, so that "Birdstrike" is "Bird strike" and "SCFNP" is "SCF-NP"."""
    return phrase(text).replace(" ", "")


@cache
def _vocabulary() -> _Vocabulary:
    words = _Vocabulary({_key(said): code for code, name in CICTT.items() for said in (code, name)})
    for path in sorted(data_path("categories").glob("*.toml")):
        language = tomllib.loads(path.read_text(encoding="utf-8"))
        for code, phrases in language["anywhere"].items():
            words.within.update(dict.fromkeys(map(phrase, phrases), code))
        for code, phrases in (*language["anywhere"].items(), *language["whole"].items()):
            words.whole.update(dict.fromkeys(map(_key, phrases), code))
        words.no_strike.update(map(phrase, language["no_strike"]))
        words.nothing.update(map(_key, language["nothing"]))
    return words
