"""The Aerodromes page and the what-if, on a log with a planted trap."""

import pytest

from riskcore.workspace import contents
from riskcore.workspace.holdings import open_workspace
from riskcore.workspace.location import Location
from tests.birdstrike.wildlife.logs import files, trap
from tests.dashboard.test_bird_strike_pages import answer, labelled
from tests.review.reading import short_tables
from tests.workspace.history import add


@pytest.fixture
def stored(own_workspace):
    return open_workspace(Location.of(own_workspace))


def said(app):
    return " ".join(text.value for text in (*app.markdown, *app.caption)).replace("\\", "")


@pytest.mark.parametrize("traffic", [True, False])
def test_the_what_if_starts_from_advice_and_keeps_reach_apart_from_the_cut(open_page, stored, traffic):
    add(stored, *files(trap(), traffic))
    app = open_page("actions", aerodrome="Marsh")
    assert labelled(app.text_input, "Name of the action").value == app.radio[0].value != ""
    app.radio[0].set_value("Brief crews for the peak months").run()
    assert app.multiselect(key="scope-months").value == [12, 1, 2]
    assert "Measured: strikes from December to February carry" in said(app)
    assert "Your assumptions" in said(app)

    labelled(app.selectbox, "Basis").set_value("All months so far")
    app.slider(key="fewer-strikes").set_value(50)
    labelled(app.text_input, "Cost of an incident").set_value("10000").run()
    # By hand: half of 6 incidents a year; and 25,000 is 42% of 6 × 10,000.
    assert "3.0 incidents a year are avoided." in answer(app)
    assert answer(app).endswith("Without traffic there is no level.") != traffic
    assert "saves 30,000 a year. At 25,000 a year, it pays for itself from a cut of 42%." in said(app)
    assert contents.overview(stored).settings.incident_cost == 10_000

    for _ in range(2):
        labelled(app.button, "Add to the register").click().run()
    (entry,) = contents.overview(stored).register
    assert entry.commitment.incidents_avoided_a_year == pytest.approx(3)
    assert entry.commitment.incidents_avoided is None


def test_a_name_moved_to_another_group_changes_the_answer(open_page, stored):
    add(stored, *files(trap()))
    app = open_page("aerodromes", aerodrome="Marsh")
    assert answer(app).startswith("At Marsh, waterfowl carry")
    assert "but do little harm: 144 strikes and no incidents" in said(app)
    app.session_state["drill-down"] = "Species"
    labelled(app.run().selectbox, "Name in the log").set_value("Mallard")
    labelled(app.selectbox, "Belongs to").set_value("crows")
    app.session_state["drill-down"] = "Species"
    labelled(app.button, "Move it").click().run()
    assert answer(app).startswith("At Marsh, crows carry")


def test_the_counts_show_few_enough_columns_for_a_projector(open_page, stored):
    add(stored, *files(trap()))
    app = open_page("aerodromes", aerodrome="Marsh")
    for view, rows, first in (("Month by month", 48, "month"), ("All aerodromes", 2, "Aerodrome")):
        app.session_state["drill-down"], app.session_state["counts-rows"] = "Counts", view
        (table,) = short_tables(app.run()) or [grid.value for grid in app.dataframe]
        assert table.shape == (rows, 10) and table.columns[0] == first


def test_a_flag_in_the_review_opens_the_sliders_on_its_best_suggestion(open_page, stored):
    add(stored, *files(trap()))
    app = open_page("review").button(key="advice-from-first-0").click().run()
    assert app.radio[0].label == "Suggested for Marsh"
    assert labelled(app.text_input, "Name of the action").value.startswith("Drain, net or fence")
