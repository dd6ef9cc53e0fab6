"""Columns of a log that are not read, but could tell of an accident or a death in any row."""

from riskcore.ingest.layouts import contents
from riskcore.ingest.layouts.concepts import concepts
from riskcore.ingest.layouts.head import Head
from riskcore.ingest.layouts.layout import Layout
from riskcore.ingest.values import terms

_OF_ANOTHER_THING = {"wildlife", "species", "likelihood", "date", "time", "id", "code"}


def witnesses(head: Head, layout: Layout) -> dict[int, str]:
    """Each such column, and the field that it may be. The first rows seldom hold anything grave."""
    read = {*layout.fields.values(), *layout.twins}
    unread = [
        column for column in range(len(head.header)) if column not in read and not head.is_mapped(column)
    ]
    suspected = {column: _suspected_field(head.header[column], head.values(column)) for column in unread}
    return {column: field for column, field in suspected.items() if field}


def _suspected_field(header: str, values: list[str]) -> str:
    said = concepts(header)
    if not header or said & _OF_ANOTHER_THING or terms.tells_of_what_might_have_been(header):
        return ""
    if said & {"killed", "fatal"}:
        return "killed"
    is_flag = "accident" in said and all(terms.yes_or_no(text) is not None for text in values)
    names_classes = contents.share(values, contents.is_class) >= 0.6
    return "severity" if is_flag or names_classes or (said & {"severity", "class"} and not values) else ""
