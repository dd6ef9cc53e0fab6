"""What the dashboard and the pack both show of a review: its tiles, its matrix and its charts."""

import numpy as np
import pandas as pd

from riskcore.birdstrike.counts import GRAVER, NETWORK, SEVERITIES, SEVERITY_WORDS, all_strikes
from riskcore.birdstrike.profile import Profile
from riskcore.charts import Band, LineChart, Series
from riskcore.palette import BLUE, CYAN, GREY, PINK, TOLERABILITY, VIOLET
from riskcore.rates.months import shifted
from riskcore.review.calculation import Row, cell_words, weights_of
from riskcore.review.document import blocks
from riskcore.review.review import Review
from riskcore.wording import figure, sentence, short_month, whole

RATE_UNIT = "per 100,000 movements"
ONLY_COUNTS = "These are counts of the last 12 months. A busy aerodrome has more, without being less safe."


def measures(review: Review) -> dict[str, str]:
    """The columns of the trend that lead the review, and their labels."""
    shown = {"occurrences": "Occurrences"} if review.has_other_categories else {}
    if not review.has_birds:
        return shown | {"grave_occurrences": "Serious incidents or worse"}
    whose = "Bird-strike " if review.has_other_categories else ""
    if review.known.has_traffic:
        shown |= {"level": sentence(f"{whose}risk level"), "strike_rate": f"Strikes {RATE_UNIT}"}
    else:
        shown |= {"all_strikes": "Bird strikes"}
    return shown | {"incidents_or_worse": sentence(f"{whose}incidents or worse")}


def tiles(review: Review) -> blocks.Tiles:
    def shown(column: str, months_ago: int) -> str:
        if (row := review.months_ago(months_ago)) is None:
            return "no data"
        value = row[column]
        return "unknown" if pd.isna(value) else figure(value) if column == "strike_rate" else whole(value)

    return blocks.Tiles(
        tiles=[
            blocks.Tile(
                label=label,
                value=shown(column, 0),
                notes=[f"Last month: {shown(column, 1)}", f"A year ago: {shown(column, 12)}"],
            )
            for column, label in measures(review).items()
        ]
    )


def year_by_aerodrome(review: Review) -> pd.DataFrame:
    """The last 12 months' strikes where there were any, most incidents first."""
    counts = review.known.counts
    year = counts[(counts["month"] > shifted(review.month, -12)) & (counts["aerodrome"] != NETWORK)]
    rows = year.assign(all_strikes=all_strikes(year), incidents_or_worse=year[GRAVER].sum(axis=1))
    rows = rows.groupby("aerodrome", as_index=False)[["all_strikes", "incidents_or_worse"]].sum()
    return rows[rows["all_strikes"] > 0].sort_values(["incidents_or_worse", "all_strikes"], ascending=False)


def matrix_block(row: Row, profile: Profile) -> blocks.Matrix:
    """The 25 cells, the most frequent row first, with each severity's rate in the cell where it lies."""
    placed = weights_of(row)

    def cell(severity: int, weight: int) -> blocks.MatrixCell:
        return blocks.MatrixCell(
            name=f"{profile.cell_name(severity, weight)}: {severity * weight}",
            tolerability=profile.tolerability(severity, weight),
            value=figure(row[f"{SEVERITIES[severity - 1]}_rate"]) if placed[severity - 1] == weight else "",
            meaning=cell_words(severity, weight, profile),
        )

    rows = [
        blocks.MatrixRow(
            label=profile.band_words(weight), cells=[cell(severity, weight) for severity in range(1, 6)]
        )
        for weight in range(5, 0, -1)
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


def count_chart(monthly: pd.DataFrame, birds: bool = True) -> LineChart:
    """For data that has no rates."""
    if birds:
        unit, lines = "Strikes", {"all_strikes": "All strikes", "incidents_or_worse": "Incidents or worse"}
    else:
        unit = "Occurrences"
        lines = {"occurrences": "All occurrences", "grave_occurrences": "Serious incidents or worse"}
    series = [
        Series(name, monthly[column].to_numpy(dtype=float, na_value=np.nan).tolist(), colour, marked=True)
        for (column, name), colour in zip(lines.items(), (BLUE, VIOLET), strict=True)
    ]
    return LineChart(_months(monthly), series, f"{unit} a month")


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


def _months(monthly: pd.DataFrame) -> list[str]:
    return [short_month(month) for month in monthly["month"]]
