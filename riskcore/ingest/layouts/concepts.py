"""From the words of a header or a title, in any language, to the concepts that they stand for."""

import difflib
from functools import cache, lru_cache

from riskcore.ingest.values import vocabulary
from riskcore.ingest.values.words import words

_LONGEST_COMPOUND = 40


@lru_cache(maxsize=4096)
def concepts(text: str) -> frozenset[str | None]:
    """None stands for the words that are not understood."""
    said = f" {' '.join(words(text))} "
    for phrases in vocabulary.sections("header_phrases"):
        for apart, together in phrases.items():
            said = said.replace(f" {apart} ", f" {together} ")
    return frozenset(concept for word in said.split() for concept in _of_word(word)) - {"filler"}


def speaks_of_wildlife(text: str) -> bool:
    """ "Bird strikes 2025" does, and "Lightning strikes" does not."""
    said = concepts(text)
    return bool(said & {"wildlife", "species"}) or ("strike" in said and "not_wildlife" not in said)


@lru_cache(maxsize=4096)
def _of_word(word: str) -> tuple[str | None, ...]:
    if found := _unglued(word):
        return found
    if len(found := _unglued(word[:-1])) > 1:  # a last letter may name the language, as in Canada's exports
        return (*found, None)
    for stem, concept in _known(stems=True).items():
        if word.startswith(stem):
            return (concept,)
    return (_misspelt(word.removesuffix("s")) if len(word) > 5 else None,)


def _unglued(word: str) -> tuple[str, ...]:
    """The concepts of a known word, or of several run together, as in "airportid" and "Schadensgrad"."""
    known = _known()
    if concept := known.get(word) or known.get(word.removesuffix("s")):
        return (concept,)
    for cut in range(len(word) - 2, 3, -1) if len(word) <= _LONGEST_COMPOUND else ():
        first = known.get(word[:cut]) or known.get(word[:cut].removesuffix("s"))
        # A short filler at the end is more likely the word's own ending, as in "station" or "period".
        if first and (rest := _unglued(word[cut:])) and rest != ("filler",):
            return (first, *rest)
    return ()


def _misspelt(word: str) -> str | None:
    """One who mistypes a word seldom does so in its first letter."""
    alike = [known for known in _known() if known[0] == word[0] and abs(len(known) - len(word)) < 3]
    near = difflib.get_close_matches(word, alike, n=1, cutoff=0.86)
    return _known()[near[0]] if near else None


@cache
def _known(stems: bool = False) -> dict[str, str]:
    """Each whole word's concept, or else each stem's."""
    return {
        word.removesuffix("*"): concept
        for language in reversed(vocabulary.sections("headers"))
        for concept, text in language.items()
        for word in text.split()
        if word.endswith("*") == stems
    }
