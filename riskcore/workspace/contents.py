"""Reading what the workspace holds."""

import json
from dataclasses import dataclass, replace
from typing import Any, TypeVar

import pandas as pd
import sqlalchemy as sa

from riskcore.birdstrike.actions.register import Entry
from riskcore.dataset.dataset import Dataset
from riskcore.ingest.joining.join import join
from riskcore.ingest.mapping import ImportMapping
from riskcore.ingest.raw_tables import RawTables, typed
from riskcore.inputs import Inputs
from riskcore.review.review import Settings
from riskcore.workspace import schema
from riskcore.workspace.database import Change, Workspace

Setting = TypeVar("Setting", bound=Inputs)
SETTING_NAMES: dict[type[Inputs], str] = {Settings: "review", ImportMapping: "mapping"}


@dataclass(frozen=True)
class Overview:
    """Everything but the data itself; small enough to read on every click."""

    settings: Settings
    mapping: ImportMapping
    register: tuple[Entry, ...] = ()
    signed_months: tuple[str, ...] = ()
    data_revision: str = ""
    """Changes whenever the data does."""


def overview(workspace: Workspace) -> Overview:
    with workspace.reading() as connection:
        if connection is None:
            return Overview(Settings(), ImportMapping())
        log, actions = schema.log.c, connection.execute(schema.actions.select().order_by("number"))
        register = tuple(
            Entry(number=number, version=version, commitment=json.loads(text))
            for number, version, text in actions
        )
        latest = sa.select(log.number, log.at).where(log.alters_data).order_by(log.number.desc()).limit(1)
        return Overview(
            setting(connection, Settings),
            setting(connection, ImportMapping),
            register,
            tuple(connection.scalars(sa.select(schema.sign_offs.c.month).order_by("month"))),
            " ".join(map(str, connection.execute(latest).first() or ())),
        )


def stored_dataset(workspace: Workspace) -> Dataset | None:
    with workspace.reading() as connection:
        if connection is None:
            return None
        parts, mapping = held_parts(connection), setting(connection, ImportMapping)
    return None if parts.is_empty else join(parts, mapping)[0]


def held_parts(connection: sa.Connection) -> RawTables:
    """The rows in force, each with its `number`. Records carry any reclassification."""
    parts = RawTables(
        **{
            name: typed(
                name, frame(connection, table.select().where(table.c.retired_by.is_(None)).order_by("number"))
            )
            for name, table in schema.parts.items()
        }
    )
    decided = frame(connection, schema.reclassifications.select().order_by("number"))
    decided = decided.drop_duplicates("key", keep="last").set_index("key")
    keys = parts.records["key"]
    return replace(
        parts,
        records=parts.records.assign(
            category=pd.Categorical(["BIRD"] * len(keys)),
            reclassified=keys.map(decided["severity"]).astype("str").fillna("").astype("category"),
            reason=keys.map(decided["reason"]).astype("str").fillna(""),
        ),
    )


def audit_log(workspace: Workspace) -> pd.DataFrame:
    """Newest first."""
    with workspace.reading() as connection:
        query = schema.log.select().order_by(schema.log.c.number.desc())
        return pd.DataFrame() if connection is None else frame(connection, query)


def frame(connection: sa.Connection, query: sa.Select[Any]) -> pd.DataFrame:
    result = connection.execute(query)
    return pd.DataFrame(map(tuple, result.all()), columns=[str(name) for name in result.keys()])  # noqa: SIM118


def setting(connection: sa.Connection, model: type[Setting]) -> Setting:
    text = connection.scalar(
        sa.select(schema.settings.c.value).where(schema.settings.c.name == SETTING_NAMES[model])
    )
    return model.parse(json.loads(text or "{}"))


def store_setting(change: Change, value: Inputs) -> None:
    name, old = SETTING_NAMES[type(value)], setting(change.connection, type(value))
    if value != old:
        change.connection.execute(schema.settings.delete().where(schema.settings.c.name == name))
        change.insert(schema.settings, name=name, value=json.dumps(value.as_dict()))
        change.log(f"Changed the {name} settings", what_changed(old, value), isinstance(value, ImportMapping))


def what_changed(old: Inputs, new: Inputs) -> str:
    def flat(values: dict[str, Any], prefix: str = "") -> dict[str, Any]:
        found: dict[str, Any] = {}
        for key, value in values.items():
            found |= flat(value, f"{prefix}{key}.") if isinstance(value, dict) else {prefix + key: value}
        return found

    was, now = flat(old.as_dict()), flat(new.as_dict())
    changed = [key for key in {**was, **now} if was.get(key) != now.get(key)]
    return "; ".join(f"{key}: {was.get(key) or 'none'} → {now.get(key, 'none')}" for key in changed)
