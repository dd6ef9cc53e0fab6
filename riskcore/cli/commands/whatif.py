"""`riskcore whatif`"""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from riskcore.cli.data import Data
from riskcore.cli.output import Format, FormatOption, note, print_table
from riskcore.errors import RiskcoreError

if TYPE_CHECKING:
    from riskcore.birdstrike.actions.action import Action
    from riskcore.dataset.dataset import Dataset

_BRIEF = ["action", "cost", "chosen", "level_before", "level_after", "incidents_avoided"]
_BRIEF += ["incidents_avoided_low", "incidents_avoided_high", "incidents_avoided_a_year", "rank", "profile"]


def whatif(
    data: Data,
    actions: Annotated[Path, typer.Option(help="A TOML file of corrective actions.", show_default=False)],
    budget: Annotated[float | None, typer.Option(help="Choose the best set within this cost.")] = None,
    basis: Annotated[
        Literal["observed", "forecast", "expected"],
        typer.Option(
            help="The observed period; the next 12 months; or those with incidents in their own season."
        ),
    ] = "observed",
    category: Annotated[
        str | None, typer.Option(help="For the actions that name none. By default, BIRD.", metavar="CODE")
    ] = None,
    incident_cost: Annotated[
        float | None, typer.Option(help="What one incident costs. By default, the log's mean repair cost.")
    ] = None,
    form: FormatOption = Format.table,
) -> None:
    """What each corrective action would do, and the best plan for a budget."""
    from riskcore.birdstrike.actions import comparison, savings
    from riskcore.birdstrike.actions.action import BIRD, ActionList
    from riskcore.ingest import load_scenario
    from riskcore.review.sentences import whatif as words
    from riskcore.review.trials import baseline_of, cost_of_an_incident

    listed, held = load_scenario(actions, ActionList).action, data.holdings(complete=False)
    settings = held.settings if incident_cost is None else held.settings.changed(incident_cost=incident_cost)
    tried = _of_category(listed, category, held.dataset)
    baseline = baseline_of(held.dataset, basis, comparison.category_of(tried))
    table = comparison.planned(baseline, tried, budget, held.profile)
    cost = (
        savings.IncidentCost.given(settings.incident_cost)
        if incident_cost
        else cost_of_an_incident(held.dataset, settings, baseline.category)
    )
    table = savings.with_savings(table, baseline, tried, cost, held.profile)
    extra = ["events_avoided_a_year"] * (baseline.category != BIRD) + [
        "saving_a_year",
        "break_even_cut",
    ] * bool(cost)
    print_table(table, form, [*_BRIEF, *extra])
    note(f"{words.period(baseline)} {words.WHOSE_LEVEL if baseline.category == BIRD else words.NO_MATRIX}")
    if cost:
        note(f"{words.cost_basis(cost)} {words.YEARLY_COST}")
    if not table["proven_best"].iloc[-1]:
        note(words.NOT_PROVEN)


def _of_category(actions: Sequence["Action"], typed: str | None, dataset: "Dataset") -> list["Action"]:
    """Under the data's own codes. With a category chosen, those that name another are left out."""
    from riskcore.dataset.by_category import resolve_category

    chosen, kept = typed and resolve_category(dataset, typed), []
    for action in actions:
        stated = "category" in action.model_fields_set
        own = resolve_category(dataset, action.category) if stated else chosen or action.category
        if chosen and own != chosen:
            note(f'"{action.name}" is for {own}, and is left out.')
        else:
            kept.append(action.resolved(dataset.resolve).changed(category=own))
    if not kept:
        raise RiskcoreError(f"No action in the file is for {chosen}. Choose another category.")
    return kept
