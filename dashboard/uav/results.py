"""The UAV-loss page's views of results. Those that take a scenario also serve a chain that has no budget."""

import pandas as pd

from dashboard.shared import display
from dashboard.shared.model_page import offer_figures
from dashboard.uav import charts
from riskcore.review.sentences.other_models.uav import ADDED
from riskcore.uav import Scenario
from riskcore.uav.assessment import Assessment
from riskcore.uav.curves import PAPER_DAMAGE_RATIOS, curve, history, means_around


def budget(assessment: Assessment) -> None:
    budget_curve(assessment.scenario, assessment)
    if assessment.own_risk is not None:
        _own_risks(assessment, assessment.own_risk)


def budget_curve(scenario: Scenario, assessment: Assessment | None = None) -> None:
    means, ratio = means_around(scenario), scenario.damage_ratio
    risks = curve(scenario, means, ratio)
    display.chart(charts.budget(means, risks, ratio, assessment), "uav-budget")
    display.caption(f"The more sorties a UAV survives on average, the less risk it may add.{_gaps(risks)}")


def by_ratio(scenario: Scenario) -> None:
    means = means_around(scenario)
    curves = {ratio: curve(scenario, means, ratio) for ratio in PAPER_DAMAGE_RATIOS}
    display.chart(charts.by_ratio(means, curves), "uav-ratios")
    display.caption(f"The budget at the paper's four damage ratios.{_gaps(*curves.values())}")

    def rows() -> pd.DataFrame:
        own = {scenario.damage_ratio: curve(scenario, means, scenario.damage_ratio)}
        columns = {
            f"Acceptable risk, ratio {ratio!r}": risks for ratio, risks in sorted((own | curves).items())
        }
        return pd.DataFrame({"Mean sorties": means} | columns, dtype=float)

    display.download(rows, "uav-curves", "Download figures")


def chain(scenario: Scenario) -> None:
    states = history(scenario)
    left, right = display.side_by_side()
    with left:
        display.chart(charts.diagram(scenario.chain.transitions(scenario.loss_per_sortie)), "uav-diagram")
    with right:
        display.chart(charts.states(states), "uav-states")
    display.caption(
        "The chances on one sortie, before any self-inflicted risk; ↻ is the chance of staying in a state. "
        "The UAV starts intact, and the background risk is the chance that it is not intact at the horizon."
    )
    rows = (100 * pd.DataFrame(states.values(), dtype=float)).assign(sortie=list(states))
    labels = {"sortie": "Sorties flown", "intact": "Intact, %", "damaged": "Damaged, %", "lost": "Lost, %"}
    offer_figures(lambda: rows, labels, "uav-states")


def _gaps(*curves: list[float | None]) -> str:
    has_gap = any(None in risks for risks in curves)
    return " A curve has a gap where the chain has no answer." if has_gap else ""


def _own_risks(assessment: Assessment, total: float) -> None:
    named = [(risk.name, risk.per_sortie) for risk in assessment.scenario.risk]
    rows = [
        {
            "name": name,
            "risk": risk,
            "share": 100 * assessment.share_of_budget(risk),
        }
        for name, risk in [*named, ("Together", total)]
    ]
    labels = {
        "name": "Event",
        "risk": "Risk of loss a sortie",
        "share": "Share of the budget, %",
        "tolerability": "Verdict",
    }
    # Only the sum has a verdict: events that each fit the budget may not fit it together.
    rows[-1]["tolerability"] = "acceptable" if assessment.accepts(total) else "unacceptable"
    display.table(pd.DataFrame(rows), labels, "uav-risks", prose="name")
    display.caption(ADDED)
