"""Compare and plan: several actions in a table, ranked, and the best set for a budget."""

import re
from typing import Any

import pandas as pd
import streamlit as st

from dashboard.actions import commitments, inputs, results
from dashboard.actions.charts import benefit_against_budget
from dashboard.shared import display, numbers
from dashboard.shared.context import Context
from dashboard.shared.memory import remembered
from dashboard.shared.numbers import Kind
from dashboard.shared.scenario_form import Draft, ScenarioForm
from riskcore.birdstrike.actions import comparison, savings
from riskcore.birdstrike.actions.action import BIRD, Action, ActionList
from riskcore.birdstrike.actions.baseline import Baseline
from riskcore.birdstrike.actions.planning import Plan, Planner
from riskcore.birdstrike.profile import Profile
from riskcore.review.sentences.categories import category_name
from riskcore.review.sentences.whatif import NOT_PROVEN, cost_basis, period, summary
from riskcore.wording import MISSING, counted, whole

_REDUCTIONS = ("strike_reduction", "escalation_reduction")
_LIMIT_OF = {choice: name for name, (_, choices) in inputs.LIMITS.items() for choice in choices}
_SHARE = "A share: 0.25, or 25%."
_RANGE = "Fill this in too if the effect is a range."
_EDITOR = {
    "name": st.column_config.TextColumn("Action", width=206),
    "cost": numbers.Column("Cost", Kind.MONEY, width=80),
    "strike_reduction": numbers.Column(
        "Fewer", Kind.SHARE, help=f"Fewer strikes, or occurrences. {_SHARE}", width=64
    ),
    "strike_reduction_high": numbers.Column("up to", Kind.SHARE, help=_RANGE, width=60),
    "escalation_reduction": numbers.Column(
        "Fewer do harm", Kind.SHARE, help=f"Fewer of them become incidents or worse. {_SHARE}", width=116
    ),
    "escalation_reduction_high": numbers.Column("up to", Kind.SHARE, help=_RANGE, width=60),
    "traffic_change": numbers.Column("Traffic", Kind.SHARE, help="-0.1 is a tenth less.", width=68),
    "aerodromes": st.column_config.TextColumn(
        "Aerodromes", help="Codes with commas between. Empty means all.", width=100
    ),
    "months": st.column_config.TextColumn("Months", help="Such as 9, 10, 11. Empty means all.", width=76),
    "limits": st.column_config.MultiselectColumn(
        "Limited to",
        options=list(_LIMIT_OF),
        help="Species groups, heights, times of day. Empty means all.",
        width=128,
    ),
}
_RESULTS = {
    "rank": "Rank",
    "action": "Action",
    "chosen": "In the plan",
    "cost": "Cost",
    "events_avoided_a_year": "Occurrences avoided a year",
    "incidents_avoided_a_year": "Incidents avoided a year",
    "incidents_avoided_low": "At least",
    "incidents_avoided_high": "At most",
    "saving_a_year": "Saving a year",
    "level_change": "Level",
}


def panel(context: Context) -> None:
    opening, form = st.container(), inputs.action_list()
    with st.container(horizontal=True):
        category = inputs.pick_category(context)
        basis = inputs.pick_basis(context, category)
        budget = numbers.field("Budget", 100_000, Kind.MONEY, 0, 1e15, key="budget", persist_state="session")
    st.caption(
        "Effects and costs are assumptions. The starter list's are invented: replace them with your own."
    )
    _edit(form, category)
    form.file_controls("Back to the starter list")
    listed = form.checked().action
    actions = [action.resolved(context.dataset.resolve) for action in listed if action.category == category]
    if not actions:
        with opening:
            display.answer(f"No action is listed for {category_name(category)} yet. Add one to the table.")
        return
    planner = remembered(basis, tuple(actions), lambda: Planner(basis, actions, context.profile), most=3)
    plan = planner.plan(budget.value)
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
            display.answer(f"No action within {whole(budget.value)} avoids any incidents.")
        display.caption(
            f"{period(basis)} {'No other set within the budget does better.' if plan.proven else NOT_PROVEN}"
        )
    frontier = planner.frontier.assign(incidents_avoided=planner.frontier["incidents_avoided"] / basis.years)
    chart = benefit_against_budget(
        frontier, budget.value, effect.cost, effect.incidents_avoided / basis.years
    )
    display.chart(chart, "frontier")
    cost = results.logged_or_given_cost(context, category)
    key = ("compared", tuple(plan.chosen))
    table = remembered(planner, key, lambda: _ranked(basis, actions, plan, cost, context.profile))
    display.table(table, _RESULTS, "actions")
    if cost:
        display.caption(cost_basis(cost))
    st.caption(
        "Each row is that action alone, over its own aerodromes and months, ranked by incidents avoided for "
        "its cost. In the plan, overlapping ones multiply on the strikes that they share."
    )
    if context.editable:
        _register(context, basis, chosen or actions)


def _ranked(
    basis: Baseline, actions: list[Action], plan: Plan, cost: savings.IncidentCost | None, profile: Profile
) -> pd.DataFrame:
    table = comparison.compared(basis, actions, plan, profile)
    if cost:
        table = savings.with_savings(table, basis, actions, cost, profile)
        table["saving_a_year"] = table["saving_a_year"].map(lambda amount: round(float(f"{amount:.3g}")))
    if basis.category == BIRD:
        table = table.drop(columns="events_avoided_a_year")
    table[["incidents_avoided_low", "incidents_avoided_high"]] /= basis.years
    if table["level_before"].notna().any():
        before, after = (
            table[f"level_{moment}"].astype("str").fillna(MISSING) for moment in ("before", "after")
        )
        table["level_change"] = before + " to " + after
    return table.sort_values("rank")


def _edit(form: ScenarioForm[ActionList], category: str) -> None:
    """The table holds one category's actions. The others wait in the draft."""
    listed = form.get("action", [])
    others = [action for action in listed if action.get("category", BIRD) != category]
    start = pd.DataFrame([_flat(action) for action in listed if action not in others], columns=list(_EDITOR))
    rows = form.edit_rows(f"action-{category}", start, _EDITOR)
    form.set("action", [*(_nested(row) | {"category": category} for row in rows), *others])


def _flat(action: Draft) -> Draft:
    row: dict[str, Any] = {
        **action,
        **{name: ", ".join(map(str, action.get(name, []))) for name in ("aerodromes", "months")},
        "limits": [limit for name in inputs.LIMITS for limit in action.get(name, [])],
    }
    for name in _REDUCTIONS:
        if isinstance(row.get(name), list):
            row[name], row[f"{name}_high"] = row[name]
    return row


def _nested(row: Draft) -> Draft:
    for limit in row.pop("limits", []):
        row.setdefault(_LIMIT_OF[limit], []).append(limit)
    for name, separators in (("aerodromes", "[,;]"), ("months", "[,; ]")):
        row[name] = [part.strip() for part in re.split(separators, row.get(name, "")) if part.strip()]
    for name in _REDUCTIONS:
        if f"{name}_high" in row:
            row[name] = [row.get(name, 0), row.pop(f"{name}_high")]
    return row


def _register(context: Context, basis: Baseline, actions: list[Action]) -> None:
    by_name = {action.name: action for action in actions}
    with st.form("register-planned"), st.container(horizontal=True, vertical_alignment="bottom"):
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
