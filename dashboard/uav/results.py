"""The UAV-loss page's tabs of results. The first two also serve a chain that has no budget."""

import pandas as pd

from dashboard.shared import display
from dashboard.uav import charts
from riskcore.uav import Scenario
from riskcore.uav.assessment import Assessment
from riskcore.uav.curves import PAPER_DAMAGE_RATIOS, curve, history, means_around


def budget(scenario: Scenario, assessment: Assessment | None) -> None:
    means, own_ratio = means_around(scenario), scenario.damage_ratio
    curves = {ratio: curve(scenario, means, ratio) for ratio in sorted({own_ratio, *PAPER_DAMAGE_RATIOS})}
    left, right = display.side_by_side()
    with left:
        display.chart(charts.budget(means, curves[own_ratio], own_ratio, assessment), "uav-budget")
    with right:
        display.chart(
            charts.by_ratio(means, {ratio: curves[ratio] for ratio in PAPER_DAMAGE_RATIOS}), "uav-ratios"
        )
    display.caption(
        "The more sorties a UAV survives on average, the less risk it may add. The second chart repeats the "
        "curve for the paper's four damage ratios. A curve has a gap where the chain has no answer."
    )
    rows = pd.DataFrame(
        {"mean": means} | {f"ratio {ratio}": risks for ratio, risks in curves.items()}, dtype=float
    )
    labels = {"mean": "Mean sorties"} | {
        f"ratio {ratio}": f"Acceptable risk, ratio {ratio:,g}" for ratio in curves
    }
    display.table(rows, labels, "uav-curves")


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
    display.table(rows, labels, "uav-states")


def own_risks(assessment: Assessment) -> None:
    total = assessment.own_risk
    if total is None:
        display.caption(
            "Add a row for each event that the UAV may bring on itself, to check it against the budget."
        )
        return
    display.chart(charts.own_risk(assessment, total), "uav-own-risk")
    named = [(risk.name, risk.per_sortie) for risk in assessment.scenario.risk]
    rows = [
        {
            "name": name,
            "risk": risk,
            "share": 100 * assessment.share_of_budget(risk),
            "tolerability": "acceptable" if assessment.accepts(risk) else "unacceptable",
        }
        for name, risk in [*named, ("Together", total)]
    ]
    labels = {
        "name": "Event",
        "risk": "Risk of loss a sortie",
        "share": "Share of the budget, %",
        "tolerability": "Verdict",
    }
    display.table(pd.DataFrame(rows), labels, "uav-risks")
    display.caption("The events share one budget. Their risks are added, which can only overstate the total.")
