"""`riskcore whatif`"""

from pathlib import Path
from typing import Annotated, Literal

import typer

from riskcore.cli.data import Data
from riskcore.cli.output import Format, FormatOption, note, print_table

_BRIEF = ["action", "cost", "chosen", "level_before", "level_after", "incidents_avoided"]
_BRIEF += ["incidents_avoided_low", "incidents_avoided_high", "rank", "profile"]


def whatif(
    data: Data,
    actions: Annotated[Path, typer.Option(help="A TOML file of corrective actions.", show_default=False)],
    budget: Annotated[float | None, typer.Option(help="Choose the best set within this cost.")] = None,
    basis: Annotated[
        Literal["observed", "forecast"], typer.Option(help="The observed period, or the next 12 months.")
    ] = "observed",
    form: FormatOption = Format.table,
) -> None:
    """What each corrective action would do, and the best plan for a budget."""
    from riskcore import birdstrike
    from riskcore.birdstrike.actions.action import ActionList
    from riskcore.ingest import load_scenario
    from riskcore.review.sentences.whatif import NOT_PROVEN

    listed, held = load_scenario(actions, ActionList).action, data.holdings()
    resolved = [action.resolved(held.dataset.resolve) for action in listed]
    table = birdstrike.whatif(held.dataset.counts, resolved, budget=budget, basis=basis, profile=held.profile)
    print_table(table, form, _BRIEF)
    note("Each level is that of the aerodromes and months which the action covers.")
    if not table["proven_best"].iloc[-1]:
        note(NOT_PROVEN)
