"""What is typed is what is used, whatever the browser's language and whatever is clicked next."""

import tomllib

import pytest

from tests.browser import driving
from tests.browser.model_pages import edit_cell, enter, open_view, select_cell, type_in_cell, type_in_field

RESERVE = "Time reserve: scale (hours)"
EVENT_CELL = (1, 0.5)


@pytest.fixture(params=["en-US", "de-DE"])
def inputs_of(request, visitor, dashboard_url):
    def arrive(model):
        page = visitor(locale=request.param, permissions=["clipboard-read", "clipboard-write"])
        driving.visit(page, f"{dashboard_url}/{model}")
        open_view(page, "Inputs")
        return page

    return arrive


def saved(page, folder):
    return tomllib.loads(driving.download(page, "Save scenario", folder).read_text(encoding="utf-8"))


def paste(page, text):
    page.evaluate("text => navigator.clipboard.writeText(text)", text)
    page.keyboard.press("ControlOrMeta+v")
    driving.pause(page, 500)
    driving.settle(page)


def test_a_field_takes_a_comma_and_gives_no_verdict_while_in_doubt(inputs_of):
    page = inputs_of("equipment")
    failing = driving.answer(page).inner_text()
    type_in_field(page, RESERVE, "1,250")
    enter(page)
    assert page.get_by_role("tabpanel").get_by_text("Write 1250 or 1.25").is_visible()
    assert driving.answer(page).count() == 0
    assert page.get_by_role("button", name="Report").is_disabled()
    type_in_field(page, RESERVE, "0,75")
    enter(page)
    assert driving.answer(page).inner_text() == failing


def test_a_cell_takes_commas_exponents_per_cents_and_a_paste(inputs_of):
    """By hand: the cell × 0.2, and 0.0008 for the other risk."""
    page = inputs_of("uav")
    for text, total in (("5e-2", "0.0108"), ("0,1", "0.0208"), ("2%", "0.00480")):
        edit_cell(page, *EVENT_CELL, text)
        assert f"the {total} given" in driving.answer(page).inner_text()
    select_cell(page, *EVENT_CELL)
    paste(page, "0,005")
    assert "the 0.00180 given" in driving.answer(page).inner_text()
    paste(page, "rarely")
    assert page.get_by_role("tabpanel").get_by_text('"rarely" is not a number').is_visible()
    open_view(page, "Result")
    assert driving.answer(page).count() == 0


def test_thousands_in_a_count_are_thousands(inputs_of, tmp_path):
    page = inputs_of("crash")
    for text, flights in (("800,000", 800_000), ("700.000", 700_000)):
        edit_cell(page, 1, 0.21, text)
        assert saved(page, tmp_path)["airway"][0]["flights_per_year"] == flights


def test_a_click_on_a_tab_keeps_what_was_being_typed(inputs_of):
    page = inputs_of("uav")
    type_in_cell(page, *EVENT_CELL, "0,1")
    page.get_by_role("tab", name="Result").click()
    driving.shows(page, "The more sorties a UAV survives")
    assert "the 0.0208 given is unacceptable" in driving.answer(page).inner_text()

    open_view(page, "Inputs")
    type_in_field(page, "Mean sorties", "75")
    page.get_by_role("tab", name="Working").click()
    driving.shows(page, "Intact to lost")
    assert "below 0.00103 a sortie" in driving.answer(page).inner_text()


def test_saving_straight_after_typing_saves_what_was_typed(inputs_of, tmp_path):
    page = inputs_of("uav")
    type_in_field(page, "Mean sorties", "37,5")
    assert saved(page, tmp_path)["mean_sorties"] == 37.5
    type_in_cell(page, *EVENT_CELL, "1e-7")
    assert saved(page, tmp_path)["risk"][0]["event_probability"] == 1e-7
    type_in_cell(page, *EVENT_CELL, "0,3")
    page.keyboard.press("Enter")
    assert saved(page, tmp_path)["risk"][0]["event_probability"] == 0.3
