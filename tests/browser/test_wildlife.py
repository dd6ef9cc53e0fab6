from riskcore.workspace import contents
from riskcore.workspace.holdings import open_workspace
from riskcore.workspace.location import Location
from tests.birdstrike.wildlife.logs import files, trap
from tests.browser import driving
from tests.browser.driving import answer, go_to, press, shows, visit
from tests.review.reading import pages
from tests.workspace.history import add


def test_from_a_flag_to_a_suggestion_to_the_register(page, own_workspace, tmp_path):
    stored = open_workspace(Location.of(own_workspace))
    add(stored, *files(trap()))
    with driving.serving(own_workspace) as url:
        visit(page, url)
        press(page, "Try an action")
        shows(page, "Suggested for Marsh")
        assert "incidents a year are avoided" in answer(page).inner_text()
        press(page, "Add to the register")
        shows(page, "is on the register as number 1")

        go_to(page, "Aerodromes")
        assert answer(page).inner_text().startswith("At Marsh, waterfowl carry")
        for sheet in ("Crew briefing", "Evidence sheet"):
            (only,) = pages(driving.download(page, sheet, tmp_path).read_bytes())
            assert "waterfowl" in only
        page.get_by_role("button", name="Try it").nth(1).click()
        shows(page, "Suggested for Marsh")
        driving.settle(page)
        press(page, "Add to the register")
        shows(page, "is on the register as number 2")
    first, second = (entry.commitment.action for entry in contents.overview(stored).register)
    assert first.aerodromes == second.aerodromes == ("Marsh",)
    assert first.name != second.name and (first.limited or second.limited)
