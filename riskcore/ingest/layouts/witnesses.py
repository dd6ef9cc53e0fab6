"""Columns of a log that are not read, but could tell of an accident, a death or a serious injury."""

from riskcore.ingest.layouts import contents
from riskcore.ingest.layouts.columns import MORE
from riskcore.ingest.layouts.concepts import concepts
from riskcore.ingest.layouts.head import Head
from riskcore.ingest.layouts.layout import Layout
from riskcore.ingest.values import terms

_OF_ANOTHER_THING = {"wildlife", "species", "likelihood", "date", "time", "id", "code"}


def witnesses(head: Head, layout: Layout) -> tuple[int, ...]:
    """The first rows seldom hold anything grave, so these are searched to the end."""
    # These may yet be dropped, once all their values are known.
    names = {*MORE["category"], *(() if "barriers" in layout.fields else ("outcome",))}
    unsure = [column for name, column in layout.fields.items() if name in names]
    read = {*layout.fields.values(), *layout.twins}
    unread = [
        column
        for column, header in enumerate(head.header)
        if header and column not in read and _may_tell(header, head.values(column))
    ]
    return tuple(column for column in sorted([*unsure, *unread]) if not head.is_mapped(column))


def _may_tell(header: str, values: list[str]) -> bool:
    said = concepts(header)
    if said & _OF_ANOTHER_THING or terms.tells_of_what_might_have_been(header):
        return False
    if not values or said & {"killed", "fatal", "injured", "accident", "serious", "severity", "class"}:
        return True
    return any(
        contents.is_class(text) or terms.harm_to_people(text) or _is_none(text) for text in set(values)
    )


def _is_none(text: str) -> bool:
    return not contents.is_number(text) and terms.damage_of(text) == "none"
