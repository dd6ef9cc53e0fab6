"""Hazards: what could go wrong, who owns it, and whether the data agrees with the judgement."""

import datetime as dt

import streamlit as st

from dashboard.occurrences import follow_up, hazard_form
from dashboard.review import meeting
from dashboard.shared import context as contexts
from dashboard.shared import display
from riskcore.occurrences.hazards import HazardEntry
from riskcore.review import headings
from riskcore.review.occurrences import hazard_words, tables

context, today = contexts.current(), dt.date.today()
monitoring, entries = context.review.monitoring, {entry.number: entry for entry in context.held.hazards}


def standing(entry: HazardEntry) -> None:
    hazard_form.reload(entry.number)  # the form is out of sight, so nothing typed is lost
    judged, (left, right) = entry.assessment, st.columns(2, border=True)
    with left:
        st.markdown("**The judgement**")
        display.say(
            f"Current: {hazard_words.cell_words(judged.current, judged.matrix)}.\n"
            f"Residual: {hazard_words.cell_words(judged.residual, judged.matrix)}."
        )
    with right:
        st.markdown("**What the data says**")
        display.say(hazard_words.what_the_data_says(monitoring, entry.hazard))
    register = context.review.actions
    if len(own := register[register["number"].isin(entry.hazard.actions)]):
        display.table(
            own,
            headings.only(headings.REGISTER, "number", "action", "owner", "due", "status", "verdict"),
            "hazard-actions",
            prose="action",
        )
    else:
        display.caption("No action is linked to it yet.")
    if context.editable and st.button("Add an action"):
        follow_up.action_for_hazard(context, entry)


def review(entry: HazardEntry) -> None:
    if context.editable:
        hazard_form.edit(context, entry)
    else:
        display.caption(meeting.read_only_because(context, "edit a hazard"))


def history(entry: HazardEntry) -> None:
    display.caption("Each assessment is shown under the matrix that it was made with.")
    display.table(tables.assessments(entry), tables.ASSESSMENTS, "assessments", prose="reason")


heading = st.container(horizontal=True, vertical_alignment="bottom")
heading.title("Hazards")
display.answer(hazard_words.overview(list(entries.values()), today))
if not context.editable and not entries:
    display.caption(meeting.read_only_because(context, "add a hazard"))
elif not entries:
    hazard_form.new(context, "first-hazard")
else:
    if context.editable and heading.button("New hazard"):
        follow_up.new_hazard(context)
    register = tables.hazards(monitoring, list(entries.values()), today)
    display.table(
        register,
        headings.only(
            tables.HAZARDS, "number", "description", "owner", "current", "residual", "review_on", "status"
        ),
        "hazard-register",
        prose="description",
    )
    number = st.selectbox(
        "Hazard",
        register["number"].tolist(),
        format_func=lambda n: f"{n}. {entries[n].hazard.description}",
        key="hazard",
    )
    display.panels(
        {"Where it stands": standing, "Review it": review, "Assessments": history},
        "hazard-panel",
        entries[number],
    )
