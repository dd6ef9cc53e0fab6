"""The action register, in words."""

import pandas as pd

from riskcore.birdstrike.actions.register import Commitment
from riskcore.review.review import Review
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
    """What an action was to cost and to achieve when it was taken on."""
    said = [f"Cost: {whole(taken.action.cost)}."]
    if taken.level_before is not None and taken.level_after is not None:
        said.append(f"Initial level {taken.level_before}, residual level {taken.level_after}.")
    if taken.incidents_avoided is not None:
        said.append(f"Incidents that the what-if avoided: {figure(taken.incidents_avoided, 2)}.")
    if taken.start:
        said.append(f"In force from {month_name(taken.start)}.")
    return " ".join(said)
