"""Turning a what-if into an entry of the action register."""

import datetime as dt

import streamlit as st

from dashboard.review import meeting
from dashboard.shared import display
from dashboard.shared.context import Context
from riskcore.birdstrike.actions.action import Action
from riskcore.birdstrike.actions.comparison import Effect
from riskcore.birdstrike.actions.register import OPEN, Commitment

_USUAL_LEAD_TIME = dt.timedelta(days=90)


def owner_and_due(context: Context) -> tuple[str, dt.date]:
    """Filled in already, so that one click will do."""
    due = dt.date.today() + _USUAL_LEAD_TIME
    if not context.editable:
        return "", due
    owner = st.text_input("Owner", context.user.name, max_chars=200, width=200)
    return owner, st.date_input("Due", due, format="YYYY-MM-DD", width=130)


def say_if_read_only(context: Context) -> None:
    if not context.editable:
        display.caption(meeting.read_only_because(context, "put an action on the register"))


def add(context: Context, action: Action, effect: Effect, owner: str, due: dt.date) -> None:
    from riskcore.workspace.editing import add_action

    begun = {e.commitment.action: e.number for e in context.held.register if e.commitment.status in OPEN}
    if not owner.strip():
        display.problem("Name the action's owner first.")
    elif action in begun:
        display.done(f'"{action.name}" is on the register already, as number {begun[action]}.')
    elif context.editable:
        risk = {"level_before": effect.level_before, "level_after": effect.level_after}
        commitment = Commitment(
            action=action,
            owner=owner,
            due=due,
            incidents_avoided_a_year=effect.incidents_avoided / effect.years,
            **risk,
        )
        entry = add_action(context.editable, commitment)
        display.done(f'"{action.name}" is on the register as number {entry.number}.')
