"""Signs that the data is missing something."""

import numpy as np
import pandas as pd

from riskcore.birdstrike.counts import NETWORK, all_strikes, movements_of, summed
from riskcore.rates.months import month_range
from riskcore.wording import counted, listing, month_name, percent, sentence, whole

_LOW_TRAFFIC, _FEW_STRIKES, _TELLING_STRIKES = 0.5, 0.2, 8


def doubtful_months(counts: pd.DataFrame) -> dict[str, str]:
    """The months that look incomplete, and why.

    Movements are doubted below half of the usual, and strikes below a fifth of what the usual rate gives,
    where that is 8 or more. The thresholds are this project's; a Poisson count with a mean of 8 falls
    below a fifth of it in 3 months of 1,000.
    """
    monthly = summed(counts, "month").set_index("month")
    months = month_range(monthly.index.min(), monthly.index.max())
    movements = pd.Series(movements_of(monthly), monthly.index).reindex(months, fill_value=0)
    strikes = pd.Series(all_strikes(monthly), monthly.index).reindex(months, fill_value=0)
    if not movements.any():
        return {}
    flown = movements.where(movements > 0)
    usual_traffic = _usual(flown)
    due = _usual(strikes / flown) * flown
    # A log that stops early leaves a run of empty months, each of which is too small to notice alone.
    struck = strikes.to_numpy().nonzero()[0]
    outside_log = pd.Series(False, months)
    if len(struck):
        rate = strikes.sum() / max(movements.iloc[struck[0] : struck[-1] + 1].sum(), 1)
        for run in (slice(0, struck[0]), slice(struck[-1] + 1, None)):
            outside_log.iloc[run] = rate * movements.iloc[run].sum() >= _TELLING_STRIKES
    reasons = np.select(
        [
            movements == 0,
            movements < _LOW_TRAFFIC * usual_traffic,
            outside_log | ((due >= _TELLING_STRIKES) & (strikes < _FEW_STRIKES * due)),
        ],
        ["no traffic", "under half the usual traffic", "far fewer strikes than usual"],
        "",
    )
    return {month: str(reason) for month, reason in zip(months, reasons, strict=True) if reason}


def _usual(values: pd.Series) -> pd.Series:
    """The lower of the nearby months' median and last year's figure, so that a low season raises no doubt."""
    nearby = values.rolling(7, center=True, min_periods=3).median()
    return np.fmin(nearby, values.shift(12).fillna(values.shift(-12))).where(nearby.notna())


def all_notes(counts: pd.DataFrame, records: pd.DataFrame) -> list[str]:
    return [*month_notes(doubtful_months(counts)), *gaps(counts, records)]


def gaps(counts: pd.DataFrame, records: pd.DataFrame) -> list[str]:
    """What the counts and records leave unknown, in sentences."""
    notes = []
    strikes, unrated = all_strikes(counts), movements_of(counts) == 0
    if unrated.all():
        notes.append("There is no traffic, so no level can be worked out. Add movements or flights by month.")
    elif without := strikes[unrated].sum():
        places = pd.Series(strikes[unrated]).groupby(counts["aerodrome"].to_numpy()[unrated]).sum()
        places = places[places > 0].drop(NETWORK, errors="ignore").sort_values(ascending=False, kind="stable")
        where = listing((f"{name}: {whole(count)}" for name, count in places.items()), most=3)
        notes.append(
            f"Without traffic: {counted(without, 'strike')} of "
            f"{whole(strikes.sum())}{f' ({where})' if where else ''}. They count in their month's network "
            "total, and have no level of their own."
        )
    if not strikes.any():
        notes.append("No strike is on record at all. If there is a strike log, add it.")
    if unknown := int(records["damage_unknown"].sum()):
        notes.append(
            f"Damage is unknown in {counted(unknown, 'record')} ({percent(unknown / len(records))})."
        )
    if waiting := int(records["to_classify"].sum()):
        notes.append(f"For a person to classify: {counted(waiting, 'record')}.")
    return notes


def month_notes(doubts: dict[str, str]) -> list[str]:
    return [
        sentence(f"possibly incomplete, with {reason}: ")
        + listing(month_name(month) for month in sorted(doubts, reverse=True) if doubts[month] == reason)
        + "."
        for reason in dict.fromkeys(doubts.values())
    ]
