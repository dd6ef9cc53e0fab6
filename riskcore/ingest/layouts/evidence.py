"""What says that a dated table is a log of strikes, or of occurrences of every kind."""

from riskcore.ingest.layouts import contents
from riskcore.ingest.layouts.columns import MORE, Columns
from riskcore.ingest.layouts.concepts import concepts, speaks_of_wildlife
from riskcore.ingest.layouts.layout import DECLARED, Kind
from riskcore.ingest.sheets.sheet import quoted
from riskcore.ingest.values import dates, terms
from riskcore.ingest.values.words import phrase, words
from riskcore.occurrences.categories import WILDLIFE

CATEGORIES = ("category", *MORE["category"])
# A log that has no column but these is riskcore's own, however its headers are worded.
_OWN = {
    "date", "month", "year", "day", "aerodrome", "aerodrome_name", "id", "severity", "effect",
    "operator", "operator_code", "height", "speed", "time_of_day", "repair_cost", "hours_out_of_service",
    "injuries", "bird_size", "killed", "phase", "events",
}  # fmt: skip
_OF_AN_OCCURRENCE = {"event", "incident", "accident", "description", "severity", "injured", "killed"}
_FEWEST_TO_JUDGE = 5

Evidence = tuple[Kind, str]
"""The kind, and the reason for it."""


def of_a_log(found: Columns, titles: list[str]) -> Evidence | None:
    """Whether a category column does part the birds from the rest is settled once it is read whole."""
    categories = [name for name in CATEGORIES if name in found]
    telling = [name for name in categories if contents.bear_out("category", found.values(name), True)]
    for name in [*telling, *["wildlife_strike"] * ("wildlife_strike" in found)]:
        return "occurrence log", _column(found, name)
    if _is_of_sightings(found, titles):
        return None
    title = next(filter(speaks_of_wildlife, titles), None)
    named = len(found.values("species")) >= len(found.head.rows) / 2 and "species" in found
    if title and not (_is_a_route(found) and "flight" in concepts(title)):
        return "strike log", f"its title, {quoted(title)}"
    if named:
        return "strike log", _column(found, "species")
    for name in categories:
        if names_categories(found.header(name)) and not (_is_a_route(found) and not _tells_of_events(found)):
            return "occurrence log", _column(found, name)
    if header := next(filter(speaks_of_wildlife, found.head.header), None):
        return "strike log", f"the column {quoted(header)}"
    if "species" in found or "number_struck" in found:
        return "strike log", _column(found, "species" if "species" in found else "number_struck")
    damage = next((name for name in ("damage", "damaged") if name in found), None)
    if damage and not _may_be_of_accidents(found, titles) and not _tells_of_other_things(found, titles):
        return "strike log", _column(found, damage)
    if _is_declared(found):
        return "strike log", DECLARED
    if not damage and _is_own(found):
        return "strike log", "riskcore's own columns"
    said = _said_of_every_row(found)
    return ("strike log", f"the column {quoted(said)}") if said else None


def is_by_month(found: Columns) -> bool:
    """Whether every date is a whole month, or the first day of one."""
    texts = found.values("date")
    firsts = all(any(day.day <= 1 for day in dates.readings(text).values()) for text in texts)
    return "day" not in found and firsts and (len(set(texts)) != 1 or not contents.is_day(texts[0]))


def has_categories(found: Columns) -> bool:
    return any(contents.bear_out("category", found.values(name), on_their_own=True) for name in CATEGORIES)


def is_all_strikes(found: Columns) -> bool:
    """Whether its title or its species say so, whatever else it holds."""
    head = found.head
    return len(found.values("species")) > 0.8 * len(head.rows) or any(map(speaks_of_wildlife, head.titles))


def names_categories(header: str) -> bool:
    """ "Category" and "Event type" do. A plain "Type" could be of anything."""
    said = concepts(header)
    return said.isdisjoint({None, "strike"}) and bool("category" in said or said & {"event", "incident"})


def is_flight_list(found: Columns) -> bool:
    return _is_a_route(found) and "aerodrome" not in found and not _tells_of_events(found)


def likely_kind(found: Columns) -> str | None:
    """What to propose. Nothing, without a sign: a strike log taken for any other reads as a clean record."""
    head = found.head
    if _is_of_sightings(found, head.titles):
        return "ignore"
    about_birds = any(
        contents.share(head.values(column), _mentions_wildlife) >= 0.6 for column in found.unread()
    )
    if about_birds:
        return "strike log"
    if _is_a_route(found) and not _tells_of_events(found):
        return "flight list"
    of_all_kinds = any("event" in concepts(text) for text in [*head.header, *head.titles])
    if of_all_kinds or _tells_of_other_things(found, head.titles) or _too_grave(found, _FEWEST_TO_JUDGE):
        return "occurrence log"
    return None


def _said_of_every_row(found: Columns) -> str | None:
    """The header of classes that include "strike", or of remarks that nearly all tell of one."""
    head = found.head
    if any(concepts(text) == {"strike"} for text in set(found.values("severity"))):
        return found.header("severity")
    for column in found.unread():
        values = head.values(column)
        # One phrase again and again may be a category, with others further down.
        if len(set(values)) > len(head.rows) / 2 and (
            contents.share(values, _tells_of_a_strike) * len(values) >= 0.9 * len(head.rows)
        ):
            return head.header[column]
    return None


def _tells_of_a_strike(text: str) -> bool:
    return not WILDLIFE.isdisjoint(contents.telling_categories(text[:400]))


def _mentions_wildlife(text: str) -> bool:
    return "wildlife" in concepts(text[:200]) or contents.names_a_species(text)


def _column(found: Columns, name: str) -> str:
    return f"the column {quoted(found.header(name))}"


def _is_a_route(found: Columns) -> bool:
    return "origin" in found and "destination" in found


def _tells_of_events(found: Columns) -> bool:
    headers = [said for said in map(concepts, found.head.header) if not said & {"veto", "cancelled"}]
    # "Descrição Aeroporto Origem" describes no event.
    headers = [said for said in headers if not said & {"origin", "destination"}]
    said = set().union(*headers, *map(concepts, found.head.titles))
    return found.is_sure("phase") or bool(said & _OF_AN_OCCURRENCE)


def _is_of_sightings(found: Columns, titles: list[str]) -> bool:
    """A wildlife officer's log names species too."""
    said = set().union(*map(concepts, [*titles, *found.head.header]))
    return any("sighting" in concepts(title) for title in titles) and said.isdisjoint(
        {"strike", "struck", "damage"}
    )


def _tells_of_other_things(found: Columns, titles: list[str]) -> bool:
    """Lightning and baggage loaders do damage too."""

    def is_another(text: str) -> bool:
        return terms.tells_of_another_occurrence(text) and "wildlife" not in concepts(text[:400])

    texts = (found.head.values(column) for column in found.unread())
    return any(map(is_another, titles)) or any(contents.share(values, is_another) >= 0.1 for values in texts)


def _may_be_of_accidents(found: Columns, titles: list[str]) -> bool:
    """However short the table, this is reason enough to ask."""
    headers = [text for n, text in enumerate(found.head.header) if n != found.fields.get("outcome")]
    return any(map(terms.tells_of_an_investigation, [*titles, *headers])) or _too_grave(found, fewest=1)


def _too_grave(found: Columns, fewest: int) -> bool:
    """Few strikes do grave damage, so a foreign table where most rows do is an investigator's."""
    classes, damages = found.values("severity"), found.values("damage")
    accidents = contents.share(classes, lambda text: terms.severity_of(text) in ("accident", "catastrophe"))
    wrecks = contents.share(damages, lambda text: terms.damage_of(text) in ("substantial", "destroyed"))
    shares = [part for part, of in ((accidents, classes), (wrecks, damages)) if len(of) >= fewest]
    casualties = (name for name in ("killed", "injuries") if name in found)
    is_foreign = found.unread() or any(len(words(found.header(name))) > 1 for name in casualties)
    return bool(is_foreign) and max(shares, default=0) > 0.5


def _is_declared(found: Columns) -> bool:
    """To name its date column in a mapping for every file was once the way to declare a strike log."""
    head = found.head
    mapped = "date" in found and head.is_mapped(found.fields["date"]) and not head.answers.columns
    return mapped and head.mapping.kind is None and not _is_a_route(found)


def _is_own(found: Columns) -> bool:
    head = found.head
    fields = {column: name for name, first in found.fields.items() for column in [first, *found.rivals[name]]}

    def is_own(column: int, text: str) -> bool:
        name = fields.get(column, "")
        if phrase(text) == phrase(name) and name in ("time", "aircraft_type"):
            return True
        of_any_occurrence = "event" in concepts(text) or (
            name == "severity" and "severity" not in concepts(text)
        )
        return (
            name in _OWN and not found.is_loose(name) and not of_any_occurrence and not head.is_mapped(column)
        )

    return all(is_own(column, text) for column, text in enumerate(head.header) if text)
