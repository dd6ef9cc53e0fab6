"""No command takes a stray or an uncovered month for data. The histories are invented."""

import pytest

from tests.dataset.histories import TWO_YEARS, log, strikes, traffic
from tests.support import ROOT

MONTHS = ["2022-11", "2022-12", *TWO_YEARS]
LOG = log(strikes(MONTHS, each=4), strikes(MONTHS[::3], each=1, damage="M"))


@pytest.fixture
def files(tmp_path):
    def write(*contents):
        paths = [tmp_path / f"file{number}.csv" for number in range(len(contents))]
        for path, content in zip(paths, contents, strict=True):
            path.write_text(content, encoding="utf-8")
        return paths

    return write


@pytest.mark.parametrize(
    "command",
    [
        ["flags"],
        ["forecast", "--network"],
        ["backtest"],
        ["effect", "--start", "2024-01", "--at", "KSMF"],
        ["whatif", "--actions", ROOT / "data" / "scenarios" / "actions.toml"],
        ["species"],
        ["suggest"],
    ],
    ids=lambda command: command[0],
)
def test_the_result_is_that_of_the_sound_months_alone(cli, files, command):
    sound = cli(*command, *files(LOG, traffic(MONTHS)), "--format", "csv")
    marred = cli(
        *command, *files(LOG, traffic([*MONTHS, "2025-01"], {("2091-01", "KSMF"): 900})), "--format", "csv"
    )
    assert (sound.status, marred.out) == (0, sound.out)
    assert "January 2091" in marred.err
    assert "No strike log covers January 2025" in marred.err


def test_an_uncovered_month_has_no_level_until_the_log_is_said_to_cover_it(cli, files):
    given = ["assess", *files(LOG, traffic([*MONTHS, "2025-01"])), "--by", "month", "--format", "json"]
    assert cli(*given).rows[-1]["level"] is None
    assert cli(*given, "--log-to", "2025-01").rows[-1]["level"] == 5


def test_stated_months_are_not_silently_ignored_without_files(cli):
    outcome = cli("assess", "--log-to", "2025-01")
    assert (outcome.status, "--had-none" in outcome.err) == (2, True)
