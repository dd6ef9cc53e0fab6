import itertools
import os
import uuid
from importlib.util import find_spec

import pytest
import sqlalchemy as sa

from riskcore.workspace.holdings import open_workspace
from riskcore.workspace.location import Location
from riskcore.workspace.user import User
from tests.support import require


@pytest.fixture
def new_workspace(tmp_path):
    """Makes empty workspaces: `new_workspace("postgres")`."""
    server, databases = os.environ.get("RISKCORE_TEST_POSTGRES"), []

    def on_server(statement):
        engine = sa.create_engine(
            Location.of(server).target, isolation_level="AUTOCOMMIT", poolclass=sa.NullPool
        )
        with engine.connect() as connection:
            connection.exec_driver_sql(statement)

    def make(kind, encoding="UTF8"):
        name = f"test_{uuid.uuid4().hex}"
        if kind == "postgres":
            require(
                server and find_spec("psycopg"), "needs RISKCORE_TEST_POSTGRES, a PostgreSQL server's URL"
            )
            on_server(f"CREATE DATABASE {name} ENCODING '{encoding}' LOCALE 'C' TEMPLATE template0")
            databases.append(name)
        target = f"{server.rpartition('/')[0]}/{name}" if kind == "postgres" else tmp_path / name
        return open_workspace(Location.of(target), User("editor@example.org"))

    yield make
    for name in databases:
        on_server(f"DROP DATABASE {name} WITH (FORCE)")


@pytest.fixture(params=["sqlite", "postgres"])
def workspace(request, new_workspace):
    return new_workspace(request.param)


@pytest.fixture
def bring(cli, tmp_path):
    """Runs `riskcore import`. An argument of several lines is a file, named by a first line like `a.csv:`."""
    folders = (tmp_path / f"sent-{turn}" for turn in itertools.count())

    def argument(item):
        if "\n" not in item:
            return item
        name, _, content = item.partition(":\n") if ".csv:\n" in item else (f"{len(item)}.csv", "", item)
        path = next(folders) / name
        path.parent.mkdir()
        path.write_text(content, encoding="utf-8")
        return path

    return lambda *given: cli("import", *map(argument, given), "--format", "json")
