"""Reading any table of traffic or counts."""

from riskcore.ingest.layouts.table import Table
from riskcore.ingest.layouts.traffic.flights import read_flights
from riskcore.ingest.layouts.traffic.monthly import read_monthly
from riskcore.ingest.layouts.traffic.published import make_plain
from riskcore.ingest.layouts.traffic.wide import read_wide
from riskcore.ingest.mapping import ImportMapping
from riskcore.ingest.raw_tables import RawTables

_READERS = {"flight list": read_flights, "wide table": read_wide}


def read_traffic(table: Table, mapping: ImportMapping) -> RawTables:
    if publisher := table.layout.publisher:
        mapping = make_plain(table, publisher, mapping)
    return _READERS.get(table.layout.kind, read_monthly)(table, mapping)
