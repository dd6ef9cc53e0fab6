"""The action register, in words."""

from riskcore.review.review import Review
from riskcore.wording import counted, listing, sentence


def register_status(review: Review) -> str:
    table = review.actions
    if table.empty:
        return "The action register is empty."
    parts = [f"{count} {status}" for status, count in table["status"].value_counts(sort=False).items()]
    overdue = int(table["overdue"].sum())
    late = f"{overdue} {'is' if overdue == 1 else 'are'} overdue" if overdue else "None is overdue"
    return f"{sentence(counted(len(table), 'action'))}: {listing(parts)}. {late}."
