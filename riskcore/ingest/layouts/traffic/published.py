"""A publisher's table made plain: one measure, single months, bare codes and bare numbers."""

import re

from riskcore.ingest.layouts.table import Table
from riskcore.ingest.layouts.traffic.periods import too_long
from riskcore.ingest.layouts.traffic.publishers import Publisher
from riskcore.ingest.mapping import ImportMapping
from riskcore.ingest.values.categoricals import distinct, each, recoded
from riskcore.wording import listing


def make_plain(table: Table, publisher: Publisher, mapping: ImportMapping) -> ImportMapping:
    """Gives `mapping` with what the publisher answers."""
    counted = f", which counts {publisher.counts}" if publisher.counts else ""
    table.notes.append(f"This is {publisher.name}{counted}.")
    if publisher.longer_period:
        _set_aside_longer_periods(table, publisher.longer_period)
    kept = [_keep_one(table, name, publisher) for name in publisher.keep if name in table]
    if kept:
        table.notes.append(f"Only the rows with {listing(kept, len(kept))} are counted.")
    if publisher.aerodrome_pattern:
        _extract(table, "aerodrome", publisher.aerodrome_pattern)
    if publisher.number_pattern:
        for name in table.cells.columns.intersection(["movements", *map(str, table.layout.across)]):
            _extract(table, name, publisher.number_pattern)
    titles = " | ".join(cell for row in table.sheet.head[: table.layout.header_row] for cell in row)
    named = re.search(publisher.aerodrome_in_title, titles) if publisher.aerodrome_in_title else None
    return mapping.model_copy(
        update={
            "date_order": publisher.date_order or mapping.date_order,
            "aerodrome": named[1] if named else mapping.aerodrome,
            "wide_values": "movements",
        }
    )


def _set_aside_longer_periods(table: Table, pattern: str) -> None:
    name = "date" if "date" in table else "month"
    if name in table:
        longer = each(table[name], lambda text: re.fullmatch(pattern, text) is not None, bool)
        if longer.all():
            raise too_long(table.sheet, table.layout.header_row, distinct(table[name]))
        table.set_aside(longer, "a total")


def _keep_one(table: Table, name: str, publisher: Publisher) -> str:
    """The likeliest of the wanted values. Any other will do if it is the only one, but not as the measure."""
    codes, wanted = recoded(table[name], lambda text: text.partition(":")[0]), publisher.keep[name]
    present = distinct(codes)
    chosen = next((code for code in wanted if code in present), None)
    if chosen is None and (len(present) > 1 or name == publisher.measure):
        raise table.sheet.error(
            f"no row has {listing(wanted, conjunction='or')}, only {listing(present)}. "
            "Download the total of aircraft movements by airport and month.",
            column=table.header(name),
        )
    chosen = chosen or present[0]
    table.set_aside((codes != chosen).to_numpy(), f"{name} is not {chosen}")
    return f"{name} {chosen}"


def _extract(table: Table, name: str, pattern: str) -> None:
    """A cell of another form stays as it is."""
    table.cells[name] = recoded(
        table[name], lambda text: found[1].strip() if (found := re.fullmatch(pattern, text)) else text
    )
