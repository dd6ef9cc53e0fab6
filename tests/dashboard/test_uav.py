import pytest


def enter(app, **values):
    for label, value in values.items():
        next(box for box in app.number_input if box.label.lower() == label.replace("_", " ")).set_value(value)
    assert not app.run().exception
    return app


def words(elements):
    return " ".join(element.value for element in elements).replace("\\", "")


def test_opens_on_the_papers_example(open_page):
    app = open_page("uav")
    assert app.title[0].value == "UAV loss"
    assert "below 0.00387 a sortie (1 in 258), so the 0.00280 given is acceptable" in words(app.markdown)
    assert "after 19 sorties is 92.1%" in words(app.caption)


def test_the_horizon_gives_the_other_reference_value(open_page):
    assert "below 0.00450 a sortie" in words(enter(open_page("uav"), horizon=20).markdown)


def test_a_class_sets_the_damage_ratio_and_follows_it(open_page):
    app = open_page("uav")
    app.main.segmented_control[0].set_value("light").run()
    assert app.main.number_input[0].value == 0.5
    assert enter(app, damage_ratio=1.0).main.segmented_control[0].value == "medium"
    assert enter(app, damage_ratio=1.2).main.segmented_control[0].value is None


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ({"mean_sorties": 2.0}, "Raise mean sorties from 2 to at least 3"),
        ({"repair_share": 2.0}, "Repair share: 2.0 is out of range; it must be from 0 to 1"),
        ({"horizon": 0}, "Horizon: 0 is out of range"),
        ({"damage_ratio": 19.0}, "There is no acceptable risk to find"),
    ],
)
def test_inputs_without_an_answer_are_explained_and_the_rest_stays(open_page, values, message):
    app = enter(enter(open_page("uav"), margin=0.07), **values)
    assert message in words(app.error)
    assert app.session_state["form-uav"].draft["margin"] == 0.07


@pytest.mark.parametrize(
    "values",
    [{}, {"mean_sorties": 1e15}, {"margin": 5.0}, {"horizon": 1}, {"damage_ratio": 0.0, "mean_sorties": 1.0}],
)
def test_the_curves_and_the_chain_draw_even_without_a_budget(open_page, values):
    app = enter(open_page("uav"), **values)
    for tab, charts in {"Budget": 2, "Chain": 2, "Your risks": 0 if app.error else 1}.items():
        app.session_state["uav-tab"] = tab
        assert not app.run().exception
        assert len(app.get("plotly_chart")) == charts
