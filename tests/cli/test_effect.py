"""`riskcore effect` on a steady history in which A's 22 strikes a month halve from January 2018."""

import pytest

from tests.rates.histories import as_counts, steady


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
