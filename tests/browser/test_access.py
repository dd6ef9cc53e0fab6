"""Every server here listens on loopback; a foreign name is only ever a header's value."""

from contextlib import closing
from http.client import HTTPConnection
from urllib.parse import urlsplit

import pytest
import tomli_w

from dashboard.server.access import Gate
from riskcore import RiskcoreError
from tests.browser import driving
from tests.browser.driving import serving, shows, visit
from tests.browser.provider import CLIENT, providing

WEBSOCKET = {
    "Connection": "Upgrade",
    "Upgrade": "websocket",
    "Sec-WebSocket-Version": "13",
    "Sec-WebSocket-Key": "A" * 22 + "==",
}


def status(url, path, **headers):
    with closing(HTTPConnection(urlsplit(url).netloc)) as connection:
        connection.request("GET", path, headers=headers)
        return connection.getresponse().status


def test_loopback_refuses_foreign_hosts_and_origins(own_workspace):
    with serving(own_workspace) as url:
        assert (status(url, "/"), status(url, "/_stcore/stream", Origin=url, **WEBSOCKET)) == (200, 101)
        for foreign in ({"Host": "other.example"}, {"Origin": "http://other.example"}, {"Origin": "null"}):
            assert status(url, "/", **foreign) == 403
            assert status(url, "/_stcore/stream", **foreign, **WEBSOCKET) == 403


def test_another_address_needs_a_login_or_the_explicit_flag():
    with pytest.raises(RiskcoreError, match="--access"):
        Gate.checked("0.0.0.0", None, unprotected=False)
    assert Gate.checked("0.0.0.0", None, unprotected=True).user({}).name == "anonymous visitor"


def test_editors_viewers_and_strangers(visitor, cli, own_workspace, tmp_path):
    (tmp_path / "counts.csv").write_text("month,flights,strikes\n2021-05,6140,19")
    cli("import", tmp_path / "counts.csv")
    port = driving.free_port()
    with providing() as provider:
        auth = {
            "redirect_uri": f"http://127.0.0.1:{port}/oauth2callback",
            "server_metadata_url": f"{provider.url}/about",
        }
        auth |= {"client_id": CLIENT, "client_secret": "invented", "cookie_secret": "invented" * 5}
        lists = {"editors": ["Editor@example.org"], "viewers": ["viewer@example.org"]}
        (tmp_path / "access.toml").write_text(tomli_w.dumps({**lists, "auth": auth}))
        with serving(own_workspace, "--access", tmp_path / "access.toml", port=port) as url:

            def logged_in(name, expected):
                provider.email, page = f"{name}@example.org", visitor()
                visit(page, url)
                assert "May 2021" not in page.content()
                page.get_by_role("button", name="Log in").click()
                shows(page, expected)
                driving.settle(page)
                return page

            stranger = logged_in("stranger", "neither the viewers' nor the editors' list")
            visit(stranger, f"{url}/crash")
            assert stranger.get_by_role("heading").all_inner_texts() == ["riskcore"]
            viewer = logged_in("viewer", "Only an editor can sign off")
            editor = logged_in("editor", "Sign off May 2021")

            with editor.expect_download() as started:
                editor.get_by_role("button", name="XLSX").click()
            link = started.value.url
            assert [page.request.get(link).status for page in (viewer, stranger, visitor())] == [
                200,
                403,
                403,
            ]
            editor.get_by_label("Attendees").fill("All")
            editor.get_by_label("Decisions").fill("None")
            driving.press(editor, "Sign off")
            shows(editor, "Signed off by editor@")
