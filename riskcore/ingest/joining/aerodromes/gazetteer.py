"""Which codes and names are one aerodrome, and what that aerodrome is called."""

import re
from collections import defaultdict
from collections.abc import Mapping

import pandas as pd

from riskcore.birdstrike.counts import NETWORK
from riskcore.dataset.dataset import UNKNOWN_AERODROME, NameMatch
from riskcore.ingest.joining.aerodromes.airports import RENAMED, Airport, look_up
from riskcore.ingest.joining.aerodromes.faa_identifiers import faa_identifiers
from riskcore.ingest.joining.aerodromes.names import Candidate, Directory
from riskcore.ingest.joining.aerodromes.nowhere import ICAO_UNKNOWN, is_en_route, is_unknown_aerodrome
from riskcore.ingest.joining.feeds import uses_by
from riskcore.ingest.raw_tables import RawTables
from riskcore.ingest.values.categoricals import uses

_CODE = re.compile(r"[A-Za-z0-9]{3,4}")
_AROUND_A_CODE = re.compile(r"[/()\[\]]| [-–] ")


class Gazetteer:
    """An aerodrome keeps the code that the counts give it, or else the strike log, or else the traffic.

    `stated` is the user's word on what a name is; an empty one keeps the name apart.
    """

    def __init__(self, parts: RawTables, stated: Mapping[str, str]) -> None:
        of_strikes, of_traffic = [*_by_use(parts.tallies), *_by_use(parts.records)], _by_use(parts.traffic)
        spellings, flown = [*of_strikes, *of_traffic], {name.upper() for name in of_traffic}
        self._stated = {name.upper(): code for name, code in stated.items()}
        self._unknown = {
            name.upper()
            for name in spellings
            if is_unknown_aerodrome(name, name.upper() in flown) and name.upper() not in self._stated
        }
        # Later names replace earlier ones, so the shortest comes last.
        self._given = sorted(
            (
                row
                for row in parts.aerodromes.to_dict("records")
                if row["aerodrome"].upper() not in self._unknown
            ),
            key=lambda row: (-len(row["name"]), row["name"]),
        )
        for row in self._given:
            row["aliases"] = _aliases(row["aliases"])
        keys = {name.upper() for name in [*spellings, *parts.aerodromes["aerodrome"], *stated.values()]}
        keys |= {alias.upper() for row in self._given for alias in row["aliases"]}
        keys |= {code for codes in RENAMED if not keys.isdisjoint(codes) for code in codes}
        keys -= {NETWORK, "", *self._unknown}
        self.faa_identifiers = faa_identifiers(
            (codes & keys for codes in _codes_by_file(parts)),
            {row["aerodrome"].upper(): row["name"] for row in self._given},
        )
        world = look_up(keys | {key[1:] for key in keys if len(key) == 4} | {f"K{key}" for key in keys})
        overruled = {NETWORK, *self._unknown, *(name for name, code in self._stated.items() if code)}
        self._airports = {
            code: airport for code, airport in (world | self.faa_identifiers).items() if code not in overruled
        }
        self._leader: dict[str, str] = {}
        self._link_codes(keys - overruled)
        self._link_given_names()
        self.name_matches = self._match_names(of_strikes, of_traffic)

        self._labels: dict[str, str] = {}
        if self._unknown:
            label = ICAO_UNKNOWN if ICAO_UNKNOWN in self._unknown else UNKNOWN_AERODROME
            self._labels[self._group(UNKNOWN_AERODROME)] = label
        matched = {match.name for match in self.name_matches}
        for name in sorted(of_strikes, key=lambda name: name in matched or name.upper() in self._stated):
            self._labels.setdefault(self._group(name), self._tidy(name))
        known = [label for label in self._labels.values() if label in self._airports]
        prefers_icao = sum(len(label) == 4 for label in known) > len(known) / 2
        for name in spellings[len(of_strikes) :]:
            airport = self._airports.get(name.upper())
            icao = airport.icao if airport and prefers_icao and airport.icao.isalpha() else None
            self._labels.setdefault(self._group(name), icao or self._tidy(name))
        self.nowhere = frozenset(
            self.label(name) for name in spellings if name.upper() in self._unknown or is_en_route(name)
        )

    def label(self, name: str) -> str:
        return self._labels.get(self._group(name), name)

    def aliases(self) -> dict[str, str]:
        return {
            key: self._labels[group]
            for key in list(self._leader)
            if (group := self._group(key)) in self._labels
        }

    def details(self) -> pd.DataFrame:
        """Names and coordinates: the user's own list first, then the world's, then a name beside the code."""
        found: dict[str, dict[str, object]] = defaultdict(dict)

        def add(code: str, **facts: object) -> None:
            if self._group(code) in self._labels:
                found[self.label(code)] |= {
                    key: fact for key, fact in facts.items() if fact != "" and fact == fact
                }

        if ICAO_UNKNOWN in self._unknown:
            add(ICAO_UNKNOWN, name=UNKNOWN_AERODROME)
        for row in self._given:
            if not row["listed"]:
                add(row["aerodrome"], name=row["name"].title() if row["name"].isupper() else row["name"])
        for code, airport in self._airports.items():
            # Under a former code, an aerodrome keeps the name that came with it.
            renamed = self.label(code) not in (airport.icao, airport.iata) and "name" in found.get(
                self.label(code), {}
            )
            add(code, name="" if renamed else airport.short_name, latitude=airport.lat, longitude=airport.lon)
        for row in self._given:
            if row["listed"]:
                add(row["aerodrome"], name=row["name"], latitude=row["latitude"], longitude=row["longitude"])
        table = pd.DataFrame.from_dict(found, orient="index").reindex(
            columns=["name", "latitude", "longitude"]
        )
        return table.astype({"name": "str", "latitude": float, "longitude": float})

    def _link_codes(self, keys: set[str]) -> None:
        for key in sorted(keys):
            if airport := self._airports.get(key):
                self._link(airport.icao, key)
                if self._airports.get(airport.iata, airport) == airport and airport.iata not in self._stated:
                    self._link(airport.icao, airport.iata)
            elif re.fullmatch(r"K[A-Z0-9]{3}", key) and _may_be_american(self._airports.get(key[1:])):
                self._link(key, key[1:])
            elif len(key) == 3 and f"K{key}" in keys:
                self._link(key, f"K{key}")
        for codes in RENAMED:
            for code in codes:
                self._link(codes[0], code)

    def _link_given_names(self) -> None:
        bearers = defaultdict(set)
        for name in self._unknown:
            self._link(UNKNOWN_AERODROME, name)
        for name, code in self._stated.items():
            self._link(code or name, name)
        for row in self._given:
            for alias in row["aliases"]:
                if alias.upper() not in self._stated:
                    self._link(row["aerodrome"], alias)
        for row in self._given:
            bearers[row["name"].upper()].add(self._group(row["aerodrome"]))
        for name, groups in bearers.items():
            taken = name in self._airports or name in self._stated or name in self._unknown
            if len(groups) == 1 and not taken:
                self._link(groups.pop(), name)

    def _match_names(self, of_strikes: list[str], of_traffic: list[str]) -> tuple[NameMatch, ...]:
        """Link the logs' names to the traffic's aerodromes, and the traffic's names to the logs' codes."""
        matches = []
        for names, others in ((of_strikes, of_traffic), (of_traffic, of_strikes)):
            theirs, ours = ({self._group(name) for name in side} for side in (others, names))
            known = [*self._airports, *self._unknown, NETWORK, *(row["aerodrome"] for row in self._given)]
            settled = theirs | {self._group(name) for name in [*known, *self._stated]}
            loose = [name for name in names if self._group(name) not in settled and not is_en_route(name)]
            candidates = {self._group(one.key): one for one in (self._candidates(others) if loose else ())}
            directory = Directory(candidates.values())
            found = [
                (name, candidate)
                for name in loose
                if (candidate := self._by_code_within(name, candidates) or directory.match(name))
            ]
            for name, candidate in found:
                # Traffic that is matched to an aerodrome which has its own would count twice.
                rivals = sum(other == candidate for _, other in found) > 1
                if names is of_strikes or not (rivals or self._group(candidate.key) in ours):
                    self._link(candidate.key, name)
                    matches.append(NameMatch(name, candidate.key, candidate.names[0]))
        return tuple(matches)

    def _by_code_within(self, name: str, candidates: Mapping[str, Candidate]) -> Candidate | None:
        """As in "Wien (VIE)" and "LHR/EGLL". A route names two aerodromes, and so neither."""
        pieces = map(str.strip, _AROUND_A_CODE.split(name))
        groups = {self._group(piece) for piece in pieces if piece.isupper() and _CODE.fullmatch(piece)}
        return candidates.get(groups.pop()) if len(groups) == 1 else None

    def _candidates(self, spellings: list[str]) -> list[Candidate]:
        airports = {self._group(code): airport for code, airport in self._airports.items()}
        names = defaultdict(list, {group: [airport.name] for group, airport in airports.items()})
        for row in self._given:
            names[self._group(row["aerodrome"])] += filter(None, [row["name"], *row["aliases"]])
        keys: dict[str, str] = {}
        for name in spellings:
            if name.upper() not in {NETWORK, *self._unknown}:
                keys.setdefault(self._group(name), name)
                names[self._group(name)].append(name)
        return [Candidate(key, tuple(names[group]), airports.get(group)) for group, key in keys.items()]

    def _link(self, one: str, other: str) -> None:
        if other and NETWORK not in (one.upper(), other.upper()):
            self._leader[self._group(other)] = self._group(one)

    def _group(self, name: str) -> str:
        key = name.upper()
        while self._leader.setdefault(key, key) != key:
            key = self._leader[key]
        return key

    def _tidy(self, name: str) -> str:
        """Codes in upper case. "Riga" is a name, though it is as short as a code."""
        known = name.upper() in self._airports or name.upper() == NETWORK
        return (
            name.upper()
            if _CODE.fullmatch(name) and (known or not (name.istitle() and name.isalpha()))
            else name
        )


def _by_use(table: pd.DataFrame) -> list[str]:
    """Spellings, the commonest first, so that the order of the files does not matter."""
    used = uses(table["aerodrome"])
    return sorted(used, key=lambda name: (-used[name], name))


def _codes_by_file(parts: RawTables) -> list[set[str]]:
    return [
        {name.upper() for name in names}
        for table in (parts.traffic, parts.tallies, parts.records)
        for names in uses_by(table["aerodrome"], table["source"]).values()
    ]


def _aliases(text: str) -> list[str]:
    """Spaces part codes, as in "PBI KPBI", but not the words of a name, as in "SAN JOSE"."""
    found = []
    for alias in filter(None, text.split(";")):
        words = alias.split()
        coded = len(words) > 1 and all(_CODE.fullmatch(word) and word.isupper() for word in words)
        known = look_up(words) if coded else {}
        are_codes = coded and (
            any(word[1:] in words or not word.isalpha() for word in words)
            or (len({known.get(word) for word in words}) == 1 and words[0] in known)
            or any(set(words) <= set(codes) for codes in RENAMED)
        )
        found += words if are_codes else [alias]
    return found


def _may_be_american(airport: Airport | None) -> bool:
    return airport is None or airport.country == "US"
