"""The verdict on every hazard, and one hazard's time reserve with its sliders."""

import pandas as pd
import streamlit as st

from dashboard.equipment import charts
from dashboard.equipment.economics_form import Form
from dashboard.equipment.hazard_form import chosen_hazard
from dashboard.shared import display
from riskcore import wording
from riskcore.equipment import remedies, tables
from riskcore.equipment.assessment import Assessment, HazardResult, assess_hazard
from riskcore.equipment.laws import LONGEST_HOURS, SHORTEST_HOURS, Law
from riskcore.equipment.mission import accident_curve
from riskcore.equipment.scenario import Hazard
from riskcore.review.sentences.other_models import equipment as sentences

_LABELS = {
    "hazard": "Hazard",
    "verdict": "Verdict",
    "accident_probability": "Accident probability",
    "permissible_probability": "Permissible",
    "norm": "Norm from",
    "damage": "Damage",
    "cleared_in_time": "Cleared in time",
    "required_cleared_in_time": "Required",
}
_MOST_ADVISED = 3
_SLIDER_DECADES, _STOPS_A_DECADE = 2, 12


def verdicts(assessment: Assessment) -> None:
    if assessment.scenario.name:
        display.caption(assessment.scenario.name)
    display.chart(charts.norms(assessment.hazards), "equipment-norms")
    failing = [result for result in assessment.hazards if not result.safe]
    for result in failing[:_MOST_ADVISED]:
        st.markdown(display.plain(sentences.advice(result)))
    if len(failing) > _MOST_ADVISED:
        display.caption("Time reserve shows what each other failing hazard would need.")
    rows = pd.DataFrame([tables.row(result) for result in assessment.hazards])
    rows["verdict"] = rows["safe"].map({True: "passes", False: "fails"})
    display.table(
        rows.dropna(axis="columns", how="all"),
        _LABELS,
        "equipment-hazards",
        digits=4,
        ceilings=["permissible_probability"],
        prose="hazard",
    )
    display.caption(
        f"If the hazards are independent, the probability of any accident in a mission is "
        f"{wording.figure(assessment.any_accident)}."
    )


def time_reserve(form: Form, assessment: Assessment) -> None:
    """The sliders try other times; the scenario changes only when they are kept."""
    picker, repair_slider, reserve_slider = st.columns(3, gap="medium")
    with picker:
        first_failing = next((n for n, result in enumerate(assessment.hazards) if not result.safe), 0)
        index = chosen_hazard(form, first_failing)
    saved = assessment.hazards[index]
    hazard, needed = saved.hazard, remedies(saved)
    with repair_slider:
        repair = _slider("Repair time", hazard.repair, needed.repair_hours, form.key(f"{index}-repair"))
    with reserve_slider:
        reserve = _slider("Time reserve", hazard.reserve, needed.reserve_hours, form.key(f"{index}-reserve"))
    tried = assess_hazard(
        hazard.with_times(repair, reserve), saved.mission_hours, saved.permissible_probability
    )
    moved = tried.hazard != hazard
    outcome = ("With these times, " if moved else "") + sentences.hazard_verdict(tried)
    # A search for remedies is too slow for every move of a slider.
    advice = "" if saved.safe else sentences.advice(saved)
    if advice and moved:
        advice = f"From the scenario's times, {advice}"
    words, button = st.columns([5, 1])
    words.markdown(f"**{display.plain(outcome)}** {display.plain(advice)}")
    button.button("Keep these times", on_click=_keep, args=(form, index, tried.hazard), disabled=not moved)
    _plots(tried, saved if moved else None)


def _slider(title: str, law: Law, needed: float | None, key: str) -> float:
    """Even ratios on both sides of the scenario's time, with a stop at the time that would just pass."""
    now, reach = law.stated_hours, _SLIDER_DECADES * _STOPS_A_DECADE
    steps = (step / _STOPS_A_DECADE for step in range(-reach, reach + 1) if step)
    nearby = (float(f"{(now or 1) * 10**step:.2g}") for step in steps)
    stops = {now, needed or now, *(hours for hours in nearby if SHORTEST_HOURS <= hours <= LONGEST_HOURS)}
    return st.select_slider(
        f"{title} ({sentences.TIME_WORDS[law.time_key]})",
        sorted(stops),
        value=now,
        format_func=sentences.duration,
        key=f"{key}-{now}-{needed}",
    )


def _plots(tried: HazardResult, saved: HazardResult | None) -> None:
    hazard, horizon = tried.hazard, 2 * tried.mission_hours
    left, right = st.columns(2, gap="medium")
    with left:
        display.caption(
            f"Repair against reserve: {wording.percent(tried.cleared_in_time, 3)} cleared in time"
        )
        display.chart(charts.race(hazard.repair, hazard.reserve), "equipment-race")
    with right:
        safety = wording.percent(1 - tried.accident_probability, 3)
        display.caption(f"Risk against mission length: {safety} of missions have no accident")
        before = accident_curve(saved.hazard, horizon) if saved else None
        display.chart(charts.mission(tried, accident_curve(hazard, horizon), before), "equipment-mission")


def _keep(form: Form, index: int, hazard: Hazard) -> None:
    form.set(f"hazard.{index}.repair", hazard.repair.as_dict())
    form.set(f"hazard.{index}.reserve", hazard.reserve.as_dict())
    form.replace()
