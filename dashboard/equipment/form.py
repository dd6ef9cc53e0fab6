"""The fields of an equipment scenario: one hazard at a time, and the economics."""

from collections.abc import Mapping
from itertools import count
from typing import Any

import streamlit as st

from dashboard.shared.scenario_form import ScenarioForm
from riskcore.equipment import Scenario
from riskcore.equipment.economics import COST_KEYS
from riskcore.equipment.laws import FAMILIES, TIME_KEYS
from riskcore.equipment.report import TIME_WORDS
from riskcore.equipment.scenario import MOST_HAZARDS

Form = ScenarioForm[Scenario]

_CHOSEN = "equipment-chosen-hazard"
_RUNNING_COSTS = {
    "consumables": "Consumables",
    "fuel": "Fuel",
    "energy": "Energy",
    "buildings": "Buildings",
    "maintenance": "Maintenance",
}
_DAMAGES = {
    "damaged_parts": "Damaged parts",
    "replacements": "Replacements",
    "repair_work": "Repair work",
    "harm_to_neighbours": "Harm to neighbours",
    "lost_benefit": "Benefit lost while idle",
}
_FIRST_SHAPES = {"shape": 2.0, "sigma": 0.5}


def number(form: Form, label: str, path: str, **options: Any) -> None:
    """A box that takes any number, so that the scenario's own checks can say what is wrong with it."""
    value = form.get(path)
    start = None if value is None else float(value)
    form.set(path, st.number_input(label, value=start, format="%.12g", key=form.key(path), **options))


def chosen_hazard(form: Form, first: int = 0) -> int:
    """A picker whose choice carries over from tab to tab. It opens on hazard `first`."""
    names = [f"{place}. {hazard.get('name', '')}" for place, hazard in enumerate(form.get("hazard"), start=1)]
    start = min(st.session_state.get(_CHOSEN, first), len(names) - 1)
    key = form.key(f"chosen-{hash(tuple(names))}")
    st.session_state[_CHOSEN] = names.index(st.selectbox("Hazard", names, index=start, key=key))
    return st.session_state[_CHOSEN]


def hazard_fields(form: Form) -> None:
    hazards = form.get("hazard")
    with st.container(horizontal=True, vertical_alignment="bottom"):
        index = chosen_hazard(form)
        path = f"hazard.{index}"
        name_key = form.key(f"{path}.name")
        st.text_input(
            "Name",
            form.get(f"{path}.name"),
            key=name_key,
            on_change=lambda: form.set(f"{path}.name", st.session_state[name_key]),
        )
        st.button("Add a hazard", on_click=_add, args=(form,), disabled=len(hazards) >= MOST_HAZARDS)
        st.button("Remove", on_click=_remove, args=(form, index), disabled=len(hazards) == 1)
    faults, repair, reserve = st.columns(3, border=True)
    with faults:
        _flow_fields(form, path)
    with repair:
        _law_fields(form, f"{path}.repair", "Repair time", "The time to find a fault and clear it.")
        overlap = "A second fault during a repair is an accident."
        form.field(st.checkbox, "One repair at a time", f"{path}.one_at_a_time", help=overlap, wrap=True)
    with reserve:
        _law_fields(form, f"{path}.reserve", "Time reserve", "The time until a fault becomes an accident.")
        level = "Optional. The hazard also fails if a fault is cleared in time with a lower probability."
        number(
            form,
            "Required cleared in time (0 to 1)",
            f"{path}.required_cleared_in_time",
            help=level,
            step=0.01,
        )
    norm = "The norm is then one in a million, whatever the damage."
    form.field(st.checkbox, "Harms people", f"{path}.harms_people", help=norm, wrap=True)
    if not form.get(f"{path}.harms_people"):
        _amount_fields(form, f"{path}.damage", "Damage", _DAMAGES)


def _add(form: Form) -> None:
    hazards = form.get("hazard")
    taken = {hazard.get("name") for hazard in hazards}
    hazards.append(
        {
            "name": next(name for n in count(len(hazards) + 1) if (name := f"Hazard {n}") not in taken),
            "rate_per_hour": 0.001,
            "repair": {"law": "exponential", "mean_hours": 0.1},
            "reserve": {"law": "exponential", "mean_hours": 2},
            **({"damage": 10_000} if form.get("economics") else {"harms_people": True}),
        }
    )
    st.session_state[_CHOSEN] = len(hazards) - 1
    form.replace()


def _remove(form: Form, index: int) -> None:
    del form.get("hazard")[index]
    form.replace()


def _switch(form: Form, label: str, name: str, is_on: bool) -> bool:
    return st.toggle(label, is_on, key=form.key(f"{name}-switch"), wrap=True)


def _flow_fields(form: Form, path: str) -> None:
    rate, interval = f"{path}.rate_per_hour", f"{path}.interval"
    fields = st.container()
    if _switch(form, "Faults at a steady rate", rate, form.get(interval) is None):
        if form.get(interval):
            hours = form.get(f"{interval}.{_time_key(form.get(interval))}")
            form.set(rate, 1 / hours if hours else None)
            form.set(interval, None)
        with fields:
            number(form, "Faults per hour", rate, step=0.001, help="Faults come at random: a Poisson flow.")
        return
    if form.get(interval) is None:
        form.set(interval, {"law": "exponential", "mean_hours": 1 / (form.get(rate) or 0.001)})
        form.set(rate, None)
    with fields:
        _law_fields(form, interval, "Time between faults", "The count starts afresh at each fault.")


def _time_key(law: Mapping[str, Any]) -> str:
    return next((key for key in TIME_KEYS if key in law), FAMILIES[law["law"]].time_key)


def _law_fields(form: Form, path: str, title: str, help_text: str) -> None:
    law = form.get(path)
    name = st.selectbox(
        f"{title}: law",
        list(FAMILIES),
        index=list(FAMILIES).index(law["law"]),
        format_func=lambda name: FAMILIES[name].title,
        key=form.key(f"{path}.law"),
        help=help_text,
    )
    family = FAMILIES[name]
    if name != law["law"]:
        shape = {family.shape_key: _FIRST_SHAPES[family.shape_key]} if family.shape_key else {}
        law = {"law": name, family.time_key: law.get(_time_key(law)), **shape}
        form.set(path, law)
    time_key = _time_key(law)
    number(form, f"{title}: {TIME_WORDS[time_key]} (hours)", f"{path}.{time_key}", step=0.1)
    if family.shape_key:
        number(form, f"{title}: {family.shape_key}", f"{path}.{family.shape_key}", step=0.1)


def _amount_fields(form: Form, path: str, title: str, items: Mapping[str, str]) -> None:
    """One total or its items. Switching keeps the sum."""
    amount = form.get(path)
    if not _switch(form, f"Itemise the {title.lower()}", path, isinstance(amount, dict)):
        if isinstance(amount, dict):
            form.set(path, sum(amount.values()))
        number(form, title, path, step=1000.0, width=320)
        return
    if not isinstance(amount, dict):
        form.set(path, dict.fromkeys(items, 0) | {next(iter(items)): amount or 0})
    with st.container(horizontal=True):
        for key, label in items.items():
            number(form, label, f"{path}.{key}", step=1000.0, width=165)


def economics_fields(form: Form) -> None:
    if form.get("economics") is None:
        st.button(
            "Add economics", on_click=form.set, args=("economics", form.example().as_dict()["economics"])
        )
        return
    with st.container(border=True):
        _benefit_fields(form)
    acceptability, use = st.columns(2, border=True)
    with acceptability:
        _acceptability_fields(form)
    with use:
        number(form, "Planned uses", "economics.planned_uses", step=1.0)
        number(
            form, "Design uses", "economics.design_uses", step=1.0, help="What the maker's documents allow."
        )


def _keep_only(form: Form, wanted: tuple[str, ...], unwanted: tuple[str, ...]) -> None:
    """Of two ways to state a figure, put one aside, so that switching back restores it."""
    economics, aside = form.get("economics"), st.session_state.setdefault(form.key("aside"), {})
    aside.update({key: economics.pop(key) for key in unwanted if key in economics})
    economics.update({key: aside.pop(key) for key in wanted if key in aside})


def _benefit_fields(form: Form) -> None:
    from_costs = any(key in form.get("economics") for key in COST_KEYS)
    if not _switch(form, "Work out the benefit from costs", "benefit", from_costs):
        _keep_only(form, ("benefit",), COST_KEYS)
        number(form, "Benefit", "economics.benefit", step=1000.0, width=320)
        return
    _keep_only(form, COST_KEYS, ("benefit",))
    _amount_fields(form, "economics.running_cost", "Running cost", _RUNNING_COSTS)
    with st.container(horizontal=True):
        number(form, "Overheads (0 to 1)", "economics.overhead_share", step=0.01, width=165)
        number(form, "Other costs (0 to 1)", "economics.other_share", step=0.01, width=165)
        number(form, "Depreciation", "economics.depreciation", step=1000.0, width=165)
        number(form, "Profitability (0.2 is 20%)", "economics.profitability", step=0.01, width=165)


def _acceptability_fields(form: Form) -> None:
    if not _switch(
        form, "Acceptability from a questionnaire", "asked", "questionnaire" in form.get("economics")
    ):
        _keep_only(form, ("acceptability",), ("questionnaire",))
        number(
            form, "Acceptability (0 to 1)", "economics.acceptability", step=0.05, help="0 accepts no risk."
        )
        return
    _keep_only(form, ("questionnaire",), ("acceptability",))
    scoring = "Each item scores from 0 to 1. A higher total accepts less risk."
    with st.container(horizontal=True):
        number(form, "Total score", "economics.questionnaire.total", step=1.0, help=scoring)
        number(form, "Number of items", "economics.questionnaire.items", step=1.0)
