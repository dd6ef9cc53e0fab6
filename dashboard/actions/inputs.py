"""The choices that the corrective-action tabs share."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from dashboard.shared.context import Context
from dashboard.shared.scenario_form import ScenarioForm
from riskcore.birdstrike.actions.action import ActionList
from riskcore.birdstrike.actions.baseline import Baseline
from riskcore.birdstrike.counts import NETWORK, within
from riskcore.ingest import load_scenario
from riskcore.rates.months import shifted
from riskcore.resources import data_path
from riskcore.wording import MONTH_NAMES

_FORECAST = "Next 12 months, forecast"


def action_list() -> ScenarioForm[ActionList]:
    return ScenarioForm(
        "actions", ActionList, lambda: load_scenario(data_path("scenarios", "actions.toml"), ActionList)
    )


def pick_basis(context: Context) -> Baseline:
    month = context.month
    starts = {
        "Last 12 months": shifted(month, -11),
        "The chosen month": month,
        "All months so far": None,
        _FORECAST: None,
    }
    choice = st.selectbox("Basis", list(starts), key="basis", persist_state="session")
    return context.remember(
        ("basis", choice, month),
        lambda: Baseline.of(
            within(context.counts, starts[choice]), "forecast" if choice == _FORECAST else "observed"
        ),
    )


def pick_scope(context: Context) -> tuple[list[str], list[int], DeltaGenerator]:
    """The aerodromes and the months of the year, and a place beside them for one more choice."""
    where, when, spare = st.columns([3, 2, 2])
    with where:
        aerodromes = _pick_aerodromes(context)
    with when:
        return aerodromes, _pick_months(), spare


def _pick_aerodromes(context: Context) -> list[str]:
    """Starts from the aerodrome in the URL."""
    return st.multiselect(
        "Aerodromes",
        [name for name in context.dataset.flown if name != NETWORK],
        default=[name for name in [context.aerodrome] if name != NETWORK and name in context.dataset.flown],
        format_func=context.dataset.label,
        placeholder="All",
        key=f"scope-{id(context.dataset)}-{context.aerodrome}",
        persist_state="session",
    )


def _pick_months() -> list[int]:
    return st.multiselect(
        "Months of the year",
        range(1, 13),
        format_func=lambda number: MONTH_NAMES[number - 1],
        placeholder="All",
        key="scope-months",
        persist_state="session",
    )
