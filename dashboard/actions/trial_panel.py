"""Try it: one action on sliders, before and after."""

import streamlit as st

from dashboard.actions import commitments, inputs
from dashboard.actions.charts import level_against_reduction
from dashboard.birdstrike.matrix_chart import matrix
from dashboard.shared import display
from dashboard.shared.context import Context
from riskcore.birdstrike.actions import comparison
from riskcore.birdstrike.actions.action import Action
from riskcore.birdstrike.actions.comparison import COST_UNIT, Effect
from riskcore.birdstrike.profile import Profile
from riskcore.review import calculation
from riskcore.review.sentences.whatif import next_step, period, summary
from riskcore.wording import figure, listing, whole


def panel(context: Context) -> None:
    opening = st.container()
    aerodromes, months, on_what = inputs.pick_scope(context)
    with on_what:
        basis = inputs.pick_basis(context)
    figures, profile = _sliders(), context.profile
    action = Action(name="This action", aerodromes=aerodromes, months=months, **figures)
    effect = comparison.effect_of(basis, [action], basis.scope(action), profile)
    with opening:
        display.answer(summary(effect))
        places = listing(map(context.dataset.label, aerodromes), most=3) or "The whole network"
        doubt = "" if basis.doubt is None else " Ranges are the forecast's 90% interval."
        display.caption(f"{places}. {period(basis)} The sliders are your assumptions.{doubt}")
    if effect.level_before is None or effect.level_after is None:
        return
    _before_and_after(effect, profile)
    steps = comparison.level_steps(basis, action, profile)
    display.say(next_step(steps, effect.level_after))
    display.chart(level_against_reduction(steps, figures["strike_reduction"], effect.level_after), "steps")
    _keep(context, action, effect)


def _sliders() -> dict[str, float]:
    def share(place: int, label: str, key: str, start: int, least: int = 0) -> float:
        return (
            columns[place].slider(label, least, 100, start, format="%d%%", key=key, persist_state="session")
            / 100
        )

    columns = st.columns(4, gap="medium")
    costs = [0, *(step * 10**power for power in range(2, 8) for step in (1, 1.5, 2, 2.5, 3, 4, 5, 6, 8))]
    return {
        "strike_reduction": share(0, "Fewer strikes", "fewer-strikes", 20),
        "escalation_reduction": share(1, "Fewer escalate", "fewer-escalate", 0),
        "traffic_change": share(2, "Change of traffic", "traffic-change", 0, least=-100),
        "cost": columns[3].select_slider(
            "Cost", costs, 25_000, format_func=whole, key="cost", persist_state="session"
        ),
    }


def _before_and_after(effect: Effect, profile: Profile) -> None:
    for column, moment, rates in zip(
        display.side_by_side(), ("Before", "After"), (effect.rates_before, effect.rates_after), strict=True
    ):
        row = comparison.as_assessed(rates, profile)
        with column:
            st.markdown(f"**{moment}: level {row['level']}, {row['tolerability']}**")
            display.chart(matrix(row, profile, height=280), moment)
    with st.container(horizontal=True):
        st.metric("Residual level", effect.level_after, border=True, help=calculation.WHY_THE_FLOOR)
        st.metric("Incidents avoided", figure(effect.incidents_avoided, 2), border=True)
        st.metric(
            f"Avoided per {COST_UNIT:,} spent",
            figure(effect.per_cost(effect.incidents_avoided, COST_UNIT), 2),
            border=True,
        )
        st.metric(
            f"Level drop per {COST_UNIT:,} spent",
            figure(effect.per_cost(effect.level_drop, COST_UNIT), 2),
            border=True,
        )


def _keep(context: Context, action: Action, effect: Effect) -> None:
    with st.form("keep-action"):
        name = st.text_input("Name of the action", max_chars=200)
        owner, due = commitments.owner_and_due(context)
        with st.container(horizontal=True):
            register = st.form_submit_button(
                "Add to the register", disabled=not context.editable, type="primary"
            )
            compare = st.form_submit_button("Add to the comparison")
    if (register or compare) and not name.strip():
        display.problem("Give the action a name first.")
    elif register:
        commitments.add(context, action.changed(name=name), effect, owner, due)
    elif compare:
        form = inputs.action_list()
        others = [row for row in form.draft.get("action", []) if row.get("name") != name.strip()]
        form.replace({"action": [action.changed(name=name).as_dict(), *others]})
        display.done(f'"{name}" is now under Compare and plan.')
