import pytest

from tests.dashboard.model_pages import ModelPage


@pytest.fixture
def page(open_page):
    return ModelPage(open_page, "uav")


def enter(page, **values):
    page.open("Inputs")
    for label, value in values.items():
        page.widget(label.replace("_", " ").capitalize()).set_value(str(value))
    return page.run()


def test_opens_on_the_papers_example(page):
    assert page.app.title[0].value == "UAV loss"
    assert "below 0.00387 a sortie (1 in 259), so the 0.00280 given is acceptable" in page.verdict
    assert "after 19 sorties is 92.1%" in page.text("caption")
    assert "Intact to lost, p | 1 / mean sorties | 0.0500" in page.open("Working").text("markdown")


def test_the_horizon_gives_the_other_reference_value(page):
    """0.0044970, rounded down."""
    assert "below 0.00449 a sortie" in enter(page, horizon=20).verdict


def test_a_class_sets_the_damage_ratio_and_follows_it(page):
    page.open("Inputs").app.main.segmented_control[0].set_value("light")
    assert page.run().widget("Damage ratio").value == "0.5"
    assert enter(page, damage_ratio=1).app.main.segmented_control[0].value == "medium"
    assert enter(page, damage_ratio="1,2").app.main.segmented_control[0].value is None


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ({"mean_sorties": 2}, "Raise mean sorties from 2 to at least 3"),
        ({"mean_sorties": "1.500"}, "could mean two things"),
        ({"repair_share": 2}, 'Repair share: "2" is out of range. It must be from 0 to 1'),
        ({"horizon": 0}, "Horizon: 0 is out of range"),
        ({"damage_ratio": 19}, "There is no acceptable risk to find"),
    ],
)
def test_inputs_without_an_answer_are_explained_and_the_rest_stays(page, values, message):
    assert message in enter(enter(page, margin="7%"), **values).text("error")
    assert (page.verdict, page.draft["margin"]) == ("", 0.07)


@pytest.mark.parametrize(
    "values",
    [{}, {"mean_sorties": 1e15}, {"margin": 5}, {"horizon": 1}, {"damage_ratio": 0, "mean_sorties": 1}],
)
def test_the_curves_and_the_chain_draw_even_without_a_budget(page, values):
    charts = [len(view.app.get("plotly_chart")) for view in enter(page, **values).every_view()]
    assert charts == [1, 0, 0, 2, 1]


def test_the_total_is_called_rounded_and_a_gap_is_explained_only_where_there_is_one(page):
    assert "rounded, so they may not add up" in page.text("caption")
    assert "has a gap" not in page.text("caption")
    assert "has a gap" in enter(page, damage_ratio=19).open("Result").text("caption")
