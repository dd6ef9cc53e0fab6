"""The columns whose values, or another table, tell what their headers do not."""

from collections.abc import Collection

from riskcore.ingest.layouts import contents, evidence
from riskcore.ingest.layouts.columns import Columns
from riskcore.ingest.layouts.concepts import concepts
from riskcore.ingest.layouts.layout import TALLIES, TRAFFIC
from riskcore.ingest.layouts.traffic import terms
from riskcore.ingest.values import dates
from riskcore.ingest.values.words import phrase

_OF_A_GROUP = {"species", "phase", "severity", "damage", "damaged", "effect"}


def find_route(found: Columns) -> None:
    """A column of "VIE-GRZ" is both the origin and the destination."""
    head = found.head
    placed = {"aerodrome", "origin", "destination", "movements", "arrivals", *TALLIES}
    if head.mapping.aerodrome or not placed.isdisjoint(found.fields):
        return
    sector = [found.fields["flights"]] if "flights" in found and not found.is_sure("flights") else []
    for column in [*found.unread(), *sector]:
        if contents.share(head.values(column), contents.ends_of) >= 0.6:
            ends = [code for text in head.values(column) for code in contents.ends_of(text) or ()]
            if contents.known_aerodromes(ends) and not contents.same_aerodrome(*ends[:2]):
                if column in sector:
                    del found.fields["flights"]
                found.take("origin", column)
                found.take("destination", column)
                return


def find_flight_date(found: Columns) -> None:
    """A list of flights may be dated only by its times. The scheduled departure is the fullest of them."""
    head = found.head
    if not evidence.is_flight_list(found) or found.fields.keys() & {"date", "month", *_OF_A_GROUP}:
        return
    times = [*found.unread(), *(found.fields[name] for name in found.fields.keys() & {"time"})]
    leaving = [n for n in sorted(times) if concepts(head.header[n]) & {"departure", "time"}]
    dated = [n for n in leaving if contents.share(head.values(n), contents.is_day) >= 0.9]
    if dated := [n for n in dated if "arrival" not in concepts(head.header[n])]:
        found.take("date", max(dated, key=lambda column: len(head.values(column))))


def find_status(found: Columns) -> None:
    """Under any header, cancelled flights must not count. CX is an airline, though, and CNX an airport."""
    head = found.head
    if found.fields.keys() & {"status", "cancelled"}:
        return
    for column in found.unread():
        values = head.values(column)
        words = [text for text in set(values) if len(text) > 3 or text in ("CNL", "CXL")]
        all_flown = len(values) == len(head.rows) and all(terms.means(text, "flown") for text in set(values))
        if any(terms.means(text, "cancelled") for text in words) or (all_flown and words):
            found.take("status", column)
            return


def find_events(found: Columns) -> None:
    """In monthly totals by category, species or severity, the column that says how many a row is."""
    head, fields = found.head, found.fields.keys()
    grouped = fields & _OF_A_GROUP or evidence.has_categories(found)
    # 02/01/2025 may be the first of a month, but is no proof of it.
    days = {day.day for text in found.values("date") for day in dates.readings(text).values()}
    if not grouped or fields & {"events", "id", *TRAFFIC} or days - {0, 1} or not evidence.is_by_month(found):
        return
    tallies = list(fields & TALLIES)
    if tallies in (["strikes"], ["total_strikes"]) and not found.is_loose(tallies[0]):
        if _counts_rows(found.values(tallies[0])):
            found.rename(tallies[0], "events")
    elif not tallies:
        # Beside a species, a bare "Count" may be of birds.
        needed = {"event"} if "species" in found else {"event", "number", "total"}
        counting = [
            column
            for column in found.unread()
            if (said := concepts(head.header[column])) & needed
            and said <= {"event", "number", "total", "record"}
            and _asks_how_many(head.header[column])
            and _counts_rows(head.values(column))
        ]
        if len(counting) == 1:
            found.take("events", counting[0])


def _asks_how_many(header: str) -> bool:
    """ "Count" and "Events" do, while "Number" and "Event" may head an id."""
    return terms.mentions(header, "how_many") or phrase(header).endswith(("s", "sse"))


def _counts_rows(values: list[str]) -> bool:
    numbers = contents.share(values, contents.is_number) > 0.8
    return numbers and set(values) != {"1"} and not contents.is_serial(values)


def find_damaging_strikes(found: Columns) -> None:
    """Among counts with no graver class, strikes that did damage are the incidents, and part of the total."""
    head, tallies = found.head, list(found.fields.keys() & TALLIES)
    if tallies not in (["strikes"], ["total_strikes"]) or not found.is_sure(tallies[0]):
        return
    for column in found.unread():
        said = concepts(head.header[column]) - {"wildlife", "total"}
        if said in ({"strike", "damage"}, {"strike", "indicated"}) and contents.bear_out(
            "incidents", head.values(column), on_their_own=True
        ):
            found.rename(tallies[0], "total_strikes")
            found.take("incidents", column)
            return


def find_aerodrome(found: Columns) -> None:
    """The only column of real ICAO codes. Any three letters may be an IATA code, so those are asked about."""
    head = found.head
    if "aerodrome" in found or ("origin" in found and "destination" in found) or head.mapping.aerodrome:
        return
    codes = [
        column
        for column in found.unread()
        if concepts(head.header[column]) <= {None}
        and contents.share(head.values(column), lambda text: len(text) == 4) > 0.7
        and contents.known_aerodromes(head.values(column))
    ]
    if len(codes) == 1:
        found.take("aerodrome", codes[0])


def find_categories(found: Columns, links: Collection[str]) -> None:
    """For a table that has none: a column that holds them, or the id by which one of `links` gives them."""
    head = found.head
    if evidence.has_categories(found) or evidence.is_all_strikes(found):
        return
    keys = [column for column, text in enumerate(head.header) if phrase(text) in links]
    if links and "id" in found and found.fields.keys().isdisjoint({"species", "category", "origin"}):
        keys.append(found.fields["id"])
    if keys:
        found.take("link", keys[0])
    spare = next((name for name in evidence.CATEGORIES if name not in found), None)
    if spare and found.fields.keys().isdisjoint(TRAFFIC - {"flights"}):
        titled = [n for n in found.unread() if concepts(head.header[n]) <= {None, "description", "event"}]
        column = next((n for n in titled if contents.are_categories(head.values(n))), None)
        if column is not None:
            found.take(spare, column)
