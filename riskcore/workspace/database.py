"""Transactions on the workspace, its format version, and database faults in plain words."""

import datetime as dt
import filecmp
import itertools
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any

import sqlalchemy as sa

from riskcore.errors import RiskcoreError
from riskcore.workspace import schema
from riskcore.workspace.location import Location
from riskcore.workspace.user import User

_WAIT_SECONDS = 120
_WRITERS_LOCK = 0x7269736B
_UNTRANSLATABLE = "22P05"
_MAKE_UTF8 = "Make one with: CREATE DATABASE riskcore ENCODING 'UTF8' LOCALE 'C' TEMPLATE template0."


@dataclass(frozen=True)
class Change:
    """A write in progress. Writers take turns, so what it reads stays true until it ends."""

    connection: sa.Connection
    user: User

    def next_number(self, column: sa.Column[int]) -> int:
        return (self.connection.scalar(sa.select(sa.func.max(column))) or 0) + 1

    def insert(self, table: sa.Table, **values: Any) -> None:
        self.connection.execute(table.insert().values(values))

    @property
    def stamp(self) -> dict[str, str]:
        """The columns `who` and `at`."""
        return {"who": self.user.name, "at": dt.datetime.now(dt.UTC).isoformat(timespec="seconds")}

    def log(self, what: str, detail: str, alters_data: bool = False) -> None:
        """Every change ends here. The newest entry's number also tells readers that something has changed."""
        number, detail = self.next_number(schema.log.c.number), detail.replace("\0", "")
        self.insert(
            schema.log, number=number, what=what, detail=detail, alters_data=alters_data, **self.stamp
        )


@dataclass(frozen=True)
class Workspace:
    location: Location
    user: User

    @contextmanager
    def reading(self) -> Iterator[sa.Connection | None]:
        """One consistent view, or None where there is no workspace yet. Reading never creates one."""
        if self.location.may_exist:
            with self.transaction(writes=False) as connection:
                version = self.format_version(connection)
                if version in (None, schema.FORMAT_VERSION):
                    yield connection if version else None
                    return
            with self.transaction(writes=True) as connection:
                self._bring_up_to_date(connection)
                yield connection
        else:
            yield None

    @contextmanager
    def writing(self) -> Iterator[Change]:
        """All or nothing."""
        self.require_editor()
        with self.transaction(writes=True) as connection:
            self._bring_up_to_date(connection)
            yield Change(connection, self.user)

    def require_editor(self) -> None:
        if not self.user.may_edit:
            raise RiskcoreError(f"{self.user.name} may view this workspace but not change it. Ask an editor.")

    def format_version(self, connection: sa.Connection) -> int | None:
        tables = sa.inspect(connection).get_table_names()
        if schema.VERSION_TABLE not in tables:
            if tables and connection.dialect.name == "sqlite":
                raise RiskcoreError(f"{self.location} is some other program's database. Choose another file.")
            if connection.dialect.name == "postgresql":
                self._refuse_narrow_encoding(connection)
            return None
        version = str(
            connection.scalar(sa.select(sa.column("version_num")).select_from(sa.table(schema.VERSION_TABLE)))
        )
        refuse_newer(version, f"The workspace {self.location}")
        return int(version)

    @contextmanager
    def transaction(self, writes: bool) -> Iterator[sa.Connection]:
        target = self.location.target
        try:
            if writes and isinstance(target, Path):
                target.parent.mkdir(parents=True, exist_ok=True)
            with _engine(target).begin() as connection:
                if isinstance(target, Path):
                    connection.exec_driver_sql("BEGIN IMMEDIATE" if writes else "BEGIN")
                elif writes:
                    connection.execute(sa.select(sa.func.pg_advisory_xact_lock(_WRITERS_LOCK)))
                else:
                    connection.exec_driver_sql("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
                yield connection
        except (sa.exc.SQLAlchemyError, sqlite3.Error, OSError) as error:
            cause = str(
                getattr(error, "orig", None) or getattr(error, "strerror", None) or error
            ).splitlines()[0]
            message = (
                f"The workspace {self.location} cannot be used: {self.location.without_password(cause)}."
            )
            if getattr(getattr(error, "orig", None), "sqlstate", None) == _UNTRANSLATABLE:
                message += f" Export a backup, and restore it into a UTF-8 database. {_MAKE_UTF8}"
            raise RiskcoreError(f"{message} Nothing was changed.") from None

    def _bring_up_to_date(self, connection: sa.Connection) -> None:
        version = self.format_version(connection)
        if version == schema.FORMAT_VERSION:
            return
        target = self.location.target
        copy = _copied(target, version) if version and isinstance(target, Path) else None
        migrate(connection, schema.FORMAT_VERSION)
        if version:
            kept = f" The file as it was is kept as {copy.name}." if copy else ""
            Change(connection, self.user).log(
                "Upgraded the workspace", f"From format {version} to {schema.FORMAT_VERSION}.{kept}", True
            )

    def _refuse_narrow_encoding(self, connection: sa.Connection) -> None:
        """SQL_ASCII keeps whatever bytes it is sent, so it serves too."""
        encoding = connection.exec_driver_sql("SHOW server_encoding").scalar()
        if encoding not in ("UTF8", "SQL_ASCII"):
            raise RiskcoreError(
                f"The database {self.location} is in {encoding}, which cannot hold every name. "
                f"Use a UTF-8 database. {_MAKE_UTF8}"
            )


def _copied(path: Path, version: int) -> Path:
    """A copy beside `path`, whole or not at all, and never in place of a different file."""
    draft = path.with_name(f"{path.name}.copying")
    for leftover in (draft, draft.with_name(f"{draft.name}-journal")):
        leftover.unlink(missing_ok=True)
    try:
        draft.touch(path.stat().st_mode)
        with closing(sqlite3.connect(path)) as original, closing(sqlite3.connect(draft)) as copy:
            original.backup(copy)
        names = (f"{path.name}.format-{version}{f'.{turn}' * (turn > 1)}" for turn in itertools.count(1))
        paths = map(path.with_name, names)
        return draft.replace(next(to for to in paths if not to.exists() or filecmp.cmp(to, draft, False)))
    finally:
        draft.unlink(missing_ok=True)


def refuse_newer(version: str, what: str) -> None:
    if not (version.isdecimal() and 1 <= int(version) <= schema.FORMAT_VERSION):
        raise RiskcoreError(
            f"{what} is in format {version}, from a newer riskcore; this one reads up to format "
            f"{schema.FORMAT_VERSION}. Upgrade riskcore. Nothing was changed."
        )


def migrate(connection: sa.Connection, version: int) -> None:
    """Each format version is the Alembic revision of that number."""
    from alembic import command
    from alembic.config import Config

    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(Path(__file__).parent / "migrations").replace("%", "%%"))
    command.upgrade(config, str(version))


@lru_cache(maxsize=8)
def _engine(target: Path | str) -> sa.Engine:
    if isinstance(target, Path):
        # Transactions are begun by hand, since the driver would leave reads and new tables outside them.
        options = {"timeout": _WAIT_SECONDS, "isolation_level": None}
        return sa.create_engine(
            sa.URL.create("sqlite", database=str(target)), connect_args=options, poolclass=sa.NullPool
        )
    try:
        return sa.create_engine(
            target, pool_pre_ping=True, connect_args={"connect_timeout": 10, "client_encoding": "utf8"}
        )
    except ImportError:
        raise RiskcoreError('PostgreSQL needs an extra: pip install "riskcore[postgres]".') from None
    except (sa.exc.ArgumentError, ValueError):
        raise RiskcoreError(
            "The workspace URL cannot be read. Write postgresql://USER:PASSWORD@HOST/DATABASE."
        ) from None
