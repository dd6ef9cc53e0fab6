"""What a file would do to one part of one source, and how much it resembles what is there."""

from dataclasses import dataclass, field, fields
from typing import Self

import pandas as pd

REVISION_COLUMNS = ["month", "aerodrome", "change", "held", "new", "source"]


@dataclass(frozen=True)
class Evidence:
    """Numbers of records, or of figures."""

    held: int = 0
    """Of the source's, in the file's months."""
    overlapping: int = 0
    """Of the file's, in the source's months."""
    repeated: int = 0
    telling: int = 0
    """Repeats that chance would not bring about: with an id, a time, or a figure."""
    same_id: int = 0
    moved_id: int = 0
    alike: int = 0
    """Paired by likeness alone, or a figure that differs."""
    drift: float = 0
    """The widest gap between a held figure and the file's, as a share of the larger."""
    coinciding: int = 0
    """Records that pair with none, but lie within a day of a held one at their aerodrome."""
    lacking: int = 0
    """Held in the file's months, and not in the file."""
    lacking_beside: int = 0
    """Those of them that lie before the file's first day, or after its last."""
    lacking_between: int = 0
    """Figures among them, for months of which the file says nothing at all."""
    undecidable: int = 0
    """Some days' traffic, where a figure is held for the whole month."""

    def __add__(self, other: Self) -> Self:
        return type(self)(*(getattr(self, f.name) + getattr(other, f.name) for f in fields(self)))

    def agrees_on_most_of(self, size: int) -> bool:
        """Half are sure; or half are paired, and a quarter sure, as when much has been corrected."""
        sure = self.repeated + self.same_id
        return self.repeated > 0 and (
            2 * sure >= size or (2 * self.paired >= size and 4 * sure >= max(size, 12))
        )

    @property
    def paired(self) -> int:
        return self.repeated + self.same_id + self.moved_id + self.alike


@dataclass(frozen=True, eq=False)
class Effect:
    gone: pd.Index
    """The held rows that give way."""
    added: pd.DataFrame
    matched: pd.Index
    """The held rows that the file speaks of."""
    evidence: Evidence
    brought: int
    """Records or aerodrome-months that are new or different."""
    replaced: int
    months: set[str]
    """Those in which something is new or different."""
    revisions: list[pd.DataFrame] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    @property
    def is_nothing(self) -> bool:
        return not (self.brought or self.replaced)
