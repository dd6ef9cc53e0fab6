"""What the action on the sliders is worth in money, and what it does to the level."""

import streamlit as st

from dashboard.actions import advice
from dashboard.actions.charts import level_against_reduction
from dashboard.shared import display, numbers
from dashboard.shared.context import Context
from dashboard.shared.grid import Grid
from dashboard.shared.numbers import Kind
from riskcore.birdstrike.actions import comparison, savings
from riskcore.birdstrike.actions.action import BIRD, Action
from riskcore.birdstrike.actions.baseline import Baseline
from riskcore.birdstrike.actions.comparison import COST_UNIT, Effect
from riskcore.birdstrike.profile import Profile
from riskcore.review.exhibits import matrix_block
from riskcore.review.sentences import whatif as words
from riskcore.review.trials import cost_of_an_incident
from riskcore.wording import figure


def logged_or_given_cost(context: Context, category: str) -> savings.IncidentCost | None:
    return context.remember(
        ("incident-cost", context.month, category),
        lambda: cost_of_an_incident(advice.known(context), context.held.settings, category),
    )


def money(context: Context, basis: Baseline, action: Action, effect: Effect) -> None:
    settings, is_birds = context.held.settings, basis.category == BIRD
    with st.container(horizontal=True, border=True):
        kept = settings.incident_cost if is_birds else None
        key = f"incident-cost-{basis.category}-{kept}"
        entry = numbers.field(
            "Cost of an incident",
            kept,
            Kind.MONEY,
            0.01,
            1e15,
            required=False,
            width=170,
            key=key,
            placeholder="From the log",
        )
        if entry.problem:
            return
        if is_birds and entry.optional != kept:
            context.change_settings(incident_cost=entry.optional)
            st.rerun()
        cost = savings.IncidentCost.given(entry.optional) or logged_or_given_cost(context, basis.category)
        with st.container(gap="xsmall"):
            if cost is None:
                display.say(words.NO_COST)
                return
            saved = savings.saving(
                effect.incidents_avoided, effect.incidents_avoided_range, effect.years, cost
            )
            display.say(
                words.savings(
                    saved, action.cost, savings.break_even_cut(basis, action, cost, context.profile)
                )
            )
            display.caption(words.cost_basis(cost))


def levels(context: Context, basis: Baseline, action: Action, effect: Effect) -> None:
    if None not in (effect.level_before, effect.level_after):
        display.folded(
            "The level, before and after", "levels", _levels, context.profile, basis, action, effect
        )


def _levels(profile: Profile, basis: Baseline, action: Action, effect: Effect) -> None:
    assert effect.level_after is not None
    moments = {"Before": effect.rates_before, "After": effect.rates_after}
    for column, (moment, rates) in zip(display.side_by_side(), moments.items(), strict=True):
        row = comparison.as_assessed(rates, profile)
        with column:
            st.markdown(f"**{moment}: level {row['level']}, {row['tolerability']}**")
            Grid.of_matrix(matrix_block(row, profile)).show()
    steps, cut = comparison.level_steps(basis, action, profile), st.session_state["fewer-strikes"] / 100
    display.say(words.next_step(steps, effect.level_after))
    display.chart(level_against_reduction(steps, cut, effect.level_after), "steps")
    if effect.cost:
        avoided, drop = (
            effect.per_cost(gain, COST_UNIT)
            for gain in (effect.incidents_avoided / effect.years, effect.level_drop)
        )
        display.caption(
            f"For each {COST_UNIT:,} spent: {figure(avoided, 2)} incidents a year, "
            f"and {figure(drop, 2)} of a level."
        )
