"""The published tables: editing them, and filling in a source from them."""

from typing import get_args

import streamlit as st
from streamlit import column_config

from dashboard.crash.form import Form
from dashboard.shared import display, numbers
from dashboard.shared.scenario_form import Draft, ScenarioForm
from riskcore.crash.airfields import AircraftKind
from riskcore.crash.presets import AircraftType, Presets
from riskcore.crash.units import QUANTITIES, System
from riskcore.ingest.scenarios import load_scenario
from riskcore.resources import data_path
from riskcore.review.reports.crash import KINDS
from riskcore.wording import figure, listing

_NAME = column_config.TextColumn("Name")
_KIND = column_config.SelectboxColumn("Aircraft", options=get_args(AircraftKind))
_CAUSES = ("breakup", "uncontrolled", "disorientation")
_NEW_ROW = -1


def _numbers(**labels: str) -> dict[str, object]:
    return {key: numbers.Column(label) for key, label in labels.items()}


_PRESET_TABLES = {
    "aircraft": (
        "Aircraft (table 1)",
        {
            "name": _NAME,
            "kind": _KIND,
            **_numbers(
                length_m="Length, m", height_m="Height, m", wingspan_m="Wingspan, m", mass_t="Mass, t"
            ),
            "doubt": None,
            **_numbers(speed_km_h="Speed, km/h", ceiling_km="Ceiling, km", range_km="Range, km"),
        },
    ),
    "mass_class": (
        "Mass classes (table 2)",
        {
            "name": _NAME,
            **_numbers(aeroplane_from_t="Aeroplanes from, t", helicopter_from_t="Helicopters from, t"),
        },
    ),
    "rate": (
        "Hourly rates (table 3)",
        {
            "cause": column_config.SelectboxColumn(
                "Cause", options=_CAUSES, format_func=lambda cause: KINDS[str(cause)]
            ),
            "kind": _KIND,
            **_numbers(
                rate_per_hour="Rate, per hour",
                rate_low_per_hour="Lower 95% limit",
                rate_high_per_hour="Upper 95% limit",
            ),
        },
    ),
    "impact": (
        "Impacts (DOE table B-34)",
        {"name": _NAME, **_numbers(wingspan_m="Wingspan, m", cot_impact="Impact cot φ", skid_m="Skid, m")},
    ),
}


def _published() -> Presets:
    return load_scenario(data_path("presets", "crash.toml"), Presets)


def _presets_form() -> ScenarioForm[Presets]:
    return ScenarioForm("crash-presets", Presets, _published)


def editor() -> None:
    form = _presets_form()
    display.caption(
        "As published by Azarov and Sorokin (2008) and in DOE-STD-3014-96, doubtful figures included. "
        "The rates are the Ukrainian Air Force's, 1991 to 2006. Edits last for this visit, and change a "
        "source only when you next fill it in from a preset."
    )
    name = st.segmented_control(
        "Table",
        list(_PRESET_TABLES),
        default="aircraft",
        required=True,
        format_func=lambda name: _PRESET_TABLES[name][0],
        key="crash-preset-table",
        label_visibility="collapsed",
    )
    rows = form.table(name, _PRESET_TABLES[name][1])
    for doubt in dict.fromkeys(row["doubt"] for row in rows if "doubt" in row):
        doubted = (row.get("name", "") for row in rows if row.get("doubt") == doubt)
        display.caption(f"{doubt}, as published: {listing(doubted)}.")
    st.button("Back to the published figures", on_click=lambda: form.replace(_published().as_dict()))
    with display.errors_shown():
        form.checked()


def picker(form: Form, kind: str, system: System) -> None:
    """Copies a preset into a row of the `kind` table, and leaves the row's other cells to the user."""
    presets, rows = _presets_form().checked(), form.get(kind, [])
    with st.container(horizontal=True, vertical_alignment="bottom"):
        values = _pick_rate(presets, kind) if kind in _CAUSES else _pick_aircraft(presets)
        row = st.selectbox(
            "Into",
            [*range(len(rows)), _NEW_ROW],
            format_func=lambda row: (
                "A new row" if row == _NEW_ROW else f"{row + 1}. {rows[row].get('name', '')}"
            ),
            key=f"crash-into-{kind}",
            width=230,
        )
        st.button("Fill in", on_click=_fill, args=(form, kind, row, values), disabled=not values)
    if values:
        display.caption(_summary(values, system))


def _pick_rate(presets: Presets, cause: str) -> Draft:
    rates = {rate.kind: rate for rate in presets.rate if rate.cause == cause}
    kind = st.selectbox("Published rate for", list(rates), format_func=str.capitalize, width=260)
    if kind is None:
        return {}
    return {"name": f"{KINDS[cause]}, {kind}", **rates[kind].model_dump(exclude={"cause", "kind"})}


def _pick_aircraft(presets: Presets) -> Draft:
    impacts = {impact.name: impact for impact in presets.impact}
    types = {_described(aircraft, presets): aircraft for aircraft in presets.aircraft}
    impact = st.selectbox("Published impact", list(impacts), width=220)
    chosen = st.selectbox(
        "Published wingspan", list(types), index=None, placeholder="The impact's own", width=300
    )
    values = impacts[impact].as_dict() if impact else {}
    if chosen:
        aircraft = types[chosen]
        values |= {"name": aircraft.name, "wingspan_m": aircraft.wingspan_m, "doubt": aircraft.doubt}
    return values


def _described(aircraft: AircraftType, presets: Presets) -> str:
    mass_class = presets.class_of(aircraft.kind, aircraft.mass_t)
    return f"{aircraft.name}, {aircraft.kind}" + (f", class {mass_class}" if mass_class else "")


def _summary(values: Draft, system: System) -> str:
    figures = "; ".join(
        f"{quantity.label(system)}: {figure(quantity.measure.unit(system).shown(values[key]))}"
        for key, quantity in QUANTITIES.items()
        if key in values
    )
    return f"{figures}." + (f" Doubtful as published. {values['doubt']}." if values.get("doubt") else "")


def _fill(form: Form, kind: str, row: int, values: Draft) -> None:
    figures = {key: value for key, value in values.items() if key in QUANTITIES}
    rows = form.get(kind, [])
    if row == _NEW_ROW:
        rows.append({"name": values["name"], **figures})
    else:
        rows[row] |= figures
    form.set(kind, rows)
    form.replace()
