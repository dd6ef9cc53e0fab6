"""The demo's planted truths, and CENIPA's totals as `../shared/data/SOURCES.md` gives them."""

import pandas as pd

from riskcore.demo import airline, occurrences, truths
from tests.review.reading import pages
from tests.support import shared_file


def cenipa():
    return [shared_file("data", f"cenipa-{name}.csv") for name in ("occurrences", "occurrence-types")]


def test_the_demo_gives_exactly_what_was_planted(cli):
    rows = {row["category"]: row for row in cli("indicators", "--format", "json").rows}
    causes = {name: row["possible_cause"] for name, row in rows.items() if row["triggered"]}
    assert causes == {truths.REAL_RISE: "risk", truths.REPORTING_JUMP: "reporting"}
    spring = {
        row["category"]: row for row in cli("indicators", "--month", "2026-05", "--format", "json").rows
    }
    assert rows[truths.SEASONAL]["rate"] > 2 * spring[truths.SEASONAL]["rate"]
    found = cli("review", "--format", "json").rows
    assert [row["aerodrome"] for row in found if row["kind"] == "grave_event"] == [
        truths.RED_EVENT["aerodrome"]
    ]
    assert sum(row["kind"] == "trigger" for row in found) == 2


def test_the_shipped_occurrences_are_what_the_generator_makes():
    made = occurrences.generate(pd.read_csv(airline.FILES[1]))
    assert made.to_csv(index=False, lineterminator="\n") == airline.OCCURRENCES.read_text(encoding="utf-8")


def test_cenipas_categories_add_up_and_its_bird_strikes_may_be_reporting(cli):
    run = cli("indicators", *cenipa(), "--month", "2023-05", "--format", "json")
    rows = {row["category"]: row for row in run.rows}
    assert [rows[name]["events"] for name in ("BIRD", "SCF-NP", "SCF-PP", "RE")] == [32, 19, 9, 6]
    assert (rows["BIRD"]["triggered"], rows["BIRD"]["possible_cause"], rows["BIRD"]["rate"]) == (
        True,
        "reporting",
        None,
    )
    assert "There is no traffic, so the indicators are counts" in run.err


def test_cenipas_pack_has_the_indicators_and_no_empty_section(cli, tmp_path):
    assert cli("pack", *cenipa(), "--month", "2023-08", "--out", tmp_path / "pack.pdf").status == 0
    first, *rest = pages((tmp_path / "pack.pdf").read_bytes())
    assert "triggered indicator" in first
    assert "97 in August 2023" in " ".join(rest)
    assert not any(title in " ".join(rest) for title in ("Event risk", "Hazards"))
