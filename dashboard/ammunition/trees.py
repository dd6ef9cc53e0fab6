"""Causes and defences: the fault tree and the event tree."""

from typing import Any

import streamlit as st

from dashboard.ammunition import charts
from dashboard.ammunition import tree_charts as drawings
from dashboard.ammunition.solving import Form
from dashboard.ammunition.spread import LIMITS
from dashboard.shared import display, numbers
from dashboard.shared.model_page import offer_figures
from dashboard.shared.numbers import Kind
from riskcore.ammunition import Scenario, tables
from riskcore.ammunition.assessment import Assessment
from riskcore.ammunition.defences import STAGES
from riskcore.review.sentences.other_models import ammunition as sentences
from riskcore.review.sentences.other_models.totals import ROUNDED

_KINDS = {"and": "AND", "or": "OR", "k_of_n": "k of n"}
_MOST_RANKED = 12
_IMPORTANCE = {
    "event": "Cause",
    "probability": "Chance in a year",
    "risk_share": "Share of the threat",
    "birnbaum": "Birnbaum importance",
    "achievement_worth": "Times likelier if certain",
}


def edit_causes(form: Form) -> None:
    config = st.column_config
    st.subheader("Edit the tree", anchor=False)
    gates: dict[str, Any] = {
        "name": config.TextColumn("Gate"),
        "kind": config.SelectboxColumn(
            "Kind", options=list(_KINDS), format_func=lambda kind: _KINDS[str(kind)]
        ),
        "k": numbers.Column("k", Kind.WHOLE, help="For k of n: how many inputs must happen."),
        "inputs": config.ListColumn("Inputs: type a name, then Enter", width="large"),
    }
    form.table("fault_tree.gate", gates)
    events, top = st.columns([2, 1])
    with events:
        chance = numbers.Column("Chance in a year, 0 to 1", Kind.SHARE, 0, 1)
        form.table("fault_tree.event", {"name": config.TextColumn("Basic event"), "probability": chance})
    name = form.field(top.text_input, "Top event", "fault_tree.top", placeholder="Automatic")
    form.set("fault_tree.top", name or None)
    if not any(form.get("fault_tree").values()):
        form.set("fault_tree", None)


def show_causes(scenario: Scenario, result: Assessment) -> None:
    tree, causes = scenario.fault_tree, result.causes
    if tree is None or causes is None:
        display.notice("There is no fault tree yet. Add events and gates to get a yearly chance.")
        return
    sentence, picker = st.columns([3, 1], vertical_alignment="bottom")
    sentence.markdown(display.plain(sentences.leading_cause(causes)))
    gates = [gate.name for gate in tree.gate if gate.name in causes.probabilities]
    root = picker.selectbox("Draw from", list(dict.fromkeys([tree.top_name, *gates])))
    display.chart(drawings.fault_tree(tree, causes, root), "fault-tree")


def show_ranking(scenario: Scenario, result: Assessment) -> None:
    if result.causes is None:
        display.notice("There is no fault tree yet. Add one under Inputs, Causes.")
        return
    shares = {cause.event: cause.risk_share for cause in result.causes.importance[:_MOST_RANKED]}
    display.chart(charts.ranking(shares, "Share of the threat that would go without this cause"), "causes")
    display.table(tables.causes(result), _IMPORTANCE, "causes", prose="event")
    st.subheader("Minimal cut sets", anchor=False)
    labels = {
        "events": "Causes that are enough together",
        "size": "Causes",
        "probability": "Chance in a year",
    }
    display.table(tables.cut_sets(result), labels, "cut-sets")


def edit_defences(form: Form) -> None:
    display.caption("The chance, from 0 to 1, that each stage works when those before it have failed.")
    for column, (stage, label) in zip(st.columns(4), STAGES.items(), strict=True):
        with column:
            form.number(label, f"defences.{stage}", Kind.SHARE)


def show_defences(scenario: Scenario, result: Assessment) -> None:
    causes = result.causes
    display.chart(drawings.event_tree(result), "event-tree")
    display.caption(
        f"Once every stage has failed, the spread between sectors decides how much is lost. {ROUNDED}"
    )
    labels = {
        "outcome": "Outcome",
        "stages_failed": "Stages failed",
        "probability": "Chance in a year" if causes else "Chance for one threat",
        **(LIMITS if result.spread.simulation else {}),
        "method": "Spread",
    }
    offer_figures(lambda: tables.outcomes(result), labels, "outcomes")
