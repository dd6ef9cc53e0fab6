import pytest

from riskcore.resources import data_path


def test_prints_the_reference_row(cli):
    (row,) = cli("uav", "--mean-sorties", 20, "--steps", 20, "--format", "json").rows
    figures = (row["intact"], row["background_risk"], row["acceptable_risk"])
    assert figures == pytest.approx((0.073131, 0.926869, 0.0044970), rel=2e-5)


def test_every_option_reaches_the_chain(cli):
    """By hand, at p = 0.1: intact after two sorties is 0.8² + 0.1 × 0.05 = 0.645."""
    options = ("--damage-ratio", 1, "--repair-share", 0.5, "--steps", 2, "--margin", 0.1)
    (row,) = cli("uav", "--mean-sorties", 10, *options, "--format", "json").rows
    raised = 0.1 + row["acceptable_risk"]
    assert row["intact"] == pytest.approx(0.645)
    assert 1 - (1 - 2 * raised) ** 2 - 0.5 * raised**2 == pytest.approx(1.1 * 0.355)


def test_checks_a_risk_against_the_budget(cli):
    (row,) = cli("uav", "--mean-sorties", 20, "--risk", 0.1, 0.05, "--format", "json").rows
    assert (row["own_risk"], row["acceptable"]) == (pytest.approx(0.005), False)


def test_options_override_a_scenario(cli):
    example = ("uav", "--scenario", data_path("scenarios", "uav.toml"), "--format", "json")
    assert cli(*example).rows[0]["acceptable"] is True
    assert cli(*example, "--mean-sorties", 75).rows[0]["acceptable"] is False


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((), "Give --mean-sorties"),
        (("--mean-sorties", 2), "no such chain"),
        (("--mean-sorties", "nan"), "mean_sorties: nan is out of range"),
        (("--mean-sorties", 20, "--steps", 0), "steps: 0 is out of range"),
        (("--mean-sorties", 20, "--risk", 2, 1), "event_probability: 2 is out of range"),
        (("--mean-sorties", 20, "--risk", 0.1, "--steps", 3), "give two probabilities"),
        (("--mean-sorties", 20, "--risk", "0,1", 1), '"0,1" is not a number'),
    ],
)
def test_bad_input_exits_with_2(cli, arguments, message):
    outcome = cli("uav", *arguments)
    assert (outcome.status, outcome.out) == (2, "")
    assert message in outcome.err


@pytest.mark.parametrize("ratio", [2, 4])
def test_warns_of_a_budget_above_the_chance_of_loss_itself(cli, ratio):
    outcome = cli("uav", "--mean-sorties", 20, "--damage-ratio", ratio, "--format", "json")
    assert (
        (outcome.rows[0]["acceptable_risk"] > 1 / 20) == ("no small addition" in outcome.err) == (ratio == 4)
    )
