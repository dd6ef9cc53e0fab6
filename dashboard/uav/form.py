"""The UAV-loss scenario as a form."""

import re

import streamlit as st

from dashboard.shared import numbers
from dashboard.shared.scenario_form import ScenarioForm
from riskcore.uav import Scenario
from riskcore.uav.scenario import DAMAGE_RATIOS

Form = ScenarioForm[Scenario]

_NUMBERS = {
    "damage_ratio": ("Damage ratio", 0.1, "UAVs damaged for each one lost."),
    "mean_sorties": ("Mean sorties", 1.0, "The mean number of sorties to a loss from outside causes."),
    "margin": ("Margin", 0.005, "The share by which the background risk may grow: 0.01 is 1%."),
    "repair_share": (
        "Repair share",
        0.05,
        "The chance of repair a sortie, as a share of the chance of damage.",
    ),
}
_RISK_COLUMNS = {
    "name": st.column_config.TextColumn("Event"),
    "event_probability": numbers.Column("Event probability a sortie, 0 to 1"),
    "loss_probability": numbers.Column("Loss probability if it happens, 0 to 1"),
}
_QUOTED_OR_KEY = re.compile(r'"[^"]*"|\b([a-z]+_[a-z]+|steps)\b')


def fields(form: Form) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        presets = st.container(width="content")
        for key, (label, step, meaning) in _NUMBERS.items():
            form.field(st.number_input, label, key, step=step, format="%.10g", help=meaning, width=130)
        _horizon(form)
    with presets:
        _weight_presets(form)


def risk_editor(form: Form) -> None:
    form.table("risk", _RISK_COLUMNS)


def in_page_words(error: Exception) -> str:
    """A message with the form's names for the scenario's keys."""

    def rename(match: re.Match[str]) -> str:
        return match[0] if match[1] is None else match[1].replace("_", " ").replace("steps", "horizon")

    return _QUOTED_OR_KEY.sub(rename, str(error))


def _horizon(form: Form) -> None:
    # A number box can be emptied again only if its default is empty, so its value goes in by the state.
    key = form.key("steps")
    st.session_state.setdefault(key, form.get("steps"))
    meaning = "Sorties flown. Left empty, it is the mean rounded up, less one, as in the paper's figures."
    steps = st.number_input(
        "Horizon", value=None, step=1, placeholder="Auto", key=key, help=meaning, width=130
    )
    form.set("steps", steps)


def _weight_presets(form: Form) -> None:
    """Shows the class that the damage ratio matches, and sets the ratio when one is picked."""
    ratio = form.get("damage_ratio")
    key = form.key(f"weight-{ratio}")

    def apply() -> None:
        if weight := st.session_state[key]:
            form.set("damage_ratio", DAMAGE_RATIOS[weight])
        form.replace()

    st.segmented_control(
        "UAV class",
        list(DAMAGE_RATIOS),
        default=next((weight for weight, preset in DAMAGE_RATIOS.items() if preset == ratio), None),
        format_func=str.capitalize,
        key=key,
        on_change=apply,
        help="Sets the damage ratio. The paper says only “under 1” for a light UAV; here it is 0.5.",
    )
