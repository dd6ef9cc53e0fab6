"""One aerodrome, or the network, looked at over a period of the user's choice."""

import pandas as pd

from riskcore.birdstrike.assessment import assessed
from riskcore.birdstrike.counts import NETWORK, summed
from riskcore.birdstrike.profile import Profile
from riskcore.rates.alerts import alert_lines
from riskcore.review.calculation import Row
from riskcore.review.sentences.level import standing
from riskcore.wording import month_name


def series(
    counts: pd.DataFrame, aerodrome: str, profile: Profile, target: float | None = None
) -> pd.DataFrame:
    """The assessment and the alert lines, a row a month."""
    rows = summed(counts, "month") if aerodrome == NETWORK else counts[counts["aerodrome"] == aerodrome]
    return alert_lines(assessed(rows.reset_index(drop=True), profile), target, rate="strike_rate")


def over_period(counts: pd.DataFrame, aerodrome: str, first: str, last: str, profile: Profile) -> Row | None:
    """None where there is no traffic."""
    rows = counts[counts["month"].between(first, last)]
    rows = rows if aerodrome == NETWORK else rows[rows["aerodrome"] == aerodrome]
    if not rows["movements"].sum():
        return None
    return assessed(summed(rows, "total" if aerodrome == NETWORK else "aerodrome"), profile).to_dict(
        "records"
    )[0]


def period_words(first: str, last: str) -> str:
    return f"in {month_name(last)}" if first == last else f"from {month_name(first)} to {month_name(last)}"


def summary(label: str, row: Row | None, first: str, last: str) -> str:
    if row is None:
        return f"{label} has no traffic {period_words(first, last)}, so it has no level."
    return f"{label} is at {standing(row)}, {period_words(first, last)}."


def most_exposed_first(assessment: pd.DataFrame) -> list[str]:
    """Aerodromes, by how far and how often they are above the floor."""
    rated = assessment[assessment["level"].notna()]
    excess = (rated["level"] - rated["level"].min()).groupby(rated["aerodrome"]).sum()
    return excess.sort_values(ascending=False, kind="stable").index.tolist()
