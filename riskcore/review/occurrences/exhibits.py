"""The pictures of indicators and event scores, for pages and packs alike."""

import pandas as pd

from riskcore.charts import BarChart, LineChart, Series
from riskcore.occurrences.event_risk import BARRIERS, SCORES, colour_of
from riskcore.palette import BLUE, CYAN, GREY, PINK, VIOLET
from riskcore.review.document.blocks import Matrix, MatrixCell, MatrixRow
from riskcore.review.occurrences import indicator_words, score_words
from riskcore.wording import counted, sentence, short_month

SHOWN_MONTHS = 36


def seen_against_expected(series: pd.DataFrame) -> LineChart:
    shown = series.tail(SHOWN_MONTHS)
    lines = [
        Series("Seen", shown["events"].tolist(), BLUE, marked=True),
        Series("Expected", shown["expected"].tolist(), GREY, "dash"),
    ]
    return LineChart(_months(shown), lines, "Occurrences a month")


def alert_chart(monthly: pd.DataFrame, row: indicator_words.Row) -> LineChart:
    shown = monthly.tail(SHOWN_MONTHS)
    lines = {
        ("Seen", BLUE, "solid"): shown["value"],
        ("Target", CYAN, "solid"): pd.Series(row["target"], shown.index),
        ("Mean + 1 SD", GREY, "dot"): shown["line_1"],
        ("+ 2 SD", GREY, "dash"): shown["line_2"],
        ("+ 3 SD", VIOLET, "dash"): shown["line_3"],
        ("Alert", PINK, "none"): shown["value"].where(shown["alert"] != ""),
    }
    drawn = [
        Series(name, values.tolist(), colour, dash, marked=name == "Seen")
        for (name, colour, dash), values in lines.items()
        if values.notna().any()
    ]
    return LineChart(_months(shown), drawn, f"Occurrences {indicator_words.unit(row)}")


def score_matrix(records: pd.DataFrame) -> Matrix:
    """ARMS's 4 × 4, with the number of `records` in each cell. Its bottom row is one cell, counted once."""
    seen = records["score"].value_counts()

    def cell(score: int, counts: bool) -> MatrixCell:
        events = counted(seen[score], "event") if counts and score in seen.index else ""
        return MatrixCell(
            name=f"{score:,}",
            tolerability=score_words.DRAWN_AS[colour_of(score)],
            value=events,
            meaning=score_words.judged(score),
        )

    rows = [
        MatrixRow(
            label=score_words.OUTCOME_NAMES[outcome],
            cells=[cell(score, scores.index(score) == place) for place, score in enumerate(scores)],
        )
        for outcome, scores in SCORES.items()
    ]
    return Matrix(corner="Outcome, by barriers", columns=[sentence(word) for word in BARRIERS], rows=rows)


def scores_by_month(sums: pd.DataFrame) -> BarChart:
    return BarChart(_months(sums), [Series("Summed score", sums["erc_sum"].tolist(), BLUE)], "Summed score")


def _months(monthly: pd.DataFrame) -> list[str]:
    return [short_month(month) for month in monthly["month"]]
