"""Which aerodromes stand out, in words."""

from typing import Any

import pandas as pd

from riskcore.birdstrike.watchlist import HIGH_CHANCE, HIGH_RATIO, LEAST_INCIDENTS_TO_RANK
from riskcore.review.review import Review
from riskcore.review.sentences.categories import category_label
from riskcore.wording import counted, figure, listing, month_name

_LEAST_EXCESS_WORTH_SAYING = 0.05
FLAG_METHOD = (
    "Flags compare each aerodrome's estimated rate of incidents or worse with that of all the others, "
    f"allowing for small numbers. High means at least {HIGH_RATIO} times their rate, {HIGH_CHANCE:.0%} sure "
    "to be above it. Watch means weaker evidence, or a month above its own seasonal forecast. Within a flag, "
    "the aerodrome with most excess incidents a year comes first."
)


def what_is_ranked(category: str, ranked: pd.DataFrame) -> str:
    """The category, the month and the measure behind a table of flags."""
    opening = f"{category_label(category)}, up to {month_name(ranked['month'].iloc[0])}"
    if "excess_occurrences" not in ranked:
        return f"{opening}, ranked on incidents or worse."
    return (
        f"{opening}, ranked on all occurrences, since fewer than {LEAST_INCIDENTS_TO_RANK} were incidents or "
        "worse. More occurrences may also mean better reporting."
    )


def excess(row: Any) -> str:
    """For a row of the watchlist: "about 12 excess incidents a year, at 7.1 times the others' rate"."""
    if pd.isna(row.ratio_to_rest):
        return ""
    times = f"{figure(row.ratio_to_rest, 2)} times the others' rate"
    if row.excess_incidents < _LEAST_EXCESS_WORTH_SAYING:
        return times
    return f"about {figure(row.excess_incidents, 2)} excess incidents a year, at {times}"


def who_stands_out(review: Review) -> str:
    ranked, high = review.watchlist, review.high
    watched = int((ranked["flag"] == "watch").sum())
    also = (
        f"{counted(watched, 'other' if len(high) else 'aerodrome')} "
        f"{'is' if watched == 1 else 'are'} worth watching"
    )
    if len(high):
        names = listing(map(review.label, high["aerodrome"]), most=3)
        return f"{names} need{'s' if len(high) == 1 else ''} attention" + (f"; {also}." if watched else ".")
    if ranked["reason"].str.startswith(("Too little data", "No traffic")).all():
        return "There is too little data to single out any aerodrome" + (f"; {also}." if watched else ".")
    return "No aerodrome stands out from the network" + (f" clearly; {also}." if watched else ".")


def flag_changes(review: Review) -> str:
    ranked = review.watchlist
    parts = [
        f"{words}: {listing(map(review.label, ranked['aerodrome'][ranked['change'] == change]))}."
        for change, words in (("new", "Newly flagged high"), ("cleared", "Cleared since last month"))
        if (ranked["change"] == change).any()
    ]
    return " ".join(parts) or "No high flag is new or has cleared since last month."
