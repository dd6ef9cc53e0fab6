"""An assessed row on the matrix, and the calculation behind it."""

import pandas as pd
import streamlit as st

from dashboard.birdstrike.matrix_chart import matrix as matrix_chart
from dashboard.shared import display
from riskcore.birdstrike.counts import SEVERITIES
from riskcore.birdstrike.profile import Profile
from riskcore.review import calculation as steps
from riskcore.review import headings
from riskcore.review.calculation import Row
from riskcore.wording import counted, sentence

Cell = tuple[int, int]
"""Severity and weight."""

BRIEF = headings.only(
    headings.ASSESSMENT,
    *(
        "aerodrome",
        "name",
        "level",
        "tolerability",
        "driver",
        "movements",
        "strikes",
        "incidents",
        "strike_rate",
    ),
)
_KEY = "Each cell gives its name and score; green is acceptable, amber tolerable, red unacceptable."


def matrix(row: Row, profile: Profile, key: str) -> Cell | None:
    """Draws the matrix, and returns the cell that was clicked."""
    clicked = display.chart(
        matrix_chart(row, profile), f"matrix-{key}", on_select="rerun", selection_mode="points"
    )
    points = clicked.selection.points
    return (int(points[0]["x"]), int(points[0]["y"])) if points else None


def how_to_read(row: Row, profile: Profile) -> str:
    """How to read the matrix, and how far the next levels are."""
    down = steps.WHY_THE_FLOOR if row["at_floor"] else steps.way_down(row)
    return f"{down} {steps.way_up(row, profile)} {_KEY}"


def explanation(row: Row, profile: Profile, picked: Cell | None, aerodromes: pd.DataFrame) -> None:
    """How far the next levels are; or a clicked cell's calculation and its aerodromes."""
    if picked is None:
        display.caption(f"{how_to_read(row, profile)} Click one to see what is behind it.")
        return
    severity, weight = picked
    inside = aerodromes[aerodromes[f"{SEVERITIES[severity - 1]}_index"] == severity * weight]
    with st.container(border=True):
        display.say(
            f"Cell {profile.cell_name(severity, weight)}: {steps.cell_words(severity, weight, profile)}. "
            f"It scores {severity * weight}, which is {profile.tolerability(severity, weight)}."
        )
        display.say(steps.in_words(row, severity, profile))
        display.caption(sentence(f"{counted(len(inside), 'aerodrome')} in this cell."))
        if len(inside):
            display.table(inside, BRIEF, "aerodromes-in-the-cell")


def calculation(row: Row, profile: Profile, name: str = "calculation") -> None:
    display.table(steps.calculation(row, profile), headings.CALCULATION, name)
