"""Containment: barriers and empty sectors, with the risk before and after."""

from collections.abc import Iterable

import numpy as np
import streamlit as st

from dashboard.ammunition.plan_charts import plan
from dashboard.ammunition.solving import Form, assessed, plan_columns, progress_bar
from dashboard.ammunition.spread import MEASURES, interval, own_chances, with_limits
from dashboard.shared import display, numbers
from dashboard.shared.model_page import offer_figures
from dashboard.shared.numbers import Kind
from dashboard.shared.scenario_form import Draft
from riskcore.ammunition import Scenario, suggest_barriers, tables
from riskcore.ammunition.assessment import Assessment
from riskcore.ammunition.placement import MAX_SUGGESTED
from riskcore.ammunition.store import Store
from riskcore.review.sentences.other_models import ammunition as sentences
from riskcore.wording import figure

_GOALS = {"expected_sectors": "Sectors involved", "whole_group": "Whole-store loss"}
_SUGGESTION = "ammunition-suggestion"
_YEARLY = "Store is lost in a year"


def edit(form: Form) -> None:
    store = Store.parse(form.get("store"))
    by_hand, by_search = st.columns([10, 9])
    with by_hand.container(border=True, horizontal=True, vertical_alignment="bottom"):
        sector = st.selectbox("Between sector", store.names, width=100)
        linked = _linked_to(store, sector)
        neighbour = st.selectbox("And sector", linked, width=100)
        percent = numbers.field("Barrier cuts, %", 90, Kind.PER_CENT, 0, 100, width=95)
        if st.button("Place barrier", type="primary", disabled=not linked or bool(percent.problem)):
            others = _other_barriers(form, sector, neighbour)
            _restart_with(
                form, [*others, {"sector": sector, "neighbour": neighbour, "cut": percent.value / 100}]
            )
    with by_search.container(border=True, horizontal=True, vertical_alignment="bottom"):
        count = numbers.field("New barriers", 2, Kind.WHOLE, 1, MAX_SUGGESTED, width=90)
        goal = st.selectbox("To lower", list(_GOALS), format_func=_GOALS.__getitem__, width=160)
        wanted = st.button("Suggest places", disabled=bool(count.problem or percent.problem))
    if wanted:
        with display.errors_shown(), progress_bar("Placing barriers") as progress:
            suggestion = suggest_barriers(
                form.checked(), int(count.value), percent.value / 100, goal, progress
            )
            st.session_state[_SUGGESTION] = suggestion
            _restart_with(form, suggestion.scenario.as_dict()["barrier"])


def edit_plan(form: Form) -> None:
    names = Store.parse(form.get("store")).names
    barriers, empty = st.columns(2)
    with barriers:
        columns = {
            "sector": st.column_config.SelectboxColumn("Barrier between", options=names),
            "neighbour": st.column_config.SelectboxColumn("And", options=names),
            "cut": numbers.Column("Share cut, 0 to 1", Kind.SHARE, 0, 1),
        }
        form.table("barrier", columns)
    with empty:
        already = list(dict.fromkeys(form.get("empty_sectors", [])))
        form.set(
            "empty_sectors",
            st.multiselect("Sectors left empty", names, already, placeholder="None", key=form.key("empty")),
        )
        if st.button("Remove all barriers", disabled=not form.get("barrier")):
            _restart_with(form, [])


def show(scenario: Scenario, after: Assessment) -> None:
    bare = scenario.without_containment()
    before = assessed(bare)
    if (suggestion := st.session_state.get(_SUGGESTION)) and _is_standing(suggestion.scenario, scenario):
        display.notice(sentences.placement(suggestion))
    _changes(before, after, _is_contained(scenario))
    outlooks = (before.spread.outlook(), after.spread.outlook())
    sides = [("**Before** barriers and empty sectors", bare, before), ("**After**", scenario, after)]
    if not _is_contained(scenario):
        sides = [("With no barrier or empty sector yet", scenario, after)]
    for side, (column, (title, drawn, result)) in enumerate(zip(st.columns(2), sides, strict=False)):
        with column:
            st.markdown(title)
            shading = own_chances(result.spread, result.spread.outlook(), *outlooks)
            display.chart(plan(drawn, plan_columns(scenario), shading), f"plan-{side}")
    measures = {**MEASURES, "yearly_loss": _YEARLY}
    if any(outlook.runs for outlook in outlooks):
        measures = with_limits(measures)
    labels = {"plan": "Containment", "sectors_in_use": "Sectors in use", **measures, "method": "Method"}
    offer_figures(lambda: tables.containment(before, after), labels, "containment")


def _is_contained(scenario: Scenario) -> bool:
    return bool(scenario.barrier or scenario.empty_sectors)


def _is_standing(suggested: Scenario, scenario: Scenario) -> bool:
    return suggested.model_copy(update={"note": scenario.note}) == scenario


def _changes(before: Assessment, after: Assessment, contained: bool) -> None:
    old, new = before.spread.outlook(), after.spread.outlook()
    changes = {
        MEASURES["expected_sectors"]: (
            figure(old.expected_sectors),
            figure(new.expected_sectors),
            f"95% interval: {sentences.sectors_interval(new)}",
        ),
        MEASURES["whole_group"]: (
            sentences.whole_group(old),
            sentences.whole_group(new),
            interval(new.whole_group_interval),
        ),
    }
    if limits := after.yearly_loss_interval:
        changes[_YEARLY] = (sentences.yearly_loss(before), sentences.yearly_loss(after), interval(limits))
    row = st.container(horizontal=True, gap="medium")
    for label, (was, now, doubt) in changes.items():
        # Two simulations that both saw no loss do not show that its chance is the same.
        same = was == now and not (old.runs or new.runs)
        change = ("as before" if same else f"was {was}") if contained else None
        with row.container(width="content", gap="xsmall"):
            st.metric(label, now, change, delta_color="off", delta_arrow="off", width="content")
            if new.runs:
                st.caption(doubt)
    if new.whole_group > old.whole_group and len(new.involved) < len(old.involved):
        display.caption("With sectors left empty the whole store is smaller, and so can be easier to lose.")


def _linked_to(store: Store, sector: str) -> list[str]:
    """Its neighbours, the most strongly linked first."""
    links, place = store.links(), store.names.index(sector)
    strengths = links[place] + links[:, place]
    return [store.names[other] for other in np.argsort(-strengths, kind="stable") if strengths[other] > 0]


def _other_barriers(form: Form, *ends: str) -> Iterable[Draft]:
    return (row for row in form.get("barrier", []) if {row.get("sector"), row.get("neighbour")} != set(ends))


def _restart_with(form: Form, barriers: list[Draft]) -> None:
    form.set("barrier", barriers)
    form.replace()
    st.rerun()
