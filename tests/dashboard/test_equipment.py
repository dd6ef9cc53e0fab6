import pytest

from dashboard.equipment import charts
from riskcore.equipment.laws import FAMILIES
from riskcore.equipment.mission import accident_curve
from tests.equipment.machines import ECONOMICS, exponential, fixed, lognormal, result, weibull


class Page:
    """The page with one tab held open, which AppTest forgets between runs."""

    def __init__(self, app):
        self.app, self.tab = app, "Verdict"

    def open(self, tab):
        self.tab = tab
        return self.run()

    def run(self):
        self.app.session_state["equipment-tab"] = self.tab
        assert not self.app.run().exception
        return self

    def widget(self, kind, label):
        return next(widget for widget in getattr(self.app.main, kind) if widget.label == label)

    def set(self, kind, label, value):
        self.widget(kind, label).set_value(value)
        return self.run()

    def press(self, label):
        return self.set("button", label, True)

    @property
    def text(self):
        shown = [*self.app.main.error, *self.app.main.markdown, *self.app.main.caption]
        return " ".join(element.value for element in shown).replace("\\", "")


@pytest.fixture
def page(open_page):
    return Page(open_page("equipment"))


def test_it_opens_on_the_example_with_a_verdict_and_a_remedy(page):
    assert page.app.title[0].value == "Equipment safety"
    assert "The machine fails for a mission of 500 hours: Battery overheating" in page.text
    assert "would pass with a reserve of at least 1.25 hours" in page.text
    assert list(page.app.main.dataframe[0].value["verdict"]) == ["fails", "passes", "passes", "passes"]


@pytest.mark.parametrize(
    ("slider", "hours"), [("Time reserve (scale)", 1.25), ("Repair time (median)", 0.15)]
)
def test_a_slider_changes_the_scenario_only_when_kept(page, slider, hours):
    page.open("Time reserve").set("select_slider", slider, hours)
    assert "With these times, Battery overheating passes" in page.text
    assert "The machine fails" in page.text
    assert "The machine passes" in page.press("Keep these times").text


def test_a_bad_value_is_named_and_the_form_keeps_the_rest(page):
    page.open("Hazards").set("number_input", "Faults per hour", 0.0001)
    page.set("number_input", "Repair time: sigma", -1.0)
    assert 'hazard 1 ("Battery overheating"), repair, sigma: -1.0 is out of range' in page.text
    page.open("Verdict").open("Hazards").set("number_input", "Repair time: sigma", 0.6)
    assert "The machine passes" in page.text


@pytest.mark.parametrize("law", FAMILIES)
def test_every_law_can_be_chosen_for_every_time(page, law):
    page.open("Hazards").set("toggle", "Faults at a steady rate", False)
    for title in ("Time between faults", "Repair time", "Time reserve"):
        page.set("selectbox", f"{title}: law", law)
    edited = page.app.session_state["form-equipment"].draft["hazard"][0]
    assert [edited[key]["law"] for key in ("interval", "repair", "reserve")] == [law] * 3
    assert "Repair against reserve" in page.open("Time reserve").text


def test_switching_between_items_and_totals_keeps_the_norm(page):
    page.open("Hazards").set("toggle", "Itemise the damage", False)
    assert page.widget("number_input", "Damage").value == 120_000
    page.set("toggle", "Itemise the damage", True)
    page.open("Mission and economics").set("toggle", "Itemise the running cost", False)
    assert "against a permissible 0.0186" in page.text


def test_the_benefit_and_acceptability_can_be_typed_in_and_switched_back(page):
    switches = ("Work out the benefit from costs", "Acceptability from a questionnaire")
    page.open("Mission and economics")
    for label in switches:
        page.set("toggle", label, False)
    page.set("number_input", "Benefit", 5000.0).set("number_input", "Acceptability (0 to 1)", 1.0)
    assert "against a permissible 0.0346" in page.text  # 5,000 / (10,000 + 120,000) × 0.9
    for label in switches:
        page.set("toggle", label, True)
    assert "against a permissible 0.0186" in page.text


def test_hazards_can_be_removed_added_and_renamed(page):
    assert "all 3 hazards are within" in page.open("Hazards").press("Remove").text
    page.press("Add a hazard").set("text_input", "Name", "Brake fade")
    assert '2 hazards are called "Brake fade"' in page.text
    page.set("text_input", "Name", "Tow pin")
    assert page.widget("selectbox", "Hazard").value == "4. Tow pin"
    assert "all 4 hazards are within" in page.text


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
