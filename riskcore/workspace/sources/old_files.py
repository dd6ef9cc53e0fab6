"""Telling a file that has been imported before, by its bytes or by what it says."""

from riskcore.ingest.mapping import ImportMapping
from riskcore.workspace.sources.delivery import Delivery
from riskcore.workspace.sources.stock import UNKNOWN_LAYOUT, Choice, Receipt, Stock


def receipt_of(stock: Stock, delivery: Delivery, choice: Choice, mapping: ImportMapping) -> Receipt | None:
    """The latest, in the chosen source or in one that nobody has named."""
    allowed = {
        source.name
        for source in stock.sources
        if not (choice.source and source.is_named) or source.name.casefold() == choice.source.casefold()
    }
    receipts = (receipt for receipt in reversed(stock.receipts) if receipt.source in allowed)
    return next((receipt for receipt in receipts if _is_for(receipt, delivery, mapping)), None)


def is_overtaken(stock: Stock, receipt: Receipt) -> bool:
    """Whether a later file has had a say in its months."""
    is_named = stock.source(receipt.source).is_named
    return any(
        other.number > receipt.number
        and (other.source == receipt.source or (other.source_told and not is_named))
        and other.first_month <= receipt.last_month
        and receipt.first_month <= other.last_month
        for other in stock.receipts
    )


def _is_for(receipt: Receipt, delivery: Delivery, mapping: ImportMapping) -> bool:
    if receipt.layout == UNKNOWN_LAYOUT:
        # Format 1 kept only the chosen operator's rows, and noted that operator and the aerodrome.
        how = receipt.fingerprint
        same_rows = how.startswith(("None ", f"{mapping.operator} "))
        same_place = not (delivery.aerodromes and mapping.aerodrome) or how.endswith(f" {mapping.aerodrome}")
        return receipt.digest == delivery.digest and same_rows and same_place
    if receipt.fingerprint == delivery.fingerprint:
        return True
    if not any(len(delivery.rows[part]) for part in delivery.parts):  # every empty log is the same file
        return False
    # Two aerodromes' sheets can be the same to the byte, so the name must agree too.
    same_name = receipt.file == delivery.name or not delivery.aerodromes
    return (receipt.digest, receipt.layout) == (delivery.digest, delivery.layout) and same_name
