"""Logging in through a mock provider on loopback."""

from urllib.parse import parse_qsl, urlsplit

import tomli_w

from tests.browser import driving
from tests.browser.driving import serving, shows, visit
from tests.browser.provider import CLIENT, providing


def test_editors_viewers_and_strangers(visitor, cli, own_workspace, tmp_path):
    (tmp_path / "counts.csv").write_text("month,flights,strikes\n2021-05,6140,19", encoding="utf-8")
    cli("import", tmp_path / "counts.csv")
    port = driving.free_port()
    with providing() as provider:
        auth = {
            "redirect_uri": f"http://127.0.0.1:{port}/oauth2callback",
            "server_metadata_url": f"{provider.url}/about",
        }
        auth |= {"client_id": CLIENT, "client_secret": "invented", "cookie_secret": "invented" * 5}
        auth["client_kwargs"] = {"scope": "openid email groups", "prompt": "login"}
        lists = {"editors": ["Editor@example.org"], "viewers": ["viewer@example.org"]}
        (tmp_path / "access.toml").write_text(tomli_w.dumps({**lists, "auth": auth}), encoding="utf-8")
        with serving(own_workspace, "--access", tmp_path / "access.toml", port=port) as url:

            def logged_in(name, expected):
                provider.email, page = f"{name}@example.org", visitor()
                visit(page, url)
                assert "May 2021" not in page.content()
                with page.expect_request(f"{provider.url}/authorize?*") as asked:
                    page.get_by_role("button", name="Log in").click()
                assert (
                    auth["client_kwargs"].items() <= dict(parse_qsl(urlsplit(asked.value.url).query)).items()
                )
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
