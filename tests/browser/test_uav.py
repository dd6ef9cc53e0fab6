from tests.browser import driving


def test_a_change_moves_the_answer_and_a_saved_scenario_brings_it_back(page, dashboard_url, tmp_path):
    driving.visit(page, f"{dashboard_url}/uav")
    driving.fill(page, "Mean sorties", 75)
    changed = driving.answer(page).inner_text()
    assert "below 0.00103 a sortie" in changed
    assert changed.endswith("is unacceptable.")

    saved = driving.download(page, "Save scenario", tmp_path)
    driving.press(page, "Back to the example")
    assert "below 0.00387 a sortie" in driving.answer(page).inner_text()
    driving.load_scenario(page, saved)
    assert driving.answer(page).inner_text() == changed


def test_an_emptied_horizon_is_automatic_again(page, dashboard_url):
    driving.visit(page, f"{dashboard_url}/uav")
    driving.fill(page, "Horizon", 20)
    assert "below 0.00450 a sortie" in driving.answer(page).inner_text()
    driving.fill(page, "Margin", 0.02)
    driving.fill(page, "Horizon", "")
    assert page.get_by_text("after 19 sorties").count() == 1


def test_a_risk_can_be_typed_with_an_exponent(page, dashboard_url):
    """By hand: 0.05 × 0.2 + 0.02 × 0.04."""
    driving.visit(page, f"{dashboard_url}/uav")
    driving.open_tab(page, "Your risks")
    driving.edit_cell(page, column=1, value="5e-2")
    assert driving.answer(page).inner_text().endswith("the 0.0108 given is unacceptable.")
