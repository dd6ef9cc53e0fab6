"""Action register: what was decided, who owns it, and whether it worked."""

import datetime as dt

import streamlit as st

from dashboard.actions import effect_panel
from dashboard.review import meeting
from dashboard.shared import context as contexts
from dashboard.shared import display, numbers
from riskcore.birdstrike.actions.register import STATUSES, Entry
from riskcore.errors import RiskcoreError
from riskcore.rates.months import month_range, shifted
from riskcore.review import headings
from riskcore.review.register import register_table
from riskcore.review.sentences.register import as_planned, tally
from riskcore.wording import month_name

_COLUMNS = headings.only(
    headings.REGISTER, "number", "action", "aerodromes", "owner", "due", "status", "verdict"
)


def edit(entry: Entry) -> None:
    """The form stays on the version that it opened with, so that a newer edit by someone else is noticed."""
    from riskcore.workspace.editing import update_action

    opened = f"opened-{entry.number}"
    seen = st.session_state.setdefault(opened, entry)
    taken = seen.commitment
    with st.form(f"edit-{seen.number}-{seen.version}"):
        left, middle, right = st.columns(3)
        name = left.text_input("Name", taken.action.name, max_chars=200)
        owner = middle.text_input("Owner", taken.owner, max_chars=200)
        due = right.date_input("Due", taken.due, format="YYYY-MM-DD")
        with left:
            cost = numbers.field("Cost", taken.action.cost, numbers.Kind.MONEY, low=0, high=1e15)
        status = middle.selectbox("Status", STATUSES, STATUSES.index(taken.status))
        months = sorted(
            {*month_range(context.months[0], shifted(context.months[-1], 12)), *filter(None, [taken.start])}
        )[::-1]
        start = right.selectbox(
            "In force from", months, months.index(taken.start) if taken.start else None, month_name
        )
        pressed = st.form_submit_button("Save the action")
    if not pressed:
        if seen.version != entry.version:
            del st.session_state[opened]
            st.rerun()
    elif context.editable and not cost.problem:
        edited = taken.changed(
            action=taken.action.changed(name=name, cost=cost.value),
            owner=owner,
            due=due,
            status=status,
            start=start,
        )
        try:
            st.session_state[opened] = update_action(context.editable, seen, edited)
        except RiskcoreError as error:
            display.problem(error)
            st.button("Load their version")
        else:
            display.done("The action is saved.")


context, today = contexts.current(), dt.date.today()
register = context.remember(
    ("register", context.held.register, context.month, today),
    lambda: register_table(context.held.register, context.dataset, context.month, today),
)
st.title("Action register")
display.answer(tally(register))
if entries := {entry.number: entry for entry in context.held.register}:
    shown = register.assign(
        status=register["status"].mask(register["overdue"], register["status"] + ", overdue")
    )
    display.table(shown, _COLUMNS, "action-register")
    number = st.selectbox(
        "Action",
        list(entries),
        format_func=lambda n: f"{n}. {entries[n].commitment.action.name}",
        key="entry",
    )
    taken = entries[number].commitment
    display.caption(as_planned(taken))
    if context.editable:
        edit(entries[number])
    else:
        display.caption(meeting.read_only_because(context, "edit the register"))
    if taken.status == "done" and taken.start:
        with display.errors_shown():
            effect_panel.show(
                context, taken.action.resolved(context.dataset.resolve), taken.start, st.container()
            )
else:
    st.page_link("actions/page.py", label="Try a corrective action, then add it here", icon=":material/tune:")
