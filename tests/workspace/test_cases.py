"""The import cases: ordinary cycles of invented files, each with its right totals."""

import shlex
import tomllib
from pathlib import Path

import pytest

from riskcore.birdstrike.counts import COUNTS, GRAVER

FOLDER = Path(__file__).parent / "cases"
CASES = {case["folder"]: case for case in tomllib.loads((FOLDER / "cases.toml").read_text("utf-8"))["import"]}
ASKED = {
    "two-fleets": "--source b737 --add",
    "corrected-by-id": "--source Log --add",
    "withdrawn": "--source Log --restate",
}
"""The cases whose rows leave doubt, and the right one of the answers that are offered."""


def check(case, rows):
    def total(names, among=rows):
        return sum(row[name] or 0 for row in among for name in names)

    found = {
        "events": total(COUNTS),
        "graver": total(GRAVER),
        "accidents": total(["accidents"]),
        "movements": total(["movements"]),
        "unjoined": total(COUNTS, [row for row in rows if not row["movements"]]),
    }
    assert {name: found[name] for name in found if name in case} == {
        name: case[name] for name in found if name in case
    }


@pytest.mark.parametrize("name", [name for name, case in CASES.items() if "told" in case])
def test_told(cli, monkeypatch, name):
    monkeypatch.chdir(FOLDER / name)
    for step in CASES[name]["told"]:
        outcome = cli("import", *step.split(), "--replace")
        assert outcome.status == 0, outcome.err
    check(CASES[name], cli("counts", "--format", "json").rows)


@pytest.mark.parametrize("name", CASES)
def test_plain(cli, monkeypatch, name):
    monkeypatch.chdir(FOLDER / name)
    first, then = (step.split() for step in CASES[name]["plain"])
    assert cli("import", *first, "--replace").status == 0
    before, outcome = cli("counts").out, cli("import", *then, "--replace")
    if name in ASKED:
        assert (outcome.status, cli("counts").out) == (2, before)
        assert f"  {ASKED[name]}\n" in outcome.err
        outcome = cli("import", *then, *shlex.split(ASKED[name]), "--replace")
    assert outcome.status == 0, outcome.err
    check(CASES[name], cli("counts", "--format", "json").rows)
    for step in (first, then):
        assert cli("import", *step, "--replace").status == 0
    check(CASES[name], cli("counts", "--format", "json").rows)
