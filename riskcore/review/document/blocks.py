"""What a document is made of. Every string is plain text, never markup.

Sign-offs store these fields by name. A new field needs a default, and none is ever renamed or removed.
"""

from collections.abc import Iterator, Sequence
from typing import Annotated, Literal

from pydantic import BaseModel, ConfigDict, Field

from riskcore.charts import BarChart, LineChart
from riskcore.matrix import Tolerability
from riskcore.palette import BLUE

Style = Literal["text", "lead", "small", "heading"]


class Stored(BaseModel):
    """A frozen value with a JSON form. Its schema is built on first use, which keeps start-up quick."""

    model_config = ConfigDict(frozen=True, defer_build=True)


class Text(Stored):
    kind: Literal["text"] = "text"
    text: str
    style: Style = "text"


class Bullets(Stored):
    kind: Literal["bullets"] = "bullets"
    lines: list[str]


class Form(Stored):
    """Labelled lines. An empty one is left to be filled in by hand."""

    kind: Literal["form"] = "form"
    fields: dict[str, str]


class Tile(Stored):
    label: str
    value: str
    notes: list[str] = Field(default_factory=list)


class Tiles(Stored):
    kind: Literal["tiles"] = "tiles"
    tiles: list[Tile]


class Column(Stored):
    label: str
    numeric: bool = False
    stretch: int = 0
    """Columns of long text share, in these proportions, the room that the others leave."""
    coloured: bool = False
    """Its cells are words of tolerability."""


class Table(Stored):
    kind: Literal["table"] = "table"
    columns: list[Column]
    rows: list[list[str]]
    more: str = ""
    """A line about the rows that are left out."""


class Chart(Stored):
    kind: Literal["chart"] = "chart"
    chart: Annotated[LineChart | BarChart, Field(discriminator="kind")]
    height_mm: float = 58


class HeatGrid(Stored):
    """Cells shaded in proportion to their values. `None` is unknown."""

    kind: Literal["heat grid"] = "heat grid"
    columns: list[str]
    rows: list[str]
    values: list[list[float | None]]
    texts: list[list[str]] = Field(default_factory=list)
    corner: str = ""
    colour: Annotated[str, Field(pattern="^#[0-9a-fA-F]{6}$")] = BLUE

    def shaded(self) -> list[list[tuple[str, float]]]:
        """Each cell's text, and its value as a share of the largest."""
        known = [[value if value is not None and value > 0 else 0 for value in row] for row in self.values]
        top = max((value for row in known for value in row), default=0) or 1
        texts = self.texts or [[""] * len(row) for row in known]
        return [
            [(words, value / top) for words, value in zip(*row, strict=True)]
            for row in zip(texts, known, strict=True)
        ]


class MatrixCell(Stored):
    name: str
    tolerability: Tolerability
    value: str = ""
    """A cell with a value is outlined."""
    meaning: str = ""


class MatrixRow(Stored):
    label: str
    cells: list[MatrixCell]


class Matrix(Stored):
    kind: Literal["matrix"] = "matrix"
    corner: str = ""
    columns: list[str]
    rows: list[MatrixRow]


class Picture(Stored):
    kind: Literal["picture"] = "picture"
    svg: str
    description: str = ""
    width: float = 1.0
    """As a share of the room that it is in."""


class Beside(Stored):
    kind: Literal["beside"] = "beside"
    blocks: list["Block"]


class Together(Stored):
    """Kept on one page."""

    kind: Literal["together"] = "together"
    blocks: list["Block"]


Block = Annotated[
    Text | Bullets | Form | Tiles | Table | Chart | HeatGrid | Matrix | Picture | Beside | Together,
    Field(discriminator="kind"),
]


def text(*sentences: str, style: Style = "text") -> Text:
    """A paragraph of those sentences that are not empty."""
    return Text(text=" ".join(filter(None, sentences)), style=style)


def heading(words: str) -> Text:
    return Text(text=words, style="heading")


def flattened(blocks: Sequence[Block]) -> Iterator[Block]:
    """The blocks in reading order, without those that only group others."""
    for block in blocks:
        if isinstance(block, Beside | Together):
            yield from flattened(block.blocks)
        else:
            yield block
