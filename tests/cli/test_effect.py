"""`riskcore effect` and `--category`, on steady histories where something falls at A from January 2018."""

import pytest

from tests.rates.histories import as_counts, mixed_export, steady


@pytest.fixture
def counts(tmp_path):
    history, path = steady(), tmp_path / "counts.csv"
    history.minor[0, 36:] = 9
    as_counts(history).to_csv(path, index=False, float_format="%.0f")
    return path


def test_one_row_gives_the_verdict_and_its_figures(cli, counts):
    outcome = cli("effect", counts, "--start", "2018-01", "--at", "a", "--at", "A", "--format", "json")
    (row,) = outcome.rows
    assert (row["verdict"], row["aerodromes"], row["after"], row["incidents_after"]) == (
        "worked",
        "A",
        264,
        48,
    )
    assert (row["expected"], row["ratio"]) == pytest.approx((528, 0.5), rel=0.01)
    assert row["ratio_low"] < 0.5 < row["ratio_high"] < 1
    assert "Worked: 264 strikes where 528 were expected" in outcome.err


@pytest.mark.parametrize(
    ("options", "verdict"),
    [
        (["--at", "B"], "no clear change"),
        (["--at", "A", "--to", "2018-02"], "too early"),
        (["--at", "A", "--to", "2017-06"], "too early"),
        (["--at", "A", "--from", "2018-01"], "cannot tell"),
        ([], "cannot tell"),
    ],
)
def test_the_scope_and_the_period_decide(cli, counts, options, verdict):
    assert (
        cli("effect", counts, "--start", "2018-01", *options, "--format", "json").rows[0]["verdict"]
        == verdict
    )


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (["--start", "1/2018"], "Write it as YYYY-MM"),
        (["--start", "2018-01", "--at", "ZED"], '"ZED" has no traffic'),
    ],
)
def test_bad_options_get_a_clear_error(cli, counts, options, words):
    outcome = cli("effect", counts, *options)
    assert (outcome.status, outcome.out) == (2, "")
    assert words in outcome.err


@pytest.fixture
def export(tmp_path):
    paths = [tmp_path / "log.csv", tmp_path / "traffic.csv"]
    for path, content in zip(paths, mixed_export(), strict=True):
        path.write_text(content, encoding="utf-8")
    return paths


def test_the_effect_on_another_category_is_not_about_strikes(cli, export):
    options = ("effect", *export, "--start", "2018-01", "--at", "A", "--format", "json")
    (row,) = cli(*options, "--category", "ground handling").rows
    assert (row["category"], row["verdict"], row["after"]) == ("RAMP", "worked", 48)
    assert "strike" not in str(row)
    assert cli(*options).rows[0]["ratio"] == pytest.approx(1, abs=0.05)


def test_flags_for_another_category_have_no_level(cli, export):
    outcome = cli("flags", *export, "--category", "ramp", "--format", "json")
    assert (outcome.rows[0]["aerodrome"], outcome.rows[0]["flag"]) == ("B", "high")
    assert "level" not in outcome.rows[0]
    assert "strike" not in outcome.out
    assert "Ground handling (RAMP), up to December 2019, ranked on all occurrences" in outcome.err
    birds = cli("flags", *export, "--category", "bird")
    assert birds.out == cli("flags", *export).out
    assert "up to December 2019, ranked on incidents or worse." in birds.err


def test_a_category_that_the_data_lacks_is_refused_with_those_it_has(cli, export):
    outcome = cli("flags", *export, "--category", "TURB")
    assert (outcome.status, "Choose BIRD or RAMP." in outcome.err) == (2, True)
