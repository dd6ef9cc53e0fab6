"""`riskcore crash`: the yearly frequency of an aircraft crash on a site."""

from pathlib import Path
from typing import Annotated

import typer

from riskcore.cli.output import Format, FormatOption, note, print_table

_BRIEF = ("source", "frequency_per_year", "frequency_low", "frequency_high", "once_in_years")
_SENSITIVITY = ("source", "input", "total_when_lower", "total_when_higher")


def crash(
    scenario: Annotated[Path, typer.Argument(help="A TOML file with a site and its sources.")],
    sensitivity: Annotated[
        bool,
        typer.Option("--sensitivity", help="Instead, list the total with each input 10% lower and higher."),
    ] = False,
    form: FormatOption = Format.table,
) -> None:
    """How often an aircraft crashes on a site, by source and in total."""
    import pandas as pd

    from riskcore.crash import Scenario, advice, assess, report, sensitivities
    from riskcore.ingest.scenarios import load_scenario

    assessment = assess(load_scenario(scenario, Scenario))
    if sensitivity:
        ranked = sensitivities(assessment)
        print_table(pd.DataFrame(report.sensitivity_rows(assessment, ranked), columns=_SENSITIVITY), form)
        details = [advice.most_telling(assessment, ranked)]
    else:
        table = pd.DataFrame(report.rows(assessment))
        print_table(table, form, brief=[name for name in _BRIEF if table[name].notna().any()])
        details = [*report.caveats(assessment), *advice.remedies(assessment)]
    note("\n".join([report.verdict(assessment), *report.warnings(assessment), *details]))
