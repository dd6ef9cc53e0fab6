"""What people change by hand: a record's class, the settings, and the action register."""

import json

import sqlalchemy as sa

from riskcore.birdstrike.actions.register import Commitment, Entry
from riskcore.birdstrike.counts import SEVERITY_WORDS
from riskcore.errors import RiskcoreError
from riskcore.inputs import Inputs
from riskcore.wording import listing
from riskcore.workspace import schema
from riskcore.workspace.contents import setting, store_setting, what_changed
from riskcore.workspace.database import Workspace


def reclassify(workspace: Workspace, key: str, severity: str, reason: str) -> None:
    if severity not in SEVERITY_WORDS:
        raise RiskcoreError(
            f'"{severity}" is no severity. Choose {listing(SEVERITY_WORDS, conjunction="or")}.'
        )
    if not reason.strip():
        raise RiskcoreError("Give a reason for the new class, so that an auditor can follow it.")
    records = schema.parts["records"]
    with workspace.writing() as change:
        held = records.select().where(records.c.key == key, records.c.retired_by.is_(None))
        record = change.connection.execute(held).first()
        if record is None:
            raise RiskcoreError("That record is no longer in the workspace. Reload the page.")
        number = change.next_number(schema.reclassifications.c.number)
        change.insert(
            schema.reclassifications, number=number, key=key, severity=severity, reason=reason.strip()
        )
        which = ", ".join(filter(None, (record.id, record.date, record.aerodrome, record.species)))
        change.log(
            "Reclassified a record", f"{which}: {severity}. Reason: {reason.strip()}", alters_data=True
        )


def save_setting(workspace: Workspace, old: Inputs, new: Inputs) -> None:
    """Replace `old`, unless someone else has since."""
    with workspace.writing() as change:
        if setting(change.connection, type(old)) != old:
            raise RiskcoreError(
                "Someone else has changed the settings meanwhile. Look at theirs, then save again."
            )
        store_setting(change, new)


def add_action(workspace: Workspace, commitment: Commitment) -> Entry:
    with workspace.writing() as change:
        entry = Entry(number=change.next_number(schema.actions.c.number), commitment=commitment)
        change.insert(
            schema.actions, number=entry.number, version=1, commitment=json.dumps(commitment.as_dict())
        )
        about = f"owner {commitment.owner}, due {commitment.due}, cost {commitment.action.cost:,g}"
        change.log("Added an action", f"{entry.number}. {commitment.action.name}: {about}")
        return entry


def update_action(workspace: Workspace, seen: Entry, commitment: Commitment) -> Entry:
    """Replace the entry as it was `seen`, unless someone else has edited it since."""
    actions = schema.actions
    with workspace.writing() as change:
        this_one = actions.c.number == seen.number
        version, text = change.connection.execute(
            sa.select(actions.c.version, actions.c.commitment).where(this_one)
        ).one()
        if version != seen.version:
            theirs = what_changed(seen.commitment, Commitment.parse(json.loads(text)))
            raise RiskcoreError(
                f'Someone else changed "{seen.commitment.action.name}" while you were editing it ({theirs}). '
                "Your edit was not saved. Check theirs, then make yours again."
            )
        if commitment == seen.commitment:
            return seen
        values = {"version": version + 1, "commitment": json.dumps(commitment.as_dict())}
        change.connection.execute(actions.update().where(this_one).values(values))
        change.log(
            "Edited an action",
            f"{seen.number}. {commitment.action.name}: {what_changed(seen.commitment, commitment)}",
        )
        return Entry(number=seen.number, version=version + 1, commitment=commitment)
