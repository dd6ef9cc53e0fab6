"""What the pages for every category say, and what they keep of an editor's typing."""

import pytest
import streamlit as st

from riskcore.workspace import contents
from riskcore.workspace.holdings import open_workspace
from riskcore.workspace.location import Location
from tests.occurrences.logs import HEADER, reports, steady
from tests.workspace.history import MAY_LOG, MAY_TRAFFIC, add


@pytest.fixture
def workspace(own_workspace):
    return open_workspace(Location.of(own_workspace))


def answer(app):
    return next(text.value for text in app.markdown if text.value.startswith("#### ")).replace("\\", "")[5:]


def named(widgets, label):
    return next(widget for widget in widgets if widget.label == label)


@pytest.mark.parametrize(
    ("address", "opening", "key", "tabs"),
    [
        (
            "indicators",
            "Unstable approach and Ground handling are triggered in October 2026.",
            "indicator-panel",
            4,
        ),
        ("event-risk", "1 red event and 1 yellow in October 2026", "event-risk-panel", 3),
        (
            "hazards",
            "2 open hazards: none judged unacceptable, 1 past the date for review.",
            "hazard-panel",
            3,
        ),
    ],
)
def test_each_page_opens_with_its_answer_and_every_tab_runs(open_page, address, opening, key, tabs):
    app = open_page(address)
    assert answer(app).startswith(opening)
    if address == "indicators":
        assert "looks like a rise in risk" in answer(app.selectbox("indicator").set_value("RAMP").run())
    assert len(app.tabs) == tabs
    for title in [tab.label for tab in app.tabs]:
        app.session_state[key] = title
        assert not (app.run().exception or app.error), title


def test_the_scores_sum_to_the_same_by_month_and_by_aerodrome(open_page):
    def sums(by):
        app = open_page("event-risk")
        app.session_state["event-risk-panel"], app.session_state["scores-by"] = "Summed scores", by
        return app.run()

    this_month, by_aerodrome = sums("Month").dataframe[0].value.iloc[0], sums("Aerodrome").dataframe[0].value
    assert (this_month["month"], this_month["erc_sum"]) == ("2026-10", by_aerodrome["erc_sum"].sum())
    assert any("do not add up" in caption.value for caption in sums("Category").caption)


def test_a_record_is_not_reclassified_until_a_class_is_chosen(open_page, workspace):
    add(workspace, HEADER + steady("RAMP", 1))
    app = open_page("event-risk")
    named(app.text_input, "Reason for the class").set_value("The investigation's finding")
    assert named(app.button, "Reclassify").click().run().error[0].value == "Choose its class first\\."
    named(app.selectbox, "Class").set_value("accident")
    named(app.button, "Reclassify").click().run()
    assert (contents.stored_dataset(workspace).occurrences["severity"] == "accident").sum() == 1


@pytest.mark.parametrize(
    ("files", "hidden"),
    [
        ([MAY_LOG, MAY_TRAFFIC], {"Indicators", "Event risk", "Hazards"}),
        ([MAY_LOG], {"Indicators", "Event risk", "Hazards", "Watchlist"}),
        ([HEADER + steady("RAMP", 1)], {"Watchlist", "Aerodromes"}),
    ],
)
def test_the_menu_lists_no_page_that_has_nothing_to_show(open_page, workspace, monkeypatch, files, hidden):
    add(workspace, *files)
    menus, navigation = [], st.navigation
    monkeypatch.setattr(
        st, "navigation", lambda pages, **options: menus.append(pages) or navigation(pages, **options)
    )
    assert not open_page("review").error
    assert list(menus[0]) == ["Review", "Investigate", "Act", "Data", "Other models"]
    assert {
        page.title for pages in menus[0].values() for page in pages if page.visibility == "hidden"
    } == hidden


def test_a_hazard_with_no_owner_is_refused_and_what_was_typed_survives(open_page, workspace):
    add(workspace, HEADER + steady("RAMP", 1))
    app = open_page("hazards")
    named(app.text_input, "What could go wrong").set_value("Loaders hit doors")
    for label, place in {"Current severity": 4, "Current likelihood": 2, "Residual likelihood": 1}.items():
        named(app.selectbox, label).set_value(place)
    named(app.button, "Save the hazard").click().run()
    assert "a hazard needs one" in app.error[0].value
    named(app.text_input, "Owner").set_value("Ramp lead")
    named(app.button, "Save the hazard").click().run()
    (entry,) = contents.overview(workspace).hazards
    assert entry.hazard.description == "Loaders hit doors"
    assert (entry.assessment.residual.severity, entry.assessment.residual.weight) == (4, 1)
    assert answer(app) == "1 open hazard: none judged unacceptable, none past the date for review."


def test_a_trigger_stays_in_view_below_a_run_of_grave_events(open_page, workspace):
    add(workspace, HEADER + steady("RAMP", 3, 20) + reports("RE", 14, severity="accident"))
    app = open_page("review")
    badges = [text.value.partition("]")[0] for text in app.main.markdown if "-badge[" in text.value]
    assert badges.count(":red-badge[Grave event") == 10 and ":violet-badge[Trigger" in badges
    assert app.expander[0].label.startswith("Also\\: 4 accidents")


def test_a_half_scored_event_leads_to_the_unscored_reports_of_three_months(open_page, workspace):
    add(workspace, HEADER + steady("RAMP", 1) + reports("RE", 1, ["2024-11"], score="catastrophic,"))
    app = named(open_page("review").button, "Score them").click().run()
    assert not app.exception
    assert any(text.value.startswith("4 reports without a score from October 2024") for text in app.markdown)


def test_a_target_typed_with_a_comma_is_kept(open_page, workspace):
    add(workspace, HEADER + steady("RAMP", 3))
    app = open_page("indicators")
    app.selectbox("indicator").set_value("RAMP")
    app.session_state["indicator-panel"] = "Alert lines and target"
    named(app.run().text_input, "Target: at most, a month").set_value("2,5")
    app.session_state["indicator-panel"] = "Alert lines and target"
    named(app.button, "Set the target").click().run()
    assert contents.overview(workspace).settings.count_targets == {"RAMP": 2.5}
    assert any("above the target of 2" in caption.value for caption in app.caption)


def test_a_hazard_from_an_event_at_no_known_aerodrome_is_for_the_whole_network(open_page, workspace):
    add(workspace, HEADER + steady("RAMP", 1) + reports("CFIT", 1, at="ZZZZ", severity="accident"))
    app = named(open_page("review").button, "Hazard").click().run()
    assert named(app.text_input, "What could go wrong").value == "Controlled flight into or toward terrain"
    assert named(app.multiselect, "Aerodromes").value == []


@pytest.mark.parametrize(("category", "aim"), [("CFIT", "CFIT"), ("", None)])
def test_an_action_is_never_aimed_at_birds_unasked(open_page, workspace, category, aim):
    add(workspace, HEADER + steady("RAMP", 1) + reports(category, 1, severity="accident"))
    app = named(open_page("review").button, "Action").click().run()
    assert named(app.selectbox, "What it should reduce").value == aim
