"""The hazard register in the workspace. Assessments are only ever added, so earlier ones stay readable."""

import json
from typing import Any

import sqlalchemy as sa

from riskcore.birdstrike.actions.register import Commitment, Entry
from riskcore.errors import RiskcoreError
from riskcore.occurrences.hazards import Assessment, Hazard, HazardEntry
from riskcore.workspace import schema, shapes
from riskcore.workspace.contents import held_hazards, what_changed
from riskcore.workspace.database import Change, Workspace
from riskcore.workspace.editing import insert_action


def add_hazard(workspace: Workspace, hazard: Hazard, assessment: Assessment) -> int:
    """Returns its number."""
    with workspace.writing() as change:
        number = change.next_number(schema.hazards.c.number)
        change.insert(schema.hazards, number=number, version=1, **_row(change, hazard))
        _assess(change, number, assessment)
        change.log("Added a hazard", f"{number}. {hazard.description}: owner {hazard.owner}")
        return number


def update_hazard(workspace: Workspace, seen: HazardEntry, hazard: Hazard, assessment: Assessment) -> None:
    """Replace the entry as it was `seen`, unless someone else has edited it since."""
    with workspace.writing() as change:
        held = _held(change, seen.number)
        if held.version != seen.version:
            theirs = what_changed(seen.hazard, held.hazard) or "a new assessment"
            raise RiskcoreError(
                f"Someone else changed hazard {seen.number} while you were editing it ({theirs}). "
                "Your edit was not saved. Check theirs, then make yours again."
            )
        old = held.assessment
        reassessed = assessment.reason or (assessment.current, assessment.residual) != (
            old.current,
            old.residual,
        )
        if reassessed:
            _assess(change, seen.number, assessment)
        if reassessed or hazard != held.hazard:
            _replace(change, held, hazard, "assessed again" * bool(reassessed))


def add_action_for(workspace: Workspace, commitment: Commitment, hazard: int | None) -> Entry:
    """Put an action on the register and, in the same step, among a hazard's actions."""
    with workspace.writing() as change:
        entry = insert_action(change, commitment)
        if hazard is not None:
            held = _held(change, hazard)
            _replace(change, held, held.hazard.changed(actions=[*held.hazard.actions, entry.number]))
        return entry


def _held(change: Change, number: int) -> HazardEntry:
    return next(entry for entry in held_hazards(change.connection) if entry.number == number)


def _replace(change: Change, held: HazardEntry, hazard: Hazard, also: str = "") -> None:
    this_one = schema.hazards.update().where(schema.hazards.c.number == held.number)
    change.connection.execute(this_one.values(version=held.version + 1, **_row(change, hazard)))
    edits = "; ".join(filter(None, (what_changed(held.hazard, hazard), also)))
    change.log("Edited a hazard", f"{held.number}. {hazard.description}: {edits}")


def _row(change: Change, hazard: Hazard) -> dict[str, Any]:
    registered = set(change.connection.scalars(sa.select(schema.actions.c.number)))
    if unknown := sorted(set(hazard.actions) - registered):
        raise RiskcoreError(f"There is no action {unknown[0]} on the register. Add it there first.")
    values = hazard.as_dict()
    return {name: values[name] for name in shapes.HAZARD_TEXTS} | {
        name: json.dumps(values[name]) for name in shapes.HAZARD_LISTS
    }


def _assess(change: Change, hazard: int, assessment: Assessment) -> None:
    table, values = schema.hazard_assessments, assessment.as_dict()
    change.insert(
        table,
        number=change.next_number(table.c.number),
        hazard=hazard,
        reason=assessment.reason,
        matrix=json.dumps({name: values["matrix"][name] for name in shapes.HAZARD_MATRIX}),
        **{
            f"{when}_{axis}": values[when][axis]
            for when in shapes.HAZARD_CELLS
            for axis in shapes.HAZARD_AXES
        },
        **change.stamp,
    )
