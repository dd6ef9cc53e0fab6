"""Small inputs that once ended in "safe". The right results were worked out apart from this code."""

from pathlib import Path

import pytest
from pytest import approx

from riskcore.equipment import Scenario
from riskcore.ingest.scenarios import load_scenario
from riskcore.resources import data_path

FILES = Path(__file__).with_name("files")
STORE, MACHINE, UAV = (data_path("scenarios", f"{name}.toml") for name in ("ammunition", "equipment", "uav"))


@pytest.fixture
def run(cli):
    return lambda *arguments: cli(*arguments, "--format", "json")


@pytest.fixture
def edited(tmp_path):
    def edit(example, old, new):
        text = data_path("scenarios", f"{example}.toml").read_text(encoding="utf-8")
        assert old in text
        (tmp_path / "slip.toml").write_text(text.replace(old, new, 1), encoding="utf-8")
        return tmp_path / "slip.toml"

    return edit


@pytest.mark.parametrize(("name", "sectors"), [("triangle.csv", 8), ("triangle-unnamed.csv", 3)])
def test_a_triangle_is_asked_about_and_either_answer_works(run, name, sectors):
    asked = run("ammunition", FILES / name)
    assert (asked.status, asked.out) == (2, "")
    assert f"only one triangle of these {sectors} sectors is filled" in asked.err
    assert "Is the store symmetric? If so, add --symmetric" in asked.err
    assert len(run("ammunition", FILES / name, "--symmetric").rows) == sectors
    one_way = run("ammunition", FILES / name, "--one-way")
    assert len(one_way.rows) == sectors
    assert "spreads in one direction only" in one_way.err


@pytest.mark.parametrize(
    ("name", "options", "sectors", "whole_store"),
    [
        ("triangle.csv", ["--symmetric"], 8, 0.896876),
        # Three sectors are all lost if any two links hold: ab + ac + bc − 2abc.
        ("triangle-unnamed.csv", ["--symmetric"], 3, 0.098),
        ("names-down-the-side.csv", [], 3, 0.098),
        ("totals.csv", [], 3, 0.047),
    ],
)
def test_the_matrix_is_read_whole_and_alone(run, name, options, sectors, whole_store):
    rows = run("ammunition", FILES / name, *options).rows
    assert [row["whole_group"] for row in rows] == approx([whole_store] * sectors, abs=1e-6)


def test_the_interval_allows_for_a_spread_that_no_run_had(run):
    """One link of 0.0001 leads to all 19 others."""
    (row,) = run("ammunition", FILES / "rare-spread.csv", "--start", 1, "--seed", 8).rows
    assert row["expected_sectors"] == 1
    assert row["expected_sectors_high"] > 1.0019


def test_empty_sectors_are_not_lost_in_time(run):
    rows = run("ammunition", FILES / "empty-sectors.toml", "--show", "time").rows
    assert 3.99 < rows[-1]["expected_sectors"] <= 4


def test_missing_damage_is_not_zero(run):
    outcome = run("equipment", FILES / "no-damage.toml")
    assert (outcome.status, outcome.out) == (2, "")
    assert 'hazard 1 ("Jam"): the damage is missing' in outcome.err


def test_the_mean_interval_of_wear_is_scale_times_shape():
    assert load_scenario(FILES / "wear.toml", Scenario).hazard[0].interval.mean == approx(100)


def test_a_deep_cut_keeps_the_digits_that_matter(run):
    """The total is 0.0018 a year, so 1 / 1,800 of the traffic may stay."""
    assert "Cut Landings by 99.945%, to 55.5 operations a year" in run("crash", FILES / "deep-cut.toml").err


def test_a_runway_without_an_airfield_silences_no_warning(run):
    said = run("crash", FILES / "unnamed-airfield.toml").err
    assert "Fighter base is within 50 km" in said
    assert "may be uncounted: no runway names it" in said
    assert "name the airfield of Landings" in said


def test_a_lone_airfield_needs_no_naming(run, edited):
    assert "Northfield is within" not in run("crash", edited("crash", 'airfield = "Northfield"\n', "")).err


@pytest.mark.parametrize("second", [("--risk", 0.01, 0.2), ("--risk=0.01", 0.2)])
def test_repeated_risks_are_added(run, second):
    (row,) = run("uav", "--risk", 0.1, 0.5, "--mean-sorties", 20, *second).rows
    assert (row["own_risk"], row["acceptable"]) == (approx(0.052), False)


@pytest.mark.parametrize(
    ("model", "old", "new", "caution"),
    [
        (
            "equipment",
            "profitability = 0.15",
            "profitability = 15",
            "15 is 1,500%, which is implausibly large",
        ),
        ("equipment", "overhead_share = 0.05", "overhead_share = 1", "For 1%, write 0.01"),
        ("equipment", "other_share = 0.03", "other_share = 1", "other costs of 1 is 100%"),
        ("equipment", "damage = 45000", "damage = { repair_work = 0 }", "Brake fade has a damage of 0"),
        ("equipment", "rate_per_hour = 0.0008", "rate_per_hour = 0", "has a fault rate of 0"),
        ("equipment", '"gamma", mean_hours = 0.5, shape = 3', '"fixed", hours = 0', "a repair time of 0"),
        ("uav", "margin = 0.01", "margin = 1\nsteps = 3", "A margin of 1 is 100%"),
        ("uav", "repair_share = 0.1", "repair_share = 1", "A repair share of 1 is 100%"),
        ("uav", "margin = 0.01", "steps = 25", "25 sorties is beyond the mean"),
        ("uav", "loss_probability = 0.2", "loss_probability = 0", "leaves out Payload fault"),
        ("crash", "threshold_per_year = 1e-6", "threshold_per_year = 1", "1 per year, is implausibly large"),
        ("crash", "altitude_m = 900\n", "altitude_m = 0.9\n", "0.9 m, is implausibly small"),
        ("crash", "share = 0.15", "share = 1", "poor_visibility_share of Helicopter route, 1, is"),
        ("crash", "flights_per_year = 60000", "flights_per_year = 0", "Low-level corridor adds nothing"),
        ("crash", "_year = 60000", "_year = 60.000", "flights_per_year = 60.000 is read as 60. If the point"),
        ("crash", "_year = 60000", "_year = 61.234", "marks thousands, write 61234."),
        ("equipment", "damage = 45000", "damage = 45.000", "marks thousands, write 45000."),
        ("uav", "mean_sorties = 20", "mean_sorties = 20.000", "marks thousands, write 20000."),
        ("ammunition", "horizon = 20", "horizon = 1.200", "is read as 1.2."),
        ("crash", "height_m = 18", "height_m = 0", "0 m, is implausibly small"),
        ("crash", "density_per_km2 = 0.001", "density_per_km2 = 1e-9", "is implausibly small"),
        ("crash", "altitude_m = 9000", "altitude_m = 300", "not a flight level"),
        (
            "equipment",
            "rate_per_hour = 0.0008",
            'interval = { law = "fixed", hours = 500 }',
            "is over, so",
        ),
        ("ammunition", "remove_cause = 0.7", "remove_cause = 1", '"Remove its cause" is given as 1, or 100%'),
        ("ammunition", "probability = 0.002", "probability = 0", "A chance of 0 rules out Wildfire"),
        ("ammunition", "1.0, 1.2, 1.2, 1.0, 0.8, 0.5]", "]", "2 rates for 8 sectors in use"),
        (
            "ammunition",
            "[timing]",
            "[[barrier]]\nsector = 1\nneighbour = 2\ncut = 1\n[timing]",
            "never fails: 1–2",
        ),
    ],
)
def test_an_implausible_figure_gets_a_caution_that_the_example_lacks(run, edited, model, old, new, caution):
    command = {"uav": ["uav", "--scenario"], "equipment": ["equipment", "--no-remedies"]}.get(model, [model])
    outcome = run(*command, edited(model, old, new))
    assert outcome.rows
    assert caution in outcome.err
    assert caution not in run(*command, data_path("scenarios", f"{model}.toml")).err


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (("uav", "--scenario", UAV, "--mean-sorties", 30), "--mean-sorties 30 overrides the 20 in uav.toml."),
        (
            ("uav", "--scenario", UAV, "--risk", 0.001, 0.1),
            "overrides the 2 risks in uav.toml, so the verdict leaves out 0.00280",
        ),
        (
            ("equipment", MACHINE, "--no-remedies", "--mission-hours", 50),
            "--mission-hours 50 overrides the 500",
        ),
        (
            ("ammunition", data_path("scenarios", "ammunition-depot.toml"), "--runs", 100),
            "--runs 100 overrides the 10000",
        ),
        (
            ("ammunition", STORE, "--show", "containment", "--start", 1),
            "--start has no effect with --show containment",
        ),
        (
            ("uav", "--mean-sorties", "5.000"),
            "--mean-sorties 5.000 is read as 5. If the point marks thousands, write 5000.",
        ),
        (("equipment", MACHINE, "--mission-hours=1.250"), "--mission-hours 1.250 is read as 1.25."),
        (("uav", "--mean-sorties", 20, "--mean-sorties=10"), "--mean-sorties is given 2 times"),
        (("uav", "--scenario", UAV, "--scenario", UAV), "--scenario is given 2 times, and only the last"),
        (("ammunition", FILES / "triangle.csv", "--symmetric", "--one-way"), "--symmetric or --one-way is"),
        (("ammunition", STORE, "--suggest", 1), "Every figure counts them as built."),
        (("ammunition", STORE, "--cut", 0.5), "--cut has no effect without --suggest"),
        (("ammunition", STORE, "--goal", "whole-group"), "--goal has no effect without --suggest"),
        (("ammunition", STORE, "--runs", 500), "--runs has no effect on an exact solution"),
        (("ammunition", FILES / "totals.csv", "--rows-active"), "rows as active changes nothing"),
    ],
)
def test_an_option_that_overrides_or_does_nothing_says_so(run, arguments, said):
    outcome = run(*arguments)
    assert outcome.rows
    assert said in outcome.err


@pytest.mark.parametrize(
    "arguments",
    [
        ("uav", "--scenario", UAV, "--mean-sorties", 20, "--steps", 10),
        ("uav", "--mean-sorties", 20, "--risk", 0.001, 0.1, "--risk", 0.002, 0.1),
        ("ammunition", STORE, "--start", 1, "--simulate", "--runs", 100),
        ("ammunition", STORE, "--suggest", 1, "--cut", "1.000"),
        ("uav", "--mean-sorties", "20.5", "--damage-ratio", "0.500"),
    ],
)
def test_an_option_that_does_its_job_says_nothing(run, arguments):
    assert "--" not in run(*arguments).err


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("acceptability = 0.5", "acceptability = 1.000"),
        ("damage = 45000", "damage = 45000 # not damage = 45.000"),
        ("damage = 45000", "damage = 45.125"),
        ("damage = 45000", "damage = 4.500e4"),
    ],
)
def test_a_point_with_one_meaning_gets_no_caution(run, tmp_path, old, new):
    machine = (FILES / "no-damage.toml").read_text(encoding="utf-8").replace("{}", "45000")
    (tmp_path / "machine.toml").write_text(machine.replace(old, new), encoding="utf-8")
    outcome = run("equipment", tmp_path / "machine.toml", "--no-remedies")
    assert outcome.rows
    assert "thousands" not in outcome.err


def test_a_simulated_zero_comes_with_its_upper_limit(cli, run):
    rare = ("ammunition", FILES / "rare-spread.csv", "--runs", 100, "--show")
    lost = run(*rare, "outcomes").rows[-1]
    assert (lost["probability"], lost["high"]) == (0, approx(1 - 0.025**0.01))
    assert all("high" in cli(*rare, table).out for table in ("starts", "sectors", "distribution", "outcomes"))


def test_limits_are_shown_where_only_the_store_before_containment_is_simulated(cli, tmp_path):
    grid = "[store.grid]\nrows = 4\ncolumns = 5\nalong_row = 0.01\nbetween_rows = 0.01\ndiagonal = 0"
    (tmp_path / "store.toml").write_text(f"empty_sectors = {list(range(1, 16))}\n{grid}", encoding="utf-8")
    assert "whole_group_high" in cli("ammunition", tmp_path / "store.toml", "--show", "containment").out
