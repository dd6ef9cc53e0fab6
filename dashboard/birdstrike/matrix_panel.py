"""An assessed row on the matrix, and the calculation behind it."""

from collections.abc import Callable

import pandas as pd
import streamlit as st

from dashboard.shared import display
from dashboard.shared.grid import Grid
from riskcore.birdstrike.counts import SEVERITIES
from riskcore.birdstrike.profile import Profile
from riskcore.review import calculation as steps
from riskcore.review import headings
from riskcore.review.calculation import Row
from riskcore.review.exhibits import matrix_block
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
    place = Grid.of_matrix(matrix_block(row, profile)).pick(f"matrix-{key}")
    return place and (place[1] + 1, 5 - place[0])


def explanation(
    row: Row, profile: Profile, picked: Cell | None, assess_aerodromes: Callable[[], pd.DataFrame]
) -> None:
    """How far the next levels are; or a clicked cell's calculation and its aerodromes."""
    if picked is None:
        down = steps.WHY_THE_FLOOR if row["at_floor"] else steps.way_down(row)
        display.caption(f"{down} {steps.way_up(row, profile)} {_KEY} Click one to see what is behind it.")
        return
    (severity, weight), aerodromes = picked, assess_aerodromes()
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
