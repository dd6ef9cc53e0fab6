from riskcore.resources import data_path
from tests.support import shared_file

EXAMPLE = data_path("scenarios", "equipment.toml")
COLUMNS = ["hazard", "cleared_in_time", "accident_probability", "permissible_probability", "safe"]


def test_the_reference_scenario_matches_every_printed_digit(cli):
    rows = cli("equipment", shared_file("scenarios", "equipment.toml"), "--format", "json").rows
    printed = [
        [float(f"{row[key]:.6g}") if key in COLUMNS[1:4] else row[key] for key in COLUMNS] for row in rows
    ]
    assert printed == [
        ["Drive jam", 0.8, 0.180614, 0.203108, True],
        ["Hydraulic leak", 0.8, 0.340782, 0.0197279, False],
        ["Interlock failure", 0.996962, 3.03291e-7, 1e-6, True],
    ]


def test_rows_go_to_standard_output_and_advice_to_standard_error(cli):
    outcome = cli("equipment", EXAMPLE)
    assert outcome.status == 0
    assert outcome.out.split()[:5] == COLUMNS
    assert len(outcome.out.splitlines()) == 5
    assert "Battery overheating would pass with a reserve of at least" in outcome.err


def test_the_longest_mission_it_names_passes(cli):
    battery, brakes, *_ = cli("equipment", EXAMPLE, "--format", "json").rows
    assert brakes["longest_mission_hours"] is None
    longest = battery["longest_mission_hours"]
    assert "The machine passes" in cli("equipment", EXAMPLE, "--mission-hours", longest).err
    assert "The machine fails" in cli("equipment", EXAMPLE, "--mission-hours", longest + 1).err


def test_the_search_for_remedies_can_be_left_out(cli):
    outcome = cli("equipment", EXAMPLE, "--no-remedies", "--format", "json")
    assert "reserve_needed_hours" not in outcome.rows[0]
    assert "would pass" not in outcome.err


def test_bad_input_exits_with_2_and_names_the_file_and_place(cli, tmp_path):
    path = tmp_path / "tractor.toml"
    path.write_text(
        EXAMPLE.read_text(encoding="utf-8").replace("sigma = 0.6", "sigma = -1"), encoding="utf-8"
    )
    outcome = cli("equipment", path)
    assert (outcome.status, outcome.out) == (2, "")
    assert outcome.err.startswith('tractor.toml: hazard 1 ("Battery overheating"), repair, sigma: -1 is out')
