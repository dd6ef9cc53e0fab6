"""The choices that the corrective-action tabs share."""

from typing import Any

import streamlit as st

from dashboard.actions import advice
from dashboard.shared import display
from dashboard.shared.context import Context
from dashboard.shared.scenario_form import ScenarioForm
from riskcore.birdstrike.actions.action import BIRD, Action, ActionList
from riskcore.birdstrike.actions.baseline import Baseline
from riskcore.birdstrike.counts import NETWORK
from riskcore.birdstrike.wildlife.limits import ALL_BIRDS
from riskcore.birdstrike.wildlife.strikes import HEIGHTS, TIMES_OF_DAY
from riskcore.dataset.by_category import categories_in
from riskcore.ingest import load_scenario
from riskcore.rates.months import shifted
from riskcore.resources import data_path
from riskcore.review.sentences.categories import category_name
from riskcore.review.trials import baseline_of
from riskcore.species_groups import NAMED
from riskcore.wording import MONTH_NAMES, sentence

LAST_YEAR, ALL_MONTHS, NEXT_YEAR = "Last 12 months", "All months so far", "Next 12 months"
LIMITS = {
    "groups": ("Species groups", [ALL_BIRDS, *NAMED]),
    "heights": ("Heights", HEIGHTS),
    "times_of_day": ("Times of day", TIMES_OF_DAY),
}
_KEPT: dict[str, Any] = {"persist_state": "session"}


def action_list() -> ScenarioForm[ActionList]:
    return ScenarioForm(
        "actions", ActionList, lambda: load_scenario(data_path("scenarios", "actions.toml"), ActionList)
    )


def pick_category(context: Context) -> str:
    """An airline that brings only bird strikes is not asked."""
    held = context.remember("categories", lambda: categories_in(context.dataset))
    choices = [BIRD] * (BIRD in held or not held) + [code for code in held if code != BIRD]
    if len(choices) == 1:
        return choices[0]
    return st.selectbox("Category", choices, format_func=category_name, key="action-category", **_KEPT)


def pick_basis(context: Context, category: str = BIRD) -> Baseline:
    month, adviser = context.month, advice.adviser(context)
    starts = {LAST_YEAR: shifted(month, -11), "The chosen month": month, ALL_MONTHS: None}
    starts |= {NEXT_YEAR: None} if adviser.dataset.rated_months else {}
    choice = st.selectbox("Basis", list(starts), key="basis", **_KEPT)
    return context.remember(
        ("basis", choice, month, category),
        lambda: baseline_of(
            adviser.dataset,
            "expected" if choice == NEXT_YEAR else "observed",
            category,
            starts[choice],
            adviser.hazard,
        ),
    )


def pick_scope(context: Context, key: str = "scope") -> tuple[list[str], list[int], display.Container]:
    """The aerodromes, from the one in the URL; the months of the year; and a place for one more choice."""
    where, when, spare = st.columns([3, 3, 2])
    places = [name for name in context.dataset.places if name != NETWORK]
    if _places_key(context) not in st.session_state:
        st.session_state[_places_key(context)] = [] if context.aerodrome == NETWORK else [context.aerodrome]
    aerodromes = where.multiselect(
        "Aerodromes",
        places,
        format_func=context.dataset.label,
        placeholder="All",
        wrap=True,
        key=_places_key(context),
        **_KEPT,
    )
    months = when.multiselect(
        "Months of the year",
        range(1, 13),
        format_func=lambda number: MONTH_NAMES[number - 1][:3],
        placeholder="All",
        wrap=True,
        key=f"{key}-months",
        **_KEPT,
    )
    return aerodromes, months, spare


def pick_limits(context: Context, key: str = "scope") -> dict[str, list[str]]:
    """Only those that the log can tell are offered."""
    unrecorded = advice.adviser(context).hazard.unrecorded
    offered = {name: limit for name, limit in LIMITS.items() if name not in unrecorded}
    if not offered:
        return {}
    return {
        name: place.multiselect(
            label, choices, format_func=sentence, placeholder="All", wrap=True, key=f"{key}-{name}", **_KEPT
        )
        for place, (name, (label, choices)) in zip(
            st.columns([3, 3, 2][: len(offered)]), offered.items(), strict=True
        )
    }


def fill_in(context: Context, action: Action) -> None:
    """Set the scope and the limits, before they are drawn."""
    st.session_state[_places_key(context)] = list(action.aerodromes)
    for name in ("months", *LIMITS):
        st.session_state[f"scope-{name}"] = list(getattr(action, name))


def _places_key(context: Context) -> str:
    return f"scope-{id(context.dataset)}-{context.aerodrome}"
