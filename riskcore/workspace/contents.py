"""Reading what the workspace holds."""

import json
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, fields, replace
from typing import Any, TypeVar

import pandas as pd
import sqlalchemy as sa

from riskcore.birdstrike.actions.register import Entry
from riskcore.dataset.dataset import Dataset
from riskcore.errors import RiskcoreError
from riskcore.ingest.joining.join import join
from riskcore.ingest.mapping import ImportMapping
from riskcore.ingest.raw_tables import RawTables, typed
from riskcore.ingest.values.categoricals import categorical, constant
from riskcore.inputs import Inputs
from riskcore.occurrences.hazards import HazardEntry
from riskcore.review.review import Settings
from riskcore.workspace import batches, schema, shapes
from riskcore.workspace.database import Change, Workspace
from riskcore.workspace.sources.coverage import by_month
from riskcore.workspace.sources.duplicates import Pair, events, merged
from riskcore.workspace.sources.stock import Receipt, Stock, labelled

Setting = TypeVar("Setting", bound=Inputs)
SETTING_NAMES: dict[type[Inputs], str] = {Settings: "review", ImportMapping: "mapping"}
Adjustment = Callable[[ImportMapping], ImportMapping]


@dataclass(frozen=True)
class Overview:
    """Everything but the data itself; small enough to read on every click."""

    settings: Settings
    mapping: ImportMapping
    register: tuple[Entry, ...] = ()
    signed_months: tuple[str, ...] = ()
    data_revision: str = ""
    """Changes whenever the data does."""
    hazards: tuple[HazardEntry, ...] = ()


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
            held_hazards(connection),
        )


def held_hazards(connection: sa.Connection) -> tuple[HazardEntry, ...]:
    made = defaultdict(list)
    for row in connection.execute(schema.hazard_assessments.select().order_by("number")).mappings():
        cells = {
            when: {axis: row[f"{when}_{axis}"] for axis in shapes.HAZARD_AXES} for when in shapes.HAZARD_CELLS
        }
        said = {name: row[name] for name in ("reason", "who", "at")}
        made[row["hazard"]].append({**cells, **said, "matrix": json.loads(row["matrix"])})
    return tuple(
        HazardEntry(
            number=row["number"],
            version=row["version"],
            hazard={name: row[name] for name in shapes.HAZARD_TEXTS}
            | {name: json.loads(row[name]) for name in shapes.HAZARD_LISTS},
            assessments=made[row["number"]],
        )
        for row in connection.execute(schema.hazards.select().order_by("number")).mappings()
    )


def stored_dataset(workspace: Workspace, adjusted: Adjustment | None = None) -> Dataset | None:
    """As the stored mapping sees it, or an `adjusted` one."""
    with workspace.reading() as connection:
        if connection is None:
            return None
        stock, decisions = stock_in(connection), Decisions.of(connection)
        mapping = setting(connection, ImportMapping)
    return decisions.dataset(stock, adjusted(mapping) if adjusted else mapping)


def stock_in(connection: sa.Connection | None) -> Stock:
    if connection is None:
        return Stock()
    stored, held = schema.batches.c, defaultdict(list)
    query = sa.select(stored.part, stored.source, stored.content).where(stored.retired_by.is_(None))
    for part, source, content in connection.execute(query.order_by(stored.year, stored.number)):
        held[part].append((source, content))
    rows = {
        part: typed(part, batches.unpacked(part, held[part])) if part in held else labelled(part)
        for part in batches.SCHEMAS
    }
    receipts = sa.select(*(schema.receipts.c[field.name] for field in fields(Receipt))).order_by("number")
    return Stock(RawTables(**rows), tuple(Receipt(*row) for row in connection.execute(receipts)))


@dataclass(frozen=True, eq=False)
class Decisions:
    """What people have said of single records. It hangs on their keys, so it outlives corrections."""

    classes: dict[str, tuple[str, str]]
    """The latest severity and reason."""
    scores: dict[str, tuple[str, str]]
    """The latest outcome and barriers, in the order in which they were given."""
    pairs: dict[Pair, bool]
    """Whether two records are one event."""

    @classmethod
    def of(cls, connection: sa.Connection | None) -> "Decisions":
        def rows(table: sa.Table, *names: str) -> list[Any]:
            query = sa.select(*(table.c[name] for name in names)).order_by(table.c.number)
            return [] if connection is None else list(connection.execute(query))

        scores: dict[str, tuple[str, str]] = {}
        for key, outcome, barriers in reversed(rows(schema.event_scores, "key", "outcome", "barriers")):
            scores.setdefault(key, (outcome, barriers))
        return cls(
            {key: (to, why) for key, to, why in rows(schema.reclassifications, "key", "severity", "reason")},
            dict(reversed(scores.items())),
            {(one, other): same for one, other, same in rows(schema.merges, "key", "other_key", "same")},
        )

    @property
    def merges(self) -> list[Pair]:
        return [pair for pair, same in self.pairs.items() if same]

    def applied(self, rows: RawTables, mapping: ImportMapping) -> RawTables:
        records = rows.records.reset_index(drop=True)
        blank = constant("", records.index)
        records = records.assign(reclassified=blank, reason=blank)
        records = _overwritten(records, ("reclassified", "reason"), self.classes)
        # An editor's score replaces the file's, and holds for every record of a merged event.
        event_of = events(self.merges)
        scores = {
            report: (*score, "") for key, score in self.scores.items() for report in event_of.get(key, [key])
        }
        records = _overwritten(records, ("outcome", "barriers", "erc"), scores)
        return replace(rows, records=merged(records, self.merges, mapping))

    def dataset(self, stock: Stock, mapping: ImportMapping) -> Dataset | None:
        if stock.rows.is_empty:
            return None
        return replace(join(self.applied(stock.rows, mapping), mapping)[0], undated=stock.undated)


def _overwritten(
    records: pd.DataFrame, names: Sequence[str], by_key: Mapping[str, Sequence[str]]
) -> pd.DataFrame:
    if not by_key:
        return records
    decided = records["key"][records["key"].isin(by_key)]
    for place, name in enumerate(names):
        texts, codes = records[name].array.categories.tolist(), records[name].array.codes.astype(int)
        codes[decided.index] = range(len(texts), len(texts) + len(decided))
        texts += [by_key[key][place] for key in decided]
        records = records.assign(**{name: categorical(texts, codes, records.index)})
    return records


def sources(workspace: Workspace) -> tuple[pd.DataFrame, Decisions]:
    """What each holds by month, and what people have said of their records."""
    with workspace.reading() as connection:
        return by_month(stock_in(connection)), Decisions.of(connection)


def record_in_force(connection: sa.Connection, key: str) -> pd.Series:
    records = stock_in(connection).rows.records
    found = records[records["key"] == key]
    if found.empty:
        raise RiskcoreError("That record is no longer in the workspace. Reload the page.")
    return found.iloc[0]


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
        change.insert(schema.settings, name=name, value=shapes.stored(value))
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
