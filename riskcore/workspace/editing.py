"""What people change by hand: a record's class and score, merges, the settings, and the actions."""

import json

import pandas as pd
import sqlalchemy as sa

from riskcore.birdstrike.actions.register import Commitment, Entry
from riskcore.birdstrike.counts import SEVERITY_WORDS
from riskcore.errors import RiskcoreError
from riskcore.ingest.mapping import ImportMapping
from riskcore.inputs import Inputs
from riskcore.occurrences.event_risk import colour_of, score_of
from riskcore.wording import listing
from riskcore.workspace import schema, shapes
from riskcore.workspace.contents import (
    Decisions,
    record_in_force,
    setting,
    stock_in,
    store_setting,
    what_changed,
)
from riskcore.workspace.database import Change, Workspace
from riskcore.workspace.importing import lasting
from riskcore.workspace.sources.duplicates import Pair, events
from riskcore.workspace.sources.stock import source_name


def reclassify(workspace: Workspace, key: str, severity: str, reason: str) -> None:
    if severity not in SEVERITY_WORDS:
        raise RiskcoreError(
            f'"{severity}" is no severity. Choose {listing(SEVERITY_WORDS, conjunction="or")}.'
        )
    if not reason.strip():
        raise RiskcoreError("Give a reason for the new class, so that an auditor can follow it.")
    with workspace.writing() as change:
        which = _named(record_in_force(change.connection, key))
        # A merged event takes its gravest record's class, so the decision must hold for all of them.
        for report in events(Decisions.of(change.connection).merges).get(key, [key]):
            number = change.next_number(schema.reclassifications.c.number)
            change.insert(
                schema.reclassifications, number=number, key=report, severity=severity, reason=reason.strip()
            )
        change.log(
            "Reclassified a record", f"{which}: {severity}. Reason: {reason.strip()}", alters_data=True
        )


def score_event(
    workspace: Workspace, key: str, answers: tuple[str, str], reason: str, seen: tuple[str, str]
) -> int:
    """Replace the ARMS outcome and barriers as they were `seen`, unless someone else has scored it since."""
    score, scores, (outcome, barriers) = score_of(*answers), schema.event_scores, answers
    if not (reason := reason.strip()):
        raise RiskcoreError("Give a reason for the score, so that an auditor can follow it.")
    with workspace.writing() as change:
        which = _named(record_in_force(change.connection, key))
        reports = events(Decisions.of(change.connection).merges).get(key, [key])
        latest = scores.select().where(scores.c.key.in_(reports)).order_by(scores.c.number.desc())
        theirs = change.connection.execute(latest).first()
        if theirs and (theirs.outcome, theirs.barriers) != seen:
            raise RiskcoreError(
                f"{theirs.who} scored this event {score_of(theirs.outcome, theirs.barriers):,} meanwhile "
                f"({theirs.reason}). Your score was not saved. To replace theirs, save again."
            )
        given = {"key": key, "outcome": outcome, "barriers": barriers, "reason": reason}
        change.insert(scores, number=change.next_number(scores.c.number), **given, **change.stamp)
        said = f"{which}: {outcome}, barriers {barriers}: {score:,}, {colour_of(score)}. Reason: {reason}"
        change.log("Scored an event", said, alters_data=True)
    return score


def decide_pair(workspace: Workspace, pair: Pair, same: bool) -> None:
    """Say that two records are one event, or two. A later decision replaces an earlier one."""
    one, other = sorted(pair)
    with workspace.writing() as change:
        records = [record_in_force(change.connection, key) for key in (one, other)]
        number = change.next_number(schema.merges.c.number)
        change.insert(schema.merges, number=number, key=one, other_key=other, same=same)
        which = "; ".join(f"{record['feed']}: {_named(record)}" for record in records)
        change.log("Merged two records" if same else "Kept two records apart", which, alters_data=True)


def _named(record: pd.Series) -> str:
    return ", ".join(filter(None, record[["id", "date", "aerodrome", "species"]]))


def rename_source(workspace: Workspace, old: str, new: str) -> None:
    new = source_name(new)
    with workspace.writing() as change:
        stock = stock_in(change.connection)
        if not stock.source(old).receipts:
            raise RiskcoreError(f'There is no source "{old}" any more. Reload the page.')
        if stock.source(new).receipts and stock.source(new).name != old:
            raise RiskcoreError(f'There is a source "{stock.source(new).name}" already. Choose another name.')
        for table, values in ((schema.batches, {}), (schema.receipts, {"source_told": True})):
            change.connection.execute(
                table.update().where(table.c.source == old).values(source=new, **values)
            )
        change.log("Renamed a source", f"{old} → {new}", alters_data=True)


def save_setting(workspace: Workspace, old: Inputs, new: Inputs) -> None:
    """Replace `old`, unless someone else has since."""
    with workspace.writing() as change:
        if setting(change.connection, type(old)) != old:
            raise RiskcoreError(
                "Someone else has changed the settings meanwhile. Look at theirs, then save again."
            )
        store_setting(change, lasting(new) if isinstance(new, ImportMapping) else new)


def add_action(workspace: Workspace, commitment: Commitment) -> Entry:
    with workspace.writing() as change:
        return insert_action(change, commitment)


def insert_action(change: Change, commitment: Commitment) -> Entry:
    entry = Entry(number=change.next_number(schema.actions.c.number), commitment=commitment)
    change.insert(schema.actions, number=entry.number, version=1, commitment=shapes.stored(commitment))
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
        values = {"version": version + 1, "commitment": shapes.stored(commitment)}
        change.connection.execute(actions.update().where(this_one).values(values))
        change.log(
            "Edited an action",
            f"{seen.number}. {commitment.action.name}: {what_changed(seen.commitment, commitment)}",
        )
        return Entry(number=seen.number, version=version + 1, commitment=commitment)
