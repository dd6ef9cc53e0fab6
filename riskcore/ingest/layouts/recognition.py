"""Telling what kind of table a sheet holds. A kind needs evidence; without it, the user is asked."""

import re
from collections.abc import Collection, Sequence
from dataclasses import replace

from riskcore.ingest.layouts import contents, doubts, evidence, unlabelled
from riskcore.ingest.layouts.columns import MORE, Columns, assign
from riskcore.ingest.layouts.concepts import concepts
from riskcore.ingest.layouts.head import Head, month_columns
from riskcore.ingest.layouts.layout import ANSWERED, DETAILS, LOGS, TALLIES, TRAFFIC, Kind, Layout
from riskcore.ingest.layouts.traffic.partial_columns import unit_of
from riskcore.ingest.layouts.traffic.recognition import recognise_traffic
from riskcore.ingest.layouts.witnesses import witnesses
from riskcore.ingest.questions import OpenQuestions, Question
from riskcore.ingest.values.words import names_a_total

_WHEN = {"date", "month", "year", "day"}
_WHERE = {"aerodrome", "aerodrome_name"}
_WHO = {"operator", "operator_code"}
_ROUTE = {"origin", "destination"}
_OF_A_STRIKE = {"severity", "damage", "damaged", "effect", "species", "phase"}
_OF_A_RECORD = {
    *_OF_A_STRIKE, *DETAILS, *evidence.CATEGORIES, *MORE["injuries"], *MORE["damaged"], *MORE["killed"],
    "id", "link", "killed", "injuries", "strikes", "wildlife_strike", "outcome", "barriers",
    "erc", "narrative", "events",
}  # fmt: skip
_USED: dict[Kind, set[str]] = {
    "counts": _WHEN | _WHERE | _WHO | TRAFFIC | TALLIES | {"covered"},
    "traffic": _WHEN | _WHERE | _WHO | TRAFFIC | {"cancelled", "diverted"},
    "flight list": _WHEN | _WHO | _ROUTE | {"cancelled", "diverted", "diverted_to", "status", "id"},
    "wide table": _WHEN | _WHERE | _WHO,
    "strike log": _WHEN | _WHERE | _WHO | _OF_A_RECORD,
    "occurrence log": _WHEN | _WHERE | _WHO | _OF_A_RECORD,
    "category table": {"link", *evidence.CATEGORIES},
    "aerodrome list": _WHERE | {"latitude", "longitude", "aliases", "other_code"},
}
# In a log, "Flight" and "Incident" head one flight's or one report's own number.
_A_NUMBER_OF_ONE = re.compile(
    r"(?i)^(flight|flt|incidente?|vuelo|voo|vol|flug|рейс)[\W_]*(no|nr|num|number|nummer|#)?\W*$|номер|№"
    r"|\b(vuelo|voo|vol)$"
)


def category_table(head: Head) -> Layout | None:
    """An undated table that gives the categories of occurrences listed in another, by their ids."""
    if len(head.header) > 12 or month_columns(head.header):
        return None
    found = assign(head)
    key = found.fields.get("id", 0)
    named = [name for name in evidence.CATEGORIES if name in found and found.fields[name] != key]
    if not named or found.fields.keys() & (_WHEN | _WHERE | TRAFFIC | TALLIES):
        return None
    telling = any(contents.bear_out("category", found.values(name), on_their_own=True) for name in named)
    keyed = "id" in found or concepts(head.header[key]) & {"event", "record", "id", "number"}
    if not (keyed and (telling or evidence.names_categories(found.header(named[0])))):
        return None
    found.take("link", key)
    return _layout("category table", found, {"link", *named})


def recognise(head: Head, links: Collection[str] = (), file_name: str = "") -> Layout:
    """`links` are the headers by which category tables refer to a log. `file_name` counts as a title."""
    found = assign(head)
    published = recognise_traffic(head.sheet, head.row, head.header, dict(found.fields), head.mapping)
    if layout := published or _wide_table(found):
        return layout
    unlabelled.find_route(found)
    unlabelled.find_flight_date(found)
    if found.fields.keys().isdisjoint({"date", "month"}):
        return _undated(found)
    unlabelled.find_aerodrome(found)
    unlabelled.find_categories(found, links)
    unlabelled.find_events(found)
    kind, reason = _kind(found, [*head.titles, *filter(None, [file_name])])
    if kind in LOGS:
        return replace(_log(kind, found), reason=reason)
    if kind == "flight list":
        return replace(_flight_list(found), reason=reason)
    if "aerodrome" not in found and len(ends := _ROUTE & found.fields.keys()) == 1:
        found.rename(ends.pop(), "aerodrome")  # flights by the one end that is given
    unlabelled.find_damaging_strikes(found)
    _ask(doubts.a_part_of_the_traffic(found))
    return _layout(kind, found)


def _kind(found: Columns, titles: list[str]) -> tuple[Kind, str]:
    head, fields = found.head, found.fields.keys()
    log: evidence.Evidence | None = (
        ("occurrence log", "the table of its categories")
        if "link" in found
        else evidence.of_a_log(found, titles)
    )
    described = bool(fields & _OF_A_STRIKE) or (log is not None and log[0] == "occurrence log")
    if kind := _figures(found, described):
        return kind, ""
    _ask(doubts.figures_by_period(found, described) if not fields >= _ROUTE else [])
    if head.answers.kind in ("strike log", "occurrence log", "flight list") and "link" not in found:
        return head.answers.kind, ANSWERED
    if log:
        return log
    if evidence.is_flight_list(found):
        return "flight list", ""
    if head.mapping.kind in ("strike log", "occurrence log", "flight list"):
        return head.mapping.kind, ANSWERED
    if not described and not fields & {"date", "day"}:
        lacking = (
            '"strikes" or "total_strikes"' if fields & TALLIES else '"movements", "flights" or "strikes"'
        )
        raise doubts.unknown_layout(found, f"there is no column {lacking}")
    raise doubts.unknown_kind(found)


def _figures(found: Columns, described: bool) -> Kind | None:
    """The kind of a table whose rows are totals for a period, not single events."""
    fields = found.fields.keys()
    tallied, flown = fields & TALLIES, fields & TRAFFIC
    several = {
        name
        for name in flown | tallied
        if found.head.is_mapped(found.fields[name]) or not _A_NUMBER_OF_ONE.search(found.header(name))
    }
    monthly = "month" in found and not fields & {"date", "day"}
    if fields >= _ROUTE and "aerodrome" not in found:
        return None
    if "events" in found:
        return None
    if described:
        if monthly and len(tallied) > 1 and all(map(found.is_sure, tallied)) and tallied == several - flown:
            return "counts" if fields & {"strikes", "total_strikes"} else None
        if flown and tallied and "month" in found and not fields & {"day"} and (monthly or flown & several):
            return "counts" if fields & {"strikes", "total_strikes"} else None
        of_strikes = tallied or fields & {"species", "damage", "damaged"}
        of_events = of_strikes or (not monthly and evidence.has_categories(found))
        return "traffic" if any(map(found.is_sure, flown & several)) and not of_events else None
    counts = fields & {"strikes", "total_strikes"}
    if counts and not (all(map(found.is_loose, counts)) and found.rivals["strikes"] and not monthly):
        return "counts"
    if flown and not tallied and (flown & several or monthly):
        return "traffic"
    if several & tallied:
        raise doubts.unknown_layout(found, 'there is no column "strikes" or "total_strikes"')
    return None


def _log(kind: Kind, found: Columns) -> Layout:
    if found.is_loose("strikes"):  # such as "Radome strike"
        del found.fields["strikes"]
    by_phase = "aerodrome" not in found and {*_ROUTE, "phase"} <= found.fields.keys()
    _ask(doubts.lacking_from_a_log(found, by_phase))
    layout = _layout(kind, found, _USED[kind] | _ROUTE if by_phase else ())
    return replace(layout, witnesses=witnesses(found.head, layout))


def _flight_list(found: Columns) -> Layout:
    if lacking := sorted(_ROUTE - found.fields.keys(), reverse=True):
        raise doubts.unknown_layout(found, f'a flight list needs a column "{lacking[0]}"')
    unlabelled.find_status(found)
    counted = {
        name
        for name in TRAFFIC - {"arrivals"}
        if found.is_sure(name) and not _A_NUMBER_OF_ONE.search(found.header(name))
    }
    return _layout("flight list", found, _USED["flight list"] | counted)


def _wide_table(found: Columns) -> Layout | None:
    header, fields = found.head.header, found.fields
    months = month_columns(header)
    if months and fields.keys().isdisjoint({"date", "month"}):
        unread = [column for column in range(months[0]) if column not in fields.values()]
        if "aerodrome" not in fields and (unread or months[0] > len(fields.keys() & (_WHO | _WHEN))):
            found.take("aerodrome", next(iter(unread), 0))
        return _layout("wide table", found, across=months)
    codes = [
        column
        for column, cell in enumerate(header)
        if re.fullmatch(r"[A-Z][A-Z0-9]{2,3}", cell)
        and column not in {fields[name] for name in fields.keys() & (_WHEN | TRAFFIC | TALLIES)}
        and not names_a_total(cell)
    ]
    # A code may spell a word, as ORT and ALT do.
    others = {name for name, column in fields.items() if column not in codes}
    numbers = all(contents.bear_out("movements", found.head.values(column)) for column in codes)
    if codes and numbers and "month" in fields and others <= _WHEN:
        return _layout("wide table", found, others, codes)
    return None


def _undated(found: Columns) -> Layout:
    fields = found.fields.keys()
    figures = {name for name in fields & (TALLIES | TRAFFIC) if not found.is_loose(name)}
    listed = "aerodrome" in found and fields & (_USED["aerodrome list"] - {"aerodrome"})
    # Dates under a header that is not understood make it a table of something else.
    dated = (
        listed
        and "latitude" not in found
        and any(asked.proposed in ("date", "month") for asked in doubts.about_columns(found, every=False))
    )
    if listed and not figures and not dated and not fields & (_OF_A_STRIKE - {"severity"}):
        return _layout("aerodrome list", found)
    if fields & _OF_A_STRIKE:
        raise doubts.unknown_layout(found, 'there is no column "date"')
    if fields & (TALLIES | TRAFFIC):
        raise doubts.unknown_layout(found, 'there is no column "month"')
    raise doubts.unknown_layout(found, "this is not a table of counts, strikes, traffic or aerodromes")


def _ask(questions: list[Question]) -> None:
    if questions:
        raise OpenQuestions(questions)


def _layout(kind: Kind, found: Columns, used: Collection[str] = (), across: Sequence[int] = ()) -> Layout:
    used = used or _USED[kind]
    twins = found.twins(used)
    fields = {name: column for name, column in found.fields.items() if name in used or unit_of(name) in used}
    return Layout(kind, found.head.row, found.head.header, fields, tuple(across), twins=twins)
