import json

import pytest

from riskcore.crash import Scenario
from riskcore.ingest.scenarios import dump_scenario
from riskcore.resources import data_path
from tests.crash.cases import SITE, SOURCES, source

TABS = ["Frequency", "Sources", "Restrictions", "What matters", "Site plan", "Airspace", "Presets"]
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


def answer(app):
    return app.main.markdown[0].value.replace("\\", "")


def show(app, tab):
    app.session_state["crash-tab"] = tab
    assert not app.run().exception
    return app


def load(app, **tables):
    text = dump_scenario(Scenario(site=SITE, **tables))
    return app.main.file_uploader[0].set_value(("site.toml", text.encode(), "application/toml")).run()


def field(app, label):
    return next(box for box in app.number_input if box.label == label)


def draft(app):
    return app.session_state["form-crash"].draft


def test_opens_on_the_commands_answer(open_page, cli):
    app = open_page("crash")
    verdict = cli("crash", data_path("scenarios", "crash.toml")).err.splitlines()[0]
    assert app.title[0].value == "Aircraft crash"
    assert answer(app) == f"#### {verdict}"


@pytest.mark.parametrize("name", ["the example", *SCENARIOS])
def test_every_tab_draws(open_page, name):
    app = open_page("crash")
    if name in SCENARIOS:
        load(app, **SCENARIOS[name])
        assert field(app, "Length, m").value == SITE["length_m"]
    for tab in TABS:
        assert not show(app, tab).error
        assert "<b>%{x}" not in "".join(
            str(json.loads(chart.proto.spec)) for chart in app.get("plotly_chart")
        )


def test_us_units_show_feet_and_leave_the_scenario_as_it_was(open_page):
    app = show(open_page("crash"), "Sources")
    before = Scenario.parse(draft(app))
    for kind in (*SOURCES, "airfield"):
        app.session_state["crash-units"], app.session_state["crash-table"] = "US", kind
        show(app, "Sources")
    assert field(app, "Length, ft").value == pytest.approx(150 / 0.3048)
    assert Scenario.parse(draft(app)) == before
    field(app, "Length, ft").set_value(100).run()
    assert draft(app)["site"]["length_m"] == 30.48


def test_a_bad_value_is_named_and_the_rest_of_the_form_stays(open_page):
    app = open_page("crash")
    field(app, "Width, m").set_value(75).run()
    field(app, "Length, m").set_value(-3).run()
    assert "length (m): -3.0 is out of range; it must be from 0.001" in app.error[0].value.replace("\\", "")
    assert field(app, "Width, m").value == 75
    assert not field(app, "Length, m").set_value(3).run().error


def test_warns_of_an_airfield_that_has_no_runway(open_page):
    app = load(open_page("crash"), airfield=[{"name": "Base", "aircraft": "combat", "distance_m": 30_000}])
    assert "Base is within 50 km" in app.main.info[0].value


def test_a_preset_brings_its_limits_from_the_papers_table_3(open_page):
    app = load(open_page("crash"), breakup=[source("breakup")])
    app.session_state["crash-table"] = "breakup"
    next(button for button in show(app, "Sources").button if button.label == "Fill in").click()
    (row,) = draft(show(app, "Sources"))["breakup"]
    assert [row[f"rate{end}_per_hour"] for end in ("_low", "", "_high")] == [9.61e-5, 2.42e-4, 8.33e-4]
    assert row["hours_per_year"] == 100
    assert any(
        "95% limits put the total" in each.value.replace("\\", "") for each in show(app, "Frequency").caption
    )
