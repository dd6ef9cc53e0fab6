"""The UAV-loss scenario as a form."""

import re

import streamlit as st

from dashboard.shared import display, numbers
from dashboard.shared.model_page import without_underscores
from dashboard.shared.numbers import Kind
from dashboard.shared.scenario_form import ScenarioForm
from riskcore.uav import Scenario
from riskcore.uav.scenario import DAMAGE_RATIOS, MOST_MARGIN

Form = ScenarioForm[Scenario]

_NUMBERS = {
    "damage_ratio": ("Damage ratio", Kind.NUMBER, "UAVs damaged for each one lost."),
    "mean_sorties": (
        "Mean sorties",
        Kind.NUMBER,
        "The mean number of sorties to a loss from outside causes.",
    ),
    "repair_share": (
        "Repair share",
        Kind.SHARE,
        "The chance of repair a sortie, as a share of the chance of damage.",
    ),
}
_MARGIN = "The share by which the background risk may grow: 0.01 or 1%."
_HORIZON = "Sorties flown. Left empty, it is the mean rounded up, less one, as in the paper's figures."
_RISK_COLUMNS = {
    "name": st.column_config.TextColumn("Event"),
    "event_probability": numbers.Column("Event probability a sortie, 0 to 1", Kind.SHARE, 0, 1),
    "loss_probability": numbers.Column("Loss probability if it happens, 0 to 1", Kind.SHARE, 0, 1),
}


def fields(form: Form) -> None:
    with st.container(horizontal=True):
        presets = st.container(width="content")
        for key, (label, kind, meaning) in _NUMBERS.items():
            form.number(label, key, kind, help=meaning, width=135)
        form.number("Margin", "margin", Kind.SHARE, high=MOST_MARGIN, help=_MARGIN, width=135)
        form.number(
            "Horizon", "steps", Kind.WHOLE, required=False, placeholder="Auto", help=_HORIZON, width=135
        )
    with presets:
        _weight_presets(form)
    form.table("risk", _RISK_COLUMNS)
    display.caption(
        "Add a row for each event that the UAV may bring on itself, to check it against the budget."
    )


def in_page_words(message: str) -> str:
    return re.sub(r'("[^"]*")|\bsteps\b', lambda match: match[1] or "horizon", without_underscores(message))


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
