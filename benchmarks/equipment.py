"""Equipment safety: the renewal solver and the search for remedies, against simulating the missions."""

from benchmarks import harness
from riskcore.equipment import Scenario, assess, remedies
from riskcore.equipment.mission import accident
from tests.equipment.events import accident_share

MISSION_HOURS = 500
SIMULATED_MISSIONS = 1_000_000
HAZARD = {
    "name": "Brake fade",
    "interval": {"law": "weibull", "scale_hours": 50, "shape": 2},
    "repair": {"law": "lognormal", "median_hours": 0.25, "sigma": 0.6},
    "reserve": {"law": "gamma", "scale_hours": 0.5, "shape": 4},
    "one_at_a_time": True,
    "damage": 50_000,
}


def main() -> None:
    economics = {"benefit": 5000, "acceptability": 0.5}
    scenario = Scenario.parse({"mission_hours": MISSION_HOURS, "economics": economics, "hazard": [HAZARD]})

    def solve() -> None:
        accident.cache_clear()
        assess(scenario)

    def advise() -> None:
        accident.cache_clear()
        remedies.cache_clear()
        remedies(assess(scenario).hazards[0])

    simulated = harness.seconds(lambda: accident_share(HAZARD, MISSION_HOURS, SIMULATED_MISSIONS), repeats=3)
    baseline = "one numpy simulation of a million missions"
    for what, work, target in (
        ("Equipment: a hazard with a Weibull flow, one repair at a time", solve, "under 0.5 s"),
        ("Equipment: the reserve, repair time and mission that it needs", advise, "under 3 s"),
    ):
        harness.report(what, harness.seconds(work), baseline, simulated, target)


if __name__ == "__main__":
    main()
