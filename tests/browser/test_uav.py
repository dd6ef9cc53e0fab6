from tests.browser import driving
from tests.browser.model_pages import open_view, type_in_field
from tests.review.reading import pages


def test_a_change_moves_the_answer_and_a_saved_scenario_brings_it_back(page, dashboard_url, tmp_path):
    driving.visit(page, f"{dashboard_url}/uav")
    open_view(page, "Inputs")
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
    open_view(page, "Inputs")
    driving.fill(page, "Horizon", 20)
    assert "below 0.00449 a sortie" in driving.answer(page).inner_text()
    driving.fill(page, "Margin", 0.02)
    driving.fill(page, "Horizon", "")
    assert page.get_by_text("after 19 sorties").count() == 1


def test_the_report_is_of_what_was_just_typed(page, dashboard_url, tmp_path):
    driving.visit(page, f"{dashboard_url}/uav")
    open_view(page, "Inputs")
    type_in_field(page, "Mean sorties", "75")
    assert (
        "0.00280 given is unacceptable" in pages(driving.download(page, "Report", tmp_path).read_bytes())[0]
    )
