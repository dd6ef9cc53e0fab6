"""Whether a delivery adds to a source or restates it. None stands for a question."""

from collections.abc import Collection
from dataclasses import dataclass

from riskcore.workspace.sources.candidates import has_its_name, numbers_alike
from riskcore.workspace.sources.comparison import Comparison
from riskcore.workspace.sources.corrections import corrects_figures
from riskcore.workspace.sources.effect import Evidence
from riskcore.workspace.sources.stock import UNKNOWN_LAYOUT, Mode, Source

_ROLLING = 3
"""So many rows lacking, all before or after the file's dates, mean a window that has moved on."""


@dataclass(frozen=True)
class _Outcomes:
    """How the file meets the source's rows in each mode."""

    restated: Evidence
    added: Evidence

    @property
    def pair_alike(self) -> bool:
        return self.restated.paired == self.added.paired

    @property
    def agree(self) -> bool:
        """March's traffic with a corrected January does not mean that nothing flew in February."""
        found = self.restated
        return self.pair_alike and found.lacking == found.lacking_between and not found.undecidable


def mode_of(comparison: Comparison, source: Source, siblings: Collection[int], is_told: bool) -> Mode | None:
    """`is_told` says that the user has named the source of this very file."""
    outcomes = _Outcomes(comparison.evidence(source.name), comparison.evidence(source.name, "add"))
    if comparison.repeats(source):
        return _of_a_repeat(comparison, source, outcomes)
    is_its_own = is_told or (source.is_named and has_its_name(comparison, source))
    if comparison.delivery.is_log:
        return _of_other_records(comparison, source, outcomes, is_its_own)
    if is_its_own or not outcomes.restated.paired or corrects_figures(comparison, source, siblings):
        return _of_its_own_figures(source, outcomes)
    return None  # a different figure may be a correction, another fleet's, or the rest of the month


def _of_a_repeat(comparison: Comparison, source: Source, outcomes: _Outcomes) -> Mode | None:
    """The file is surely the source's. What is open is whether the rows that it lacks were withdrawn."""
    found = outcomes.restated
    has_rolled_on = outcomes.pair_alike and found.lacking == found.lacking_beside >= _ROLLING
    if outcomes.agree or has_rolled_on:
        return "add"
    if not found.lacking and not found.undecidable:
        return "restate"
    answer = source.answer(comparison.repeats_most_of(source.name))
    if answer == "restate":
        return None if found.undecidable else answer
    if not outcomes.pair_alike:
        return None
    is_an_excerpt = 4 * found.paired < found.held
    return "add" if answer or is_an_excerpt else None


def _of_its_own_figures(source: Source, outcomes: _Outcomes) -> Mode | None:
    found = outcomes.restated
    if found.undecidable:
        return None
    # New rows in the place of lacking ones may be the same traffic, under a mended code.
    is_swap = found.paired and not outcomes.agree and found.overlapping > found.paired
    return source.answer(repeating=False) if is_swap else "add"


def _of_other_records(
    comparison: Comparison, source: Source, outcomes: _Outcomes, is_its_own: bool
) -> Mode | None:
    """They may be new, late, corrected or another feed's."""
    found, answer = outcomes.restated, source.answer(repeating=False)
    is_numbered = numbers_alike(comparison, source)
    # A new id is a new record, though it look like a held one; unless most do, and the ids have changed.
    if not (outcomes.pair_alike or (is_numbered and 2 * found.alike < found.held)):
        return None
    if outcomes.added.moved_id and not (is_its_own and (outcomes.agree or answer)):
        return None
    if not found.held:
        return "add"
    if not (is_its_own or source.has_had(comparison.delivery.layout) or source.has_had(UNKNOWN_LAYOUT)):
        return None
    # Rows that resemble no held one count on top, whoever's they are. Whose matters once a person has spoken.
    stands_apart = not (found.paired or found.coinciding)
    is_unspoken = not source.is_named and source.answer(repeating=True) != "restate"
    return "add" if outcomes.agree or is_numbered or (stands_apart and is_unspoken) else answer
