import importlib
import re
import subprocess
import sys
from collections import Counter

import pytest

from tests.support import ROOT, real, shared_file

MAY = "month,aerodrome,flights,strikes\n2021-05,ALL,6140,19\n"


@pytest.fixture
def file(tmp_path):
    def write(content, name="counts.csv"):
        (tmp_path / name).write_text(content, encoding="utf-8")
        return tmp_path / name

    return write


@pytest.mark.parametrize(
    ("command", "columns"),
    [
        (
            "assess",
            "month aerodrome movements strikes catastrophes strike_rate "
            "accident_index level tolerability at_floor",
        ),
        ("counts", "month aerodrome movements strikes incidents serious_incidents accidents catastrophes"),
        ("flags", "aerodrome flag ratio ratio_low ratio_high reason"),
        ("forecast", "month aerodrome movements expected low high"),
        ("backtest", "method lift catch deviance"),
    ],
)
def test_with_no_file_each_command_uses_the_demo_says_so_and_writes_nothing(
    cli, own_workspace, command, columns
):
    outcome = cli(command, "--format", "json")
    assert set(columns.split()) <= set(outcome.rows[0])
    assert "Invented demo data" in outcome.err
    assert not own_workspace.exists()


def test_the_three_formats_and_a_profile_file(cli, file):
    may = file(MAY)
    assert cli("assess", may, "--format", "json").rows[0]["strike_rate"] == 19e5 / 12_280
    assert (
        cli("assess", may, "--format", "csv")
        .out.splitlines()[1]
        .startswith("2021-05,ALL,12280,19,0,0,0,0,154.7")
    )
    assert re.search(r"12,280 .* 6 +tolerable", cli("assess", may).out)
    strict = file('[cells]\n2C = "unacceptable"', "strict.toml")
    row = cli("assess", may, "--profile", strict, "--format", "json").rows[0]
    assert (row["profile"], row["tolerability"]) == ("strict", "unacceptable")


def test_a_log_alone_has_counts_but_no_movements_or_level(cli, file):
    log = file("date,aerodrome\n2021-05-20,A")
    assert cli("counts", log, "--format", "csv").out.splitlines()[1] == "2021-05,A,,1,0,0,0,0"
    assert cli("assess", log, "--format", "json").rows[0]["level"] is None


@pytest.mark.parametrize(
    ("content", "arguments", "words"),
    [
        (MAY.replace("19", "-19"), ["assess"], 'counts.csv, row 2, column "strikes": "-19"'),
        ("month,aerodrome,strikes\n2021-05,A,1", ["assess"], 'counts.csv: there is no column "movements"'),
        ("month,aerodrome,movements\n2021-05,A,1", ["assess"], 'counts.csv: there is no column "strikes"'),
        (MAY, ["assess", "--from", "May"], '"May" is not a month'),
        (MAY, ["assess", "--from", "2022-01"], "no data in that period"),
        (MAY, ["assess", "--profile", "mine"], 'no profile "mine"'),
        (MAY, ["flags", "--month", "2021-06"], "no traffic for June 2021"),
        (MAY, ["backtest"], "Too little data"),
        (MAY, ["forecast", "--expert", "A=1,2"], "Write it like"),
        (MAY, ["pack", "--out", "pack.docx"], ".pdf, .html or .xlsx"),
        (MAY, ["assess", "missing.csv"], "missing.csv cannot be opened"),
        (MAY, ["serve", "--address", "0.0.0.0"], "--unprotected"),
    ],
)
def test_bad_input_exits_with_2_and_a_message(cli, file, content, arguments, words):
    outcome = cli(*arguments, file(content))
    assert (outcome.status, outcome.out) == (2, "")
    assert words in outcome.err


def test_numbers_under_a_word_for_birds_make_no_strike_log(cli, file):
    outcome = cli("counts", file("month,flights,Vogel\n2021-06,6000,3"), "--aerodrome", "EDDF")
    assert "strike log (" not in outcome.err
    assert "Vogel" in outcome.err


def test_a_year_in_the_workspace(cli, file, tmp_path):
    mapping = file('[columns]\nVogel = "strikes"', "mapping.toml")
    assert (
        cli("import", file(MAY.replace("strikes", "Vogel")), "--mapping", mapping, "--profile", "icao").status
        == 0
    )
    assert cli("import", file("month,aerodrome,flights,Vogel\n2021-06,ALL,6000,3")).status == 0
    correction = file(MAY.replace("19", "20"))
    waiting = cli("import", correction)
    assert waiting.status == 2
    assert "--replace" in waiting.err
    assert re.search("19 strikes +20 strikes", waiting.out)
    assert cli("import", correction, "--replace").status == 0
    total = cli("assess", "--by", "total", "--format", "json").rows[0]
    assert (total["strikes"], total["profile"]) == (23, "icao")

    for name in ("out.csv", "out.zip"):
        assert cli("export", "--out", tmp_path / name).status == 0
    assert cli("import", tmp_path / "out.zip", "--workspace", tmp_path / "copy").status == 0
    assert cli("counts", "--workspace", tmp_path / "copy", "--format", "csv").out == (
        tmp_path / "out.csv"
    ).read_text(encoding="utf-8")
    assert cli("import", "--undo").status == 0
    assert cli("assess", "--to", "2021-05", "--format", "json").rows[0]["strikes"] == 19


def test_planned_traffic_may_use_another_code(cli, file):
    counts, planned = (
        file(MAY.replace("ALL", "KSMF")),
        file("month,airport,flights\n2021-06,SMF,500", "plan.csv"),
    )
    (row,) = cli("forecast", counts, "--planned", planned, "--format", "json").rows
    assert (row["aerodrome"], row["movements"], row["basis"]) == ("KSMF", 1000, "own history")


def test_real_levels_and_the_example_actions(cli):
    """Long grass at Sacramento and Salt Lake City: a quarter of 61 + 28 incidents."""
    levels = Counter(row["level"] for row in cli("assess", real("counts"), "--format", "json").rows)
    assert levels == {5: 9252, 6: 528, 8: 677, 10: 42, 12: 6}
    actions = shared_file("scenarios", "actions.toml")
    rows = cli("whatif", real("counts"), "--actions", actions, "--budget", 90_000, "--format", "json").rows
    assert rows[0]["incidents_avoided"] == pytest.approx(22.25)
    assert (rows[-1]["action"], rows[-1]["cost"]) == ("plan", 75_000)


def test_help_loads_neither_pandas_nor_streamlit():
    shown = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "riskcore", "--help"],
        capture_output=True,
        text=True,
        check=True,
    )
    assert "whatif" in shown.stdout
    assert not re.search(r"\| +(pandas|streamlit|numpy)$", shown.stderr, re.MULTILINE)


def test_the_api_page_lists_exactly_the_public_names():
    page = (ROOT / "docs" / "api.md").read_text(encoding="utf-8")
    listed = {
        name: set(re.findall(r"`(\w+)`", names))
        for name, names in re.findall(r"^\| `(riskcore[\w.]*)` \| (.*?) \|", page, re.MULTILINE)
    }
    packages = [
        ".".join(path.parent.relative_to(ROOT).parts) for path in (ROOT / "riskcore").rglob("__init__.py")
    ]
    public = {
        name: set(module.__all__)
        for name in packages
        if hasattr(module := importlib.import_module(name), "__all__")
    }
    assert listed == public
