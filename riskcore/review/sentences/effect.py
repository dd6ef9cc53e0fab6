"""What the effect check found, in words."""

import pandas as pd

from riskcore.birdstrike.actions.action import BIRD, Action
from riskcore.dataset.usual import TELLING_STRIKES
from riskcore.rates.effectiveness import (
    BAD_SPELL,
    MONTHS_TO_SHOW_DRIFT,
    NO_CLEAR_CHANGE,
    TOO_EARLY,
    WORSE,
    Change,
    Effectiveness,
    Obstacle,
)
from riskcore.review.sentences.categories import category_label
from riskcore.review.sentences.wildlife import limits_words
from riskcore.wording import counted, figure, month_name, sentence

_OBSTACLES = {
    Obstacle.NOT_BEGUN: "There is no month with both traffic and reports from {start} on.",
    Obstacle.NO_BEFORE: "There is too little data before {start} to compare.",
    Obstacle.UNKNOWN_DRIFT: (
        f"With no other aerodrome to compare with, it takes {MONTHS_TO_SHOW_DRIFT} months before the start "
        "to tell an effect from the drift of reporting."
    ),
    Obstacle.DRIFT: "No other aerodrome serves as a control, and the rate drifts too much by itself.",
    Obstacle.FEW_EVENTS: "With so few events, five more years would not settle it.",
}


def event_noun(category: str) -> str:
    return "strike" if category == BIRD else "occurrence"


def scope(action: Action) -> str:
    """Which events were counted, unless it is all bird strikes."""
    if action.limited:
        return f"Counted: only {limits_words(action)}."
    return "" if action.category == BIRD else f"Counted: {category_label(action.category)}."


def answer(result: Effectiveness, event: str = "strike") -> str:
    """The verdict and the figures that decided it, in one sentence."""
    opening = result.verdict.capitalize()
    if result.verdict == TOO_EARLY and result.events.months_needed:
        opening += f"; wait about {counted(result.events.months_needed, 'more month')}"
    if pd.isna(result.events.ratio):
        return f"{opening}."
    lead, noun = (result.graver, "incident") if result.decided_by_harm else (result.events, event)
    return (
        f"{opening}: {_against(lead, noun)} expected without it (rate ratio {figure(lead.ratio, 2)}, "
        f"95% interval {figure(lead.low, 2)} to {figure(lead.high, 2)})."
    )


def qualification(result: Effectiveness, event: str = "strike") -> str:
    """The other measure's figures, and what stands in the way of a verdict."""
    events, graver, said = result.events, result.graver, []
    if result.decided_by_harm:
        said.append(f"In all, {_against(events, event)} expected.")
    elif not pd.isna(graver.ratio) and graver.before + graver.after:
        said.append(sentence(f"{_against(graver, 'incident')} expected."))
    if events.verdict == WORSE != result.verdict:
        said.append(f"More {event}s without more incidents may mean better reporting.")
    elif result.verdict == NO_CLEAR_CHANGE:
        cut, rise = f"{1 - events.low:.0%}", f"{events.high - 1:,.0%}"
        said.append(f"For {event}s, anything from a cut of {cut} to a rise of {rise} would fit.")
    if not events.after and events.expected >= TELLING_STRIKES:
        said.append(f"Not one {event} was reported after it, so check that the reports have not stopped.")
    if events.obstacle and not result.decided_by_harm:
        said.append(_OBSTACLES[events.obstacle].format(start=month_name(result.start)))
    return " ".join(said)


def summary(result: Effectiveness, event: str = "strike") -> str:
    return f"{answer(result, event)} {qualification(result, event)}".strip()


def method(result: Effectiveness) -> str:
    text = f"{sentence(counted(result.months_after, 'month'))} after, against {result.months_before} before"
    if result.spell_left_out:
        text += f", leaving out the {BAD_SPELL} that led up to the action, which were a bad spell"
    if pd.isna(result.events.ratio):
        return f"{text}."
    control = "the other aerodromes' own change, " * result.events.controlled
    return f"{text}. The interval allows for season, traffic, {control}drift, and a fresh look every month."


def table(result: Effectiveness, event: str = "strike") -> pd.DataFrame:
    """A row a measure."""
    changes = pd.DataFrame([result.events, result.graver]).astype({"months_needed": "Int64"})
    return changes.assign(measure=[f"All {event}s", "Incidents or worse"])


def _against(change: Change, noun: str) -> str:
    return f"{counted(change.after, noun)} where {figure(change.expected, 2)} were"
