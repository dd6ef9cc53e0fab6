"""What a column's first values say about its meaning."""

import re
from collections.abc import Callable, Sequence

from riskcore.ingest.layouts.concepts import concepts
from riskcore.ingest.layouts.layout import TALLIES, TRAFFIC
from riskcore.ingest.values import dates, measures, terms
from riskcore.ingest.values.categories import categories_of
from riskcore.ingest.values.species import names_a_species
from riskcore.ingest.values.vocabulary import entries
from riskcore.ingest.values.words import phrase, words
from riskcore.occurrences.categories import CICTT, WILDLIFE

_NUMBER = re.compile(r"(?!(\d\d?\.\d\d?\.\d+|\d\d\.(19|20)\d\d)$)[+-]?\d[\d.,'’ \u00a0\u202f]*")
_CODE = re.compile(r"(?!\d+$)[A-Z0-9]{3,4}")
_ROUTE = re.compile(r"([A-Z]{3,4})(?:[-–—/>→ ]+| to )([A-Z]{3,4})")
# "Other", "unknown" and "med" could stand in any column.
_TELLING = set(CICTT) - {"OTHR", "UNK", "MED"}
# These may well be empty in the first rows, and must not be lost for that.
_SPARSE = {"damage", "effect", "time"}


def share(values: Sequence[str], test: Callable[[str], object]) -> float:
    verdicts = {value: bool(test(value)) for value in set(values)}
    return sum(map(verdicts.__getitem__, values)) / len(values) if values else 0


def is_number(text: str) -> bool:
    return _NUMBER.fullmatch(text) is not None


def is_code(text: str) -> bool:
    return _CODE.fullmatch(text) is not None


def is_day(text: str) -> bool:
    return any(day.day for day in dates.readings(text).values())


def telling_categories(text: str) -> set[str]:
    return _TELLING.intersection(categories_of(text))


def _is_month(text: str) -> bool:
    return bool(dates.month_of_year(text) or dates.readings(text))


def _names_an_airport(text: str) -> bool:
    marked = "aerodrome" in concepts(text) or not entries("aerodromes", "international").isdisjoint(
        words(text)
    )
    return marked and len(words(text)) <= 7


def is_class(text: str) -> bool:
    return not is_number(text) and terms.severity_of(text) is not None


_TESTS: dict[str, Callable[[str], object]] = {
    **dict.fromkeys(TRAFFIC | TALLIES, is_number),
    **dict.fromkeys(("origin", "destination", "diverted_to"), is_code),
    "date": dates.readings,
    "month": _is_month,
    "day": lambda text: not is_day(text),
    "time": measures.clock_time,
    "time_of_day": terms.time_of_day_of,
    "diverted": lambda text: not is_code(text) or terms.yes_or_no(text) is not None,
    "damage": terms.damage_of,
    "effect": lambda text: None not in terms.effects_of(text),
    "wildlife_strike": lambda text: not is_number(text) and terms.yes_or_no(text) is not None,
    "barriers": terms.barriers_of,
    "height": lambda text: measures.quantity(text) is not None,
    "latitude": lambda text: abs(measures.degrees(text)) <= 90,
    "longitude": lambda text: abs(measures.degrees(text)) <= 180,
}


def bear_out(field: str, values: Sequence[str], on_their_own: bool = False) -> bool:
    """Whether `values` suit `field`. `on_their_own`, they must do so with little help from the header."""
    if not values:
        return not on_their_own or field in _SPARSE
    match field:
        case "severity":
            # "Bird strike" is a category as much as a class, so it proves nothing.
            graver = any(is_class(text) and terms.severity_of(text) != "strike" for text in set(values))
            return (
                graver and share(values, is_class) >= 0.6
                if on_their_own
                else (share(values, terms.severity_of) >= 0.6)
            )
        case "category":
            return not on_their_own or any(map(telling_categories, set(values)))
        case "species":
            return not on_their_own or share(values, names_a_species) >= 0.5
        case "id":
            return not on_their_own or len(set(values)) > len(values) / 2
        case "date" if on_their_own:
            return share(values, is_day) >= 0.5
        case "origin" | "destination" if not on_their_own:
            return share(values, is_number) < 0.5
    return field not in _TESTS or share(values, _TESTS[field]) >= 0.5


def known_aerodromes(values: Sequence[str]) -> bool:
    """Whether most of `values` are the ICAO or IATA codes of real airports."""
    if share(values, is_code) < 0.7:
        return False
    from riskcore.ingest.joining.aerodromes.airports import look_up  # slow to load, and seldom needed

    return share(values, look_up(set(values)).__contains__) >= 0.7


def known_places(values: Sequence[str]) -> bool:
    """Whether `values` are several names, most of them those of cities that have an airport."""
    names = list(set(values))
    if len(names) < 2 or share(names, lambda text: 3 < len(text) < 40) < 0.7:
        return False
    return share(names, _is_a_city) >= 0.6


def names_a_place(text: str) -> bool:
    """Whether it is a city that has an airport, or says that it is an airport."""
    return _names_an_airport(text) or _is_a_city(text)


def _is_a_city(text: str) -> bool:
    from riskcore.ingest.joining.aerodromes.airports import cities

    return text.casefold() in cities()


def ends_of(route: str) -> tuple[str, str] | None:
    """Those of "VIE-GRZ"."""
    found = _ROUTE.fullmatch(route)
    return (found[1], found[2]) if found else None


def is_serial(values: Sequence[str]) -> bool:
    """Whether they number the rows."""
    if len(values) < 3 or not values[0].isdecimal() or len(values[0]) > 18:
        return False
    return list(values) == [str(int(values[0]) + step) for step in range(len(values))]


def same_aerodrome(code: str, other: str) -> bool:
    from riskcore.ingest.joining.aerodromes.airports import look_up

    airport = look_up({code})[code]
    return other.upper() in (airport.icao, airport.iata) or code in other.upper()


def are_categories(values: Sequence[str]) -> bool:
    """Whether a column whose header says nothing holds wildlife strikes among other kinds of occurrence."""
    short = [text for text in values if len(text.split()) <= 4]
    if len(short) < len(values) / 2 or len(set(values)) > max(12, len(values) / 2):
        return False
    found = set().union(*map(telling_categories, set(short)))
    others = found - WILDLIFE or any(map(terms.tells_of_another_occurrence, set(short)))
    return bool(others and found & WILDLIFE) and share(values, telling_categories) >= 0.3


def likely_field(values: Sequence[str]) -> str | None:
    """What a column would be, going by its values alone. It is proposed, never assumed."""
    worded = [text for text in values if not is_number(text)]
    if len(worded) <= len(values) / 2:
        packed = share(values, lambda text: len(text) in (6, 8) and dates.readings(text))
        return None if packed < 0.9 else "date" if is_day(values[0]) else "month"
    damages = {terms.damage_of(text) for text in worded if terms.yes_or_no(text) is not True}
    found = {
        "date": share(values, is_day) >= 0.7,
        "month": share(values, _is_month) >= 0.7,
        "severity": bear_out("severity", values, on_their_own=True),
        "category": are_categories(values),
        "damage": None not in damages and "none" in damages and bool(damages - {"none", "unknown"}),
        "species": share(values, lambda text: len(text) < 40 and names_a_species(text)) >= 0.6,
        "aerodrome": share(values, is_code) >= 0.7 or share(values, _names_an_airport) >= 0.5,
        "phase": share(values, terms.has_stage) >= 0.7 and len(set(map(terms.stage_of, values))) > 1,
    }
    return next((field for field, likely in found.items() if likely), None)


def agree(field: str, one: str, other: str) -> bool:
    """Whether two cells say the same of `field`. The `other` may say less, or nothing."""
    if not other or phrase(one) == phrase(other):
        return True
    if field in ("date", "month"):
        days, others = (set(dates.readings(text).values()) for text in (one, other))
        if number := dates.month_of_year(other):
            return number in {dates.month_of_year(one), *(day.month for day in days)}
        reach = 3 if field == "date" and all(day.day for day in others) else 2
        return not {day[:reach] for day in days}.isdisjoint(day[:reach] for day in others)
    if is_number(one) and is_number(other):
        return measures.quantity(one) == measures.quantity(other)
    meaning = {"damage": terms.damage_of, "severity": terms.severity_of, "year": dates.year_of}.get(field)
    return meaning is not None and meaning(one) is not None and meaning(one) == meaning(other)
