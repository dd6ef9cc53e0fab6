"""Every server here listens on loopback; a foreign name is only ever a header's value."""

import subprocess

import pytest
import tomli_w

from dashboard.server.access import Access, Gate
from dashboard.server.internals import Logins, UnknownStreamlit
from riskcore import RiskcoreError
from tests.dashboard.server.altered import command, complaints, serving, socket_status, status
from tests.support import ROOT

PUBLIC = "https://riskcore.example"
AUTH = {
    "redirect_uri": f"{PUBLIC}/oauth2callback",
    "server_metadata_url": "http://127.0.0.1/never-asked",
    "client_id": "riskcore",
    "client_secret": "invented",
    "cookie_secret": "invented" * 5,
}
# Streamlit's own modules take what they need first, as they would from its new place.
NEWER_STREAMLIT = """
import streamlit.web.server.starlette.starlette_app
from streamlit import auth_util, runtime
from streamlit.web.server.starlette import starlette_app_utils
del auth_util.get_cookie_with_chunks, starlette_app_utils.decode_signed_value
del runtime.websocket_session_manager.WebsocketSessionManager.list_sessions
del runtime.session_manager.SessionManager.list_sessions
"""


@pytest.fixture
def access_file(tmp_path):
    path = tmp_path / "access.toml"
    path.write_text(tomli_w.dumps({"auth": AUTH}), encoding="utf-8")
    return path


def test_another_address_needs_a_login_or_the_explicit_flag():
    with pytest.raises(RiskcoreError, match="--access"):
        Gate.checked("0.0.0.0", None, unprotected=False)
    assert Gate.checked("0.0.0.0", None, unprotected=True).user({}).name == "anonymous visitor"


def test_without_a_login_a_newer_streamlit_starts_and_refuses_foreign_hosts_and_origins():
    with serving(NEWER_STREAMLIT) as (url, server):
        assert (status(url, "/"), socket_status(url, Origin=url)) == (200, 101)
        for foreign in ({"Host": "other.example"}, {"Origin": "http://other.example"}, {"Origin": "null"}):
            assert (status(url, "/", **foreign), socket_status(url, **foreign)) == (403, 403)
        said = complaints(server)
    assert "uploads may stay in memory" in said
    assert "LOOKED UP" not in said and "Traceback" not in said


def test_a_login_that_cannot_be_guarded_refuses_to_start(access_file):
    started = command(NEWER_STREAMLIT, "--access", access_file)
    done = subprocess.run(started, cwd=ROOT, capture_output=True, encoding="utf-8", timeout=120)
    assert (done.returncode, done.stdout) == (2, "")
    assert "a login cannot be guarded" in done.stderr and 'pip install "streamlit==' in done.stderr
    assert "Traceback" not in done.stderr


@pytest.mark.parametrize("decoded", [None, b'{"email": "trial@example.org"}'], ids=["none", "any"])
def test_a_reader_that_takes_no_cookie_or_any_cookie_is_no_guard(monkeypatch, decoded):
    reader = "streamlit.web.server.starlette.starlette_app_utils.decode_signed_value"
    Logins("invented")
    monkeypatch.setattr(reader, lambda *_: decoded)
    with pytest.raises(UnknownStreamlit, match="read differently"):
        Logins("invented")


def test_behind_a_proxy_no_origin_makes_streamlit_look_up_the_machines_address(access_file):
    with serving("", "--access", access_file) as (url, server):
        for host in ({}, {"Host": "riskcore.example"}, {"Host": "riskcore.example:8501"}):
            assert socket_status(url, Origin=PUBLIC, **host) == 101
        for foreign in ("https://other.example", f"{PUBLIC}:8443", "//riskcore.example", "null", ""):
            assert socket_status(url, Origin=foreign) == 403
        assert {status(url, path) for path in ("/media/any.csv", "/_stcore/metrics")} == {403}
        assert complaints(server) == ""


def test_client_kwargs_reach_streamlit_as_typed():
    options = {"scope": "openid email", "prompt": "login", "verify": False, "timeout": 20}
    assert Access(auth={**AUTH, "client_kwargs": options}).auth.as_dict()["client_kwargs"] == options
    assert Access(auth=AUTH).auth.as_dict() == AUTH


@pytest.mark.parametrize(
    ("slip", "said"),
    [
        ({"client_kwargs": {"scope": "email"}}, "client_kwargs: its scope must be text that includes openid"),
        ({"client_kwargs": {"scope": ["openid"]}}, "client_kwargs: its scope must be text"),
        ({"client_kwargs": "prompt=login"}, "client_kwargs: .* is not allowed"),
        ({"redirect_uri": "https://:443/oauth2callback"}, "redirect_uri: it must name the host"),
    ],
)
def test_a_slip_in_the_providers_settings_is_named(slip, said):
    with pytest.raises(RiskcoreError, match=said):
        Access(auth=AUTH | slip)
