"""Try it: one action on sliders, starting from the best suggestion."""

from collections.abc import Sequence

import streamlit as st

from dashboard.actions import advice, commitments, inputs, results
from dashboard.shared import display
from dashboard.shared.context import Context
from riskcore.birdstrike.actions import comparison
from riskcore.birdstrike.actions.action import BIRD, Action
from riskcore.birdstrike.actions.comparison import Effect
from riskcore.birdstrike.counts import NETWORK
from riskcore.birdstrike.wildlife.suggestions import Suggestion
from riskcore.review.sentences import whatif, wildlife
from riskcore.wording import listing, whole

_STARTING_CUT, _STARTING_COST = 20, 25_000
_COSTS = [0, *(step * 10**power for power in range(2, 8) for step in (1, 1.5, 2, 2.5, 3, 4, 5, 6, 8))]
_MONTHS_FOR_A_FORECAST = 24


def panel(context: Context) -> None:
    opening = st.container()
    main, side = st.columns([5, 2], gap="medium")
    with side:
        category = inputs.pick_category(context)
        _start(context, category)
    with main:
        aerodromes, months, spare = inputs.pick_scope(context)
        limits = inputs.pick_limits(context) if category == BIRD else {}
        figures = _sliders(any(limits.values()), "strikes" if category == BIRD else "occurrences")
        with spare:
            basis = inputs.pick_basis(context, category)
        action = Action(
            name="This action", aerodromes=aerodromes, months=months, category=category, **limits, **figures
        )
        effect = comparison.effect_of(basis, [action], basis.scope(action), context.profile)
        _keep(context, action, effect)
    with opening:
        display.answer(whatif.summary(effect))
        places = listing(map(context.dataset.label, aerodromes), most=3) or "The whole network"
        doubt = " Ranges are its 90% interval." * (basis.doubt is not None)
        reach = (
            whatif.measured(action, basis.hazard.reach(action, aerodromes, months))
            if months or action.limited
            else ""
        )
        display.caption(f"{places}. {whatif.period(basis)}{doubt} {reach}")
    results.money(context, basis, action, effect)
    results.levels(context, basis, action, effect)


def _start(context: Context, category: str) -> None:
    """Offer the suggestions. A new aerodrome, or a click on a flag, fills in the form afresh."""
    state = st.session_state
    found = advice.adviser(context).suggestions(context.aerodrome) if category == BIRD else []
    subject = (id(context.dataset), context.aerodrome, category, context.held.settings.catalogue)
    if advice.WANTED in state or state.get(advice.STARTED_FOR) != subject:
        state[advice.STARTED_FOR], rank = subject, state.pop(advice.WANTED, 0)
        state[advice.CHOICE] = found[rank].action.name if rank < len(found) else ""
        state["basis"] = _steadiest_basis(context)
        _fill_in(context, found)
    if category != BIRD:
        return
    shown = {each.action.name: each for each in found[: advice.MOST_SHOWN]}
    if state.get(advice.CHOICE) not in shown:  # as when another month has other suggestions
        state[advice.CHOICE] = ""
    st.radio(
        display.plain(f"Suggested for {context.dataset.label(context.aerodrome)}"),
        [*shown, ""],
        format_func=lambda name: display.plain(name or "An action of my own"),
        captions=[*(display.plain(advice.in_brief(each)) for each in shown.values()), ""],
        key=advice.CHOICE,
        help=wildlife.REACH,
        on_change=_fill_in,
        args=(context, found),
        persist_state="session",
    )
    advice.own_measures(context)


def _steadiest_basis(context: Context) -> str:
    """One year's incidents at one aerodrome are too few to judge an action by."""
    known = advice.known(context)
    has_traffic = context.aerodrome == NETWORK or context.aerodrome in known.flown
    return (
        inputs.NEXT_YEAR
        if has_traffic and len(known.rated_months) >= _MONTHS_FOR_A_FORECAST
        else inputs.ALL_MONTHS
    )


def _fill_in(context: Context, found: Sequence[Suggestion]) -> None:
    state = st.session_state
    chosen = next((each for each in found if each.action.name == state[advice.CHOICE]), None)
    blank = Action(name="Blank", aerodromes=() if context.aerodrome == NETWORK else (context.aerodrome,))
    inputs.fill_in(context, chosen.action if chosen else blank)
    on_escalation = chosen is not None and chosen.measure.lever == "escalation"
    state["fewer-strikes"], state["fewer-escalate"] = (
        (0, _STARTING_CUT) if on_escalation else (_STARTING_CUT, 0)
    )
    state["traffic-change"], state["action-name"] = 0, state[advice.CHOICE]


def _sliders(limited: bool, noun: str) -> dict[str, float]:
    def share(place: int, label: str, key: str, least: int = 0, disabled: bool = False) -> float:
        moved = columns[place].slider(
            label, least, 100, format="%d%%", key=key, disabled=disabled, persist_state="session"
        )
        return 0 if disabled else moved / 100

    st.markdown("**Your assumptions**: the cut within reach, and the cost. No published figure backs them.")
    columns = st.columns(4, gap="medium")
    return {
        "strike_reduction": share(0, f"Fewer {noun}", "fewer-strikes"),
        "escalation_reduction": share(1, "Fewer do harm", "fewer-escalate"),
        "traffic_change": share(2, "Change of traffic", "traffic-change", -100, disabled=limited),
        "cost": columns[3].select_slider(
            "Cost a year", _COSTS, _STARTING_COST, format_func=whole, key="cost", persist_state="session"
        ),
    }


def _keep(context: Context, action: Action, effect: Effect) -> None:
    with st.form("keep-action", border=False):
        with st.container(horizontal=True):
            name = st.text_input(
                "Name of the action", max_chars=200, key="action-name", persist_state="session"
            )
            owner, due = commitments.owner_and_due(context)
        with st.container(horizontal=True, vertical_alignment="center"):
            register = st.form_submit_button(
                "Add to the register", disabled=not context.editable, type="primary"
            )
            compare = st.form_submit_button("Add to the comparison")
            commitments.say_if_read_only(context)
    if (register or compare) and not name.strip():
        display.problem("Give the action a name first.")
    elif register:
        commitments.add(context, action.changed(name=name), effect, owner, due)
    elif compare:
        form = inputs.action_list()
        others = [row for row in form.draft.get("action", []) if row.get("name") != name.strip()]
        form.replace({"action": [action.changed(name=name).as_dict(), *others]})
        display.done(f'"{name}" is now under Compare and plan.')
