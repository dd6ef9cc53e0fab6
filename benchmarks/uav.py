"""How long the UAV-loss page takes to recompute, and the closed form against matrix powers."""

import math

import numpy as np
from scipy.optimize import brentq

from benchmarks.harness import report, seconds
from benchmarks.reruns import report_page
from riskcore.uav import Scenario, assess

VIEWS = {"Result": ("Budget",), "Inputs": ("UAV and risks",), "Working": ("Chain", "Other UAVs")}
MEANS = range(10, 1010)


def by_matrix_powers(mean: int) -> float:
    """The acceptable risk at the paper's defaults, as a short numpy script would find it."""

    def risk(loss: float) -> float:
        step = np.array([[1 - 3 * loss, 2 * loss], [0.2 * loss, 1 - 0.2 * loss]])
        return 1 - np.linalg.matrix_power(step, mean - 1)[0, 0]

    target = 1.01 * risk(1 / mean)
    return brentq(lambda loss: risk(loss) - target, 1 / mean, 2 / mean) - 1 / mean


def in_closed_form(mean: int) -> float:
    return assess(Scenario(mean_sorties=mean)).acceptable_risk


def main() -> None:
    report_page("uav", "UAV loss", VIEWS)

    if not all(math.isclose(in_closed_form(mean), by_matrix_powers(mean), rel_tol=1e-6) for mean in MEANS):
        raise RuntimeError("the two methods disagree")
    ours = seconds(lambda: [in_closed_form(mean) for mean in MEANS])
    theirs = seconds(lambda: [by_matrix_powers(mean) for mean in MEANS])
    report(f"UAV loss, {len(MEANS):,} budgets", ours, "numpy matrix powers", theirs, "none")


if __name__ == "__main__":
    main()
