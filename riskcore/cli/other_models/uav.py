"""`riskcore uav`: the acceptable self-inflicted risk of losing a UAV."""

from pathlib import Path
from typing import Annotated, Any

import typer

from riskcore.cli.other_models.reporting import (
    ModelCommand,
    ReportOption,
    option_cautions,
    overridden,
    with_limit_rounded_down,
    write_report,
)
from riskcore.cli.output import Format, FormatOption, note, print_table
from riskcore.errors import RiskcoreError
from riskcore.wording import counted, figure


class WithRiskPairs(ModelCommand):
    """Typer can repeat an option, or give it two values, but not both. So each pair goes in as one value."""

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        words = [
            part for word in args for part in (word.split("=", 1) if word.startswith("--risk=") else [word])
        ]
        for place in reversed([place for place, word in enumerate(words[:-2]) if word == "--risk"]):
            if not words[place + 2].startswith("--"):
                words[place + 1 : place + 3] = [" ".join(words[place + 1 : place + 3])]
        return super().parse_args(ctx, words)


def _number(help_text: str) -> Any:
    return typer.Option(help=help_text, show_default=False)


def uav(
    context: typer.Context,
    mean_sorties: Annotated[float | None, _number("Mean sorties to a loss from outside causes.")] = None,
    damage_ratio: Annotated[
        float | None, _number("Damaged for each one lost: 2 heavy (the default), 1 medium, 0.5 light.")
    ] = None,
    steps: Annotated[
        int | None, _number("Horizon in sorties. Default: the mean, rounded up, less one.")
    ] = None,
    margin: Annotated[float | None, _number("Share added to the background risk. Default: 0.01.")] = None,
    repair_share: Annotated[float | None, _number("Repair chance over damage chance. Default: 0.1.")] = None,
    risk: Annotated[
        list[str] | None,
        typer.Option(
            metavar="EVENT LOSS", help="Your own risk: P(event) and P(loss | event). Repeat it to add more."
        ),
    ] = None,
    scenario: Annotated[
        Path | None, typer.Option(help="A TOML scenario, which the options override.")
    ] = None,
    report: ReportOption = None,
    form: FormatOption = Format.table,
) -> None:
    """The risk of loss a sortie that a UAV may add to its background risk."""
    import pandas as pd

    from riskcore.ingest.scenarios import load_with_cautions
    from riskcore.review.reports.uav import answer, document
    from riskcore.uav import Scenario, assess

    if mean_sorties is None and scenario is None:
        raise RiskcoreError("Give --mean-sorties, such as --mean-sorties 20, or a --scenario file.")
    options = {
        "mean_sorties": mean_sorties,
        "damage_ratio": damage_ratio,
        "steps": steps,
        "margin": margin,
        "repair_share": repair_share,
    }
    given = {key: value for key, value in options.items() if value is not None}
    own = {"risk": [_own_risk(number, pair) for number, pair in enumerate(risk, start=1)]} if risk else {}
    stated, notes = load_with_cautions(scenario, Scenario) if scenario else (Scenario.parse(given), [])
    notes += option_cautions(context)
    inputs = stated.changed(**given, **own)
    notes += overridden(stated, given, scenario) if scenario else ()
    if scenario and risk and stated.risk:
        left_out = figure(sum(each.per_sortie for each in stated.risk))
        notes.append(
            f"--risk overrides the {counted(len(stated.risk), 'risk')} in {scenario.name}, so the verdict "
            f"leaves out {left_out} a sortie. To count them all, add yours to the file."
        )
    assessment = assess(inputs)
    write_report(report, lambda: document(assessment, notes))
    row = {
        "intact": assessment.intact,
        "background_risk": assessment.background_risk,
        "acceptable_risk": assessment.acceptable_risk,
        "steps": inputs.horizon,
    }
    if assessment.own_risk is not None:
        row |= {"own_risk": assessment.own_risk, "acceptable": assessment.accepts(assessment.own_risk)}
    print_table(with_limit_rounded_down(pd.DataFrame([row]), "acceptable_risk", form), form)
    said = answer(assessment, notes)
    note("\n".join([said.verdict, *said.cautions]))


def _own_risk(number: int, pair: str) -> dict[str, str]:
    event, _, loss = pair.partition(" ")
    if not loss:
        raise RiskcoreError(f"--risk {pair}: give two probabilities, such as --risk 0.01 0.2.")
    return {"name": f"--risk {number}", "event_probability": event, "loss_probability": loss}
