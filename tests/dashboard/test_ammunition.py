import numpy as np
import pytest

from dashboard.ammunition import tree_charts
from dashboard.ammunition.plan_charts import Shading, plan
from riskcore.ammunition import FaultTree, Scenario, analyse_causes, assess
from tests.ammunition.stores import example, grid, of_matrix
from tests.dashboard.model_pages import ModelPage

ODD = ["<b>x</b>", "*a* %{y}", "sector"]


@pytest.fixture
def page(open_page):
    return ModelPage(open_page, "ammunition")


def test_it_opens_on_the_papers_store(page):
    assert "7.71 of 8 sectors" in page.text("markdown")
    assert "Exact solution" in page.text("caption")
    assert page.set("Starting sector", "1").metrics == ["99.0%", "89.7%", "7.64"]


@pytest.mark.parametrize(
    "scenario",
    [
        example(),
        of_matrix([[1]]),
        example().changed(store={"matrix": np.zeros((3, 3)).tolist(), "sectors": ODD}),
        example().changed(fault_tree={"event": [{"name": ODD[0], "probability": 0}]}),
        grid(20, 25, simulation={"runs": 100}, empty_sectors=["7"]),
        of_matrix(np.full((70, 70), 0.01), simulation={"runs": 100}),
    ],
    ids=["example", "one sector", "odd names", "no threat", "largest grid", "large matrix"],
)
def test_every_tab_shows_a_scenario_and_leaves_it_unchanged(page, scenario):
    page.load(scenario)
    assert [view.text("error") for view in page.every_view()] == [""] * 9
    assert Scenario.parse(page.draft) == scenario


def test_every_shading_of_the_plan_is_drawn(page):
    drawn = set()
    for shading in page.widget("Shade the plan by").options:
        drawn.add(page.set("Shade the plan by", shading).app.get("plotly_chart")[0].proto.spec)
    assert len(drawn) == 4


def test_a_large_grid_is_simulated_and_owns_up_to_the_invented_causes(page):
    page.open("Inputs", "Store").set("Generate a grid").set("Rows", 5)
    assert "By simulation" in page.text("markdown")
    assert "Simulated, not exact: 10,000 runs" in page.text("caption")
    assert "example's invented causes" in page.text("info")
    assert "95% interval" in page.open("Result").text("caption")


def test_a_grid_turned_into_a_matrix_can_be_resized(page):
    before = page.open("Inputs", "Store").set("Generate a grid").text("markdown")
    assert page.set("Edit as a matrix").text("markdown") == before
    assert "of 13 sectors on average, and the whole store with a chance of 0%" in page.set(
        "Number of sectors", 13
    ).text("markdown")


def test_another_store_drops_the_barriers_and_says_so(page):
    page.open("Inputs", "Containment").set("Place barrier").open("Inputs", "Store").set("Generate a grid")
    assert "barriers and empty sectors were removed" in page.text("info")


def test_a_suggestion_is_announced_only_while_it_stands(page):
    page.open("Inputs", "Containment").set("New barriers", 4).set("Suggest places")
    assert "2–3, 2–7, 3–6 and 6–7. No placement does better" in page.text("info")
    assert not page.set("Sectors left empty", ["1"]).app.info


def test_a_bad_value_is_named_and_costs_no_other(page):
    page.open("Inputs", "Defences").set("Remove its cause", 0.85).set("Stop the chain", 1.5)
    assert "It must be from 0 to 1; for 1.5 per cent, write 1.5%." in page.text("error")
    assert all('Stop the chain: "1.5" is out' in view.text("error") for view in page.every_view())
    # By hand: half as many threats pass the second stage as in the example, whose chance is 1 in 8,210.
    assert "1 in 16,400" in page.open("Inputs", "Defences").set("Stop the chain", 0.3).text("markdown")


def test_a_grid_past_the_limit_is_refused_on_every_tab(page):
    page.open("Inputs", "Store").set("Generate a grid").set("Rows", 200)
    assert all("800 sectors; the limit is 500" in view.text("error") for view in page.every_view())


def test_joint_effects_are_checked(page):
    page.open("Inputs", "Effects").set("They are not independent")
    for label in ("Fragments and shock", "Fragments and heat", "Shock and heat", "All three"):
        page.set(label, 0.0)
    assert page.metrics == ["48.0%"]
    assert "inconsistent: fragment shock is 0.2" in page.set("Fragments and shock", 0.2).text("error")
    assert page.set("They are not independent", False).metrics == ["42.0%"]


def test_the_plan_keeps_names_as_text():
    scenario = Scenario(store={"matrix": np.eye(3).tolist(), "sectors": ODD})
    tiles = plan(scenario, 3, Shading("", dict.fromkeys(ODD, 0.5))).data[0]
    assert tiles.text[0][0] == "Sector &lt;b&gt;x&lt;/b&gt;: 50.0%"


def test_a_wide_fault_tree_says_what_it_does_not_draw():
    events = [{"name": f"e{number}", "probability": 0.01} for number in range(100)]
    tree = FaultTree(
        event=events, gate=[{"name": "top", "kind": "or", "inputs": [e["name"] for e in events]}]
    )
    boxes = tree_charts.fault_tree(tree, analyse_causes(tree), "top").layout.annotations
    assert len(boxes) == 31
    assert "70 not drawn" in boxes[0].text


def test_the_event_tree_never_calls_an_unseen_loss_impossible():
    result = assess(grid(4, 5, 0.01, simulation={"runs": 100}))
    assert "under 3.63%" in tree_charts.event_tree(result).layout.annotations[-1].text  # 1 − 0.025^0.01, up


def test_one_per_cent_for_a_defence_is_not_certainty(page):
    """By hand: 0.99 / 0.7 times the example's 1 in 8,213, and 0.9 / 0.7 times."""
    assert page.open("Inputs", "Defences").set("Stop the chain", "1%").verdict.endswith("1 in 5,810.")
    assert page.set("Stop the chain", "0,1").verdict.endswith("1 in 6,390.")
    assert "so it never fails" in page.set("Stop the chain", "1").text("info")
    assert page.set("Stop the chain", "").verdict == ""


def test_an_uploaded_triangle_has_no_verdict_until_its_question_is_answered(page):
    uploader = next(each for each in page.open("Inputs", "Store").app.file_uploader if "matrix" in each.label)
    uploader.set_value(("half.csv", b",0.3,0.1\n,,0.2\n,,", "text/csv"))
    assert "Is the store symmetric?" in page.run().text("info")
    assert page.verdict == ""
    assert "a chance of 9.80%" in page.set("Yes, repeat each chance in the opposite direction").verdict
    assert "3 cells took the chance of the opposite direction" in page.open("Result").text("info")


def test_a_slip_in_the_size_of_a_grid_costs_no_barrier(page):
    page.open("Inputs", "Store").set("Generate a grid").open("Inputs", "Containment").set("Place barrier")
    assert page.open("Inputs", "Store").set("Rows", "3x").verdict == ""
    assert len(page.set("Rows", "3").draft["barrier"]) == 1
    assert page.set("Rows", "2").draft["barrier"] == []


def test_containment_compares_two_plans_only_once_they_differ(page):
    assert len(page.open("Inputs", "Containment").app.get("plotly_chart")) == 1
    assert len(page.set("Place barrier").app.get("plotly_chart")) == 2


def test_simulated_containment_has_its_intervals(page):
    page.load(example().changed(simulation={"always": True, "runs": 100}))
    assert page.open("Inputs", "Containment").text("caption").count("95% interval: ") == 3


@pytest.mark.parametrize("view", ["Defences", "Effects"])
def test_parts_of_a_total_are_called_rounded(page, view):
    assert "rounded, so they may not add up" in page.open("Inputs", view).text("caption")


def test_the_rates_are_drawn_only_when_asked_for(page):
    assert not page.open("Inputs", "Time").app.main.dataframe
    page.app.session_state["ammunition-rates"] = True
    assert len(page.run().app.main.dataframe) == 2
    assert Scenario.parse(page.draft) == example()


def test_a_loss_that_neither_simulation_saw_is_not_called_unchanged(page):
    page.load(grid(4, 5, 0.01, simulation={"runs": 100})).open("Inputs", "Containment").set("Place barrier")
    assert page.app.metric[1].delta == "was under 3.63%"  # 1 − 0.025^0.01, up
