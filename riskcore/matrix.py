"""The 5 × 5 risk matrix: its bands, its cells and their tolerability."""

from typing import Annotated, Literal, Self, get_args

import numpy as np
from numpy.typing import NDArray
from pydantic import Field, field_validator, model_validator

from riskcore.inputs import Inputs, Positive

Tolerability = Literal["acceptable", "tolerable", "unacceptable"]
TOLERABILITIES: tuple[Tolerability, ...] = get_args(Tolerability)

PER = 100_000
"""Rates are per this many movements."""
FLOOR = 5
"""The gravest severity in the rarest row: no level is lower."""
ROW_LETTERS = "EDCBA"
"""By weight, 1 to 5."""
CELLS = tuple(f"{severity}{row}" for severity in range(1, 6) for row in ROW_LETTERS)

# Far above rounding error, and far below the gap between any two rates that whole counts can give.
EDGE_TOLERANCE = 1e-13

ICAO_LIKELIHOODS = ("extremely improbable", "improbable", "remote", "occasional", "frequent")


class Matrix(Inputs):
    """Guziy and Kostina (2022), figure 1, unless told otherwise."""

    bands: Annotated[tuple[Positive, ...], Field(min_length=4, max_length=4)] = (1, 5, 10, 100)
    """The rates at which rows D, C and B begin, and the one above which row A begins."""
    cells: dict[str, Tolerability] = Field(default_factory=dict)
    """Cells, named as in the paper, whose tolerability differs from the paper's."""
    cell_names: Literal["paper", "icao"] = "paper"

    @field_validator("cells")
    @classmethod
    def _known_cells(cls, cells: dict[str, Tolerability]) -> dict[str, Tolerability]:
        for name in cells:
            if name.upper() not in CELLS:
                raise ValueError(f'"{name}" is no cell; write the severity, 1 to 5, then the row, A to E')
        return {name.upper(): word for name, word in cells.items()}

    @model_validator(mode="after")
    def _rising_bands(self) -> Self:
        if not (np.diff(self.bands) > 0).all():
            raise ValueError(f"bands: {list(self.bands)} must rise, as in [1, 5, 10, 100]")
        return self

    def weights(self, rates: NDArray[np.float64]) -> NDArray[np.int8]:
        """The row's weight, 1 to 5, for each rate per 100,000 movements."""
        weights = np.ones(rates.shape, np.int8)
        for edge in self.thresholds():
            weights += rates >= edge
        return weights

    def thresholds(self) -> NDArray[np.float64]:
        """The least rate with each weight from 2 to 5. Only the top band's edge belongs to the row below."""
        return np.array(self.bands) * (1 + EDGE_TOLERANCE * np.array([-1, -1, -1, 1]))

    def tolerability(self, severity: int, weight: int) -> Tolerability:
        index = severity * weight
        usual = TOLERABILITIES[(index >= 5) + (index >= 15)]
        return self.cells.get(f"{severity}{ROW_LETTERS[weight - 1]}", usual)

    def cell_name(self, severity: int, weight: int) -> str:
        """ICAO Doc 9859 writes likelihood as the digit and severity as the letter; the paper, the reverse."""
        if self.cell_names == "icao":
            return f"{weight}{ROW_LETTERS[severity - 1]}"
        return f"{severity}{ROW_LETTERS[weight - 1]}"

    def band_words(self, weight: int) -> str:
        d, c, b, a = (f"{edge:,g}" for edge in self.bands)
        return (f"under {d}", f"{d} to under {c}", f"{c} to under {b}", f"{b} to {a}", f"over {a}")[
            weight - 1
        ]

    def row_name(self, weight: int) -> str:
        if self.cell_names == "icao":
            return f"{weight} {ICAO_LIKELIHOODS[weight - 1]}"
        return ROW_LETTERS[weight - 1]
