"""Which codes and names are one aerodrome, and what that aerodrome is called."""

import re
from collections import defaultdict

import pandas as pd

from riskcore.birdstrike.counts import NETWORK
from riskcore.ingest.joining.airports import RENAMED, Airport, look_up
from riskcore.ingest.raw_tables import RawTables
from riskcore.ingest.values.categoricals import uses

_CODE = re.compile(r"[A-Za-z0-9]{3,4}")


class Gazetteer:
    """An aerodrome keeps the code that the counts give it, or else the strike log, or else the traffic."""

    def __init__(self, parts: RawTables) -> None:
        of_strikes = [*_by_use(parts.tallies), *_by_use(parts.records)]
        spellings = [*of_strikes, *_by_use(parts.traffic)]
        # Later names replace earlier ones, so the shortest comes last.
        self._given = sorted(
            parts.aerodromes.to_dict("records"), key=lambda row: (-len(row["name"]), row["name"])
        )
        keys = {name.upper() for name in [*spellings, *parts.aerodromes["aerodrome"]]} - {NETWORK}
        keys |= {alias.upper() for row in self._given for alias in row["aliases"].split(";") if alias}
        keys |= {code for codes in RENAMED if not keys.isdisjoint(codes) for code in codes}
        self._airports = look_up(
            keys | {key[1:] for key in keys if len(key) == 4} | {f"K{key}" for key in keys}
        )
        self._airports.pop(NETWORK, None)
        self._leader: dict[str, str] = {}
        self._link_codes(keys)
        self._link_given_names()

        self._labels: dict[str, str] = {}
        for name in of_strikes:
            self._labels.setdefault(self._group(name), self._tidy(name))
        known = [label for label in self._labels.values() if label in self._airports]
        prefers_icao = sum(len(label) == 4 for label in known) > len(known) / 2
        for name in spellings[len(of_strikes) :]:
            airport = self._airports.get(name.upper())
            icao = airport.icao if airport and prefers_icao and airport.icao.isalpha() else None
            self._labels.setdefault(self._group(name), icao or self._tidy(name))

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
        for row in self._given:
            for alias in row["aliases"].split(";"):
                self._link(row["aerodrome"], alias)
        for row in self._given:
            bearers[row["name"].upper()].add(self._group(row["aerodrome"]))
        for name, groups in bearers.items():
            if len(groups) == 1 and name not in self._airports:
                self._link(groups.pop(), name)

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


def _may_be_american(airport: Airport | None) -> bool:
    return airport is None or airport.country == "US"
