"""Reading any table of traffic or counts."""

from riskcore.ingest.layouts.monthly import read_monthly
from riskcore.ingest.layouts.table import Table
from riskcore.ingest.layouts.wide import read_wide
from riskcore.ingest.mapping import ImportMapping
from riskcore.ingest.raw_tables import RawTables


def read_traffic(table: Table, mapping: ImportMapping) -> RawTables:
    if table.layout.kind == "flight list":
        raise table.sheet.error("this is a list of flights. Give movements by aerodrome and month instead.")
    return (read_wide if table.layout.kind == "wide table" else read_monthly)(table, mapping)
