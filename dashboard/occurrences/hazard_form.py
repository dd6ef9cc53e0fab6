"""The form for a new hazard, and for reviewing one. What was typed survives an error."""

import datetime as dt

import streamlit as st

from dashboard.shared import display
from dashboard.shared.context import Context
from riskcore.birdstrike.counts import NETWORK
from riskcore.errors import RiskcoreError
from riskcore.matrix import ICAO_LIKELIHOODS, Matrix
from riskcore.occurrences.categories import CICTT
from riskcore.occurrences.hazards import STATUSES, Assessment, Cell, Hazard, HazardEntry
from riskcore.review.occurrences.hazard_words import SEVERITIES
from riskcore.review.sentences.categories import category_label
from riskcore.wording import sentence

_USUAL_INTERVAL = dt.timedelta(days=182)


def new(
    context: Context, key: str, description: str = "", category: str = "", aerodrome: str = NETWORK
) -> None:
    from riskcore.workspace.hazards import add_hazard

    draft = Hazard.model_construct(
        description=description,
        owner="",
        review_on=dt.date.today() + _USUAL_INTERVAL,
        categories=(category,) if category else (),
        aerodromes=() if aerodrome == NETWORK else (aerodrome,),
    )
    with display.errors_shown():
        if (typed := _form(context, key, draft, None)) and context.editable:
            display.done(f"The hazard is on the register as number {add_hazard(context.editable, *typed)}.")


def edit(context: Context, entry: HazardEntry) -> None:
    """The form stays on the version that it opened with, so that a newer edit by someone else is noticed."""
    from riskcore.workspace.hazards import update_hazard

    seen = st.session_state.setdefault(f"opened-hazard-{entry.number}", entry)
    with display.errors_shown():
        typed = _form(context, f"hazard-{seen.number}-{seen.version}", seen.hazard, seen.assessment)
        if typed and context.editable:
            update_hazard(context.editable, seen, *typed)
            reload(entry.number)
            display.done("The hazard is saved.")
    if seen.version != entry.version:
        display.notice("Someone else has edited this hazard since you opened it.")
        st.button("Load their version", on_click=reload, args=(entry.number,))


def reload(number: int) -> None:
    """Have that hazard's form open on the latest version."""
    st.session_state.pop(f"opened-hazard-{number}", None)


def _form(
    context: Context, key: str, hazard: Hazard, judged: Assessment | None
) -> tuple[Hazard, Assessment] | None:
    dataset, actions = context.dataset, {e.number: e.commitment.action.name for e in context.held.register}
    categories = dict.fromkeys(
        [*hazard.categories, *context.review.monitoring.indicators.history.categories, *CICTT]
    )
    places = dict.fromkeys(
        [*hazard.aerodromes, *dataset.places[1:], *dataset.occurrences["aerodrome"].cat.categories]
    )
    with st.form(key, border=False, enter_to_submit=False):
        description = st.text_input("What could go wrong", hazard.description, max_chars=1000)
        left, middle, right = st.columns(3)
        fields = {
            "owner": left.text_input("Owner", hazard.owner, max_chars=200),
            "review_on": middle.date_input("Review on", hazard.review_on, format="YYYY-MM-DD"),
            "status": right.selectbox("Status", STATUSES, STATUSES.index(hazard.status)),
            "categories": left.multiselect("Categories", list(categories), hazard.categories, category_label),
            "aerodromes": middle.multiselect(
                "Aerodromes", list(places), hazard.aerodromes, dataset.label, placeholder="All"
            ),
            "actions": right.multiselect(
                "Actions", list(actions), hazard.actions, lambda n: f"{n}. {actions[n]}"
            ),
        }
        columns = iter(st.columns(4))
        cells = {
            when: {
                field: next(columns).selectbox(
                    f"{sentence(when)} {noun}",
                    range(1, 6),
                    getattr(getattr(judged, when), field) - 1 if judged else None,
                    lambda place, words=words: sentence(words[place - 1]),
                    placeholder="As now" if when == "residual" else None,
                )
                for field, noun, words in (
                    ("severity", "severity", SEVERITIES),
                    ("weight", "likelihood", ICAO_LIKELIHOODS),
                )
            }
            for when in ("current", "residual")
        }
        reason = st.text_input("Reason for this assessment", max_chars=2000)
        if not st.form_submit_button("Save the hazard", type="primary"):
            return None
    checked = Hazard(description=description, **fields)
    if None in cells["current"].values():
        raise RiskcoreError("Judge the current risk: a severity and a likelihood.")
    cells["residual"] = {
        field: place or cells["current"][field] for field, place in cells["residual"].items()
    }
    matrix = Matrix.parse(context.profile.model_dump(include=set(Matrix.model_fields)))
    return checked, Assessment(
        **{when: Cell(**cell) for when, cell in cells.items()}, matrix=matrix, reason=reason
    )
