"""What a table is, and which column holds what."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Literal, Self

from riskcore.ingest.sheets.sheet import Selection
from riskcore.ingest.values import dates
from riskcore.ingest.values.words import phrase

Kind = Literal[
    "counts", "traffic", "wide table", "flight list",
    "strike log", "occurrence log", "category table", "aerodrome list",
]  # fmt: skip

ANSWERED, DECLARED = "your answer", "the mapping"
LOGS = ("strike log", "occurrence log")
TRAFFIC = {"movements", "flights", "arrivals", "departures"}
# Spelt out, since importing the model's `COUNTS` would load pandas before parsing starts.
TALLIES = {"strikes", "total_strikes", "incidents", "serious_incidents", "accidents", "catastrophes"}
LABELS = ("date", "month", "year", "aerodrome", "aerodrome_name", "operator")
KEYS = {"id", "link"}
"""Nearly every row has its own. A log's `link` is what a category table refers to it by."""
DETAILS = {
    "species_code", "time", "time_of_day", "bird_size", "number_struck", "height", "speed", "aircraft_type",
    "repair_cost", "currency", "hours_out_of_service",
}  # fmt: skip
"""What a record may tell that changes no count."""


@dataclass(frozen=True)
class Layout:
    kind: Kind
    header_row: int
    header: list[str]
    fields: dict[str, int]
    """Each field's column."""
    across: tuple[int, ...] = ()
    """A wide table's columns of numbers."""
    publisher: Any = None
    twins: dict[int, str] = field(default_factory=dict)
    """Columns that repeat a field in the first rows, and must go on doing so."""
    witnesses: tuple[int, ...] = ()
    """Columns of a log that are no field, but must tell of nothing graver than the fields do."""
    skipped: tuple[int, ...] = ()
    """Columns that are understood, but not needed this time."""
    reason: str = ""
    """What says that a log is one."""

    @property
    def is_log(self) -> bool:
        return self.kind in LOGS

    @property
    def signature(self) -> str:
        return signature_of(self.header)

    @property
    def selection(self) -> Selection:
        """The columns used, and the first, in which totals and footnotes show."""
        used = {*self.fields.values(), *self.across, *self.twins, *self.witnesses}
        return Selection(
            self.header_row,
            len(self.header),
            positions=tuple(sorted({0, *used})),
            labels=self._columns({"date", "month", "year", "day", "aerodrome", "aerodrome_name"}),
            varied=frozenset({0} - used) | self._columns(KEYS),
            compared=self.is_log and "id" not in self.fields,
            summed=self._columns({*TRAFFIC, *TALLIES, "events"}) | set(self.across),
            dated=self._columns({"date", "month"}),
        )

    @property
    def answerable(self) -> set[str]:
        """The keys of a mapping that can bear on this layout."""
        bearing = {
            "kind": self.reason == ANSWERED,
            "aerodrome": "aerodrome" not in self.fields and self.kind != "flight list",
            "wide_values": bool(self.across),
            "rows": not self.is_log,
        }
        return {"date_order", "columns", "units", *(key for key, bears in bearing.items() if bears)}

    def without_details(self) -> Self:
        skipped = {name: column for name, column in self.fields.items() if name in DETAILS}
        fields = {name: column for name, column in self.fields.items() if name not in DETAILS}
        return replace(self, fields=fields, skipped=tuple(skipped.values()))

    def _columns(self, fields: set[str]) -> frozenset[int]:
        return frozenset(self.fields[name] for name in fields & self.fields.keys())


def signature_of(header: Sequence[str]) -> str:
    """A mark of the header's words, in any order, case or file format.

    Months across the top count as one word, so that next month's file has the same mark.
    """
    names = {
        "month" if dates.readings(text) or dates.month_of_year(text) else phrase(text) for text in header
    }
    return hashlib.sha256("|".join(sorted(names - {""})).encode()).hexdigest()[:12]
