"""The budget for self-inflicted risk, and the user's own figures against it."""

import math
from dataclasses import dataclass

from scipy.optimize import brentq

from riskcore import rounding
from riskcore.errors import RiskcoreError
from riskcore.uav.scenario import LEAST_MARGIN, Scenario
from riskcore.wording import counted, figure, percent


@dataclass(frozen=True)
class Assessment:
    """`intact` and `background_risk` are at the horizon; `acceptable_risk` and `own_risk` are a sortie."""

    scenario: Scenario
    background_risk: float
    acceptable_risk: float

    @property
    def intact(self) -> float:
        return 1 - self.background_risk

    @property
    def highest_risk(self) -> float:
        """The risk at the horizon when the whole budget is used."""
        return (1 + self.scenario.margin) * self.background_risk

    @property
    def own_risk(self) -> float | None:
        """The user's risks added up, which is an upper bound however they depend on each other."""
        risks = self.scenario.risk
        return min(math.fsum(risk.per_sortie for risk in risks), 1.0) if risks else None

    def accepts(self, risk_per_sortie: float) -> bool:
        return risk_per_sortie < self.acceptable_risk

    def share_of_budget(self, risk_per_sortie: float) -> float:
        return risk_per_sortie / self.acceptable_risk


def assess(scenario: Scenario) -> Assessment:
    """The least added probability of loss a sortie that raises the background risk by the margin.

    Muzhichek, Skrynnikov and Maslova (2024). Raises `RiskcoreError` where no addition does.
    """
    chain, loss, horizon = scenario.chain, scenario.loss_per_sortie, scenario.horizon
    background = chain.risk(loss, horizon)
    target = (1 + scenario.margin) * background

    def shortfall(growth: float) -> float:
        return target - chain.risk(loss * math.exp(growth), horizon)

    # The search is over the logarithm, since the root may lie many powers of ten below the peak.
    widest = math.log(max(chain.riskiest_loss(horizon) / loss, 1))
    if shortfall(widest) > 0:
        raise RiskcoreError(_no_answer(scenario, background, highest=target - shortfall(widest)))
    return Assessment(scenario, background, loss * math.expm1(brentq(shortfall, 0, widest, xtol=1e-16)))


def _no_answer(scenario: Scenario, background: float, highest: float) -> str:
    room = highest / background - 1
    change = f"damage_ratio ({scenario.damage_ratio:,g}) or steps ({scenario.horizon:,})"
    if room < LEAST_MARGIN:
        remedy = f"No margin is small enough: raise mean_sorties, or lower {change}."
    else:
        most = figure(rounding.down(room))
        remedy = f"Lower margin from {scenario.margin:g} to under {most}, or lower {change}."
    return (
        f"There is no acceptable risk to find: after {counted(scenario.horizon, 'sortie')} the background "
        f"risk is {percent(background, 3)}, and no added risk can raise it by the margin. {remedy}"
    )
