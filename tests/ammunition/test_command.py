from math import exp

import pytest
from pytest import approx

from riskcore.ammunition import Scenario
from riskcore.ingest.scenarios import dump_scenario, load_scenario
from riskcore.ingest.sheets.input_file import InputFile
from tests.ammunition.stores import DEPOT, EXAMPLE, example
from tests.support import shared_file


@pytest.fixture
def run(cli):
    return lambda *arguments: cli("ammunition", *arguments, "--format", "json")


def test_the_papers_table_gives_the_reference_values(run):
    outcome = run(shared_file("scenarios", "sectors.csv"))
    first = outcome.rows[0]
    assert list(first)[:4] == ["sector", "any_other", "whole_group", "expected_sectors"]
    assert list(first.values())[:5] == approx(["1", 0.98985, 0.896876, 7.641813, "exact"], abs=5e-7)
    assert outcome.rows == run(EXAMPLE).rows
    assert "Exact solution for 8 sectors" in outcome.err


def test_a_simulation_says_so_in_every_row(run):
    outcome = run(DEPOT, "--runs", 500, "--seed", 7)
    assert {(row["method"], row["runs"], row["seed"]) for row in outcome.rows} == {("simulated", 500, 7)}
    assert all(row["expected_sectors_low"] < row["expected_sectors"] for row in outcome.rows)
    assert "Simulated, not exact" in outcome.err
    assert "whole store with a chance of under 0.736%" in outcome.err  # 1 − 0.025^(1/500), rounded up


def test_the_readable_table_has_intervals_only_when_simulated(cli):
    assert "whole_group_low" not in cli("ammunition", EXAMPLE).out
    assert "whole_group_low" in cli("ammunition", EXAMPLE, "--simulate").out


def test_suggested_barriers_show_before_and_after(run):
    outcome = run(EXAMPLE, "--suggest", 4, "--cut", 1, "--show", "containment")
    before, after = outcome.rows
    assert before["whole_group"] == approx(0.896876, abs=5e-7)
    assert (after["whole_group"], after["yearly_loss"]) == (0, 0)
    assert "Placed 4 barriers" in outcome.err


@pytest.mark.parametrize(
    ("options", "row", "column", "by_hand"),
    [
        (["sectors", "--start", "3"], 2, "probability", 1),
        (["distribution", "--start", "1"], 0, "probability", 0.58 * 0.07 * 0.25),
        (["barriers", "--suggest", "1", "--goal", "whole-group"], 0, "cut", 0.9),
        (["causes"], 0, "event", "Inspection missed"),
        (["cut-sets"], 0, "probability", 0.05 * 0.1),
        (["outcomes"], -1, "outcome", "Whole store lost"),
        (["time"], 10, "first_initiation", 1 - exp(-0.5 * 2)),
        (["effects"], -1, "probability", 1 - 0.7 * 0.9 * 0.92),
    ],
)
def test_every_table_prints(run, options, row, column, by_hand):
    assert run(EXAMPLE, "--show", *options).rows[row][column] == approx(by_hand)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([EXAMPLE, "--start", "9"], 'No sector in use is named "9"'),
        ([EXAMPLE, "--runs", "5"], "runs: 5 is out of range"),
        ([EXAMPLE, "--rows-active"], "is for matrix files"),
        ([DEPOT, "--runs", "100", "--show", "causes"], "needs a scenario with a [fault_tree] section"),
        (["nowhere.csv"], "cannot be opened"),
    ],
)
def test_bad_input_exits_with_one_message(run, arguments, message):
    outcome = run(*arguments)
    assert (outcome.status, outcome.out, outcome.err.count("\n")) == (2, "", 1)
    assert message in outcome.err


def test_a_saved_scenario_reads_back_the_same():
    scenario = example().changed(empty_sectors=["4"], barrier=[{"sector": 1, "neighbour": 2, "cut": 0.5}])
    assert load_scenario(InputFile("saved.toml", dump_scenario(scenario).encode()), Scenario) == scenario
