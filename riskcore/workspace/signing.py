"""Signing off: a month's finished document is stored, so that nothing later can recolour or reword it."""

import datetime as dt

import sqlalchemy as sa

from riskcore.errors import RiskcoreError
from riskcore.review.document.blocks import Stored
from riskcore.review.findings.grave_events import GraveEvent, SignedEvents
from riskcore.review.report import Report, SignOff
from riskcore.review.review import Review, Settings
from riskcore.wording import counted, month_name
from riskcore.workspace import contents, schema
from riskcore.workspace.database import Workspace

OTHER_SETTINGS = (
    "These figures use a profile or settings that are not the workspace's own, so they cannot be signed off."
)


class _EventsSeen(Stored):
    """The one field of a report that later reviews need."""

    grave_events: list[GraveEvent]


def sign_off(
    workspace: Workspace, review: Review, attendees: str, decisions: str, acknowledge_gaps: bool = False
) -> Report:
    from riskcore.review.pack.building import report_of

    if review.known.invented:
        raise RiskcoreError("The invented demo cannot be signed off. Import your own data first.")
    if not (attendees.strip() and decisions.strip()):
        raise RiskcoreError('Name the attendees, and write down the decisions; "none" will do.')
    stamp = SignOff(
        signed_by=workspace.user.name,
        signed_at=dt.datetime.now(dt.UTC).replace(microsecond=0),
        attendees=attendees,
        decisions=decisions,
        acknowledged=tuple(review.gaps),
    )
    report, name, gaps = report_of(review, stamp), month_name(review.month), counted(len(review.gaps), "gap")
    with workspace.writing() as change:
        if _stored(change.connection, review.month):
            raise RiskcoreError(f"{name} is signed off already, and a sign-off is never replaced.")
        if review.settings != contents.setting(change.connection, Settings):
            raise RiskcoreError(f"{OTHER_SETTINGS} Go back to the workspace's settings, or save these to it.")
        if review.gaps and not acknowledge_gaps:
            raise RiskcoreError(f"{name} has {gaps} in the data. Mend the data, or tick the acknowledgement.")
        change.insert(schema.sign_offs, month=review.month, document=report.model_dump_json())
        over = f" Signed over {gaps} in the data." * bool(review.gaps)
        change.log("Signed off a review", f"{report.verdict}{over} Input {report.figures.fingerprint}.")
    return report


def signed_review(workspace: Workspace, month: str) -> Report | None:
    with workspace.reading() as connection:
        text = _stored(connection, month) if connection else None
    return Report.model_validate_json(text) if text else None


def events_seen(workspace: Workspace) -> SignedEvents:
    with workspace.reading() as connection:
        rows = connection.execute(schema.sign_offs.select().order_by("month")) if connection else ()
        return {month: _EventsSeen.model_validate_json(text).grave_events for month, text in rows}


def _stored(connection: sa.Connection, month: str) -> str | None:
    return connection.scalar(sa.select(schema.sign_offs.c.document).where(schema.sign_offs.c.month == month))
