"""The fields of one hazard at a time."""

from itertools import count

import streamlit as st

from dashboard.equipment.economics_form import Form, amount_fields, switch
from dashboard.shared.numbers import Kind
from dashboard.shared.scenario_form import Draft
from riskcore.equipment.laws import FAMILIES, TIME_KEYS, Law
from riskcore.equipment.scenario import MOST_HAZARDS
from riskcore.errors import RiskcoreError
from riskcore.review.sentences.other_models.equipment import TIME_WORDS

_DIGITS = 7
_CHOSEN = "equipment-chosen-hazard"
_DAMAGES = {
    "damaged_parts": "Damaged parts",
    "replacements": "Replacements",
    "repair_work": "Repair work",
    "harm_to_neighbours": "Harm to neighbours",
    "lost_benefit": "Benefit lost while idle",
}
_FIRST_SHAPES = {"shape": 2.0, "sigma": 0.5}


def chosen_hazard(form: Form, first: int = 0) -> int:
    """A picker whose choice carries over from tab to tab. It opens on hazard `first`."""
    names = [f"{place}. {hazard.get('name', '')}" for place, hazard in enumerate(form.get("hazard"), start=1)]
    start = min(st.session_state.get(_CHOSEN, first), len(names) - 1)
    key = form.key(f"chosen-{hash(tuple(names))}")
    st.session_state[_CHOSEN] = names.index(st.selectbox("Hazard", names, index=start, key=key))
    return st.session_state[_CHOSEN]


def fields(form: Form) -> None:
    hazards = form.get("hazard")
    with st.container(horizontal=True, vertical_alignment="bottom"):
        index = chosen_hazard(form)
        path = f"hazard.{index}"
        name_key = form.key(f"{path}.name")
        st.text_input(
            "Name",
            form.get(f"{path}.name"),
            key=name_key,
            on_change=lambda: form.set(f"{path}.name", st.session_state[name_key]),
        )
        st.button("Add a hazard", on_click=_add, args=(form,), disabled=len(hazards) >= MOST_HAZARDS)
        st.button("Remove", on_click=_remove, args=(form, index), disabled=len(hazards) == 1)
    faults, repair, reserve = st.columns(3, border=True)
    with faults:
        _flow_fields(form, path)
    with repair:
        _law_fields(form, f"{path}.repair", "Repair time", "The time to find a fault and clear it.")
        overlap = "A second fault during a repair is an accident."
        form.field(st.checkbox, "One repair at a time", f"{path}.one_at_a_time", help=overlap, wrap=True)
    with reserve:
        _law_fields(form, f"{path}.reserve", "Time reserve", "The time until a fault becomes an accident.")
        level = "Optional. The hazard also fails if a fault is cleared in time with a lower probability."
        form.number(
            "Required cleared in time (0 to 1)",
            f"{path}.required_cleared_in_time",
            Kind.SHARE,
            required=False,
            help=level,
        )
    norm = "The norm is then one in a million, whatever the damage."
    form.field(st.checkbox, "Harms people", f"{path}.harms_people", help=norm, wrap=True)
    if not form.get(f"{path}.harms_people"):
        amount_fields(form, f"{path}.damage", "Damage", _DAMAGES)


def _add(form: Form) -> None:
    """With its figures left empty: any that were filled in would be judged as if they were known."""
    hazards = form.get("hazard")
    taken = {hazard.get("name") for hazard in hazards}
    hazards.append(
        {
            "name": next(name for n in count(len(hazards) + 1) if (name := f"Hazard {n}") not in taken),
            "repair": {"law": "exponential"},
            "reserve": {"law": "exponential"},
            "harms_people": form.get("economics") is None,
        }
    )
    st.session_state[_CHOSEN] = len(hazards) - 1
    form.replace()


def _remove(form: Form, index: int) -> None:
    del form.get("hazard")[index]
    form.replace(form.draft)


def _flow_fields(form: Form, path: str) -> None:
    rate, interval = f"{path}.rate_per_hour", f"{path}.interval"
    fields = st.container()
    steady = switch(form, "Faults at a steady rate", rate, form.get(interval) is None)
    if steady and (law := form.get(interval)):
        mean = _mean_hours(law)
        form.set(rate, float(f"{1 / mean:.{_DIGITS}g}") if mean else None)
        form.set(interval, None)
        form.aside[interval] = (law, form.get(rate))
    elif not steady and form.get(interval) is None:
        law, its_rate = form.aside.pop(interval, (None, None))
        form.set(interval, _law_again(law, its_rate, form.get(rate)))
        form.set(rate, None)
    with fields:
        if steady:
            form.number("Faults per hour", rate, help="Faults come at random: a Poisson flow.")
        else:
            _law_fields(form, interval, "Time between faults", "The count starts afresh at each fault.")


def _law_again(law: Draft | None, its_rate: float | None, rate: object) -> Draft:
    """The law that was put aside, or if the rate has changed since, one of its shape with the new mean."""
    if law and rate == its_rate:
        return law
    mean = 1 / rate if isinstance(rate, int | float) and rate else None
    law = law or {"law": "exponential"}
    return _with_mean(law["law"], mean) | {key: law[key] for key in _FIRST_SHAPES if key in law}


def _with_mean(name: str, hours: float | None) -> Draft:
    family = FAMILIES[name]
    shape = {family.shape_key: _FIRST_SHAPES[family.shape_key]} if family.shape_key else {}
    time = {"hours" if name == "fixed" else "mean_hours": hours and float(f"{hours:.{_DIGITS}g}")}
    return {"law": name, **time, **shape}


def _mean_hours(law: Draft) -> float | None:
    try:
        return Law.parse(law).mean
    except RiskcoreError:
        return None


def _law_fields(form: Form, path: str, title: str, help_text: str) -> None:
    law = form.get(path)
    name = st.selectbox(
        f"{title}: law",
        list(FAMILIES),
        index=list(FAMILIES).index(law["law"]),
        format_func=lambda name: FAMILIES[name].title,
        key=form.key(f"{path}.law"),
        help=help_text,
    )
    family = FAMILIES[name]
    if name != law["law"]:
        # The mean carries over, since one law's scale is not another's.
        law = _with_mean(name, _mean_hours(law))
        form.set(path, law)
    time_key = next((key for key in TIME_KEYS if key in law), family.time_key)
    form.number(f"{title}: {TIME_WORDS[time_key]} (hours)", f"{path}.{time_key}")
    if family.shape_key:
        form.number(f"{title}: {family.shape_key}", f"{path}.{family.shape_key}")
