"""Compare and plan: several actions in a table, ranked, and the best set for a budget."""

import re
from typing import Any

import pandas as pd
import streamlit as st

from dashboard.actions import commitments, inputs
from dashboard.actions.charts import benefit_against_budget
from dashboard.shared import display
from dashboard.shared.context import Context
from dashboard.shared.memory import remembered
from dashboard.shared.scenario_form import Draft, ScenarioForm
from riskcore.birdstrike.actions import comparison
from riskcore.birdstrike.actions.action import Action, ActionList
from riskcore.birdstrike.actions.baseline import Baseline
from riskcore.birdstrike.actions.comparison import COST_UNIT
from riskcore.birdstrike.actions.planning import Planner
from riskcore.review.sentences.whatif import NOT_PROVEN, period, summary
from riskcore.wording import counted, whole

_REDUCTIONS = ("strike_reduction", "escalation_reduction")
_SHARE = "A share from 0 to 1: 0.25 is 25%."
_RANGE = "Fill this in too if the effect is a range."
_EDITOR = {
    "name": st.column_config.TextColumn("Action", width=230),
    "cost": st.column_config.NumberColumn("Cost", format="localized"),
    "aerodromes": st.column_config.TextColumn(
        "Aerodromes", help="Codes with commas between. Empty means all."
    ),
    "months": st.column_config.TextColumn("Months", help="Such as 9, 10, 11. Empty means all.", width=80),
    "strike_reduction": st.column_config.NumberColumn("Fewer strikes", help=_SHARE, format="plain"),
    "strike_reduction_high": st.column_config.NumberColumn("up to", width=68, help=_RANGE, format="plain"),
    "escalation_reduction": st.column_config.NumberColumn("Fewer escalate", help=_SHARE, format="plain"),
    "escalation_reduction_high": st.column_config.NumberColumn(
        "up to", width=68, help=_RANGE, format="plain"
    ),
    "traffic_change": st.column_config.NumberColumn(
        "Traffic", help="-0.1 is a tenth less.", format="plain", width=72
    ),
}
_RESULTS = {
    "rank": "Rank",
    "action": "Action",
    "chosen": "In the plan",
    "cost": "Cost",
    "incidents_avoided": "Incidents avoided",
    "incidents_avoided_low": "At least",
    "incidents_avoided_high": "At most",
    "incidents_avoided_per_cost": f"Avoided per {COST_UNIT:,}",
    "level_before": "Level before",
    "level_after": "Level after",
    "level_after_low": "At best",
    "level_after_high": "At worst",
    "level_drop_per_cost": f"Level drop per {COST_UNIT:,}",
}


def panel(context: Context) -> None:
    opening, form = st.container(), inputs.action_list()
    left, right = st.columns(2)
    with left:
        basis = inputs.pick_basis(context)
    budget = right.number_input("Budget", 0, 10**15, 100_000, 5_000, key="budget", persist_state="session")
    st.caption(
        "Effects and costs are assumptions. The starter list's are invented: replace them with your own."
    )
    _edit(form)
    form.file_controls("Back to the starter list")
    actions = [action.resolved(context.dataset.resolve) for action in form.checked().action]
    planner = remembered(basis, tuple(actions), lambda: Planner(basis, actions, context.profile), most=3)
    plan = planner.plan(budget)
    chosen = [action for action, picked in zip(actions, plan.chosen, strict=True) if picked]
    effect = comparison.effect_of(
        basis, chosen, comparison.scope_of(basis, chosen or actions), context.profile
    )
    with opening:
        if chosen:
            display.answer(
                f"The best plan is {counted(len(chosen), 'action')} for "
                f"{whole(effect.cost)}. {summary(effect)}"
            )
        else:
            display.answer(f"No action within {whole(budget)} avoids any incidents.")
        display.caption(
            f"{period(basis)} {'No other set within the budget does better.' if plan.proven else NOT_PROVEN}"
        )
    display.chart(
        benefit_against_budget(planner.frontier, budget, effect.cost, effect.incidents_avoided), "frontier"
    )
    table = comparison.compared(basis, actions, plan, context.profile).sort_values("rank")
    table[["incidents_avoided_per_cost", "level_drop_per_cost"]] *= COST_UNIT
    display.table(table, _RESULTS, "actions")
    st.caption(
        "Each row is that action alone, over its own aerodromes and months. "
        "Overlapping ones multiply in the plan."
    )
    if context.editable:
        _register(context, basis, chosen or actions)


def _edit(form: ScenarioForm[ActionList]) -> None:
    start = pd.DataFrame([_flat(action) for action in form.get("action", [])], columns=list(_EDITOR))
    form.set("action", [_nested(row) for row in form.edit_rows("action", start, _EDITOR)])


def _flat(action: Draft) -> Draft:
    row: dict[str, Any] = {
        **action,
        **{name: ", ".join(map(str, action.get(name, []))) for name in ("aerodromes", "months")},
    }
    for name in _REDUCTIONS:
        if isinstance(row.get(name), list):
            row[name], row[f"{name}_high"] = row[name]
    return row


def _nested(row: Draft) -> Draft:
    for name, separators in (("aerodromes", "[,;]"), ("months", "[,; ]")):
        row[name] = [part.strip() for part in re.split(separators, row.get(name, "")) if part.strip()]
    for name in _REDUCTIONS:
        if f"{name}_high" in row:
            row[name] = [row.get(name, 0), row.pop(f"{name}_high")]
    return row


def _register(context: Context, basis: Baseline, actions: list[Action]) -> None:
    by_name = {action.name: action for action in actions}
    with st.form("register-planned"):
        action = by_name[st.selectbox("Action to take on", list(by_name))]
        owner, due = commitments.owner_and_due(context)
        pressed = st.form_submit_button("Add to the register")
    if pressed:
        commitments.add(
            context,
            action,
            comparison.effect_of(basis, [action], basis.scope(action), context.profile),
            owner,
            due,
        )
