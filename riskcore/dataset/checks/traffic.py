"""What the traffic leaves unknown about a month."""

from collections.abc import Iterator

import pandas as pd

from riskcore.birdstrike.counts import NETWORK, all_strikes, traffic_of
from riskcore.dataset.checks.month import Gap, Month
from riskcore.dataset.unjoined import MEND_NAMES, Unjoined
from riskcore.dataset.usual import HIGH_TRAFFIC, LOW_TRAFFIC
from riskcore.rates.months import shifted
from riskcore.wording import counted, whole

_LARGE_SHARE = 0.1
"""Of the network's traffic. Small stations open and close all the time."""


def no_traffic(month: Month) -> Iterator[Gap]:
    if not month.known.has_traffic:
        yield Gap(
            "no_traffic",
            NETWORK,
            "There is no traffic, so there are counts but no rates, levels, flags or forecasts.",
            "Add movements or flights by aerodrome and month.",
        )
    elif not month.figures["traffic"]:
        text = f"There is no traffic for {month.name}, so it has no level."
        yield Gap("no_traffic", NETWORK, text, f"Add the traffic for {month.name}.")


def strikes_unjoined(month: Month) -> Iterator[Gap]:
    """Some strikes are always abroad or en route. Many are a sign that the files name places differently."""
    known = month.known
    if not month.figures["traffic"]:
        return
    now = Unjoined.of(month.counts, known.nowhere)
    year = Unjoined.of(known.counts[known.counts["month"] > shifted(month.key, -12)], known.nowhere)
    if month.joins_nothing:
        text = f"The strike log joins none of the traffic{year.where}, so no aerodrome's strikes are known."
        yield Gap("unjoined", NETWORK, text, MEND_NAMES)
    elif now.is_many or (now.named and year.is_many):
        text = f"In {month.name}, {now.share} no traffic{now.where}, so the aerodromes' rates may be too low."
        yield Gap("unjoined", NETWORK, text, MEND_NAMES)


def unusual_traffic(month: Month) -> Iterator[Gap]:
    figures, remedy = month.figures, f"Check the traffic for {month.name}."
    if days := month.known.part_months.get(month.key):
        text = (
            f"There is no traffic for {days[0]} to {days[1]} {month.name}, so the month's rates are too high."
        )
        yield Gap("part_traffic", NETWORK, text, f"Add the rest of the traffic for {month.name}.")
    elif figures["low_traffic"] or figures["high_traffic"]:
        text = _unusual(month.name, figures["traffic"], figures["usual_traffic"])
        yield Gap("unusual_traffic", NETWORK, text, remedy)
    elif figures["traffic"]:
        yield from _unusual_aerodromes(month, remedy)


def _unusual_aerodromes(month: Month, remedy: str) -> Iterator[Gap]:
    counts, year = month.known.counts, month.earlier(12)
    counts = counts[(counts["month"] >= year[0]) & (counts["aerodrome"] != NETWORK)]
    cells = pd.Series(traffic_of(counts), [counts["month"], counts["aerodrome"]])
    grid = cells[cells > 0].unstack(fill_value=0)
    before = grid[grid.index < month.key]
    if before.empty:
        return
    now = grid.reindex([month.key], fill_value=0).iloc[0]
    usual = before.tail(3).where(before > 0).median().fillna(0).clip(upper=before.iloc[-1])
    if year[0] in before.index:
        usual = usual.where(before.loc[year[0]] == 0, usual.clip(upper=before.loc[year[0]]))
        # A station that was shut a year ago too, and open before that, is seasonal.
        shut = before.columns[before.loc[year[0]] == 0]
        usual[shut.intersection(_flown_before(month, year[0]))] = 0
    struck = grid.columns.isin(month.counts["aerodrome"][all_strikes(month.counts) > 0])
    large = usual >= _LARGE_SHARE * usual.sum()
    missing = (usual > 0) & (now == 0) & (large | struck)
    odd = large & (usual > 0) & ((now < LOW_TRAFFIC * usual) | (now > HIGH_TRAFFIC * before.max()))
    for code in grid.columns[missing | odd]:
        place = month.known.label(code)
        text = (
            f"{place} has no traffic in {month.name}, where it usually has {whole(usual[code])} movements."
            if missing[code]
            else _unusual(f"In {month.name}, {place}", now[code], usual[code])
        )
        yield Gap("unusual_traffic", code, text, remedy)


def _flown_before(month: Month, earlier: str) -> pd.Index:
    counts = month.known.counts
    return pd.Index(counts["aerodrome"][(counts["month"] < earlier) & (traffic_of(counts) > 0)].unique())


def _unusual(subject: str, movements: float, usual: float) -> str:
    extent = "under half" if movements < usual else "over five times"
    return (
        f"{subject} has {extent} the usual traffic: {counted(movements, 'movement')} against {whole(usual)}."
    )
