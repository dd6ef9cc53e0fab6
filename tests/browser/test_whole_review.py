"""From a mixed export to a trigger, a scored event, a hazard, an action and a signed pack."""

from tests.browser.driving import (
    answer,
    choose,
    click_box,
    go_to,
    open_tab,
    press,
    serving,
    settle,
    shows,
    visit,
)
from tests.browser.test_walks import pack_text, save, sign_off
from tests.occurrences.logs import HEADER, steady, traffic


def click_tile(page, across, down):
    """At those shares of the first chart's width and height."""
    box = page.get_by_test_id("stPlotlyChart").first.bounding_box()
    page.mouse.move(box["x"] + across * box["width"], box["y"] + down * box["height"], steps=3)
    page.wait_for_timeout(300)
    page.mouse.down()
    page.mouse.up()
    page.wait_for_timeout(400)
    settle(page)


def test_one_meeting_for_every_category(page, own_workspace, tmp_path):
    files = {
        "export.csv": HEADER
        + steady("Ground handling", 3, 20)
        + steady("Bird strike", 2)
        + steady("Laser", 1),
        "traffic.csv": traffic(),
    }
    for name, content in files.items():
        (tmp_path / name).write_text(content, encoding="utf-8")
    with serving(own_workspace) as url:
        visit(page, url)
        save(page, *(tmp_path / name for name in files))
        go_to(page, "Indicators")
        assert answer(page).inner_text() == "Ground handling is triggered in December 2024."
        click_tile(page, 0.12, 0.5)
        shows(page, "20 in December 2024, where 3.0 were expected")

        open_tab(page, "Reports")
        choose(page, "most credible outcome", "Major accident")
        choose(page, "How good were the barriers", "Not effective")
        page.get_by_label("Reason for the score").fill("Nothing stopped the loader")
        press(page, "Score the event")
        go_to(page, "Event risk")
        assert answer(page).inner_text().startswith("1 red event and no yellow")
        click_box(page, 1, 3)
        shows(page, "1 report scored 500 in December 2024.")

        go_to(page, "Monthly review")
        press(page, "Hazard")
        assert page.get_by_label("What could go wrong").input_value() == "Ground handling at QAAA"
        page.get_by_label("Owner").fill("Ramp lead")
        for when, likelihood in (("Current", "Occasional"), ("Residual", "Improbable")):
            choose(page, f"{when} severity", "Hazardous")
            choose(page, f"{when} likelihood", likelihood)
        press(page, "Save the hazard")
        go_to(page, "Hazards")
        shows(page, "highest event score: 500, red")
        press(page, "Add an action")
        page.get_by_label("What will be done").fill("Fit bumpers to the loaders")
        page.get_by_label("Owner").fill("Ground equipment")
        press(page, "Put it on the register")

        sign_off(page, "Buy the bumpers")
        printed = pack_text(page, tmp_path)
    assert "1 red event, 1 unacceptable hazard and 1 triggered indicator" in printed
    for words in ("Ground handling at QAAA Ramp lead", "Fit bumpers to the loaders", "Buy the bumpers"):
        assert words in printed
