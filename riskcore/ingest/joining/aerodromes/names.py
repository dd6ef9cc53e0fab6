"""Matching an aerodrome's name, as a log spells it, to the one candidate that bears it."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from riskcore.ingest.joining.aerodromes.airports import Airport, in_country
from riskcore.ingest.values.vocabulary import entries, sections
from riskcore.ingest.values.words import words

_SHORTEST_ABBREVIATION, _LONG_NAME = 4, 3


def name_words(name: str) -> frozenset[str]:
    """The words that tell one aerodrome from another: not "airport", "international" or an initial."""
    spelt = {short: full for table in sections("aerodromes", "short") for short, full in table.items()}
    found = {spelt.get(word, word) for word in words(name.upper()) if len(word) > 1 or word.isdigit()}
    return frozenset(found - entries("aerodromes", "generic") - entries("aerodromes", "international"))


def telling_words(name: str) -> frozenset[str]:
    """`name_words`, less those that many aerodromes share, such as "regional"."""
    return name_words(name) - entries("aerodromes", "common")


@dataclass(frozen=True)
class Candidate:
    key: str
    names: tuple[str, ...]
    airport: Airport | None = None

    @classmethod
    def of(cls, airport: Airport) -> "Candidate":
        return cls(airport.icao, (airport.name,), airport)

    @cached_property
    def titles(self) -> list[frozenset[str]]:
        """Each name's words. BTS puts the city before a colon."""
        return [name_words(name.rpartition(": ")[2]) for name in self.names]

    @cached_property
    def city(self) -> frozenset[str]:
        return name_words(self.airport.city if self.airport else "")

    @cached_property
    def words(self) -> frozenset[str]:
        return self.city.union(*map(name_words, self.names))


class Directory:
    """Candidates, looked up by the words of their names."""

    def __init__(self, candidates: Iterable[Candidate]) -> None:
        self._bearers: dict[str, set[Candidate]] = defaultdict(set)
        for candidate in candidates:
            for word in candidate.words:
                self._bearers[word].add(candidate)
        self._countries: dict[str, Directory] = {}

    def match(self, name: str) -> Candidate | None:
        """The one candidate that `name` can mean, unless it fits another airport of that country better."""
        said = self._run_together(name)
        found = self._bearing(said) if said else []
        if not telling_words(name):
            exact = [candidate for candidate in found if said in candidate.titles and _is_international(name)]
            return exact[0] if len(exact) == 1 else None
        if len(found) > 1 and _is_international(name):
            found = [candidate for candidate in found if said in candidate.titles]
        shortened = bool(found)
        found = found or self._within(said) or self._nearly(said)
        if len(found) != 1:
            return None
        (candidate,) = found
        if candidate.airport is None or said in candidate.titles:
            return candidate
        rivals = [
            r for r in self._country(candidate.airport)._bearing(said) if r.airport != candidate.airport
        ]
        better = (
            not shortened
            or (said in rival.titles and _is_international(name) == _is_international(rival.names[0]))
            or (said == rival.city and said.isdisjoint(candidate.city))
            for rival in rivals
        )
        return None if any(better) else candidate

    def _run_together(self, name: str) -> frozenset[str]:
        """The name's words, with "La Guardia" as one where a candidate has it so."""
        said = name_words(name)
        for pair in pairwise(words(name.upper())):
            if "".join(pair) in self._bearers and not self._bearers.keys() >= set(pair):
                said = said - set(pair) | {"".join(pair)}
        return said

    def _nearly(self, said: frozenset[str]) -> Sequence[Candidate]:
        """Those that bear all but one word of a long name, which may be misspelt or out of date."""
        common = entries("aerodromes", "common")
        rests = [said - {word} for word in said if len(said - {word} - common) >= _LONG_NAME]
        return list({candidate for rest in rests for candidate in self._bearing(rest)})

    def _bearing(self, said: frozenset[str]) -> Sequence[Candidate]:
        """Those that bear every word said, or a word that it is short for."""
        return list(set.intersection(*map(self._bearers_of, said)))

    def _bearers_of(self, word: str) -> set[Candidate]:
        if word in self._bearers or len(word) < _SHORTEST_ABBREVIATION:
            return self._bearers.get(word, set())
        return set().union(*(found for full, found in self._bearers.items() if full.startswith(word)))

    def _within(self, said: frozenset[str]) -> Sequence[Candidate]:
        """Those whose whole name was said, and more. A name that is only its city's tells too little."""
        common = entries("aerodromes", "common")
        return [
            candidate
            for candidate in set().union(*(self._bearers.get(word, ()) for word in said))
            if candidate.city
            and any(
                title <= said and len(title) > 1 and title - candidate.city - common
                for title in candidate.titles
            )
        ]

    def _country(self, airport: Airport) -> "Directory":
        if airport.country not in self._countries:
            self._countries[airport.country] = Directory(map(Candidate.of, in_country(airport.country)))
        return self._countries[airport.country]


def _is_international(name: str) -> bool:
    return not entries("aerodromes", "international").isdisjoint(words(name))
