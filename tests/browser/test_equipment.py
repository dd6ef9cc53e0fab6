from tests.browser import driving
from tests.browser.model_pages import open_view


def test_a_longer_reserve_makes_the_machine_pass_and_survives_saving(page, dashboard_url, tmp_path, cli):
    driving.visit(page, f"{dashboard_url}/equipment")
    assert "The machine fails" in driving.answer(page).inner_text()

    open_view(page, "Result", "Time reserve")
    page.get_by_role("slider", name="Time reserve").focus()
    for _ in range(4):
        page.keyboard.press("ArrowRight")
    page.get_by_text("With these times, Battery overheating passes").wait_for()
    driving.settle(page)
    driving.press(page, "Keep these times")
    assert "The machine passes" in driving.answer(page).inner_text()

    saved = driving.download(page, "Save scenario", tmp_path)
    assert [row["safe"] for row in cli("equipment", saved, "--format", "json").rows] == [True] * 4
    driving.press(page, "Back to the example")
    assert "The machine fails" in driving.answer(page).inner_text()
    driving.load_scenario(page, saved)
    assert "The machine passes" in driving.answer(page).inner_text()


def test_edits_survive_a_mistake_and_a_change_of_tab(page, dashboard_url):
    driving.visit(page, f"{dashboard_url}/equipment")
    open_view(page, "Inputs", "Hazards")
    driving.choose(page, "Repair time: law", "Fixed")
    driving.fill(page, "Repair time: fixed (hours)", 0.1)
    open_view(page, "Inputs", "Mission and economics")
    driving.fill(page, "Mission (hours)", -5)
    assert "out of range" in page.get_by_test_id("stMain").get_by_test_id("stAlert").inner_text()
    driving.fill(page, "Mission (hours)", 600)
    assert "The machine passes for a mission of 600 hours" in driving.answer(page).inner_text()
    open_view(page, "Inputs", "Hazards")
    assert page.get_by_label("Repair time: fixed (hours)", exact=True).input_value() == "0.1"
