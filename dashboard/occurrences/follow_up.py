"""From a finding to a hazard or an action, in one click."""

import streamlit as st

from dashboard.actions import advice
from dashboard.actions.commitments import owner_and_due
from dashboard.occurrences import hazard_form
from dashboard.shared import display
from dashboard.shared.context import Context
from riskcore.birdstrike.actions.action import Action
from riskcore.birdstrike.actions.register import Commitment
from riskcore.birdstrike.counts import NETWORK
from riskcore.errors import RiskcoreError
from riskcore.occurrences.categories import BIRD
from riskcore.occurrences.hazards import HazardEntry
from riskcore.review.finding import Finding
from riskcore.review.sentences.categories import category_label, category_name


def offer(context: Context, finding: Finding, key: str) -> None:
    """Two buttons, for an editor. Each opens its form filled in: a wildlife flag's is the what-if."""
    if not context.editable:
        return
    aerodrome = NETWORK if finding.aerodrome in context.dataset.nowhere else finding.aerodrome
    place = "" if aerodrome == NETWORK else context.dataset.label(aerodrome)
    subject = " at ".join(filter(None, (category_name(finding.category), place)))
    if st.button("Hazard", key=f"hazard-from-{key}", type="tertiary", icon=":material/add:"):
        new_hazard(context, subject, finding.category, aerodrome)
    if place and (finding.kind, finding.category) == ("flag", BIRD):
        advice.button(context, finding.aerodrome, f"advice-from-{key}")
    elif st.button("Action", key=f"action-from-{key}", type="tertiary", icon=":material/add:"):
        name = finding.decision.replace("{places}", place or "network level").rstrip(".") or subject
        _new_action(context, name, finding.category, [aerodrome] if place else [])


def action_for_hazard(context: Context, entry: HazardEntry) -> None:
    _new_action(
        context, "", next(iter(entry.hazard.categories), ""), list(entry.hazard.aerodromes), entry.number
    )


@st.dialog("New hazard", width="large")
def new_hazard(context: Context, description: str = "", category: str = "", aerodrome: str = NETWORK) -> None:
    hazard_form.new(context, "new-hazard", description, category, aerodrome)


@st.dialog("New action", width="medium")
def _new_action(
    context: Context, name: str, category: str, aerodromes: list[str], hazard: int | None = None
) -> None:
    from riskcore.workspace.hazards import add_action_for

    with st.form("new-action", border=False):
        name = st.text_input("What will be done", name[:200], max_chars=200)
        category = _aim(context, category)
        owner, due = owner_and_due(context)
        pressed = st.form_submit_button("Put it on the register", type="primary")
    if pressed and context.editable:
        with display.errors_shown():
            if not (name.strip() and owner.strip()):
                raise RiskcoreError("Say what will be done, and name its owner.")
            if not category:
                raise RiskcoreError("Choose what it should reduce. Its effect is judged by that category.")
            action = Action(name=name, aerodromes=aerodromes, category=category)
            entry = add_action_for(context.editable, Commitment(action=action, owner=owner, due=due), hazard)
            display.done(f'"{action.name}" is on the register as number {entry.number}.')


def _aim(context: Context, category: str) -> str:
    """The category that an action should reduce. An airline with only birds is not asked."""
    if not context.review.has_other_categories:
        return category or BIRD
    held = context.review.monitoring.indicators.history.categories
    choices = list(dict.fromkeys(filter(None, [category, *held])))
    return st.selectbox("What it should reduce", choices, 0 if category else None, category_label) or ""
