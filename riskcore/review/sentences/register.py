"""The action register, in words."""

import pandas as pd

from riskcore.birdstrike.actions.action import BIRD
from riskcore.birdstrike.actions.register import Commitment
from riskcore.review.review import Review
from riskcore.review.sentences.wildlife import limits_words, months_words
from riskcore.wording import counted, figure, listing, month_name, sentence, whole


def register_status(review: Review) -> str:
    return tally(review.actions)


def tally(table: pd.DataFrame) -> str:
    """For a `register_table`."""
    if table.empty:
        return "The action register is empty."
    parts = [f"{count} {status}" for status, count in table["status"].value_counts(sort=False).items()]
    overdue = int(table["overdue"].sum())
    late = f"{overdue} {'is' if overdue == 1 else 'are'} overdue" if overdue else "None is overdue"
    return f"{sentence(counted(len(table), 'action'))}: {listing(parts)}. {late}."


def as_planned(taken: Commitment) -> str:
    """What an action was to cover, to cost and to achieve when it was taken on."""
    action, said = taken.action, []
    if action.limited or action.months:
        subject = limits_words(action) if action.category == BIRD else "occurrences"
        said.append(f"It covers {subject}{',' * (not action.months)} {months_words(action.months)}.")
    said.append(f"Cost: {whole(action.cost)}.")
    if taken.level_before is not None and taken.level_after is not None:
        said.append(f"Initial level {taken.level_before}, residual level {taken.level_after}.")
    avoided = {"a year": taken.incidents_avoided_a_year, "over its whole period": taken.incidents_avoided}
    for unit, incidents in avoided.items():
        if incidents is not None:
            said.append(f"Incidents that the what-if avoided: {figure(incidents, 2)} {unit}.")
    if taken.start:
        said.append(f"In force from {month_name(taken.start)}.")
    return " ".join(said)
