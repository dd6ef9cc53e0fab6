"""The layouts of named publishers."""

from riskcore.ingest.layouts.layout import Layout
from riskcore.ingest.mapping import ImportMapping
from riskcore.ingest.sheets.sheet import Sheet


def recognise_traffic(
    sheet: Sheet, row: int, header: list[str], fields: dict[str, int], mapping: ImportMapping
) -> Layout | None:
    return None
