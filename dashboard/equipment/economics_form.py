"""The fields of a machine's mission and economics."""

from collections.abc import Mapping

import streamlit as st

from dashboard.shared import display
from dashboard.shared.numbers import Kind
from dashboard.shared.scenario_form import ScenarioForm
from riskcore.equipment import Scenario
from riskcore.equipment.economics import COST_KEYS, MOST_PROFITABILITY

Form = ScenarioForm[Scenario]

_RUNNING_COSTS = {
    "consumables": "Consumables",
    "fuel": "Fuel",
    "energy": "Energy",
    "buildings": "Buildings",
    "maintenance": "Maintenance",
}


def fields(form: Form) -> None:
    with st.container(horizontal=True):
        form.set("name", (form.field(st.text_input, "Machine", "name") or "").strip() or None)
        form.number("Mission (hours)", "mission_hours", width=220)
    if form.get("economics") is None:
        st.button(
            "Add economics", on_click=form.set, args=("economics", {"planned_uses": 1, "design_uses": 1})
        )
        return
    display.caption("All amounts are in one currency, and cover the mission.")
    with st.container(border=True):
        _benefit_fields(form)
    acceptability, use = st.columns(2, border=True)
    with acceptability:
        _acceptability_fields(form)
    with use:
        form.number("Planned uses", "economics.planned_uses", Kind.COUNT)
        form.number(
            "Design uses", "economics.design_uses", Kind.COUNT, help="What the maker's documents allow."
        )


def switch(form: Form, label: str, name: str, is_on: bool) -> bool:
    return st.toggle(label, is_on, key=form.key(f"{name}-switch"), wrap=True)


def amount_fields(form: Form, path: str, title: str, items: Mapping[str, str]) -> None:
    """One total or its items. Switching keeps the sum, and an amount that is not known stays so."""
    amount = form.get(path)
    if not switch(form, f"Itemise the {title.lower()}", path, isinstance(amount, dict)):
        if isinstance(amount, dict):
            known = all(isinstance(amount.get(key), int | float) for key in items)
            form.set(path, sum(amount.values()) if known else None)
            form.aside[path] = (amount, form.get(path))
        form.number(title, path, Kind.MONEY, width=320)
        return
    if not isinstance(amount, dict):
        earlier, their_sum = form.aside.pop(path, ({}, None))
        if not isinstance(amount, int | float):
            form.set(path, {} if their_sum is not None else earlier)
        else:
            form.set(
                path,
                earlier if amount == their_sum else dict.fromkeys(items, 0) | {next(iter(items)): amount},
            )
    with st.container(horizontal=True):
        for key, label in items.items():
            form.number(label, f"{path}.{key}", Kind.MONEY, width=165)


def _keep_only(form: Form, wanted: tuple[str, ...], unwanted: tuple[str, ...]) -> None:
    """Of two ways to state a figure, put one aside, so that switching back restores it."""
    economics = form.get("economics")
    form.aside.update({key: economics.pop(key) for key in unwanted if key in economics})
    economics.update({key: form.aside.pop(key) for key in wanted if key in form.aside})


def _benefit_fields(form: Form) -> None:
    from_costs = any(key in form.get("economics") for key in COST_KEYS)
    if not switch(form, "Work out the benefit from costs", "benefit", from_costs):
        _keep_only(form, ("benefit",), COST_KEYS)
        form.number("Benefit", "economics.benefit", Kind.MONEY, width=320)
        return
    _keep_only(form, COST_KEYS, ("benefit",))
    amount_fields(form, "economics.running_cost", "Running cost", _RUNNING_COSTS)
    with st.container(horizontal=True):
        form.number("Overheads (0 to 1)", "economics.overhead_share", Kind.SHARE, required=False, width=165)
        form.number("Other costs (0 to 1)", "economics.other_share", Kind.SHARE, required=False, width=165)
        form.number("Depreciation", "economics.depreciation", Kind.MONEY, required=False, width=165)
        form.number(
            "Profitability (0.2 is 20%)",
            "economics.profitability",
            Kind.SHARE,
            high=MOST_PROFITABILITY,
            width=165,
        )


def _acceptability_fields(form: Form) -> None:
    if not switch(
        form, "Acceptability from a questionnaire", "asked", "questionnaire" in form.get("economics")
    ):
        _keep_only(form, ("acceptability",), ("questionnaire",))
        form.number(
            "Acceptability (0 to 1)", "economics.acceptability", Kind.SHARE, help="0 accepts no risk."
        )
        return
    _keep_only(form, ("questionnaire",), ("acceptability",))
    scoring = "Each item scores from 0 to 1. A higher total accepts less risk."
    with st.container(horizontal=True):
        form.number("Total score", "economics.questionnaire.total", help=scoring)
        form.number("Number of items", "economics.questionnaire.items", Kind.WHOLE)
