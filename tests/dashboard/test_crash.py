import json

import pytest

from riskcore.crash import Scenario
from riskcore.resources import data_path
from tests.crash.cases import SITE, SOURCES, source
from tests.dashboard.model_pages import ModelPage
from tests.review.reading import short_tables

ODD_NAME = "<b>%{x}</b> *[a](b)* :red[c] " + "ж" * 100
SCENARIOS = {
    "no sources": {},
    "out of reach": {
        "airway": [source("airway", offset_m=1e9)],
        "disorientation": [source("disorientation", offset_m=1e9)],
    },
    "vanishing": {"disorientation": [source("disorientation", offset_m=360_000)]},
    "huge": {"runway": [source("runway", operations_per_year=1e9, crash_rate_per_operation=1)]},
    "many with one odd name": {kind: [source(kind, name=ODD_NAME)] * 15 for kind in SOURCES},
}


@pytest.fixture
def page(open_page):
    return ModelPage(open_page, "crash")


def load(page, **tables):
    return page.load(Scenario(site=SITE, **tables))


def test_opens_on_the_commands_answer(page, cli):
    assert page.app.title[0].value == "Aircraft crash"
    assert page.verdict == cli("crash", data_path("scenarios", "crash.toml")).err.splitlines()[0]


@pytest.mark.parametrize("name", ["the example", *SCENARIOS])
def test_every_view_draws(page, name):
    if name in SCENARIOS:
        assert load(page, **SCENARIOS[name]).draft["site"]["length_m"] == SITE["length_m"]
    for view in page.every_view():
        assert not view.app.error
        assert "<b>%{x}" not in "".join(
            str(json.loads(chart.proto.spec)) for chart in view.app.get("plotly_chart")
        )


def test_us_units_show_feet_and_leave_the_scenario_as_it_was(page):
    before = Scenario.parse(page.draft)
    for kind in (*SOURCES, "airfield"):
        page.app.session_state["crash-units"], page.app.session_state["crash-table"] = "US", kind
        page.open("Inputs").run()
    assert page.widget("Length, ft").value == "492.1260"
    assert Scenario.parse(page.draft) == before
    assert page.set("Length, ft", 100).draft["site"]["length_m"] == 30.48


def test_a_bad_value_is_named_in_the_units_on_show_and_the_rest_of_the_form_stays(page):
    page.app.session_state["crash-units"] = "US"
    page.open("Inputs").set("Width, ft", 75).set("Length, ft", -3)
    assert "length: -3 ft is out of range; it must be from 0.003281 ft to 328,000 ft." in page.text("error")
    assert page.widget("Width, ft").value == "75"
    assert not page.set("Length, ft", 30).app.error


def test_an_emptied_threshold_is_not_the_default(page):
    assert page.open("Inputs").set("Threshold, per million years", "").verdict == ""
    page.set("Threshold, per million years", "1e4")
    assert "10,000 per million years, is implausibly large" in page.text("info")


def test_warns_of_an_airfield_that_has_no_runway(page):
    load(page, airfield=[{"name": "Base", "aircraft": "combat", "distance_m": 30_000}])
    assert "Base is within 50 km" in page.text("info")


def test_a_preset_brings_its_limits_from_the_papers_table_3(page):
    load(page, breakup=[source("breakup")])
    page.app.session_state["crash-table"], page.app.session_state["crash-fill"] = "breakup", True
    (row,) = page.open("Inputs").set("Fill in").draft["breakup"]
    assert [row[f"rate{end}_per_hour"] for end in ("_low", "", "_high")] == [9.61e-5, 2.42e-4, 8.33e-4]
    assert row["hours_per_year"] == 100
    assert "95% limits put the total" in page.open("Result").text("caption")


def test_the_first_view_names_the_site_gives_the_remedies_and_calls_its_total_rounded(page):
    assert "Cut Low-level corridor by 43.7%" in page.text("markdown")
    assert "Solvent store (invented)" in page.text("caption")
    assert "rounded, so they may not add up" in page.text("caption")
    assert list(short_tables(page.app)[0]["Source"].iloc[[1, -1]]) == ["Northfield landings", "Total"]


def test_the_doubts_of_the_published_aircraft_are_spelt_out(page):
    said = page.open("Inputs", "Presets").run().text("caption")
    assert "Length and span look swapped, as published: Su-22MI and MiG-29." in said


def test_an_airway_out_of_reach_is_a_caution_on_every_tab(page):
    """Flight level 100, typed as metres, would otherwise pass the site in silence."""
    load(page, airway=[source("airway", altitude_m=100, offset_m=6000)])
    assert all("not a flight level" in page.open(tab).text("info") for tab in ("Result", "Inputs"))
