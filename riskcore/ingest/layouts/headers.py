"""What a column's header means: a field is a combination of concepts."""

from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Literal, get_args

from riskcore.ingest.layouts.concepts import concepts
from riskcore.ingest.values import vocabulary
from riskcore.ingest.values.words import phrase

Field = Literal[
    "date", "month", "year", "day", "aerodrome", "aerodrome_name", "origin", "destination",
    "movements", "flights", "arrivals", "departures", "cancelled", "diverted", "diverted_to", "status",
    "strikes", "total_strikes", "incidents", "serious_incidents", "accidents", "catastrophes", "covered",
    "events",
    "id", "severity", "category", "wildlife_strike", "damage", "damaged", "effect", "killed", "injuries",
    "species", "species_code", "bird_size", "number_struck", "phase", "time", "time_of_day",
    "height", "speed", "aircraft_type", "repair_cost", "currency", "hours_out_of_service",
    "outcome", "barriers", "erc", "narrative",
    "operator", "operator_code", "latitude", "longitude", "aliases", "other_code", "ignore",
]  # fmt: skip
FIELDS: tuple[Field, ...] = get_args(Field)

_OCCASION = "incident strike event wildlife flight accident"
_COUNTED = "number total event wildlife aircraft reported"
_PLACE_CODE = "aerodrome icao iata code id place"
_OF_AN_EVENT = "event incident accident record description code name icao level"
# For each field, best first: the concepts that a header needs, then those that it may have too.
# After "!" the header may hold no unknown word. After "?" the column's values must bear the meaning out.
_FORMS: dict[Field, tuple[str, ...]] = {
    "date": (
        f"date / time {_OCCASION}",
        f"date utc / time {_OCCASION}",
        "!? day / incident strike event",
        f"!? time / utc {_OCCASION}",
        "!? departure / date time utc flight",
        "! date record",
        "! date reported",
    ),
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
    "aerodrome_name": ("aerodrome name", "! name", "! aerodrome", "! place name"),
    "other_code": ("! iata / aerodrome code id", "! icao / aerodrome code id"),
    "origin": (
        f"origin / {_PLACE_CODE} flight",
        f"departure aerodrome / {_PLACE_CODE}",
        f"? departure / {_PLACE_CODE}",
        "origin name / aerodrome",
    ),
    "destination": (
        f"destination / {_PLACE_CODE} flight",
        f"arrival aerodrome / {_PLACE_CODE}",
        f"? arrival / {_PLACE_CODE}",
        "destination name / aerodrome",
    ),
    "movements": (
        "movement / number total flight aircraft aerodrome arrival departure",
        "arrival departure / number total",
    ),
    "flights": ("flight / number total",),
    "arrivals": ("! arrival / number total flight",),
    "departures": ("! departure / number total flight",),
    "cancelled": ("cancelled / arrival flight number",),
    "diverted_to": (f"? diverted / {_PLACE_CODE}",),
    "diverted": ("diverted / arrival flight number",),
    "status": ("! status / flight",),
    "total_strikes": (f"strike total / {_COUNTED}",),
    "strikes": ("strike / number event wildlife aircraft reported",),
    "incidents": (f"incident / {_COUNTED}",),
    "serious_incidents": (f"serious / incident {_COUNTED}",),
    "accidents": (f"accident / {_COUNTED}",),
    "catastrophes": (f"catastrophe / {_COUNTED}", f"fatal accident / {_COUNTED}"),
    "covered": ("! covered",),
    "id": (
        "! id / record number strike incident event",
        "! record number / strike incident event",
        "!? event number",
        "!? event code",
    ),
    "severity": (
        "! severity / class category level event strike incident",
        "! class / event incident",
        f"? category / class {_OF_AN_EVENT}",
        f"? type / {_OF_AN_EVENT}",
        "!? incident accident",
    ),
    "category": (
        f"category / type class {_OF_AN_EVENT}",
        f"type event / {_OF_AN_EVENT}",
        f"type incident / {_OF_AN_EVENT}",
        f"! type / {_OF_AN_EVENT}",
        f"? class / {_OF_AN_EVENT}",
        "? event / name code",
        "!? incident",
        "! strike type / wildlife",
        "! strike class / wildlife category",
    ),
    "wildlife_strike": ("!? strike / wildlife indicated",),
    "damage": (
        "damage level / effect code class category aircraft",
        "damage severity",
        "damage / effect code class category aircraft",
        "? damage / type description remark aircraft",
    ),
    "damaged": ("! indicated damage / effect aircraft", "! indicated / aircraft", "! damage / aircraft"),
    "effect": ("effect / flight code", "? effect / flight type description movement"),
    "killed": ("killed / number total", "! fatal injured / number total"),
    "injuries": (
        "! injured / number total",
        "injured serious / number total",
        "injured minor / number total",
        "injured level",
        "injured severity",
    ),
    "species": (
        "species / name wildlife struck",
        "! wildlife / name",
        "! wildlife type",
        "species / wildlife type description",
        "!? type",
        "! species id / wildlife",
        "! species code",
    ),
    "species_code": ("! species id / wildlife", "! species code / wildlife"),
    "bird_size": ("! size / wildlife species",),
    "number_struck": ("! struck / number wildlife", "! wildlife number"),
    "phase": ("phase / flight date", "phase / flight movement name description"),
    "time_of_day": ("! daylight / date time", "!? time"),
    "time": (f"!? time / date {_OCCASION}", f"!? time utc / {_OCCASION}", "!? hour"),
    "height": (f"! height / altitude aircraft {_OCCASION}", f"! altitude / aircraft {_OCCASION}"),
    "speed": (f"! speed / indicated aircraft {_OCCASION}",),
    "aircraft_type": ("! aircraft model / type name", "! aircraft type / icao code", "! model", "! aircraft"),
    "repair_cost": ("cost repair / total", "! cost / damage", "! cost total"),
    "currency": ("! currency / cost code",),
    "hours_out_of_service": ("! downtime / aircraft time hour day cost",),
    "outcome": ("! outcome / erc accident",),
    "barriers": ("barrier / erc score",),
    "erc": ("! erc / score record",),
    "operator": ("operator name / aircraft", "operator / aircraft"),
    "operator_code": ("! opid", "! operator id", "! operator code / iata icao", "! operator"),
    "latitude": ("latitude / aerodrome",),
    "longitude": ("longitude / aerodrome",),
    "aliases": ("alias / name code",),
}
LOOSE = 100


@dataclass(frozen=True)
class Match:
    field: Field
    rank: int
    """Lower is better."""
    needs_values: bool = False

    @property
    def loose(self) -> bool:
        """Whether the header holds words that are not understood."""
        return self.rank >= LOOSE


@lru_cache(maxsize=4096)
def matches(header: str) -> tuple[Match, ...]:
    """Every field that `header` could be."""
    if len(header) > 120:
        return ()
    said = phrase(header)
    for field in FIELDS:
        if field in vocabulary.entries("whole_headers") and vocabulary.says(said, "whole_headers", field):
            return (Match(field, 2),)
    found = concepts(header)
    known, loose = found - {None}, None in found
    results: dict[Field, Match] = {}
    for field, rank, marks, needed, allowed in _forms() if known else ():
        if field not in results and needed <= known <= allowed and not (loose and "!" in marks):
            results[field] = Match(field, rank + LOOSE * loose, "?" in marks)
    return tuple(results.values())


@cache
def _forms() -> list[tuple[Field, int, str, set[str], set[str]]]:
    parsed = []
    for field, forms in _FORMS.items():
        for rank, form in enumerate(forms):
            needed, _, allowed = form.lstrip("!?").partition("/")
            parsed.append((field, rank, form[:2], set(needed.split()), {*needed.split(), *allowed.split()}))
    return parsed
