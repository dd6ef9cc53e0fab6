"""Telling a correction from another fleet's figures, and from the original that comes with it."""

import re
from collections.abc import Collection, Iterable

from riskcore.errors import RiskcoreError
from riskcore.workspace.sources.comparison import Comparison
from riskcore.workspace.sources.delivery import Delivery, Label, stem
from riskcore.workspace.sources.stock import Source, Stock

_MENDED = re.compile(
    r"(?<![^\W\d_])(fix(e[ds])?|correct(ed|ions?)|amended|updated?|revised|final|v[2-9])(?![^\W\d_])",
    re.IGNORECASE,
)
_NEAR, _NEAR_IF_NAMED_ALIKE = 0.1, 0.25
"""How far a figure may move, as a share of the larger. Two fleets' figures are seldom all so close."""


def is_called_a_correction(delivery: Delivery) -> bool:
    return bool(_MENDED.search(delivery.name))


def corrects_figures(comparison: Comparison, source: Source, siblings: Collection[int]) -> bool:
    """Whether the figures that differ from the source's are its own, by the file's name or by their size."""
    delivery = comparison.delivery
    subject, files = _subject(delivery.name), {receipt.file for receipt in source.receipts}
    is_named_alike = subject in map(_subject, files)
    if delivery.name in files or (is_called_a_correction(delivery) and (is_named_alike or not subject)):
        return True
    for part in delivery.parts:
        matched = comparison.effect(source.name, part, "restate").matched
        if comparison.held(source.name, part)["receipt"][matched].isin(siblings).any():
            return False  # files that come together are likelier to be shares of one whole
    leeway = _NEAR_IF_NAMED_ALIKE if subject and is_named_alike else _NEAR
    return comparison.firmest(source.name).drift <= leeway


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


def _subject(file: str) -> str:
    return stem(_MENDED.sub(" ", file))
