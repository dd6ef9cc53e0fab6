"""Which months a file speaks for: those in which "no record" means "none happened".

A log covers from its first record to its last. Within them, a silence is believed unless the months before
it make it implausible. Beyond them a month is unknown until the user says otherwise, except in a log so
sparse that empty months are its habit: that one runs as far as the traffic that came with it.
"""

import datetime as dt
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import groupby

import numpy as np
import pandas as pd

from riskcore.birdstrike.counts import COUNTS, KEY, NETWORK
from riskcore.birdstrike.strays import stray_months
from riskcore.dataset.coverage import BIRDS, EVERY_CATEGORY
from riskcore.errors import RiskcoreError
from riskcore.ingest.joining.classification import categories, names_wildlife
from riskcore.ingest.joining.dating import log_strays
from riskcore.ingest.joining.feeds import uses_by
from riskcore.ingest.mapping import ImportMapping
from riskcore.ingest.raw_tables import RawTables, typed
from riskcore.ingest.values.categoricals import distinct
from riskcore.rates.months import month_range, shifted

_TELLING_SILENCE, _TELLING_LONG_SILENCE = 6, 12
"""Records that were due. A Poisson count with a mean of 6 is zero once in 400 times. A silence of several
months needs more, since it may be a low season."""
_LONGEST_SILENCE = 24
_ORDINARY_CHANCE = 0.05
"""A silence at either end of a log may be a missing export, so it must be no surprise at all."""
PRESUMED = -1
"""The `row` of a covered month that lies beyond the log's own records."""


@dataclass(frozen=True)
class Log:
    """What a log's rows do not show."""

    aerodrome: str = NETWORK
    category: str = BIRDS


def with_coverage(
    parts: RawTables, mapping: ImportMapping, logs: Mapping[str, Log] | None = None
) -> RawTables:
    """`parts` with the coverage of every file that brings none. `logs` are by source, empty ones too."""
    if mapping.log_from and mapping.log_to and mapping.log_from > mapping.log_to:
        raise RiskcoreError(
            f"The log is said to start in {mapping.log_from}, after it ends in {mapping.log_to}. "
            "Swap the two months."
        )
    told = set(distinct(parts.coverage["source"]))
    traffic = parts.traffic["movements"].groupby(parts.traffic["month"], observed=True).sum().to_dict()
    exact, sparse = _counts_tables(parts, told)
    held = uses_by(parts.records["month"], parts.records["source"]) | sparse
    logs = dict.fromkeys(held, Log()) | dict(logs or {})
    for source, texts in uses_by(categories(parts.records, mapping), parts.records["source"]).items():
        only_wildlife = all(map(names_wildlife, texts))
        logs[source] = replace(logs[source], category=BIRDS if only_wildlife else EVERY_CATEGORY)
    spans = {
        source: _span(held[source], traffic) if source in held else _span_of_empty_log(traffic)
        for source in logs
        if source not in told
    }
    tables = [parts.coverage, exact]
    spans = _bridged(spans, held, traffic)
    ends = _quiet_ends(spans, held, traffic)
    for source, months in spans.items():
        log = logs[source]
        stated = mapping.log_aerodromes if log.aerodrome == NETWORK else ()
        cells = pd.MultiIndex.from_product(
            [_as_stated(sorted(months + ends.get(source, [])), mapping), stated or [log.aerodrome]], names=KEY
        ).to_frame(index=False)
        row = np.where(cells["month"].isin(_as_stated(months, mapping)), 0, PRESUMED)
        tables.append(cells.assign(category=log.category, source=source, row=row))
    filled = [table.astype("str").astype({"row": int}) for table in tables if len(table)]
    return replace(parts, coverage=typed("coverage", pd.concat(filled))) if filled else parts


def _counts_tables(parts: RawTables, told: set[str]) -> tuple[pd.DataFrame, dict[str, dict[str, int]]]:
    """The rows of the counts that have their own traffic, and the others' strikes by source and month.

    The first speak for just their rows. A table of strikes alone often leaves out its zeros, as a log does.
    """
    tallies = parts.tallies[~parts.tallies["source"].isin(told)]
    if tallies.empty:
        return parts.coverage[:0], {}
    exact = tallies["source"].isin(distinct(parts.traffic["source"]))
    sparse = {
        str(source): rows[COUNTS].sum(axis=1).groupby(rows["month"], observed=True).sum().to_dict()
        for source, rows in tallies[~exact].groupby("source", observed=True)
    }
    rows = tallies.loc[exact, [*KEY, "source", "row"]].drop_duplicates([*KEY, "source"])
    return rows.assign(category=BIRDS), sparse


def _span(held: dict[str, int], traffic: Mapping[str, float]) -> list[str]:
    if not all(held.values()):  # counts that write their zeros down leave out only what they do not know
        return sorted(held)
    future = {month for month in stray_months(held) if month > max(traffic, default="")}
    sound = sorted(set(held) - log_strays(held, traffic) - future)
    covered: list[str] = []
    span = month_range(sound[0], sound[-1])
    for has_records, run in groupby(span, held.__contains__):
        months = list(run)
        if has_records or _recurs(months, span, held) or _is_believable(months, covered, held, traffic):
            covered += months
    return covered


def _span_of_empty_log(traffic: Mapping[str, float]) -> list[str]:
    """Beside one month's traffic, it says that the month had no strikes. Beside more, it is a mistake."""
    return list(traffic) if len(traffic) == 1 else []


def _recurs(silence: list[str], span: list[str], held: Mapping[str, int]) -> bool:
    """Whether the log is silent at that time of every year: a season, not a missing export."""
    season = {month[5:] for month in silence}
    other_years = [month for month in span if month[5:] in season and month not in silence]
    return bool(other_years) and not any(month in held for month in other_years)


def _is_believable(
    silence: list[str], before: list[str], held: Mapping[str, int], traffic: Mapping[str, float]
) -> bool:
    """By the lowest of three rates: the last three months', the last twelve's, and the same season's."""

    def rate(months: list[str], less: int = 0) -> float:
        return (sum(held.get(month, 0) for month in months) - less) / _exposure(months, traffic)

    season = {month[5:] for month in silence}
    same_season = [month for month in before if month[5:] in season]
    # The record that opens a silence is there by definition, so it is no evidence of a rate.
    rates = [rate(before[-3:]), rate(before[-12:], less=1), *([rate(same_season)] if same_season else [])]
    telling = min(_TELLING_SILENCE * len(silence) ** 0.5, _TELLING_LONG_SILENCE)
    return len(silence) <= _LONGEST_SILENCE and min(rates) * _exposure(silence, traffic) < telling


def _exposure(months: list[str], traffic: Mapping[str, float]) -> float:
    """Their movements, with the median standing in for those that are unknown. Never quite zero."""
    typical = float(np.median(list(traffic.values()) or [1]))
    return max(sum(traffic.get(month, typical) for month in months), 1e-9)


def _quiet_ends(
    spans: Mapping[str, list[str]], held: Mapping[str, dict[str, int]], traffic: Mapping[str, float]
) -> dict[str, list[str]]:
    """The months of traffic before the first log and after the last that are taken as quiet, by source.

    The logs are judged together, so that a sparse one cannot vouch for a busy one that has stopped.
    """
    logs = [source for source in spans if spans[source] and all(held.get(source, {"": 0}).values())]
    flown = {month: 1 for month, movements in traffic.items() if movements}
    flown_months = sorted(flown.keys() - stray_months(flown))
    if not logs or not flown_months:
        return {}
    span = sorted({month for source in logs for month in spans[source]})
    records = sum((Counter(held[source]) for source in logs), Counter[str]())
    last = min(flown_months[-1], f"{dt.date.today():%Y-%m}")
    ends: dict[str, list[str]] = {}
    for edge, silence, nearest in (
        (span[0], month_range(flown_months[0], shifted(span[0], -1)), span[:_LONGEST_SILENCE]),
        (span[-1], month_range(shifted(span[-1], 1), last), span[-_LONGEST_SILENCE:]),
    ):
        if silence and _is_habitual(silence, nearest, records, traffic):
            ends.setdefault(next(source for source in logs if edge in spans[source]), []).extend(silence)
    return ends


def _is_habitual(
    silence: list[str], beside: list[str], records: Counter[str], traffic: Mapping[str, float]
) -> bool:
    """Whether the months `beside` a silence have empty ones too, and make it a season or ordinary luck.

    Were the log complete, each record would fall beside the silence with those months' share of the traffic.
    """
    if len(silence) > _LONGEST_SILENCE or all(month in records for month in beside):
        return False
    share = _exposure(beside, traffic) / _exposure([*beside, *silence], traffic)
    chance = share ** sum(records[month] for month in beside)
    is_season = {month[5:] for month in silence} <= {month[5:] for month in beside}
    return chance >= _ORDINARY_CHANCE or (is_season and _recurs(silence, beside, records))


def _bridged(
    spans: dict[str, list[str]], held: Mapping[str, dict[str, int]], traffic: Mapping[str, float]
) -> dict[str, list[str]]:
    """Between two files, a silence is believed only if one of them has as long a silence of its own."""
    ordered = sorted((source for source in spans if spans[source] and source in held), key=spans.__getitem__)
    reaching = None
    for source in ordered:
        if reaching:
            silence = month_range(shifted(spans[reaching][-1], 1), shifted(spans[source][0], -1))
            usual = max(_longest_silence(spans[name], held[name]) for name in (reaching, source))
            if 0 < len(silence) <= usual and _is_believable(
                silence, spans[reaching], held[reaching], traffic
            ):
                spans = spans | {reaching: spans[reaching] + silence}
        if not reaching or spans[source][-1] > spans[reaching][-1]:
            reaching = source
    return spans


def _longest_silence(span: list[str], held: Mapping[str, int]) -> int:
    return max((len(list(run)) for heard, run in groupby(span, held.__contains__) if not heard), default=0)


def _as_stated(months: list[str], mapping: ImportMapping) -> list[str]:
    """With both ends stated, every month between them; with one, the log is stretched or cut to it."""
    first, last = mapping.log_from, mapping.log_to
    if first and last:
        return month_range(first, last)
    if not months:
        return [stated for stated in (first, last) if stated]
    earlier = month_range(first, shifted(months[0], -1)) if first else []
    later = month_range(shifted(months[-1], 1), last) if last else []
    return [month for month in (*earlier, *months, *later) if (first or month) <= month <= (last or month)]
