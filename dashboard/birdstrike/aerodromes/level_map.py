"""Levels by aerodrome and month, a few aerodromes at a time. A click opens a cell."""

from collections.abc import Callable, Sequence

import pandas as pd
import streamlit as st

from dashboard.shared import display
from dashboard.shared.context import Context
from dashboard.shared.grid import Box, Grid, Place
from riskcore.palette import GREY, TOLERABILITY, faded
from riskcore.rates.months import month_range
from riskcore.review.periods import most_exposed_first
from riskcore.wording import short_month

_ROWS, _MOST_MONTHS = 15, 96
_QUIET = faded(GREY, 0.13)


def draw(context: Context, assessment: pd.DataFrame, controls: display.Container) -> None:
    aerodrome, month = context.aerodrome, context.month
    ranked = context.remember("exposure", lambda: most_exposed_first(assessment))
    start = ranked.index(aerodrome) // _ROWS * _ROWS if aerodrome in ranked else 0
    if len(ranked) > _ROWS:
        start = controls.selectbox(
            "Rows",
            range(0, len(ranked), _ROWS),
            index=start // _ROWS,
            format_func=lambda top: (
                f"Aerodromes {top + 1} to {min(top + _ROWS, len(ranked))} of {len(ranked)}"
            ),
            label_visibility="collapsed",
            width=280,
        )
    shown, months = ranked[start : start + _ROWS], _months_in_view(context.months, month)
    grid = context.remember(
        ("level map", start, months), lambda: _levels(assessment, shown, months, context.dataset.label)
    )

    def open_cell(place: Place) -> None:
        context.visit.aerodrome, context.visit.month = shown[place[0]], months[place[1]]
        st.session_state.period = "This month"

    grid.offer(
        "level-map", (shown.index(aerodrome), months.index(month)) if aerodrome in shown else None, open_cell
    )
    st.caption(
        "Those most often above the floor come first. Grey is the floor, a number is a higher level (amber "
        "tolerable, red unacceptable), and a gap is a month with no level. A click goes to that "
        "aerodrome and month."
    )


def _months_in_view(months: Sequence[str], chosen: str) -> tuple[str, ...]:
    """The latest that fit, unless the chosen month is earlier."""
    span = month_range(months[0], months[-1])
    return tuple(span[min(max(0, len(span) - _MOST_MONTHS), span.index(chosen)) :][:_MOST_MONTHS])


def _levels(
    assessment: pd.DataFrame, aerodromes: Sequence[str], months: Sequence[str], label: Callable[[str], str]
) -> Grid:
    rated = assessment[assessment["aerodrome"].isin(aerodromes) & assessment["level"].notna()]
    columns = (rated[name].tolist() for name in ("aerodrome", "month", "level", "tolerability", "at_floor"))
    boxes = {
        (aerodrome, month): _box(month, *level) for aerodrome, month, *level in zip(*columns, strict=True)
    }
    step = 1 if len(months) <= 12 else 6 if len(months) <= 36 else 12
    return Grid(
        "",
        [short_month(month) if (int(month[5:]) - 1) % step == 0 else "" for month in months],
        [label(aerodrome) for aerodrome in aerodromes],
        [[boxes.get((aerodrome, month), Box()) for month in months] for aerodrome in aerodromes],
        "dense",
    )


def _box(month: str, level: int, tolerability: str, at_floor: bool) -> Box:
    if at_floor:
        return Box("", _QUIET, f"{short_month(month)}: level {level}, at the floor")
    colour = faded(TOLERABILITY[tolerability], min(0.8, level / 15))
    return Box(str(level), colour, f"{short_month(month)}: level {level}, {tolerability}")
