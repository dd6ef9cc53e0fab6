"""Time and effects. They stand beside the spread, and do not change it."""

from typing import get_args

import pandas as pd
import streamlit as st

from dashboard.ammunition import charts
from dashboard.ammunition.solving import Form, example
from dashboard.shared import display, numbers
from dashboard.shared.model_page import offer_figures
from dashboard.shared.numbers import Kind
from riskcore.ammunition import Scenario, tables
from riskcore.ammunition.assessment import Assessment
from riskcore.ammunition.course import TimeUnit, course
from riskcore.review.sentences.other_models import ammunition as sentences
from riskcore.review.sentences.other_models.totals import ROUNDED
from riskcore.wording import counted, figure, sentence

_SINGLE = {"fragment": "Fragments", "shock": "Shock", "heat": "Heat"}
_JOINT = {
    "fragment_shock": "Fragments and shock",
    "fragment_heat": "Fragments and heat",
    "shock_heat": "Shock and heat",
    "all_three": "All three",
}


def edit_timing(form: Form) -> None:
    if not _is_present(form, "timing"):
        return
    places, units = st.columns(4), get_args(TimeUnit)
    unit = places[0].selectbox(
        "Unit of time", units, units.index(form.get("timing.unit")), key=form.key("unit")
    )
    form.set("timing.unit", unit)
    with places[1]:
        form.number(f"Time span, {unit}s", "timing.horizon")
    with places[2]:
        form.number(f"Initiations per {unit}", "timing.initiation_rate")
    with places[3]:
        form.number("Initiations to count", "timing.initiations", Kind.WHOLE)
    display.folded("Rates of the birth chain and of reaction", "ammunition-rates", _edit_rates, form, unit)


def _edit_rates(form: Form, unit: str) -> None:
    births, reactions = st.columns(2)
    with births:
        _rates(form, "timing.birth_rates", f"Rate to each next sector, per {unit}")
        display.caption("With none, each sector follows the last at the rate of initiations.")
    with reactions:
        _rates(form, "timing.reaction_rates", f"Rate of each flow of impacts, per {unit}")


def show_timing(scenario: Scenario, result: Assessment) -> None:
    if (timing := scenario.timing) is None:
        return
    found = course(timing, len(scenario.in_use))
    states = found.sectors_involved.shape[1] - 1
    taken = f"{figure(found.expected_sectors[-1])} of {counted(states, 'sector')}"
    st.markdown(f"By the end of the time span, the birth chain has taken {taken} on average.")
    drawings = {"Initiations so far": charts.initiations, "Sectors involved so far": charts.birth_chain}
    if found.reacted is not None:
        drawings["Reaction time"] = charts.reaction
    for place, (title, draw) in zip(st.columns(len(drawings)), drawings.items(), strict=True):
        with place:
            st.markdown(f"**{title}**")
            display.chart(draw(found, timing), title)
    labels = {
        "time": f"Time, {timing.unit}s",
        "first_initiation": "First initiation",
        "kth_initiation": f"At least {timing.initiations}",
        "exactly_k_initiations": f"Exactly {timing.initiations}",
        "expected_sectors": "Sectors, on average",
        "last_state": f"All {counted(states, 'sector')}",
        "reacted": "Reacted",
    }
    offer_figures(lambda: tables.timeline(found), labels, "course-in-time")


def edit_effects(form: Form) -> None:
    if not _is_present(form, "effects"):
        return
    display.caption("Your chance, from 0 to 1, that each effect sets a neighbouring sector off.")
    _chances(form, _SINGLE)
    given = any(form.get(f"effects.{key}") is not None for key in _JOINT)
    if st.toggle("They are not independent", given, key=form.key("joint")):
        _chances(form, _JOINT)
    else:
        for key in _JOINT:
            form.set(f"effects.{key}", None)


def show_effects(scenario: Scenario, result: Assessment) -> None:
    if (effects := scenario.effects) is None:
        return
    st.metric("At least one effect sets the sector off", sentences.chance(effects.union()))
    display.caption("This is the figure for one cell of the sector matrix. It is not entered there for you.")
    ways = {sentence(name): chance for name, chance in effects.combinations().items()}
    display.chart(charts.ranking(ways, "Chance of this and no other effect"), "effects")
    display.caption(ROUNDED)
    offer_figures(
        lambda: tables.effects(scenario), {"effects": "Effects", "probability": "Chance"}, "effects"
    )


def _is_present(form: Form, section: str) -> bool:
    if form.get(section) is None and st.button(f"Add {section}, starting from the invented example"):
        form.set(section, example().as_dict()[section])
        st.rerun()
    return form.get(section) is not None


def _rates(form: Form, path: str, label: str) -> None:
    start = pd.DataFrame({"rate": form.get(path, [])})
    rows = form.edit_rows(path, start, {"rate": numbers.Column(label)})
    form.set(path, [row["rate"] for row in rows])


def _chances(form: Form, labels: dict[str, str]) -> None:
    for column, (key, label) in zip(st.columns(4), labels.items(), strict=False):
        with column:
            form.number(label, f"effects.{key}", Kind.SHARE)
