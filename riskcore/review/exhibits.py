"""What the dashboard and the pack both show of a review: its tiles, its matrix and its charts."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from riskcore.birdstrike.counts import SEVERITIES, SEVERITY_WORDS
from riskcore.birdstrike.levels import per_traffic
from riskcore.birdstrike.profile import Profile
from riskcore.charts import Band, LineChart, Series
from riskcore.matrix import Tolerability
from riskcore.palette import BLUE, CYAN, GREY, PINK, TOLERABILITY, VIOLET
from riskcore.rates.effectiveness import treated_rows
from riskcore.rates.history import History
from riskcore.review.calculation import Row, cell_words, weights_of
from riskcore.review.document import blocks
from riskcore.review.review import Review
from riskcore.wording import figure, sentence, short_month, whole

RATE_UNIT = "per 100,000 movements"
MEASURES: tuple[tuple[str, str, Callable[[float], str]], ...] = (
    ("Risk level", "level", whole),
    (f"Strikes {RATE_UNIT}", "strike_rate", figure),
    ("Incidents or worse", "incidents_or_worse", whole),
)


@dataclass(frozen=True)
class Tile:
    label: str
    value: str
    last_month: str
    last_year: str


@dataclass(frozen=True)
class Cell:
    severity: int
    weight: int
    name: str
    tolerability: Tolerability
    meaning: str
    rate: str
    """Empty unless the severity lies here."""

    @property
    def index(self) -> int:
        return self.severity * self.weight


def tiles(review: Review) -> list[Tile]:
    rows = (review.current, review.months_ago(1), review.months_ago(12))
    return [
        Tile(label, *(shown(row[name]) if row else "no data" for row in rows))
        for label, name, shown in MEASURES
    ]


def matrix_cells(row: Row, profile: Profile) -> list[Cell]:
    """The 25 cells in reading order, the most frequent row first."""
    placed = weights_of(row)
    return [
        Cell(
            severity,
            weight,
            profile.cell_name(severity, weight),
            profile.tolerability(severity, weight),
            cell_words(severity, weight, profile),
            figure(row[f"{name}_rate"]) if placed[severity - 1] == weight else "",
        )
        for weight in range(5, 0, -1)
        for severity, name in enumerate(SEVERITIES, start=1)
    ]


def matrix_block(row: Row, profile: Profile) -> blocks.Matrix:
    cells = [
        blocks.MatrixCell(
            name=f"{cell.name}: {cell.index}",
            tolerability=cell.tolerability,
            value=cell.rate,
            meaning=cell.meaning,
        )
        for cell in matrix_cells(row, profile)
    ]
    rows = [
        blocks.MatrixRow(label=profile.band_words(5 - line), cells=cells[5 * line : 5 * line + 5])
        for line in range(5)
    ]
    return blocks.Matrix(corner="Per 100,000\nmovements", columns=[*map(sentence, SEVERITY_WORDS)], rows=rows)


def band_chart(monthly: pd.DataFrame, severity: int, profile: Profile) -> LineChart:
    """One severity's rate over its column of the matrix. A rate of zero lies on the bottom edge."""
    rates = monthly[f"{SEVERITIES[severity - 1]}_rate"]
    bottom = min([profile.bands[0] / 2, *(rates[rates > 0] / 1.5)])
    edges = [bottom, *profile.bands, max(profile.bands[-1] * 2, np.nanmax(rates, initial=0) * 1.5)]
    bands = []
    for weight in range(1, 6):
        word = profile.tolerability(severity, weight)
        label = f"{profile.cell_name(severity, weight)}: {severity * weight}, {word}"
        bands.append(Band(edges[weight - 1], edges[weight], label, TOLERABILITY[word]))
    name = sentence(f"{SEVERITY_WORDS[severity - 1]}s")
    series = Series(name, rates.clip(lower=bottom).tolist(), BLUE, marked=True)
    return LineChart(_months(monthly), [series], f"{name} {RATE_UNIT}", bands)


def alert_chart(monthly: pd.DataFrame) -> LineChart:
    rates = monthly["strike_rate"]
    series = [
        Series("Strike rate", rates.tolist(), BLUE, marked=True),
        Series("Target", monthly["target"].tolist(), CYAN),
        Series("Mean + 1 SD", monthly["line_1"].tolist(), GREY, "dot"),
        Series("+ 2 SD", monthly["line_2"].tolist(), GREY, "dash"),
        Series("+ 3 SD", monthly["line_3"].tolist(), VIOLET, "dash"),
        Series("Alert", rates.where(monthly["alert"] != "").tolist(), PINK, "none"),
    ]
    return LineChart(_months(monthly), [line for line in series if not line.is_empty], f"Strikes {RATE_UNIT}")


def season_chart(season: pd.DataFrame) -> LineChart:
    series = [
        Series("Here", season["rate"].tolist(), BLUE, marked=True),
        Series("Network", season["network_rate"].tolist(), GREY, "dash"),
    ]
    return LineChart([name[:3] for name in season["month"]], series, f"Strikes {RATE_UNIT}")


def before_and_after_chart(history: History, aerodromes: Sequence[str], start: str) -> LineChart:
    treated, months = treated_rows(history, aerodromes), np.array(history.months)

    def rates(rows: np.ndarray) -> np.ndarray:
        return per_traffic(history.events[rows].sum(axis=0), history.movements[rows].sum(axis=0))

    series = [
        Series("Before", np.where(months < start, rates(treated), np.nan).tolist(), BLUE, marked=True),
        Series("After", np.where(months >= start, rates(treated), np.nan).tolist(), VIOLET, marked=True),
        *([] if treated.all() else [Series("Rest of the network", rates(~treated).tolist(), GREY, "dash")]),
    ]
    return LineChart([short_month(month) for month in months], series, f"Strikes {RATE_UNIT}")


def _months(monthly: pd.DataFrame) -> list[str]:
    return [short_month(month) for month in monthly["month"]]
