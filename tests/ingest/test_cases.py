"""Small files that each stand for a kind of misreading, through the command line."""

import json
import shlex
import tomllib
from pathlib import Path

import pandas as pd
import pytest

from riskcore.birdstrike.counts import COUNTS, GRAVER
from tests.ingest.files import read
from tests.support import shared_file

FOLDER = Path(__file__).parent / "cases"
CASES = tomllib.loads((FOLDER / "cases.toml").read_text("utf-8"))["file"]
CAUSES = {
    "occurrences-untyped.csv": "nothing says that these rows are wildlife strikes",
    "traffic-by-year.csv": "yearly",
    "error-cell.xls": 'row 2, column "incidents": "#REF!"',
    "error-cell.ods": 'row 2, column "incidents": "#REF!"',
    "formula-array.xlsx": "formula with no stored value",
}


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["args"])
def test_a_case_gives_its_result(case, cli, monkeypatch):
    monkeypatch.chdir(FOLDER)
    arguments = shlex.split(case["args"])
    shown = cli("counts", *arguments, "--format", "json")
    assert case.get("says", "") in shown.err
    if case.get("asks"):
        assert (shown.status, shown.out) == (2, "")
        assert CAUSES[arguments[0]] in shown.err
        return
    table = pd.DataFrame(shown.rows)
    totals = {
        "movements": table["movements"].sum(),
        "events": table[COUNTS].to_numpy().sum(),
        "graver": table[GRAVER].to_numpy().sum(),
        "months": table["month"].nunique(),
        "unjoined": table[COUNTS][table["movements"].isna()].to_numpy().sum(),
    }
    expected = {name: case[name] for name in totals.keys() & case.keys()}
    assert {name: totals[name] for name in expected} == expected
    assert case.get("prints", "") in json.dumps(shown.rows, ensure_ascii=False)


def test_cenipa_and_the_brazilian_traffic_give_their_described_totals_with_no_mapping():
    names = ("cenipa-occurrence-types", "brazil-2019-2021-traffic", "cenipa-occurrences")
    dataset, _ = read(*(shared_file("data", f"{name}.csv") for name in names))
    counts = dataset.counts.set_index(["month", "aerodrome"])
    assert counts[COUNTS].sum().tolist() == [0, 2512, 13, 21, 0]
    assert (counts["movements"].sum(), counts["movements"]["2019-01", "SBGR"]) == (2_692_545, 27_002)
    assert len(dataset.occurrences) == 14_626
    may = dataset.occurrences.query("month == '2023-05'")["categories"].astype("str")
    by_category = may.str.split(" | ", regex=False).explode().value_counts()
    assert by_category[["BIRD", "SCF-NP", "SCF-PP", "RE"]].tolist() == [32, 19, 9, 6]
