"""`riskcore uav`: the acceptable self-inflicted risk of losing a UAV."""

from pathlib import Path
from typing import Annotated, Any

import typer

from riskcore.cli.output import Format, FormatOption, note, print_table


def _number(help_text: str) -> Any:
    return typer.Option(help=help_text, show_default=False)


def uav(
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
        tuple[float, float] | None,
        typer.Option(metavar="EVENT LOSS", help="Your own risk to check: P(event) and P(loss | event)."),
    ] = None,
    scenario: Annotated[
        Path | None, typer.Option(help="A TOML scenario, which the options override.")
    ] = None,
    form: FormatOption = Format.table,
) -> None:
    """The risk of loss a sortie that a UAV may add to its background risk."""
    import pandas as pd

    from riskcore.errors import RiskcoreError
    from riskcore.ingest.scenarios import load_scenario
    from riskcore.uav import Scenario, assess, report

    if mean_sorties is None and scenario is None:
        raise RiskcoreError("Give --mean-sorties, such as --mean-sorties 20, or a --scenario file.")
    options = {
        "mean_sorties": mean_sorties,
        "damage_ratio": damage_ratio,
        "steps": steps,
        "margin": margin,
        "repair_share": repair_share,
        "risk": risk and [{"name": "--risk", "event_probability": risk[0], "loss_probability": risk[1]}],
    }
    given = {key: value for key, value in options.items() if value is not None}
    inputs = load_scenario(scenario, Scenario).changed(**given) if scenario else Scenario.parse(given)
    assessment = assess(inputs)
    row = {
        "intact": assessment.intact,
        "background_risk": assessment.background_risk,
        "acceptable_risk": assessment.acceptable_risk,
        "steps": inputs.horizon,
    }
    if assessment.own_risk is not None:
        row |= {"own_risk": assessment.own_risk, "acceptable": assessment.accepts(assessment.own_risk)}
    print_table(pd.DataFrame([row]), form)
    note(report.verdict(assessment))
    if warning := report.warning(assessment):
        note(warning)
