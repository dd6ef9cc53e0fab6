"""Solving for the ammunition page: each part only when its own inputs change, with a progress bar."""

from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple, TypeAlias, TypeVar

import streamlit as st

from dashboard.shared.scenario_form import ScenarioForm
from riskcore.ammunition import Scenario, analyse_causes
from riskcore.ammunition.assessment import Assessment
from riskcore.ammunition.spread import Spread, solve_spread
from riskcore.errors import RiskcoreError
from riskcore.ingest.scenarios import load_scenario
from riskcore.progress import Progress
from riskcore.resources import data_path

Form: TypeAlias = ScenarioForm[Scenario]
Result = TypeVar("Result")

READ_FROM_FILE = "ammunition-read-from-file"
"""In the session's state: the matrix last uploaded, and what was assumed in reading it."""
_RESULTS_KEPT = 8


class Solved(NamedTuple):
    scenario: Scenario
    result: Assessment
    notes: list[str]


@st.cache_resource(show_spinner=False)
def example() -> Scenario:
    return load_scenario(data_path("scenarios", "ammunition.toml"), Scenario)


def solved(scenario: Scenario) -> Solved:
    """With a note of whose figures these are, so that the example's are never taken for the user's own."""
    worked = example()
    matrix, assumed = st.session_state.get(READ_FROM_FILE, (None, ()))
    notes = list(assumed) if matrix == scenario.store.matrix else []
    if scenario.store.matrix != worked.store.matrix:
        if scenario.note == worked.note:
            scenario = scenario.model_copy(update={"note": ""})
        if scenario.fault_tree and (
            scenario.fault_tree == worked.fault_tree or scenario.defences == worked.defences
        ):
            notes.append("The yearly chance still rests on the example's invented causes or defences.")
    return Solved(scenario, assessed(scenario), notes)


def assessed(scenario: Scenario) -> Assessment:
    tree = scenario.fault_tree
    causes = _remembered(tree, lambda: analyse_causes(tree)) if tree else None
    return Assessment(_spread(scenario), causes, scenario.defences)


def plan_columns(scenario: Scenario) -> int:
    return _remembered(scenario.store, scenario.store.columns_on_plan)


@contextmanager
def progress_bar(label: str) -> Iterator[Progress]:
    """A bar that appears with the first report, moves in whole per cents, and goes when the work ends."""
    place, shown = st.empty(), -1

    def report(share: float) -> None:
        nonlocal shown
        if int(100 * share) > shown:
            shown = int(100 * share)
            place.progress(shown, f"{label}: {shown}%")

    try:
        yield report
    finally:
        place.empty()


def _spread(scenario: Scenario) -> Spread:
    inputs = (scenario.store, scenario.barrier, scenario.empty_sectors, scenario.simulation)
    with progress_bar("Simulating") as progress:
        return _remembered(inputs, lambda: solve_spread(scenario, progress))


def _remembered(inputs: Hashable, work: Callable[[], Result]) -> Result:
    """Streamlit's caches would replay the progress bar, and would forget a refusal that took seconds."""
    results: dict[Hashable, Any] = st.session_state.setdefault("ammunition-results", {})
    try:
        result = results.pop(inputs) if inputs in results else work()
    except RiskcoreError as refusal:
        result = refusal.with_traceback(None)
    results[inputs] = result
    if len(results) > _RESULTS_KEPT:
        del results[next(iter(results))]
    if isinstance(result, RiskcoreError):
        raise RiskcoreError(str(result))
    return result
