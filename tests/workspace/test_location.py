"""The driver is stubbed here, so that nothing connects and no name is looked up."""

from urllib.parse import quote

import pytest
from hypothesis import given
from hypothesis import strategies as st
from sqlalchemy import make_url

from riskcore import RiskcoreError
from riskcore.workspace.location import Location


@pytest.fixture
def attempts(monkeypatch):
    psycopg, seen = pytest.importorskip("psycopg"), []

    def connect(*_, **given):
        seen.append(given)
        raise psycopg.OperationalError(f"refused, with {given}")

    monkeypatch.setattr(psycopg, "connect", connect)
    return seen


@pytest.mark.parametrize(
    "rest",
    [
        "u:hush@hush:hush@127.0.0.1/db",
        "u@127.0.0.1/db?password=hush@hush",
        "127.0.0.1/db?password=hush@hush",
        "127.0.0.1:5432?password=hush@hush",
        "127.0.0.1/db?password=hush&hush=hush",
        "u:12/hush@127.0.0.1/db",
        "u:hush?hush@127.0.0.1/db",
        "u:hush/db",
        "u:hush@127.0.0.1:hush/db",
        "127.0.0.1/db&password=hush",
    ],
)
def test_an_ambiguous_url_is_refused_before_any_connection(cli, attempts, rest):
    outcome = cli("assess", "--workspace", f"postgresql://{rest}")
    assert (outcome.status, attempts) == (2, [])
    assert "@ as %40" in outcome.err
    assert "hush" not in outcome.out + outcome.err


@pytest.mark.parametrize(
    "text", ["mysql://u:hush@127.0.0.1/db", "postgresql:/u:hush@127.0.0.1/db", "u:hush@127.0.0.1/db"]
)
def test_what_is_neither_a_path_nor_such_a_url_is_not_repeated(cli, attempts, text):
    outcome = cli("assess", "--workspace", text)
    assert (outcome.status, attempts, "hush" in outcome.err) == (2, [], False)


@pytest.mark.parametrize(
    "rest", ["u:hush%40x:y@127.0.0.1/db", "u@127.0.0.1/db?sslmode=require&password=hush%40x:y"]
)
def test_an_escaped_password_reaches_the_driver_and_no_message(cli, attempts, rest):
    outcome = cli("assess", "--workspace", f"postgres://{rest}")
    assert [(one["host"], one["password"]) for one in attempts] == [("127.0.0.1", "hush@x:y")]
    assert "postgresql://127.0.0.1/db cannot be used: refused" in outcome.err
    assert "hush" not in outcome.err


@given(st.text("ab1@:/?&#=% ", min_size=1, max_size=8))
def test_no_piece_of_a_password_is_ever_taken_for_the_host(password):
    assert (
        make_url(Location.of(f"postgresql://u:{quote(password, safe='')}@127.0.0.1/db").target).password
        == password
    )
    try:
        location = Location.of(f"postgresql://u:{password}@127.0.0.1/db")
    except RiskcoreError:
        assert set(password) & set("@/?")
    else:
        assert (make_url(location.target).host, str(location)) == ("127.0.0.1", "postgresql://127.0.0.1/db")
