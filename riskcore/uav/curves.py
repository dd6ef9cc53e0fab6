"""The paper's figures: the states by sortie, and the acceptable risk against mean sorties."""

import math
from collections.abc import Iterable

from riskcore.errors import RiskcoreError
from riskcore.uav.assessment import assess
from riskcore.uav.chain import States
from riskcore.uav.scenario import Scenario

PAPER_DAMAGE_RATIOS = (1.0, 1.5, 2.0, 2.5)
_USUAL_MEANS = (10, 100)


def history(scenario: Scenario, most_points: int = 200) -> dict[int, States]:
    """The state probabilities by sortie, up to the horizon (figure 2). A long one is sampled evenly."""
    chain, horizon = scenario.chain, scenario.horizon
    points = min(horizon, most_points)
    sorties = (horizon * point // points for point in range(points + 1))
    return {sortie: chain.states(scenario.loss_per_sortie, sortie) for sortie in sorties}


def means_around(scenario: Scenario, points: int = 30) -> list[float]:
    """Mean sorties to plot: the usual range, widened to hold the scenario's own.

    The others are whole numbers, because the horizon jumps between them and would make a curve jagged.
    """
    own = scenario.mean_sorties
    low, high = min(_USUAL_MEANS[0], math.floor(own)), max(_USUAL_MEANS[1], 2 * own)
    return sorted({own, *(round(low * (high / low) ** (point / points)) for point in range(points + 1))})


def curve(scenario: Scenario, mean_sorties: Iterable[float], damage_ratio: float) -> list[float | None]:
    """The acceptable risk at each of `mean_sorties`, or `None` where there is none (figures 3 and 4)."""
    fixed = {**scenario.as_dict(), "damage_ratio": damage_ratio, "risk": ()}

    def point(mean: float) -> float | None:
        try:
            return assess(Scenario.parse({**fixed, "mean_sorties": mean})).acceptable_risk
        except RiskcoreError:
            return None

    return [point(mean) for mean in mean_sorties]
