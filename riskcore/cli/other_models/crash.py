"""`riskcore crash`: the yearly frequency of an aircraft crash on a site."""

from pathlib import Path
from typing import Annotated

import typer

from riskcore.cli.other_models.reporting import ReportOption, option_cautions, write_report
from riskcore.cli.output import Format, FormatOption, note, print_table

_BRIEF = ("source", "frequency_per_year", "frequency_low", "frequency_high", "once_in_years")
_SENSITIVITY = ("source", "input", "total_when_lower", "total_when_higher")


def crash(
    context: typer.Context,
    scenario: Annotated[Path, typer.Argument(help="A TOML file with a site and its sources.")],
    sensitivity: Annotated[
        bool,
        typer.Option("--sensitivity", help="Instead, list the total with each input 10% lower and higher."),
    ] = False,
    report: ReportOption = None,
    form: FormatOption = Format.table,
) -> None:
    """How often an aircraft crashes on a site, by source and in total."""
    import pandas as pd

    from riskcore.crash import Scenario, assess, sensitivities, tables
    from riskcore.ingest.scenarios import load_with_cautions
    from riskcore.review.reports.crash import document
    from riskcore.review.sentences.other_models import crash as sentences
    from riskcore.review.sentences.other_models import crash_advice

    inputs, notes = load_with_cautions(scenario, Scenario)
    notes += option_cautions(context)
    assessment = assess(inputs)
    write_report(report, lambda: document(assessment, notes=notes))
    if sensitivity:
        ranked = sensitivities(assessment)
        print_table(pd.DataFrame(tables.sensitivity_rows(assessment, ranked), columns=_SENSITIVITY), form)
        details = [crash_advice.most_telling(assessment, ranked)]
    else:
        table = pd.DataFrame(tables.rows(assessment))
        print_table(table, form, brief=[name for name in _BRIEF if table[name].notna().any()])
        details = [*sentences.caveats(assessment), *crash_advice.remedies(assessment)]
    note("\n".join([sentences.verdict(assessment), *notes, *sentences.cautions(assessment), *details]))
