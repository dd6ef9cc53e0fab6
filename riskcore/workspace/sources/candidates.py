"""The sources to which a delivery could belong."""

import re
from collections.abc import Collection

import pandas as pd

from riskcore.ingest.values.categoricals import distinct
from riskcore.workspace.sources.comparison import Comparison
from riskcore.workspace.sources.delivery import stem
from riskcore.workspace.sources.stock import UNKNOWN_LAYOUT, Choice, Source


def candidates(comparison: Comparison, choice: Choice, siblings: Collection[int]) -> list[Source]:
    """The chosen one; or else those that it is called after, repeats, shares a layout with, or touches.

    None of them means a new source. `siblings` are the receipts of the files that came with this one.
    """
    if choice.source:
        return [comparison.stock.source(choice.source)]
    rivals = comparison.rivals
    namesakes = [source for source in rivals if has_its_name(comparison, source)]
    # Two fleets may well fly equally often to a station, so for figures the name counts for more.
    if len(namesakes) == 1 and is_called_after(comparison, namesakes[0]) and not comparison.delivery.is_log:
        return namesakes
    if repeated := [source for source in rivals if comparison.repeats(source)]:
        return _narrowed(comparison, [source for source in repeated if source.is_named]) or repeated[-1:]
    kin = [source for source in rivals if source.has_had(comparison.delivery.layout)]
    kin = kin or [source for source in rivals if source.has_had(UNKNOWN_LAYOUT)]
    if comparison.delivery.is_log:
        rivals = [source for source in rivals if not _is_another_feed(comparison, source, siblings)]
        kin = [source for source in kin if source in rivals]
    return _narrowed(comparison, kin) or [one for one in rivals if _is_touched(comparison, one, choice)]


def has_its_name(comparison: Comparison, source: Source) -> bool:
    """The file is named like the source, or like one of its earlier files."""
    name = stem(comparison.delivery.name)
    return bool(name) and name in {stem(source.name), *(stem(receipt.file) for receipt in source.receipts)}


def is_called_after(comparison: Comparison, source: Source) -> bool:
    """As "a320-feb.csv" is after a source that a person has called "a320"."""
    return source.is_named and stem(comparison.delivery.name) == stem(source.name) != ""


def numbers_alike(comparison: Comparison, source: Source) -> bool:
    """Every record has an id, of a form that the source uses: "P-17" is like "P-4", and unlike "E-2"."""
    if "records" not in comparison.delivery.rows:
        return False
    ours, theirs = (
        {re.sub(r"\d+", "0", text) for text in rows["id"].tail(1000).tolist()}
        for rows in (comparison.delivery.rows["records"], comparison.stock.of(source.name, "records"))
    )
    return "" not in ours and not ours.isdisjoint(theirs)


def _has_its_ids(comparison: Comparison, source: Source) -> bool:
    return comparison.evidence(source.name).same_id > 0


def _narrowed(comparison: Comparison, sources: list[Source]) -> list[Source]:
    for fits in (has_its_name, _has_its_ids, numbers_alike):
        if len(sources) > 1:
            sources = [source for source in sources if fits(comparison, source)] or sources
    return sources


def _is_another_feed(comparison: Comparison, source: Source, siblings: Collection[int]) -> bool:
    """Whether the source's log is another operator's, or came along with this one for the same months."""
    found, held = comparison.evidence(source.name), comparison.held(source.name, "records")
    if found.same_id:
        return False
    ours, theirs = _operators(comparison.delivery.rows["records"]), _operators(held)
    if ours and theirs and ours.isdisjoint(theirs):
        return True
    # Logs that are brought together all count, as when they are read as files.
    brought_by = set(held["receipt"][held["spanned"]].unique())
    is_a_version = found.repeated > 0 and 2 * found.paired > found.held
    return bool(brought_by) and brought_by <= set(siblings) and not is_a_version


def _operators(records: pd.DataFrame) -> set[str]:
    return {
        name.upper() for column in ("operator", "operator_code") for name in distinct(records[column]) if name
    }


def _is_touched(comparison: Comparison, source: Source, choice: Choice) -> bool:
    """Whether a file in a new layout could still be that source's."""
    found = comparison.evidence(source.name)
    if choice.mode == "restate":
        return bool(found.held)
    if not comparison.delivery.is_log:
        return bool(found.paired)
    return bool(found.same_id or found.moved_id or 2 * found.paired > min(found.held, found.overlapping))
