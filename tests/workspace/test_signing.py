"""What a sign-off stores and refuses, and how a signed month is shown afterwards."""

from dataclasses import replace

import pytest

from riskcore import RiskcoreError
from riskcore.birdstrike.profile import PROFILES
from riskcore.review.pack.building import build_pack
from riskcore.review.review import Settings
from riskcore.review.sentences import verdict
from riskcore.workspace import contents, signing
from riskcore.workspace.holdings import open_workspace
from riskcore.workspace.location import Location
from tests.dashboard.conftest import open_page  # noqa: F401
from tests.review.histories import MONTHS, log, traffic
from tests.review.reading import on_page, pages, words
from tests.workspace.history import add, review_of

YEAR = MONTHS[-12:]
ALL_CLEAR = "All clear in November 2021: no findings."


@pytest.fixture
def stored(own_workspace):
    """December has traffic and no log."""
    workspace = open_workspace(Location.of(own_workspace))
    add(workspace, traffic(YEAR), log(months=YEAR[:-1]))
    return workspace


def sign(workspace, month, **more):
    return signing.sign_off(workspace, review_of(workspace, month), "The action group", "Carry on", **more)


def press_sign(app):
    app.text_input[0].set_value("The action group")
    app.text_area[0].set_value("Carry on")
    return next(button for button in app.button if button.label.startswith("Sign off")).click().run()


def test_a_later_release_cannot_reword_what_was_signed(stored, cli, tmp_path, monkeypatch, open_page):  # noqa: F811
    signed = sign(stored, "2021-11")
    monkeypatch.setattr(verdict, "NO_DECISION", "Reworded.")
    assert signing.signed_review(stored, "2021-11") == signed
    for option, is_reworded in (((), False), (("--today",), True)):
        cli("pack", "--month", "2021-11", "--out", tmp_path / "pack.html", *option)
        assert ("Reworded." in words((tmp_path / "pack.html").read_bytes(), "html")) == is_reworded
    said = " ".join(on_page(open_page("review", month="2021-11")))
    assert "No decision is needed" in said and "Attendees: The action group" in said


def test_a_gap_must_be_acknowledged_and_the_pack_shows_that(stored):
    with pytest.raises(RiskcoreError, match="December 2021 has 1 gap in the data"):
        sign(stored, "2021-12")
    assert contents.overview(stored).signed_months == ()
    signed = sign(stored, "2021-12", acknowledge_gaps=True)
    first, *_, last = pages(build_pack(signed, "pdf"))
    assert "Signed off over 1 gap in the data" in first
    assert "No strike log covers December 2021" in last.partition("acknowledged")[2]
    assert "Gaps acknowledged No strike log covers" in words(build_pack(signed, "xlsx"), "xlsx")


def test_the_page_asks_for_the_acknowledgement_and_keeps_what_was_typed(stored, open_page):  # noqa: F811
    app = press_sign(open_page("review"))
    assert "1 gap in the data" in app.error[0].value and app.text_input[0].value == "The action group"
    app.checkbox[0].check()
    assert "Signed off by" in press_sign(app).info[0].value


def test_a_late_accident_is_told_beside_the_signed_month_and_found_in_the_next(stored, cli, open_page):  # noqa: F811
    sign(stored, "2021-11")
    add(stored, log("X1,2021-11-20,KDEN,accident", months=YEAR), replace=True)
    november = cli("review", "--month", "2021-11", "--format", "json")
    overtaken = "November 2021 needs attention: since it was signed, 1 accident."
    assert [row["kind"] for row in november.rows] == ["grave_event"] and overtaken in november.err
    assert "New since the sign-off: Accident on 2021-11-20" in november.err
    page = open_page("review", month="2021-11")
    assert "Accident on" in page.info[0].value and overtaken in on_page(page)[0]
    first = cli("review", "--format", "json").rows[0]
    assert first["text"].endswith("It came after November 2021 was signed off.")
    assert "late-reported accident" in on_page(open_page("review"))[0]


def test_only_the_workspaces_own_settings_can_be_signed(stored):
    other = replace(review_of(stored, "2021-11"), settings=Settings(profile=PROFILES["icao"]))
    with pytest.raises(RiskcoreError, match="not the workspace's own"):
        signing.sign_off(stored, other, "The action group", "Carry on")


def test_a_profile_tried_on_the_demo_does_not_follow_into_the_workspace(stored, open_page):  # noqa: F811
    app = open_page("review", month="2021-11")
    app.selectbox(key="source").set_value("Demo").run()
    app.session_state.visit.settings["profile"] = PROFILES["icao"]
    assert "icao" in app.run().caption[0].value
    app.selectbox(key="source").set_value("Workspace").run()
    press_sign(app.selectbox(key="month").set_value("2021-11").run())
    assert signing.signed_review(stored, "2021-11").figures.profile["name"] == "default"
