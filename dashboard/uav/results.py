"""The UAV-loss page's views of results. Those that take a scenario also serve a chain that has no budget."""

import pandas as pd

from dashboard.shared import display
from dashboard.uav import charts
from riskcore.review.sentences.other_models.uav import ADDED
from riskcore.uav import Scenario
from riskcore.uav.assessment import Assessment
from riskcore.uav.curves import PAPER_DAMAGE_RATIOS, curve, history, means_around

_GAPS = "A curve has a gap where the chain has no answer."


def budget(assessment: Assessment) -> None:
    budget_curve(assessment.scenario, assessment)
    if assessment.own_risk is not None:
        _own_risks(assessment, assessment.own_risk)


def budget_curve(scenario: Scenario, assessment: Assessment | None = None) -> None:
    means, ratio = means_around(scenario), scenario.damage_ratio
    display.chart(charts.budget(means, curve(scenario, means, ratio), ratio, assessment), "uav-budget")
    display.caption(f"The more sorties a UAV survives on average, the less risk it may add. {_GAPS}")


def by_ratio(scenario: Scenario) -> None:
    means = means_around(scenario)
    curves = {
        ratio: curve(scenario, means, ratio)
        for ratio in sorted({scenario.damage_ratio, *PAPER_DAMAGE_RATIOS})
    }
    display.chart(
        charts.by_ratio(means, {ratio: curves[ratio] for ratio in PAPER_DAMAGE_RATIOS}), "uav-ratios"
    )
    display.caption(f"The budget at the paper's four damage ratios. {_GAPS}")
    columns = {f"Acceptable risk, ratio {ratio!r}": risks for ratio, risks in curves.items()}
    rows = pd.DataFrame({"Mean sorties": means} | columns, dtype=float)
    display.table(rows, {name: name for name in rows}, "uav-curves", ceilings=columns)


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


def against_budget(assessment: Assessment) -> None:
    total = assessment.own_risk
    if total is None:
        display.caption(
            "Add a row for each event that the UAV may bring on itself, to check it against the budget."
        )
        return
    display.chart(charts.own_risk(assessment, total), "uav-own-risk")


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
    display.table(pd.DataFrame(rows), labels, "uav-risks")
    display.caption(ADDED)
