import pytest

from dashboard.equipment import charts
from riskcore.equipment import remedies
from riskcore.equipment.laws import FAMILIES
from riskcore.equipment.mission import accident_curve
from tests.dashboard.model_pages import ModelPage
from tests.equipment.machines import ECONOMICS, exponential, fixed, lognormal, result, weibull
from tests.review.reading import short_tables
from tests.slips.test_cases import FILES


@pytest.fixture
def page(open_page):
    return ModelPage(open_page, "equipment")


def test_it_opens_on_the_example_with_a_verdict_and_a_remedy(page):
    assert page.app.title[0].value == "Equipment safety"
    assert "The machine fails for a mission of 500 hours: Battery overheating" in page.text()
    assert "would pass with a reserve of at least 1.25 hours" in page.text()
    assert list(short_tables(page.app)[0]["Verdict"]) == ["fails", "passes", "passes", "passes"]


@pytest.mark.parametrize(
    ("slider", "hours"), [("Time reserve (scale)", 1.25), ("Repair time (median)", 0.15)]
)
def test_a_slider_changes_the_scenario_only_when_kept(page, slider, hours):
    page.open("Result", "Time reserve").set(slider, hours)
    assert "With these times, Battery overheating passes" in page.text()
    assert "The machine fails" in page.text()
    assert "The machine passes" in page.set("Keep these times").text()


def test_a_bad_value_is_named_and_the_form_keeps_the_rest(page):
    page.open("Inputs", "Hazards").set("Faults per hour", 0.0001)
    page.set("Repair time: sigma", -1.0)
    assert 'Hazard 1 ("Battery overheating"), repair, sigma: -1.0 is out of range' in page.text()
    page.open("Result", "Verdict").open("Inputs", "Hazards").set("Repair time: sigma", 0.6)
    assert "The machine passes" in page.text()


@pytest.mark.parametrize("law", FAMILIES)
def test_every_law_can_be_chosen_for_every_time(page, law):
    page.open("Inputs", "Hazards").set("Faults at a steady rate", False)
    for title in ("Time between faults", "Repair time", "Time reserve"):
        page.set(f"{title}: law", law)
    edited = page.draft["hazard"][0]
    assert [edited[key]["law"] for key in ("interval", "repair", "reserve")] == [law] * 3
    assert "Repair against reserve" in page.open("Result", "Time reserve").text()


def test_switching_between_items_and_totals_keeps_the_norm(page):
    page.open("Inputs", "Hazards").set("Itemise the damage", False)
    assert page.widget("Damage").value == "120000"
    page.set("Itemise the damage", True)
    page.open("Inputs", "Mission and economics").set("Itemise the running cost", False)
    assert "against a permissible 0.0185" in page.text()


def test_the_benefit_and_acceptability_can_be_typed_in_and_switched_back(page):
    switches = ("Work out the benefit from costs", "Acceptability from a questionnaire")
    page.open("Inputs", "Mission and economics")
    for label in switches:
        page.set(label, False)
    page.set("Benefit", 5000.0).set("Acceptability (0 to 1)", 1.0)
    assert "against a permissible 0.0346" in page.text()  # 5,000 / (10,000 + 120,000) × 0.9
    for label in switches:
        page.set(label, True)
    assert "against a permissible 0.0185" in page.text()


def test_hazards_can_be_removed_added_and_renamed(page):
    assert "all 3 hazards are within" in page.open("Inputs", "Hazards").set("Remove").text()
    assert page.set("Add a hazard").verdict == ""
    for label in ("Faults per hour", "Repair time: mean (hours)", "Time reserve: mean (hours)", "Damage"):
        page.set(label, "1e-6" if label == "Faults per hour" else 1)
    page.set("Name", "Brake fade")
    assert '2 hazards are called "Brake fade"' in page.text()
    page.set("Name", "Tow pin")
    assert page.widget("Hazard").value == "4. Tow pin"
    assert "all 4 hazards are within" in page.text()


@pytest.mark.parametrize(
    "fields",
    [
        {"rate_per_hour": 0, "economics": ECONOMICS | {"benefit": 0}},
        {"repair": fixed(0), "reserve": fixed(0)},
        {"repair": weibull(1e-9, 0.1), "reserve": lognormal(1e12, 5)},
        {"repair": exponential(1), "reserve": fixed(90)},
    ],
)
def test_extreme_results_stay_on_the_charts(fields):
    found = result(name="<b>Jam</b>", **fields)
    norms = charts.norms([found]).to_dict()
    low, high = norms["layout"]["xaxis"]["range"]
    assert all(10**low < x < 10**high for trace in norms["data"] for x in trace["x"])
    assert list(norms["layout"]["yaxis"]["ticktext"]) == ["&lt;b&gt;Jam&lt;/b&gt;"]
    mission = charts.mission(found, accident_curve(found.hazard, 200))
    assert mission.data[-1].y[0] >= 10 ** mission.layout.yaxis.range[0]
    assert charts.race(found.hazard.repair, found.hazard.reserve).data[0].y[-1] < 0.01


def test_a_decimal_comma_is_a_decimal_and_a_doubtful_entry_stops_the_verdict(page):
    failing = page.open("Inputs", "Hazards").verdict
    assert page.set("Time reserve: scale (hours)", "0,75").verdict == failing
    assert page.set("Time reserve: scale (hours)", "1,250").verdict == ""
    assert "could mean two things. Write 1250 or 1.25." in page.app.main.tabs[1].error[0].value.replace(
        "\\", ""
    )
    assert 'Battery overheating, Time reserve: scale (hours): "1,250"' in page.open("Result").text("error")
    assert page.open("Inputs", "Hazards").widget("Time reserve: scale (hours)").value == "1,250"
    assert "passes" in page.set("Time reserve: scale (hours)", "1,25").verdict


def test_an_edit_that_arrives_with_a_change_of_tab_is_kept(page):
    page.open("Inputs", "Hazards").widget("Time reserve: scale (hours)").set_value("2")
    assert "passes" in page.open("Result").verdict


def test_a_steady_rate_is_one_over_the_mean_and_switching_back_restores_the_law(page):
    """A gamma law's mean is scale × shape: 400 × 0.25 hours."""
    page.load((FILES / "wear.toml").read_bytes()).open("Inputs", "Hazards")
    law = dict(page.draft["hazard"][0]["interval"])
    assert "fails" in page.set("Faults at a steady rate", True).verdict
    assert page.widget("Faults per hour").value == "0.01"
    assert page.set("Faults at a steady rate", False).draft["hazard"][0]["interval"] == law
    page.set("Faults at a steady rate", True).set("Faults per hour", "0,02").set(
        "Faults at a steady rate", False
    )
    assert page.draft["hazard"][0]["interval"] == {"law": "gamma", "mean_hours": 50, "shape": 0.25}


def test_another_law_keeps_the_mean(page):
    page.load((FILES / "wear.toml").read_bytes()).open("Inputs", "Hazards")
    assert (
        page.set("Time between faults: law", "exponential").widget("Time between faults: mean (hours)").value
        == "100"
    )


def test_damage_that_is_missing_stays_missing_when_itemised(page):
    page.open("Inputs", "Hazards").set("Itemise the damage", False).set("Damage", "")
    assert page.set("Itemise the damage", True).verdict == ""
    assert page.set("Damaged parts", "1").verdict == ""
    assert page.set("Itemise the damage", False).verdict == ""


def test_a_profitability_in_per_cent_is_read_or_cautioned(page):
    before = page.open("Inputs", "Mission and economics").verdict
    assert page.set("Profitability (0.2 is 20%)", "15%").verdict == before
    assert "15 is 1,500%, which is implausibly large" in page.set("Profitability (0.2 is 20%)", "15").text(
        "info"
    )


def test_a_loaded_point_that_may_mark_thousands_is_pointed_out_until_the_next_scenario(page):
    wear = (FILES / "wear.toml").read_bytes()
    assert "write 68000" in page.load(wear.replace(b"68000", b"68.000")).text("info", "warning")
    assert "write 68000" not in page.load(wear).text("info", "warning")


def test_a_move_of_a_slider_starts_no_search_for_remedies(page):
    page.open("Result", "Time reserve")
    searches = remedies.cache_info().misses
    said = page.set("Repair time (median)", 0.37).text()
    assert "With these times, Battery overheating fails" in said
    assert "From the scenario's times, Battery overheating would pass with a reserve of at least 1.25" in said
    assert remedies.cache_info().misses == searches
