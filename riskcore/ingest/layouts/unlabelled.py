"""The columns whose values, or another table, tell what their headers do not."""

from collections.abc import Collection

from riskcore.ingest.layouts import contents, evidence
from riskcore.ingest.layouts.columns import Columns
from riskcore.ingest.layouts.concepts import concepts
from riskcore.ingest.layouts.layout import TRAFFIC
from riskcore.ingest.values.words import phrase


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
