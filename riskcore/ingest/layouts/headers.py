"""What a column's header means. Words stand for concepts, and a field is a combination of concepts."""

import difflib
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Literal, get_args

from riskcore.ingest.values import vocabulary
from riskcore.ingest.values.words import phrase, words

Field = Literal[
    "date", "month", "year", "day", "aerodrome", "aerodrome_name",
    "movements", "flights", "arrivals", "departures", "cancelled", "diverted",
    "strikes", "total_strikes", "incidents", "serious_incidents", "accidents", "catastrophes",
    "id", "severity", "damage", "damaged", "effect", "killed", "species", "phase",
    "operator", "operator_code", "latitude", "longitude", "aliases", "other_code", "ignore",
]  # fmt: skip
FIELDS: tuple[Field, ...] = get_args(Field)

_OCCASION = "incident strike event wildlife flight"
_COUNTED = "number total event wildlife aircraft reported"
# For each field, best first: the concepts that a header needs, then those that it may have too.
# After "!" the header may hold no unknown word.
_FORMS: dict[Field, tuple[str, ...]] = {
    "date": (f"date / time {_OCCASION}", "! date record", "! date reported"),
    "month": (f"month / year date name number reported {_OCCASION}",),
    "year": (f"! year / {_OCCASION}",),
    "day": (f"! day / month {_OCCASION}",),
    "aerodrome": (
        "icao / aerodrome code id iata place",
        "aerodrome id",
        "aerodrome code",
        "iata / aerodrome code id",
        f"aerodrome / place {_OCCASION}",
        "! code / place",
        "aerodrome name",
        f"! place / id name {_OCCASION}",
    ),
    "aerodrome_name": ("aerodrome name", "! name", "! aerodrome"),
    "other_code": ("! iata / aerodrome code id", "! icao / aerodrome code id"),
    "movements": (
        "movement / number total flight aircraft aerodrome arrival departure",
        "arrival departure / number total",
    ),
    "flights": ("flight / number total",),
    "arrivals": ("! arrival / number total flight",),
    "departures": ("! departure / number total flight",),
    "cancelled": ("cancelled / arrival flight number",),
    "diverted": ("diverted / arrival flight number",),
    "total_strikes": (f"strike total / {_COUNTED}",),
    "strikes": ("strike / number event wildlife aircraft reported",),
    "incidents": (f"incident / {_COUNTED}",),
    "serious_incidents": (f"serious / incident {_COUNTED}",),
    "accidents": (f"accident / {_COUNTED}",),
    "catastrophes": (f"catastrophe / {_COUNTED}", f"fatal accident / {_COUNTED}"),
    "id": ("! id / record number strike incident event", "! record number / strike incident event"),
    "severity": ("! severity / class level event strike incident", "! class / event"),
    "damage": (
        "damage level / effect code class aircraft",
        "damage severity",
        "damage / effect code class aircraft",
    ),
    "damaged": ("! indicated damage / effect aircraft", "! indicated / aircraft", "! damage / aircraft"),
    "effect": ("effect / flight code",),
    "killed": ("killed / number total",),
    "species": ("species / name wildlife", "! wildlife / name", "! species id / wildlife", "! species code"),
    "phase": ("phase / flight date",),
    "operator": ("operator name / aircraft", "operator / aircraft"),
    "operator_code": ("! opid", "! operator id", "! operator code / iata icao", "! operator"),
    "latitude": ("latitude / aerodrome",),
    "longitude": ("longitude / aerodrome",),
    "aliases": ("alias / name code",),
}
_LOOSE = 100


@dataclass(frozen=True)
class Match:
    field: Field
    rank: int
    """Lower is better."""

    @property
    def loose(self) -> bool:
        """Whether the header holds words that are not understood."""
        return self.rank >= _LOOSE


def concepts(text: str) -> set[str | None]:
    """None stands for the words that are not understood."""
    return {_concept(word) for word in _joined(words(text))} - {"filler"}


@lru_cache(maxsize=4096)
def matches(header: str) -> tuple[Match, ...]:
    """Every field that `header` could be."""
    if len(header) > 120:
        return ()
    if vocabulary.pattern("serial_number").fullmatch(phrase(header)):
        return (Match("id", 2),)
    found = concepts(header)
    known, loose = found - {None}, None in found
    results = []
    for field, forms in _FORMS.items():
        for rank, form in enumerate(forms):
            needed, _, allowed = form.removeprefix("!").partition("/")
            fits = set(needed.split()) <= known <= {*needed.split(), *allowed.split()}
            if fits and not (loose and form.startswith("!")):
                results.append(Match(field, rank + _LOOSE * loose))
                break
    return tuple(results)


def _joined(parts: tuple[str, ...]) -> list[str]:
    text = " ".join(parts)
    for phrases in vocabulary.sections("header_phrases"):
        for apart, together in phrases.items():
            text = text.replace(apart, together)
    return [part for word in text.split() for part in _unglued(word)]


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


def _unglued(word: str) -> list[str]:
    """ "airportid" as two words."""
    if word.removesuffix("s") not in _known() and word not in _known():
        for cut in range(4, len(word) - 1):
            if word[:cut] in _known() and word[cut:].removesuffix("s") in _known():
                return [word[:cut], word[cut:]]
    return [word]


@lru_cache(maxsize=4096)
def _concept(word: str) -> str | None:
    for form in (word, word.removesuffix("s")):
        if form in _known():
            return _known()[form]
    for stem, name in _known(stems=True).items():
        if word.startswith(stem):
            return name
    near = (
        difflib.get_close_matches(word.removesuffix("s"), _known(), n=1, cutoff=0.86) if len(word) > 5 else []
    )
    return _known()[near[0]] if near else None
