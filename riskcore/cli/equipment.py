"""`riskcore equipment`: an automated machine's hazards against their safety norms."""

from pathlib import Path
from typing import Annotated

import typer

from riskcore.cli.output import Format, FormatOption, note, print_table

_BRIEF = ("hazard", "cleared_in_time", "accident_probability", "permissible_probability", "safe")


def equipment(
    scenario: Annotated[Path, typer.Argument(help="A TOML file with a mission, economics and hazards.")],
    mission_hours: Annotated[
        float | None, typer.Option(help="A mission length in place of the scenario's.", show_default=False)
    ] = None,
    remedies: Annotated[
        bool, typer.Option(help="Find the reserve, repair time or mission that each failing hazard needs.")
    ] = True,
    form: FormatOption = Format.table,
) -> None:
    """Whether each hazard of an automated machine is within its permissible probability."""
    import pandas as pd

    from riskcore.equipment import Scenario, assess, report
    from riskcore.ingest.scenarios import load_scenario

    machine = load_scenario(scenario, Scenario)
    assessment = assess(machine if mission_hours is None else machine.changed(mission_hours=mission_hours))
    results = assessment.hazards
    rows = [report.row(result) | (report.remedy_row(result) if remedies else {}) for result in results]
    print_table(pd.DataFrame(rows), form, brief=_BRIEF)
    advice = [report.advice(result) for result in results if remedies and not result.safe]
    note("\n".join([report.verdict(assessment), *advice, *report.cautions(assessment)]))
