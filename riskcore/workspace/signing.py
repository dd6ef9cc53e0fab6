"""Signing off: a month's review is stored whole, so that nothing later can recolour it."""

import datetime as dt
import json
from dataclasses import fields
from typing import Any

import pandas as pd
import sqlalchemy as sa

from riskcore.birdstrike.profile import Profile
from riskcore.errors import RiskcoreError
from riskcore.inputs import Inputs
from riskcore.review.details import Details
from riskcore.review.review import Review, SignOff
from riskcore.wording import month_name
from riskcore.workspace import schema
from riskcore.workspace.database import Workspace

_MODELS: dict[str, type[Inputs]] = {"profile": Profile, "sign_off": SignOff}


def sign_off(workspace: Workspace, review: Review, attendees: str, decisions: str) -> Review:
    if review.invented:
        raise RiskcoreError("The invented demo cannot be signed off. Import your own data first.")
    if not (attendees.strip() and decisions.strip()):
        raise RiskcoreError('Name the attendees, and write down the decisions; "none" will do.')
    now = dt.datetime.now(dt.UTC).replace(microsecond=0)
    signed = review.signed(
        SignOff(signed_by=workspace.user.name, signed_at=now, attendees=attendees, decisions=decisions)
    )
    with workspace.writing() as change:
        if _stored(change.connection, review.month):
            raise RiskcoreError(
                f"{month_name(review.month)} is signed off already, and a sign-off is never replaced."
            )
        frozen = {name: _frozen(value) for name, value in contents_of(signed).items()}
        change.insert(schema.sign_offs, month=review.month, review=json.dumps(frozen))
        change.log(
            "Signed off a review",
            f"{month_name(review.month)}: level {review.current['level']}, "
            f"input {review.details.fingerprint}",
        )
    return signed


def signed_review(workspace: Workspace, month: str) -> Review | None:
    with workspace.reading() as connection:
        text = _stored(connection, month) if connection else None
    if text is None:
        return None
    values = {name: _thawed(name, value) for name, value in json.loads(text).items()}
    details = Details(**{field.name: values.pop(field.name) for field in fields(Details)})
    return Review(**values, make_details=lambda: details)


def contents_of(review: Review) -> dict[str, Any]:
    """Every field of the review and of its details."""
    own = {
        field.name: getattr(review, field.name) for field in fields(Review) if field.name != "make_details"
    }
    return own | vars(review.details)


def _stored(connection: sa.Connection, month: str) -> str | None:
    return connection.scalar(sa.select(schema.sign_offs.c.review).where(schema.sign_offs.c.month == month))


def _frozen(value: Any) -> Any:
    if isinstance(value, Inputs):
        return value.as_dict()
    if not isinstance(value, pd.DataFrame):
        return value
    return [
        {
            "name": name,
            "type": str(column.dtype),
            "values": column.astype(object).where(column.notna(), None).tolist(),
        }
        for name, column in value.items()
    ]


def _thawed(name: str, value: Any) -> Any:
    if name in _MODELS:
        return _MODELS[name].parse(value)
    if (Review.__annotations__ | Details.__annotations__)[name] is pd.DataFrame:
        return pd.DataFrame(
            {column["name"]: pd.Series(column["values"], dtype=column["type"]) for column in value}
        )
    return value
