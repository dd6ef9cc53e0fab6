import pytest
import tomli_w

from riskcore.resources import data_path
from tests.crash.cases import SITE, source


@pytest.fixture
def scenario_file(tmp_path):
    def write(**tables):
        path = tmp_path / "site.toml"
        path.write_text(tomli_w.dumps({"site": SITE, **tables}), encoding="utf-8")
        return path

    return write


def test_prints_a_row_a_source_then_the_total(cli, scenario_file):
    """Each runway is 1,000 × 10⁻⁶ × 0.05 × 0.01 km² by hand."""
    outcome = cli("crash", scenario_file(runway=[source("runway")] * 3), "--format", "json")
    assert [row["source"] for row in outcome.rows] == ["Runway"] * 3 + ["total"]
    assert [row["frequency_per_year"] for row in outcome.rows] == pytest.approx([5e-7] * 3 + [1.5e-6])
    assert outcome.rows[-1]["meets_threshold"] is False
    assert "may overlap" in outcome.err


def test_a_site_alone_has_only_a_total(cli, scenario_file):
    (total,) = cli("crash", scenario_file(), "--format", "json").rows
    assert (total["source"], total["frequency_per_year"], total["once_in_years"]) == ("total", 0, None)
    assert cli("crash", scenario_file(), "--sensitivity", "--format", "json").rows == []


def test_lists_sensitivities(cli, scenario_file):
    first = cli("crash", scenario_file(runway=[source("runway")]), "--sensitivity", "--format", "json").rows[
        0
    ]
    assert first["input"] == "operations_per_year"
    assert (first["total_when_lower"], first["total_when_higher"]) == pytest.approx((4.5e-7, 5.5e-7))


def test_the_shipped_example_comes_with_its_remedies(cli):
    outcome = cli("crash", data_path("scenarios", "crash.toml"))
    assert outcome.out.splitlines()[-1].startswith("total")
    assert "Cut Low-level corridor by" in outcome.err


def test_bad_input_exits_with_2_and_names_the_place(cli, scenario_file):
    outcome = cli("crash", scenario_file(airway=[source("airway", offset_m=-5)]))
    assert (outcome.status, outcome.out) == (2, "")
    assert 'site.toml: airway 1 ("Airway"), offset_m: -5 is out of range' in outcome.err
