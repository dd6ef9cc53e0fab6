"""Which column is which field, going by headers and values together."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass, field

from riskcore.ingest.layouts import contents
from riskcore.ingest.layouts.concepts import concepts
from riskcore.ingest.layouts.head import MAPPED, Head
from riskcore.ingest.layouts.headers import FIELDS, LOOSE, Match
from riskcore.ingest.layouts.layout import TRAFFIC
from riskcore.ingest.layouts.traffic.terms import mentions
from riskcore.ingest.questions import OpenQuestions, Question
from riskcore.ingest.sheets.sheet import quoted
from riskcore.ingest.values import dates, terms
from riskcore.ingest.values.words import phrase, words

MORE = {
    "category": ("second_category", "third_category"),
    "injuries": ("more_injuries",),
    "killed": ("killed_2", "killed_3", "killed_4"),
    "damaged": tuple(f"damaged_{number}" for number in range(2, 21)),
}
"""An export may spread these over several columns, and all of them count."""
# Two of these that differ would give different totals. Of any other field, the first column is taken.
_DECISIVE = {
    "date", "month", "year", "day", "aerodrome", "severity", "damage", "damaged", "effect", "killed",
    "strikes", "total_strikes", "incidents", "serious_incidents", "accidents", "catastrophes",
    "cancelled", "diverted", "operator", "latitude", "longitude", *TRAFFIC,
}  # fmt: skip
_NOT_CODES, _UNSUITED = 20, 50


@dataclass
class Columns:
    head: Head
    fields: dict[str, int] = field(default_factory=dict)
    ranks: dict[str, int] = field(default_factory=dict)
    rivals: dict[str, list[int]] = field(default_factory=lambda: defaultdict(list))
    """Other columns that are just as good."""

    def __contains__(self, name: str) -> bool:
        return name in self.fields

    def header(self, name: str) -> str:
        return self.head.header[self.fields[name]]

    def values(self, name: str) -> list[str]:
        return self.head.values(self.fields[name]) if name in self else []

    def is_sure(self, name: str) -> bool:
        """Whether its header is understood in full, and its values suit it."""
        return name in self and self.ranks[name] < _UNSUITED

    def is_loose(self, name: str) -> bool:
        return name in self and self.ranks[name] >= LOOSE

    def unread(self) -> list[int]:
        """The columns that hold something, are no field, and that the user has not spoken of."""
        head, taken = self.head, set(self.fields.values())
        return [n for n, text in enumerate(head.header) if text and n not in taken and not head.is_mapped(n)]

    def take(self, name: str, column: int, rank: int = 0) -> None:
        self.fields[name], self.ranks[name] = column, rank

    def rename(self, old: str, new: str) -> None:
        self.take(new, self.fields.pop(old), self.ranks[old])
        self.rivals[new] = self.rivals.pop(old, [])

    def twins(self, used: Collection[str]) -> dict[int, str]:
        """The rivals of the fields `used`, if they all agree with the column taken. Otherwise it asks.

        Columns that the user maps to the same kind of traffic, and that differ, become parts that add up.
        """
        twins: dict[int, str] = {}
        questions = []
        for name in [name for name in self.fields if name in used and name in _DECISIVE]:
            rivals = [column for column in self.rivals[name] if column not in self.fields.values()]
            best, *others = sorted(
                [self.fields[name], *rivals], key=lambda column: -_fullness(self.head, name, column)
            )
            self.fields[name] = best
            if all(contents.agree(name, row[best], row[other]) for other in others for row in self.head.rows):
                twins |= dict.fromkeys(others, name)
            elif name in TRAFFIC and self.ranks[name] == MAPPED and "origin" not in used:
                self.fields |= {f"part_{number}_{name}": column for number, column in enumerate(others, 2)}
            elif not (name == "operator" and all(_paired(self.head, best, other) for other in others)):
                questions += _which_of(self.head, name, sorted([best, *others]))
        if questions:
            raise OpenQuestions(questions)
        return twins


def assign(head: Head) -> Columns:
    offers = sorted(
        (rank, FIELDS.index(match.field), column)
        for column in range(len(head.header))
        for match in head.matches(column)
        if (rank := _rank(head, column, match)) is not None
    )
    # The aerodrome is settled first, since a name stands in for it where there is no code.
    offers.sort(key=lambda offer: offer[0] != MAPPED and _turn(FIELDS[offer[1]], offer[0]))
    found = Columns(head)
    for rank, number, column in offers:
        name = FIELDS[number]
        if column in found.fields.values() or name == "ignore":
            continue
        if name not in found:
            found.take(name, column, rank)
        elif spare := _spare(found, name, rank):
            found.take(spare, column, rank)
        elif found.ranks[name] == rank:
            found.rivals[name].append(column)
    _mend(found)
    return found


def _turn(name: str, rank: int) -> int:
    return 0 if name in ("aerodrome", "operator") and rank < LOOSE else 1


def _rank(head: Head, column: int, match: Match) -> int | None:
    """None where the values rule the match out. A plain header stands, so that a bad value gets named."""
    if match.rank == MAPPED:
        return MAPPED
    values = head.values(column)
    if match.field == "aerodrome":
        return match.rank + _NOT_CODES * _short_of_codes(head, column)
    if match.field == "category" and contents.bear_out("severity", values, on_their_own=True):
        return None
    if match.field == "species" and contents.share(values, contents.is_number) == 1:
        return None  # numbers under "Birds" are a count of some kind
    if contents.bear_out(match.field, values, match.needs_values):
        # Values that prove a meaning outweigh a header that allows two.
        return 0 if match.needs_values and match.field == "severity" and not match.loose else match.rank
    return None if match.needs_values or match.loose else match.rank + _UNSUITED


def _short_of_codes(head: Head, column: int) -> int:
    """0 for codes, 1 for names, and 2 for a database's own numbers."""
    values, said = head.values(column), concepts(head.header[column])
    if contents.share(values, contents.is_number) > 0.5:
        return 2
    if said & {"icao", "iata"} or ("aerodrome" in said and said & {"id", "code"}):
        return 0
    if "aerodrome" in said:
        return int(contents.share(values, contents.is_code) < 0.5)
    return int(not contents.known_aerodromes(values))


def _spare(found: Columns, name: str, rank: int) -> str | None:
    if found.ranks[name] == MAPPED != rank:
        return None
    if name in ("damaged", "killed") and rank != MAPPED:
        return None
    # A plain "Injuries" includes the serious and the minor ones.
    if name == "injuries" and rank != MAPPED and {found.ranks[name] % LOOSE, rank % LOOSE} != {1, 2}:
        return None
    return next((spare for spare in MORE.get(name, ()) if spare not in found), None)


def _mend(found: Columns) -> None:
    fields = found.fields
    if "aerodrome" not in found and "aerodrome_name" in found and fields.keys() & {"latitude", "longitude"}:
        found.rename("aerodrome_name", "aerodrome")
    undated = found.values("date") and not any(map(str.isdigit, "".join(found.values("date"))))
    if undated and "month" in found:
        del fields["date"]  # "Data" is a date only in Portuguese
    if "day" in found and fields.keys().isdisjoint({"date", "month"}):
        found.rename("day", "date")
    elif "day" in found and not found.is_sure("day"):
        del fields["day"]
    figures = fields.keys().isdisjoint({"date", "day"}) or found.is_sure("movements")
    if figures and "wildlife_strike" in found and "strikes" not in found:
        found.rename("wildlife_strike", "strikes")  # among monthly figures, an "x" is a slip
    if found.is_loose("strikes") and mentions(found.header("strikes"), "aircraft_part"):
        del fields["strikes"]  # "Radome strike" is no count
    _take_damage_by_part(found)
    if any(found.is_sure(name) for name in TRAFFIC):
        for name in [name for name in TRAFFIC if found.is_loose(name)]:
            del fields[name]


def _take_damage_by_part(found: Columns) -> None:
    """With a yes or no for each part of the aircraft, and no overall damage, any yes is damage."""
    if "damage" in found and not found.is_loose("damage"):
        return
    loose = [found.fields["damage"], *found.rivals["damage"]] if "damage" in found else []
    parts = [*loose, *(n for n in found.unread() if n not in loose and _says_damaged(found.head.header[n]))]
    texts = {text for column in parts for text in found.head.values(column)}
    flags = all(terms.yes_or_no(text) is not None or terms.is_unknown(text) for text in texts)
    if flags and (len(parts) > 1 or parts != loose):
        found.fields.pop("damage", None)
        spare = [name for name in ("damaged", *MORE["damaged"]) if name not in found]
        for name, column in zip(spare, parts, strict=False):
            found.take(name, column)


def _says_damaged(header: str) -> bool:
    """ "Wing damaged" does. "Wing struck" and "Engine flag" do not."""
    said = (word for word in words(header) if "indicated" in concepts(word))
    return mentions(header, "aircraft_part") and any(terms.damage_of(word) == "minor" for word in said)


def _fullness(head: Head, name: str, column: int) -> int:
    """Of two columns that agree, the one that says more is read."""
    values = head.values(column)
    return len(values) + (name == "month" and any(map(dates.readings, values[:3])))


def _paired(head: Head, one: int, other: int) -> bool:
    """Whether each value of one goes with just one of the other, as codes do with names."""
    pairs = {(row[one], row[other]) for row in head.rows}
    return len(pairs) == len({first for first, _ in pairs}) == len({second for _, second in pairs})


def _which_of(head: Head, name: str, columns: list[int]) -> list[Question]:
    if len({phrase(head.header[column]) for column in columns}) < len(columns):
        fault = f'two columns with this header could both be "{name}", and they differ. Rename or remove one.'
        return [Question.of(head.sheet.error(fault, head.row, head.header[columns[0]]))]
    likeliest = _likeliest(head, name, columns)
    parts = " If they are parts of the traffic, map each to it, and they add up." * (name in TRAFFIC)
    return [
        head.ask_column(
            column,
            f'this and {quoted(head.header[columns[column == columns[0]]])} could both be "{name}", and '
            f'they differ. Map one to it, and the rest to "ignore".{parts}',
            choices=(name, "ignore"),
            proposed=None if likeliest is None else name if column == likeliest else "ignore",
        )
        for column in columns
    ]


def _likeliest(head: Head, name: str, columns: list[int]) -> int | None:
    totals = [column for column in columns if "total" in concepts(head.header[column])]
    if len(totals) == 1:
        return totals[0]
    if name == "date":  # an event comes before its report, and before all that follows
        row = next((row for row in head.rows if len({row[column] for column in columns} - {""}) > 1), None)
        days = {n: min(found.values()) for n in columns if row and (found := dates.readings(row[n]))}
        return min(days, key=days.__getitem__, default=None)
    return None
