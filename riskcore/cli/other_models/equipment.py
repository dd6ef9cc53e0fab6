"""`riskcore equipment`: an automated machine's hazards against their safety norms."""

from pathlib import Path
from typing import Annotated

import typer

from riskcore.cli.other_models.reporting import (
    ReportOption,
    option_cautions,
    overridden,
    with_limit_rounded_down,
    write_report,
)
from riskcore.cli.output import Format, FormatOption, note, print_table

_BRIEF = ("hazard", "cleared_in_time", "accident_probability", "permissible_probability", "safe")


def equipment(
    context: typer.Context,
    scenario: Annotated[Path, typer.Argument(help="A TOML file with a mission, economics and hazards.")],
    mission_hours: Annotated[
        float | None, typer.Option(help="A mission length in place of the scenario's.", show_default=False)
    ] = None,
    remedies: Annotated[
        bool, typer.Option(help="Find the reserve, repair time or mission that each failing hazard needs.")
    ] = True,
    report: ReportOption = None,
    form: FormatOption = Format.table,
) -> None:
    """Whether each hazard of an automated machine is within its permissible probability."""
    import pandas as pd

    from riskcore.equipment import Scenario, assess, tables
    from riskcore.ingest.scenarios import load_with_cautions
    from riskcore.review.reports.equipment import answer, document
    from riskcore.review.sentences.other_models import equipment as sentences

    machine, notes = load_with_cautions(scenario, Scenario)
    given = {} if mission_hours is None else {"mission_hours": mission_hours}
    assessment, overrides = assess(machine.changed(**given)), list(overridden(machine, given, scenario))
    notes += [*option_cautions(context), *overrides]
    if overrides and machine.economics:
        notes.append("The economics are as the file has them, so its amounts must cover this mission too.")
    write_report(report, lambda: document(assessment, notes))
    results = assessment.hazards
    table = pd.DataFrame(
        [tables.row(each) | (tables.remedy_row(each) if remedies else {}) for each in results]
    )
    print_table(with_limit_rounded_down(table, "permissible_probability", form), form, brief=_BRIEF)
    advice = [sentences.advice(result) for result in results if remedies and not result.safe]
    said = answer(assessment, notes)
    note("\n".join([said.verdict, *said.cautions, *advice]))
