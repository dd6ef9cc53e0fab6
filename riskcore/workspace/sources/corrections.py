"""Telling a correction from another fleet's figures, and from the original that comes with it."""

import re
from collections.abc import Iterable

from riskcore.errors import RiskcoreError
from riskcore.workspace.sources.comparison import Comparison
from riskcore.workspace.sources.delivery import Delivery, Label, stem
from riskcore.workspace.sources.stock import Source, Stock

_MENDED = re.compile(
    r"(?<![^\W\d_])(fix(e[ds])?|correct(ed|ions?)|amended|updated?|revised|final|v[2-9])(?![^\W\d_])",
    re.IGNORECASE,
)


def is_called_a_correction(delivery: Delivery) -> bool:
    return bool(_marks(delivery.name))


def is_called_its_correction(delivery: Delivery, source: Source) -> bool:
    """As "traffic-fixed.csv" is after "traffic.csv". A mark that its files had before tells nothing."""
    subject, files = _subject(delivery.name), {receipt.file for receipt in source.receipts}
    is_marked = bool(_marks(delivery.name).difference(*map(_marks, files)))
    return is_marked and (not subject or subject in map(_subject, files))


def corrections_last(deliveries: Iterable[Delivery]) -> list[Delivery]:
    """Among the files that end in one month."""
    return sorted(deliveries, key=lambda one: (max(one.span), is_called_a_correction(one)))


def require_a_later_one(earlier: Iterable[Delivery], delivery: Delivery, label: Label) -> None:
    """Two versions of one file must not be settled by the alphabet. `earlier` are in the same source."""

    def standing(one: Delivery) -> tuple[object, ...]:
        sizes = [len(one.rows[part]) for part in one.parts]
        return one.layout, one.span, one.aerodromes, sizes, is_called_a_correction(one)

    for other in earlier:
        if standing(other) != standing(delivery):
            continue
        alone = Comparison(Stock(), other, label).placed("one", "add").stock
        found = Comparison(alone, delivery, label).evidence("one")
        if found.paired > found.repeated and found.agrees_on_most_of(found.held):
            raise RiskcoreError(
                f"{other.name} and {delivery.name} look like two versions of one file, and nothing says "
                "which is the later. Import the right one alone; or, if they add up, give each a source "
                "of its own."
            )


def _marks(file: str) -> set[str]:
    return {found[0].casefold() for found in _MENDED.finditer(file)}


def _subject(file: str) -> str:
    return stem(_MENDED.sub(" ", file))
