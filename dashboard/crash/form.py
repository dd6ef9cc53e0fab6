"""The aircraft-crash scenario as a form, in metric or US units. The draft itself stays metric."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple, get_args

import pandas as pd
import streamlit as st

from dashboard.shared import display, numbers
from dashboard.shared.numbers import Kind
from dashboard.shared.scenario_form import Draft, Scale, ScenarioForm
from riskcore.crash import Scenario
from riskcore.crash.airfields import AircraftKind
from riskcore.crash.units import DISTANCE, QUANTITIES, System
from riskcore.review.reports.crash import KINDS

Form = ScenarioForm[Scenario]


class Table(NamedTuple):
    about: str
    keys: tuple[str, ...]
    name_width: int = 210
    """In pixels: what the other columns leave of a projector's width."""


_AIRCRAFT = ("wingspan_m", "cot_impact", "skid_m")
_HOURLY = ("hours_per_year", "rate_per_hour")
_LIMITS = ("rate_low_per_hour", "rate_high_per_hour")
_ABOUT_LIMITS = "Low and High are the rate's optional 95% limits, also per million hours."
_AIRWAY = ("flights_per_year", "crash_rate_per_km", "altitude_m", "glide_ratio", "offset_m")
TABLES = {
    "airway": Table(
        "Aircraft that fail en route and glide down. The rate is of crashes; the bearing is for the map.",
        (*_AIRWAY, *_AIRCRAFT, "bearing_deg"),
        130,
    ),
    "runway": Table(
        "Take-offs or landings. Naming the airfield is optional.",
        ("operations_per_year", "crash_rate_per_operation", "density_per_km2", *_AIRCRAFT, "airfield"),
        140,
    ),
    "breakup": Table(
        f"Aircraft that break up in flight. {_ABOUT_LIMITS}",
        (*_HOURLY, "scatter_area_km2", "heavy_drift_m", "light_drift_m", *_LIMITS),
    ),
    "uncontrolled": Table(
        f"Aircraft that fall whole, out of control. {_ABOUT_LIMITS}",
        (*_HOURLY, "fall_area_km2", "reach_m", *_LIMITS),
    ),
    "disorientation": Table(
        f"Crews that stray in poor visibility. {_ABOUT_LIMITS}",
        (*_HOURLY, "poor_visibility_share", "route_length_m", "offset_m", "deviation_m", *_LIMITS),
        120,
    ),
    "airfield": Table(
        "Airfields add nothing to the total. List them to see whether their runways must be counted.",
        ("aircraft", "distance_m", "bearing_deg"),
    ),
}

_SITE_WIDTHS = {"length_m": 130, "width_m": 130, "height_m": 130, "threshold_per_year": 220}
_NUMBER_KINDS = {
    "flights_per_year": Kind.COUNT,
    "operations_per_year": Kind.COUNT,
    "poor_visibility_share": Kind.SHARE,
}
_US_DIGITS = 7
# So that every column fits a projector. A heading's tooltip has the name in full.
_SHORT_HEADINGS = {
    "flights_per_year": "Flights/yr",
    "operations_per_year": "Operations/yr",
    "hours_per_year": "Hours/yr",
    "crash_rate_per_km": "Rate/10⁹ {length}",
    "wingspan_m": "Span, {unit}",
    "cot_impact": "Cot φ",
    "glide_ratio": "Glide",
    "bearing_deg": "Bearing",
    "route_length_m": "Route, {unit}",
    "rate_low_per_hour": "Low",
    "rate_high_per_hour": "High",
}
_WORD_COLUMNS = {
    "airfield": st.column_config.TextColumn("Airfield", width=110),
    "aircraft": st.column_config.SelectboxColumn("Aircraft", options=get_args(AircraftKind)),
}


def choose_units() -> System:
    return st.segmented_control(
        "Units",
        get_args(System),
        default="Metric",
        required=True,
        key="crash-units",
        label_visibility="collapsed",
        persist_state="session",
    )


def site_fields(form: Form, system: System) -> None:
    with st.container(horizontal=True):
        form.field(st.text_input, "Site", "site.name", width=260)
        for key, width in _SITE_WIDTHS.items():
            form.number(QUANTITIES[key].label(system), f"site.{key}", unit=_scale(key, system), width=width)


def choose_table() -> str:
    return st.segmented_control(
        "Kind of source",
        list(TABLES),
        default="airway",
        required=True,
        format_func=KINDS.__getitem__,
        key="crash-table",
        label_visibility="collapsed",
        persist_state="session",
    )


def table_editor(form: Form, kind: str, system: System) -> None:
    table = TABLES[kind]
    columns: dict[str, Any] = {"name": st.column_config.TextColumn("Name", width=table.name_width)}
    columns |= {key: _WORD_COLUMNS.get(key) or _number_column(key, system) for key in table.keys}
    scales = {key: _scale(key, system) for key in table.keys if key in QUANTITIES}
    rows = form.get(kind, [])
    shown = [_converted(row, scales, lambda key, value: scales[key].shown(value)) for row in rows]
    # What is shown may be rounded, so a cell that was not touched keeps the value that it had.
    had = {
        (key, seen[key]): row[key]
        for row, seen in zip(rows, shown, strict=True)
        for key in scales
        if key in row
    }
    edited = form.edit_rows(f"{kind}-{system}", pd.DataFrame(shown, columns=list(columns)), columns)

    def stored(key: str, value: float) -> float:
        return had.get((key, value), scales[key].stored(value))

    form.set(kind, [_converted(row, scales, stored) for row in edited])
    display.caption(f"{table.about} Add a row at the foot; tick one to delete it.")


def _scale(key: str, system: System) -> Scale:
    unit = QUANTITIES[key].measure.unit(system)
    if system == "Metric":
        return Scale(system, unit.shown, unit.stored)
    return Scale(system, lambda stored: float(f"{unit.shown(stored):.{_US_DIGITS}g}"), unit.stored)


def _number_column(key: str, system: System) -> numbers.Column:
    quantity = QUANTITIES[key]
    in_full, symbol = quantity.label(system), quantity.measure.unit(system).symbol
    label = _SHORT_HEADINGS.get(key, in_full).format(unit=symbol, length=DISTANCE.unit(system).symbol)
    return numbers.Column(label, _NUMBER_KINDS.get(key, Kind.NUMBER), help=f"{in_full}. {quantity.meaning}")


def _converted(row: Draft, scales: Mapping[str, Scale], convert: Callable[[str, float], float]) -> Draft:
    return {
        key: convert(key, value) if key in scales and isinstance(value, int | float) else value
        for key, value in row.items()
    }
