"""What the four other models' reports say. The figures are those that the models' own tests hold."""

import numpy as np
import pytest

from riskcore import ammunition, equipment, uav
from riskcore.resources import data_path
from riskcore.review.document.rendering import render
from riskcore.review.reports import ammunition as ammunition_report
from riskcore.review.reports import crash as crash_report
from riskcore.review.reports import equipment as equipment_report
from riskcore.review.reports import uav as uav_report
from tests.ammunition.stores import grid, of_matrix
from tests.crash.cases import SOURCES, assessed, source
from tests.equipment.machines import ECONOMICS, hazard
from tests.review.reading import pages

ODD = "$x$ #set *a* <b> Север"


def command(model, scenario=None):
    file = scenario or data_path("scenarios", f"{model}.toml")
    return (model, "--scenario", file) if model == "uav" else (model, file)


@pytest.mark.parametrize(
    ("model", "front", "rest"),
    [
        (
            "crash",
            ["Low-level corridor", "To meet the threshold"],
            ["60,000", "corridor: area A", "Azarov and Sorokin"],
        ),
        ("uav", ["72.3% of the budget", "92.1%"], ["Payload fault", "0.003873", "Muzhichek"]),
        (
            "equipment",
            ["Battery overheating fails", "1.25 hours"],
            ["Weibull, scale 0.75 hours", "Benefit ΔC", "Chubasov"],
        ),
        ("ammunition", ["Exact solution", "Inspection missed"], ["0.93", "Past every defence", "Sevryukov"]),
    ],
)
def test_a_report_holds_the_verdict_the_inputs_the_working_and_the_citation(
    cli, tmp_path, model, front, rest
):
    plain, reported = cli(*command(model)), cli(*command(model), "--report", tmp_path / "r.pdf")
    first, *others = pages((tmp_path / "r.pdf").read_bytes())
    assert reported.out == plain.out
    assert len(others) in (1, 2)
    assert plain.err.splitlines()[model == "ammunition"][:60] in first
    assert [words for words in front if words not in first] == []
    assert [words for words in rest if words not in " ".join(others)] == []


def test_what_an_option_overrode_is_a_caution_in_the_report(cli, tmp_path):
    cli(*command("uav"), "--risk", 0.001, 0.1, "--report", tmp_path / "r.pdf")
    assert "overrides the 2 risks" in pages((tmp_path / "r.pdf").read_bytes())[0]


def test_no_caution_is_left_out():
    fields = [{"name": f"Base {number}", "aircraft": "combat", "distance_m": 9000} for number in range(12)]
    said = " ".join(pages(render(crash_report.document(assessed(airfield=fields)), "pdf")))
    assert all(f"{field['name']} is within 50 km" in said for field in fields)


def test_a_report_replaces_no_input_and_is_only_a_pdf(cli, tmp_path):
    scenario = tmp_path / "site.pdf"
    scenario.write_bytes(content := data_path("scenarios", "crash.toml").read_bytes())
    for target in (scenario, tmp_path / "report.docx", tmp_path / "nowhere" / "r.pdf"):
        outcome = cli(*command("crash", scenario), "--report", target)
        assert (outcome.status, outcome.out) == (2, "")
    assert (list(tmp_path.iterdir()), scenario.read_bytes()) == ([scenario], content)


def of_store(scenario):
    return ammunition_report.document(scenario, ammunition.assess(scenario))


@pytest.mark.parametrize(
    ("document", "said"),
    [
        (
            lambda: crash_report.document(
                assessed(**{kind: [source(kind, name=ODD)] * 3 for kind in SOURCES}), "US"
            ),
            "Wingspan, ft",
        ),
        (lambda: uav_report.document(uav.assess(uav.Scenario(mean_sorties=1e15, name=ODD))), ODD),
        (
            lambda: equipment_report.document(
                equipment.assess(
                    equipment.Scenario(
                        mission_hours=1,
                        economics=ECONOMICS,
                        hazard=[hazard(name=f"{ODD} {n}", rate_per_hour=n / 100) for n in range(12)],
                    )
                )
            ),
            "has a fault rate of 0",
        ),
        (lambda: of_store(grid(20, 25, 0.01, simulation={"runs": 100})), "under 3.63%"),
        (lambda: of_store(of_matrix(np.full((20, 20), 0.01), simulation={"runs": 100})), "strongest links"),
    ],
)
def test_large_and_odd_scenarios_still_fit_three_pages(document, said):
    printed = pages(render(document(), "pdf"))
    assert len(printed) <= 3
    assert said in " ".join(printed)
