"""How long the aircraft-crash page takes to recompute, and how the model copes with the largest scenario."""

from benchmarks.harness import report, seconds
from benchmarks.reruns import report_page
from riskcore.crash import Scenario, assess, restrictions, sensitivities
from riskcore.crash.scenario import MOST_ROWS
from riskcore.ingest.scenarios import load_scenario
from riskcore.resources import data_path

VIEWS = {
    "Result": ("Frequency", "Site plan", "Airspace"),
    "Inputs": ("Site and sources", "Presets"),
    "Working": ("Calculation", "What matters"),
}


def main() -> None:
    report_page("crash", "Aircraft crash", VIEWS)

    example = load_scenario(data_path("scenarios", "crash.toml"), Scenario).as_dict()
    largest = {key: rows if key == "site" else rows[:1] * MOST_ROWS for key, rows in example.items()}

    def analyse() -> None:
        assessment = assess(Scenario.parse(largest))
        restrictions(assessment)
        sensitivities(assessment)

    checking = seconds(lambda: Scenario.parse(largest), repeats=3)
    what = f"Aircraft crash, {5 * MOST_ROWS:,} sources with restrictions and sensitivities"
    report(what, seconds(analyse, repeats=1), "checking the input alone", checking, "none")


if __name__ == "__main__":
    main()
