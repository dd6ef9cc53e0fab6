"""The results as tables, which the command prints and the page shows."""

from dataclasses import asdict
from typing import TypeAlias, TypeVar

import pandas as pd

from riskcore.ammunition.assessment import Assessment
from riskcore.ammunition.course import Course, course
from riskcore.ammunition.scenario import Scenario
from riskcore.ammunition.spread import Outlook, Spread
from riskcore.errors import RiskcoreError

Table: TypeAlias = pd.DataFrame
Part = TypeVar("Part")


def starts(spread: Spread, only: str | None = None) -> Table:
    table = spread.table()
    return table if only is None else table[table["sector"] == only]


def sectors(spread: Spread, outlook: Outlook) -> Table:
    low, high = outlook.interval(outlook.involved)
    columns = {"sector": spread.sectors, "probability": outlook.involved, "low": low, "high": high}
    return pd.DataFrame({**columns, "method": spread.method})


def distribution(spread: Spread, outlook: Outlook) -> Table:
    low, high = outlook.interval(outlook.distribution)
    columns = {"sectors_involved": range(1, len(low) + 1), "probability": outlook.distribution}
    return pd.DataFrame({**columns, "low": low, "high": high, "method": spread.method})


def containment(before: Assessment, after: Assessment) -> Table:
    """A row without the barriers and empty sectors, and a row with them, averaged over the starts."""
    rows = []
    for plan, result in (("before", before), ("after", after)):
        outlook = result.spread.outlook()
        row = {"plan": plan, "sectors_in_use": len(result.spread.sectors), "any_other": outlook.any_other}
        estimates = {
            "whole_group": (outlook.whole_group, *outlook.whole_group_interval),
            "expected_sectors": (outlook.expected_sectors, *outlook.expected_sectors_interval),
        }
        if result.yearly_loss is not None and result.yearly_loss_interval:
            estimates["yearly_loss"] = (result.yearly_loss, *result.yearly_loss_interval)
        for measure, (value, low, high) in estimates.items():
            row |= {measure: value, f"{measure}_low": low, f"{measure}_high": high}
        rows.append({**row, "method": result.spread.method})
    return pd.DataFrame(rows)


def barriers(scenario: Scenario) -> Table:
    rows = [barrier.as_dict() for barrier in scenario.barrier]
    return pd.DataFrame(rows, columns=["sector", "neighbour", "cut"])


def causes(result: Assessment) -> Table:
    importance = _needed(result.causes, "fault_tree").importance
    return pd.DataFrame(map(asdict, importance)).astype({"achievement_worth": float})


def cut_sets(result: Assessment) -> Table:
    found = _needed(result.causes, "fault_tree").cut_sets
    rows = [(" and ".join(cut.events), len(cut.events), cut.probability) for cut in found]
    return pd.DataFrame(rows, columns=["events", "size", "probability"])


def outcomes(result: Assessment) -> Table:
    rows = [(branch.outcome, branch.stages_failed, branch.chance) for branch in result.branches]
    table = pd.DataFrame(rows, columns=["outcome", "stages_failed", "probability"])
    low, high = zip(*result.branch_intervals, strict=True)
    per = "year" if result.causes else "threat"
    return table.assign(per=per, method=result.spread.method, low=low, high=high)


def time(scenario: Scenario) -> Table:
    return timeline(course(_needed(scenario.timing, "timing"), len(scenario.in_use)))


def timeline(found: Course) -> Table:
    columns = {
        "time": found.times,
        "first_initiation": found.first_initiation,
        "kth_initiation": found.kth_initiation,
        "exactly_k_initiations": found.exactly_k_initiations,
        "expected_sectors": found.expected_sectors,
        "last_state": found.sectors_involved[:, -1],
        "reacted": found.reacted,
    }
    return pd.DataFrame({name: values for name, values in columns.items() if values is not None})


def effects(scenario: Scenario) -> Table:
    given = _needed(scenario.effects, "effects")
    rows = [*given.combinations().items(), ("any", given.union())]
    return pd.DataFrame(rows, columns=["effects", "probability"])


def _needed(part: Part | None, key: str) -> Part:
    if part is None:
        raise RiskcoreError(f"This table needs a scenario with a [{key}] section. Add one.")
    return part
