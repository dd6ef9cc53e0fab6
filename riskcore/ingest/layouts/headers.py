"""What a column's header means. Words stand for concepts, and a field is a combination of concepts."""

import difflib
import re
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal, get_args

from riskcore.ingest.values.words import phrase, words

Field = Literal[
    "date", "month", "year", "day", "aerodrome", "aerodrome_name",
    "movements", "flights", "arrivals", "departures", "cancelled", "diverted",
    "strikes", "total_strikes", "incidents", "serious_incidents", "accidents", "catastrophes",
    "id", "severity", "damage", "damaged", "effect", "killed", "species", "phase",
    "operator", "operator_code", "latitude", "longitude", "aliases", "other_code", "ignore",
]  # fmt: skip
FIELDS: tuple[Field, ...] = get_args(Field)

# A trailing * matches any ending, as Russian and Ukrainian need. English plurals are understood.
_CONCEPTS = {
    "date": "date datetime timestamp when dt дата даты дати",
    "month": "month mon mth yearmonth yyyymm period месяц* місяц* период період",
    "year": "year yr год года рік року",
    "day": "day день число",
    "time": "time utc local время час",
    "aerodrome": "aerodrome airport airfield airdrome apt arpt station аэродром* "
    "аэропорт* аеродром* аеропорт* летовищ*",
    "place": "location place site base место місце",
    "icao": "icao икао ікао",
    "iata": "iata иата іата",
    "code": "code ident identifier код",
    "id": "id uid ref reference идентификатор ідентифікатор",
    "name": "name common назван* наименован* назва найменуван*",
    "number": "number num nr no # count qty quantity номер количеств* кол во кількіст*",
    "record": "record index indx report case запис* отчет* звіт*",
    "event": "event occurrence событи* поді* случа* випад*",
    "total": "total all всего всех общее итого усього всього разом загальн*",
    "movement": "movement mvt mvmt operation ops atm traffic впо зпо операци* операці* движени* рух*",
    "flight": "flight flt sector cycle рейс* полет* політ польот*",
    "arrival": "arrival arr arriving landing посад* прилет* прильот* прибыти*",
    "departure": "departure dep takeoff взлет* вылет* зліт* зльот* вильот*",
    "cancelled": "cancelled canceled cancellation отмен* скасован*",
    "diverted": "diverted diversion",
    "strike": "strike birdstrike collision столкновени* зіткнен*",
    "wildlife": "wildlife bird animal птиц* птах* животн* тварин*",
    "incident": "incident инцидент* інцидент*",
    "serious": "serious серьезн* серйозн*",
    "accident": "accident авари* аварі*",
    "catastrophe": "catastrophe catastrophic катастроф*",
    "fatal": "fatal",
    "severity": "severity тяжест* тяжкіст* серьезность серйозність",
    "class": "class classification category класс* клас класифікац* категори* категорі*",
    "level": "level amount extent degree степень ступінь уровень рівень",
    "damage": "damage dmg поврежден* пошкоджен* ущерб",
    "indicated": "indicated damaged caused flag any наличие наявність",
    "effect": "effect impact consequence последстви* наслід* влияни* вплив",
    "killed": "fatalities fatality killed death dead погиб* загибл*",
    "species": "species вид",
    "phase": "phase stage этап* етап* фаза",
    "operator": "operator airline carrier эксплуатант* експлуатант* авиакомпани* "
    "авіакомпані* перевозчик* перевізник*",
    "opid": "opid",
    "reported": "reported reporting",
    "aircraft": "aircraft ac вс пс воздушн* повітрян* судн*",
    "latitude": "latitude lat широта",
    "longitude": "longitude lon long lng долгота довгота",
    "alias": "alias aliases aka synonym псевдоним* псевдонім* синоним* синонім*",
    "filler": "of the to on in at with and or by s people person monthly calendar "
    "actual flown planned faa deg degrees yyyy mm dd yy y n yes с со з із на в у и і та за гггг мм дд",
    # These change a header's meaning: "strike rate" is no count of strikes.
    "veto": "rate per % percent pct share ratio cost other delay ct avg average mean cumulative target "
    "forecast hour origin destination dest state city country region size seen struck updated "
    "modified created previous prior reporter unknown range risk probability частот* доля частка "
    "стоимост* вартіст* налет наліт тыс тис 100 1000 10000 100000",
}
_EXACT = {word: name for name, text in _CONCEPTS.items() for word in text.split() if not word.endswith("*")}
_STEMS = {word[:-1]: name for name, text in _CONCEPTS.items() for word in text.split() if word.endswith("*")}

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
# "Strike no." numbers the strikes, while "No. of strikes" counts them.
_SERIAL_NUMBER = re.compile(
    r"(bird )?(strike|incident) (no|nr|num|number|#)|(номер|#) (столкновения|зіткнення)"
)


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
    if _SERIAL_NUMBER.fullmatch(phrase(header)):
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
    for apart, together in (
        ("take off", "takeoff"),
        ("air port", "airport"),
        ("yes no", ""),
        ("да нет", ""),
        ("так ні", ""),
        ("other names", "aliases"),
    ):
        text = text.replace(apart, together)
    return [part for word in text.split() for part in _unglued(word)]


def _unglued(word: str) -> list[str]:
    """ "airportid" as two words."""
    if word.removesuffix("s") not in _EXACT and word not in _EXACT:
        for cut in range(4, len(word) - 1):
            if word[:cut] in _EXACT and word[cut:].removesuffix("s") in _EXACT:
                return [word[:cut], word[cut:]]
    return [word]


@lru_cache(maxsize=4096)
def _concept(word: str) -> str | None:
    for form in (word, word.removesuffix("s")):
        if form in _EXACT:
            return _EXACT[form]
    for stem, name in _STEMS.items():
        if word.startswith(stem):
            return name
    near = (
        difflib.get_close_matches(word.removesuffix("s"), _EXACT, n=1, cutoff=0.86) if len(word) > 5 else []
    )
    return _EXACT[near[0]] if near else None
