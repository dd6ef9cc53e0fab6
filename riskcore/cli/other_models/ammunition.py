"""`riskcore ammunition`: how far an accident in one sector of a store spreads."""

from dataclasses import replace
from enum import StrEnum
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from riskcore.cli.other_models.reporting import ReportOption, option_cautions, overridden, write_report
from riskcore.cli.output import Format, FormatOption, note, print_table, progress_bar
from riskcore.errors import RiskcoreError

if TYPE_CHECKING:
    from riskcore.ammunition import Scenario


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


_BY_START = (Show.starts, Show.sectors, Show.distribution)


class Goal(StrEnum):
    expected_sectors = "expected-sectors"
    whole_group = "whole-group"


def ammunition(
    context: typer.Context,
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
    cut: Annotated[
        float | None,
        typer.Option(help="The share of a link's chance that each of them cuts, instead of 0.9."),
    ] = None,
    goal: Annotated[
        Goal | None, typer.Option(help="What they should lower, instead of expected-sectors.")
    ] = None,
    simulate: Annotated[bool, typer.Option("--simulate", help="Simulate even a small store.")] = False,
    runs: Annotated[int | None, typer.Option(help="Runs of a simulation, instead of 10,000.")] = None,
    seed: Annotated[int | None, typer.Option(help="Seed of a simulation, instead of 1.")] = None,
    rows_active: Annotated[
        bool, typer.Option("--rows-active", help="In the matrix file, each row sets off the columns.")
    ] = False,
    symmetric: Annotated[
        bool | None,
        typer.Option(
            "--symmetric/--one-way",
            help="Whether a blank in the matrix file repeats the opposite direction, or is 0.",
            show_default=False,
        ),
    ] = None,
    report: ReportOption = None,
    form: FormatOption = Format.table,
) -> None:
    """How far an accident in one sector of an ammunition store spreads, and what contains it."""
    from riskcore.ammunition import assess, suggest_barriers, tables
    from riskcore.ammunition.spread import solve_spread
    from riskcore.review.reports.ammunition import answer, document
    from riskcore.review.sentences.other_models import ammunition as sentences
    from riskcore.review.sentences.other_models.totals import ROUNDED

    scenario, notes = _read(file, rows_active, symmetric)
    draws, placing = _given(runs=runs, seed=seed), _given(cut=cut, goal=goal and goal.name)
    notes += [*option_cautions(context), *overridden(scenario.simulation, draws, file)]
    settings = scenario.simulation.changed(**draws, **_given(always=simulate or None))
    scenario = scenario.model_copy(update={"simulation": settings})

    if suggest is not None:
        with progress_bar() as progress:
            suggestion = suggest_barriers(
                scenario, suggest, **placing, progress=partial(progress, "Placing barriers")
            )
        scenario = suggestion.scenario
        notes.append(f"{sentences.placement(suggestion)} Every figure counts them as built.")
    with progress_bar() as progress:
        result = assess(scenario, partial(progress, "Simulating"))
    outlook = result.spread.outlook(start)

    def containment() -> "tables.Table":
        with progress_bar() as progress:
            before = solve_spread(
                scenario.without_containment(), partial(progress, "Simulating without containment")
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
    simulated = result.spread.simulation or "simulated" in set(table.get("method", ()))
    if start is not None and show not in _BY_START:
        notes.append(f"--start has no effect with --show {show}. It is for starts, sectors and distribution.")
    if suggest is None:
        notes += [f"--{name} has no effect without --suggest." for name in placing]
    if not simulated:
        notes += [f"--{name} has no effect on an exact solution. Add --simulate to use it." for name in draws]
    write_report(report, lambda: document(scenario, result, notes))
    said = answer(scenario, result, notes)
    rounded = [ROUNDED] if show is Show.effects and form is Format.table else []
    note("\n".join([said.note, said.verdict, *said.cautions, *rounded]))
    unsaid = ("runs", "seed") if simulated else ("runs", "seed", "low", "high")
    print_table(table, form, brief=[name for name in table if not name.endswith(unsaid)])


def _given(**options: Any) -> dict[str, Any]:
    return {name: value for name, value in options.items() if value is not None}


def _read(file: Path, rows_active: bool, symmetric: bool | None) -> tuple["Scenario", list[str]]:
    """The scenario, and what was assumed in reading it."""
    from riskcore.ammunition import Scenario
    from riskcore.ingest.scenarios import load_with_cautions
    from riskcore.ingest.sectors.reading import is_scenario, read_sectors
    from riskcore.ingest.sectors.triangles import SymmetryUnknownError
    from riskcore.ingest.sheets.input_file import InputFile

    source = InputFile.of(file)
    if is_scenario(source):
        if rows_active or symmetric is not None:
            option = "--rows-active" if rows_active else "--symmetric" if symmetric else "--one-way"
            raise RiskcoreError(f"{source.name} is a scenario, and {option} is for matrix files. Remove it.")
        return load_with_cautions(source, Scenario)
    try:
        matrix = read_sectors(source, rows_active, symmetric)
    except SymmetryUnknownError as question:
        raise RiskcoreError(
            f"{question} If so, add --symmetric. If nothing spreads that way, add --one-way."
        ) from None
    return Scenario(store=matrix.store), list(matrix.notes)
