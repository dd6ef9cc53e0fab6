"""`riskcore ammunition`: how far an accident in one sector of a store spreads."""

from dataclasses import replace
from enum import StrEnum
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from riskcore.cli.output import Format, FormatOption, note, print_table, progress_bar


class Show(StrEnum):
    starts = "starts"
    sectors = "sectors"
    distribution = "distribution"
    containment = "containment"
    barriers = "barriers"
    causes = "causes"
    cut_sets = "cut-sets"
    outcomes = "outcomes"
    time = "time"
    effects = "effects"


class Goal(StrEnum):
    expected_sectors = "expected-sectors"
    whole_group = "whole-group"


def ammunition(
    file: Annotated[
        Path,
        typer.Argument(
            metavar="MATRIX_CSV_OR_SCENARIO",
            help="A sector matrix in CSV or a workbook (column = active, row = passive), or a TOML scenario.",
        ),
    ],
    show: Annotated[Show, typer.Option(help="Which table to print.")] = Show.starts,
    start: Annotated[
        str | None, typer.Option(help="The starting sector. By default all are listed, or averaged.")
    ] = None,
    suggest: Annotated[
        int | None, typer.Option(help="Add this many barriers where they do most good.")
    ] = None,
    cut: Annotated[float, typer.Option(help="The share of a link's chance that each of them cuts.")] = 0.9,
    goal: Annotated[Goal, typer.Option(help="What they should lower.")] = Goal.expected_sectors,
    simulate: Annotated[bool, typer.Option("--simulate", help="Simulate even a small store.")] = False,
    runs: Annotated[int | None, typer.Option(help="Runs of a simulation, instead of 10,000.")] = None,
    seed: Annotated[int | None, typer.Option(help="Seed of a simulation, instead of 1.")] = None,
    rows_active: Annotated[
        bool, typer.Option("--rows-active", help="In the matrix file, each row sets off the columns.")
    ] = False,
    form: FormatOption = Format.table,
) -> None:
    """How far an accident in one sector of an ammunition store spreads, and what contains it."""
    from riskcore.ammunition import Scenario, assess, suggest_barriers, summary, tables
    from riskcore.ammunition.spread import solve_spread
    from riskcore.errors import RiskcoreError
    from riskcore.ingest.scenarios import load_scenario
    from riskcore.ingest.sectors import is_scenario, read_sectors
    from riskcore.ingest.sheets.input_file import InputFile

    source = InputFile.of(file)
    if not is_scenario(source):
        matrix = read_sectors(source, rows_active)
        scenario, notes = Scenario(store=matrix.store), list(matrix.notes)
    elif rows_active:
        raise RiskcoreError(f"{source.name} is a scenario, and --rows-active is for matrix files. Remove it.")
    else:
        scenario = load_scenario(source, Scenario)
        notes = [scenario.note] if scenario.note else []
    given = {"runs": runs, "seed": seed, "always": simulate or None}
    settings = scenario.simulation.changed(
        **{key: value for key, value in given.items() if value is not None}
    )
    scenario = scenario.model_copy(update={"simulation": settings})

    if suggest is not None:
        with progress_bar() as report:
            suggestion = suggest_barriers(
                scenario, suggest, cut, goal.name, partial(report, "Placing barriers")
            )
        scenario = suggestion.scenario
        notes.append(summary.placement(suggestion))
    with progress_bar() as report:
        result = assess(scenario, partial(report, "Simulating"))
    outlook = result.spread.outlook(start)

    def containment() -> "tables.Table":
        with progress_bar() as report:
            before = solve_spread(
                scenario.without_containment(), partial(report, "Simulating without containment")
            )
        return tables.containment(replace(result, spread=before), result)

    table = {
        Show.starts: lambda: tables.starts(result.spread, start),
        Show.sectors: lambda: tables.sectors(result.spread, outlook),
        Show.distribution: lambda: tables.distribution(result.spread, outlook),
        Show.containment: containment,
        Show.barriers: lambda: tables.barriers(scenario),
        Show.causes: lambda: tables.causes(result),
        Show.cut_sets: lambda: tables.cut_sets(result),
        Show.outcomes: lambda: tables.outcomes(result),
        Show.time: lambda: tables.time(scenario),
        Show.effects: lambda: tables.effects(scenario),
    }[show]()
    for line in [*notes, summary.method(result.spread), summary.headline(result), *summary.cautions(result)]:
        note(line)
    unsaid = ("runs", "seed") if result.spread.simulation else ("runs", "seed", "low", "high")
    print_table(table, form, brief=[name for name in table if not name.endswith(unsaid)])
