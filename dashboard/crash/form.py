"""The aircraft-crash scenario as a form, in metric or US units. The draft itself stays metric."""

import re
from collections.abc import Callable
from typing import NamedTuple, get_args

import pandas as pd
import streamlit as st

from dashboard.shared import display
from dashboard.shared.scenario_form import Draft, ScenarioForm
from riskcore.crash import Scenario
from riskcore.crash.airfields import AircraftKind
from riskcore.crash.units import QUANTITIES, System, Unit, spoken

Form = ScenarioForm[Scenario]


class Table(NamedTuple):
    title: str
    about: str
    keys: tuple[str, ...]


_AIRCRAFT = ("wingspan_m", "cot_impact", "skid_m")
_HOURLY = ("hours_per_year", "rate_per_hour", "rate_low_per_hour", "rate_high_per_hour")
_AIRWAY = ("flights_per_year", "crash_rate_per_km", "altitude_m", "glide_ratio", "offset_m")
TABLES = {
    "airway": Table(
        "Airway", "Aircraft that fail en route and glide down.", (*_AIRWAY, *_AIRCRAFT, "bearing_deg")
    ),
    "runway": Table(
        "Runway",
        "Take-offs or landings. Naming the airfield is optional.",
        ("operations_per_year", "crash_rate_per_operation", "density_per_km2", *_AIRCRAFT, "airfield"),
    ),
    "breakup": Table(
        "Break-up",
        "Aircraft that break up in flight. Low and high are the rate's optional 95% limits.",
        (*_HOURLY, "scatter_area_km2", "heavy_drift_m", "light_drift_m"),
    ),
    "uncontrolled": Table(
        "Uncontrolled fall",
        "Aircraft that fall whole, out of control. Low and high are the rate's optional 95% limits.",
        (*_HOURLY, "fall_area_km2", "reach_m"),
    ),
    "disorientation": Table(
        "Disorientation",
        "Crews that stray in poor visibility. Low and high are the rate's optional 95% limits.",
        (*_HOURLY, "poor_visibility_share", "route_length_m", "offset_m", "deviation_m"),
    ),
    "airfield": Table(
        "Airfield",
        "Airfields add nothing to the total. List them to see whether their runways must be counted.",
        ("aircraft", "distance_m", "bearing_deg"),
    ),
}

_SITE_STEPS = {"length_m": 10.0, "width_m": 10.0, "height_m": 1.0, "threshold_per_year": 0.1}
_WORD_COLUMNS = {
    "name": st.column_config.TextColumn("Name", pinned=True),
    "airfield": st.column_config.TextColumn("Airfield"),
    "aircraft": st.column_config.SelectboxColumn("Aircraft", options=get_args(AircraftKind)),
}
_NUMBER_FORMAT = "%.6g"
_QUOTED_OR_KEY = re.compile(rf'"[^"]*"|\b({"|".join(QUANTITIES)})\b(?=((?::| is) -?\d)?)')


def site_fields(form: Form) -> System:
    """The site's row of fields. Returns the units chosen there."""
    with st.container(horizontal=True, vertical_alignment="bottom"):
        system: System = st.segmented_control(
            "Units",
            get_args(System),
            default="Metric",
            required=True,
            key="crash-units",
            persist_state="session",
        )
        form.field(st.text_input, "Site", "site.name", width=220)
        for key, step in _SITE_STEPS.items():
            quantity, path = QUANTITIES[key], f"site.{key}"
            unit, stored = quantity.measure.unit(system), form.get(path)
            shown = st.number_input(
                quantity.label(system),
                value=None if stored is None else unit.shown(stored),
                step=step,
                format=_NUMBER_FORMAT,
                key=form.key(f"{path}-{system}"),
                width=190 if key == "threshold_per_year" else 110,
            )
            form.set(path, None if shown is None else unit.stored(shown))
    return system


def choose_table() -> str:
    return st.segmented_control(
        "Kind of source",
        list(TABLES),
        default="airway",
        required=True,
        format_func=lambda kind: TABLES[kind].title,
        key="crash-table",
        label_visibility="collapsed",
        persist_state="session",
    )


def table_editor(form: Form, kind: str, system: System) -> None:
    table = TABLES[kind]
    columns = {key: _WORD_COLUMNS.get(key) or _number_column(key, system) for key in ("name", *table.keys)}
    shown = [_converted(row, system, Unit.shown) for row in form.get(kind, [])]
    edited = form.edit_rows(f"{kind}-{system}", pd.DataFrame(shown, columns=list(columns)), columns)
    form.set(kind, [_converted(row, system, Unit.stored) for row in edited])
    display.caption(
        f"{table.about} Type plain decimals, without exponents, and scroll sideways for more columns. "
        "Add a row at the foot; tick one to delete it."
    )


def in_page_words(error: Exception) -> str:
    """A message with the form's names for the scenario's keys, and the unit that its numbers are in."""

    def rename(match: re.Match[str]) -> str:
        key, number_follows = match.groups()
        if key is None:
            return match[0]
        unit = QUANTITIES[key].measure.stored
        return f"{spoken(key)} ({unit})" if unit and number_follows else spoken(key)

    return _QUOTED_OR_KEY.sub(rename, str(error))


def _number_column(key: str, system: System) -> object:
    quantity = QUANTITIES[key]
    return st.column_config.NumberColumn(quantity.label(system), help=quantity.meaning, format=_NUMBER_FORMAT)


def _converted(row: Draft, system: System, convert: Callable[[Unit, float], float]) -> Draft:
    return {
        key: convert(QUANTITIES[key].measure.unit(system), value) if key in QUANTITIES else value
        for key, value in row.items()
    }
