import tomllib

from tests.browser import driving
from tests.browser.model_pages import open_view


def test_changes_move_the_answer_and_a_saved_scenario_brings_it_back(page, dashboard_url, tmp_path):
    driving.visit(page, f"{dashboard_url}/crash")
    example = driving.answer(page).inner_text()
    assert "fails the threshold" in example

    open_view(page, "Inputs")
    driving.fill(page, "Height, m", 15)
    lower = driving.answer(page).inner_text()
    driving.edit_cell(page, column=5, value=12)
    changed = driving.answer(page).inner_text()
    assert lower != example
    assert "meets the threshold" in changed

    saved = driving.download(page, "Save scenario", tmp_path)
    scenario = tomllib.loads(saved.read_text(encoding="utf-8"))
    assert (scenario["site"]["height_m"], scenario["airway"][0]["offset_m"]) == (15, 12_000)

    driving.press(page, "Back to the example")
    assert driving.answer(page).inner_text() == example
    driving.load_scenario(page, saved)
    assert driving.answer(page).inner_text() == changed


def test_a_bad_file_leaves_the_form_as_it_was(page, dashboard_url, tmp_path):
    bad = tmp_path / "bad.toml"
    bad.write_text("[site]\nlenght_m = 1\n", encoding="utf-8")
    driving.visit(page, f"{dashboard_url}/crash")
    open_view(page, "Inputs")
    driving.fill(page, "Width, m", 33)
    driving.load_scenario(page, bad)
    assert "unknown key; change it to length_m" in page.get_by_role("alert").first.inner_text()
    assert page.get_by_label("Width, m", exact=True).input_value() == "33"
