"""Where each new file goes in the workspace, what that changes, and the button that saves it."""

from typing import TYPE_CHECKING

import streamlit as st

from dashboard.data import changes
from dashboard.server import launch
from dashboard.shared import display
from dashboard.shared.context import Context
from dashboard.shared.memory import remembered
from riskcore.errors import RiskcoreError
from riskcore.ingest.reading import Reading
from riskcore.workspace.holdings import open_workspace
from riskcore.workspace.sources.stock import Choice, Mode, source_name

if TYPE_CHECKING:
    from riskcore.workspace.sources.doubts import Doubt
    from riskcore.workspace.sources.planning import Plan

_MODES: dict[Mode | None, str] = {
    None: "Work it out",
    "add": "New rows or corrections; withdraw nothing",
    "restate": "Everything for its months; withdraw what it lacks",
}


def offer(context: Context, reading: Reading, can_look: bool) -> str | None:
    """Returns the news, once the files have been saved or discarded."""
    from riskcore.workspace import importing

    workspace = open_workspace(launch.current().location, context.user)
    revision = context.kept and context.kept.data_revision

    def plan_for(choices: dict[str, Choice]) -> "Plan":
        key = (revision, *sorted(choices.items()))
        return remembered(reading, key, lambda: importing.preview(workspace, reading, choices), most=4)

    questions, outcome, buttons = (
        st.container(),
        st.container(),
        st.container(horizontal=True, vertical_alignment="center"),
    )
    with st.spinner("Comparing with the workspace"):
        choices = _choices(plan_for({}), id(reading))
        plan, asked = plan_for(choices), set[str]()
        # One answer can bring up another question, or settle one.
        while doubt := next((doubt for doubt in plan.doubts if doubt.file not in asked), None):
            asked.add(doubt.file)
            with questions:
                if answer := _answer(doubt, choices.get(doubt.file, Choice()), id(reading)):
                    choices = choices | {doubt.file: answer}
                    plan = plan_for(choices)
    revisions = plan.revisions[:0] if plan.doubts else plan.revisions
    with outcome:
        if not plan.doubts:
            nothing = "The workspace holds all of this already."
            display.say(nothing if plan.is_nothing else f"Saving would add {plan.summary()}.")
            display.caption(" ".join([*plan.placed(), *plan.notes]))
        if len(revisions):
            changes.listed(revisions)
    # Only changes that were on the screen before the click are confirmed by it.
    seen, st.session_state.previewed = st.session_state.get("previewed", revisions[:0]), revisions
    with buttons:
        label = "Accept the changes and save" if len(revisions) else "Save to the workspace"
        is_idle = plan.is_nothing or bool(plan.doubts) or not context.user.may_edit
        save, discard = st.button(label, type="primary", disabled=is_idle), st.button("Discard these files")
        if can_look:
            st.page_link("review/page.py", label="Look without saving", icon=":material/visibility:")
    if save:
        settings = context.held.settings if context.source == "Files" and context.visit.settings else None
        with st.spinner("Saving"):
            saved = importing.import_reading(workspace, reading, seen, settings, choices)
        if not saved.saved:
            raise RiskcoreError("The workspace has changed meanwhile. Check the changes again, then save.")
        return f"Saved {saved.plan.summary()}."
    return "The files are discarded." if discard else None


def _answer(doubt: "Doubt", stated: Choice, batch: int) -> Choice | None:
    with st.container(border=True):
        key = f"{batch}-{doubt.file}-{hash(tuple(doubt.answers))}"
        answer = st.radio(
            f"**{display.plain(doubt.question)}**",
            doubt.answers,
            None,
            lambda answer: display.plain(f"{answer.meaning}: {answer.totals}"),
            key=f"doubt-{key}",
        )
        display.caption(f"{doubt.held} Your answer is remembered.")
        if answer is None:
            return None
        name = answer.placement.source
        if answer.is_new and not stated.source:
            name = st.text_input("The new source's name", name, 60, f"name-{key}", width=380)
        return Choice(source_name(name), answer.placement.mode, stated.again)


def _choices(plan: "Plan", batch: int) -> dict[str, Choice]:
    """What the user says of each file, over what was worked out."""
    choices, known = {}, [source.name for source in plan.stock.sources]
    with st.expander("Say where each file belongs") if plan.placements else st.empty():
        for file, placement in plan.placements.items():
            left, right = st.columns(2)
            name = left.selectbox(
                display.plain(f"The source of {file}"),
                known,
                None,
                key=f"source-{batch}-{file}",
                placeholder="Work it out, or type a new name",
                accept_new_options=True,
                help="A source is one feed: the pilots' reports, engineering's findings, one fleet's file.",
            )
            mode = right.selectbox(
                "What it holds", list(_MODES), 0, _MODES.__getitem__, key=f"mode-{batch}-{file}"
            )
            again = placement is None and st.checkbox(
                "Go back to this file, though it was imported before", key=f"again-{batch}-{file}"
            )
            if name or mode or again:
                choices[file] = Choice(source_name(name) if name else None, mode, again)
    return choices
