"""What the data as a whole leaves unknown, in sentences. `gaps` has what touches one month."""

from collections.abc import Iterable

import pandas as pd

from riskcore.birdstrike.counts import COUNTS, NETWORK, SEVERITY_WORDS, all_strikes, traffic_of
from riskcore.dataset.dataset import Dataset
from riskcore.dataset.unjoined import MEND_NAMES, Unjoined
from riskcore.dataset.usual import against_the_usual
from riskcore.rates.months import shifted
from riskcore.wording import counted, listing, month_name, percent, whole

_MOST_STRAYS = 3
_GRAVE = SEVERITY_WORDS[2:]


def alarms(dataset: Dataset) -> list[str]:
    """What could make the figures a false comfort, and so is said before anything else."""
    unjoined, said = Unjoined.of(dataset.counts, dataset.nowhere), []
    if unjoined.is_many or unjoined.is_all:
        said.append(
            f"WARNING: {unjoined.share} no traffic{unjoined.where}, so the aerodromes look safer than they "
            f"are. {MEND_NAMES}"
        )
    if later := _grave_months_after_the_traffic(dataset):
        said.append(
            f"WARNING: there is a serious incident or worse in {periods(later)}, after the traffic ends. "
            f"By default, the month reviewed is {month_name(dataset.month_to_review())}."
        )
    return said


def _grave_months_after_the_traffic(dataset: Dataset) -> set[str]:
    later = [month for month in dataset.months if month > max(dataset.traffic_months, default=month)]
    if not later:
        return set()
    records, counts = dataset.occurrences, dataset.counts
    grave = {*records["month"][records["severity"].isin(_GRAVE)].unique()}
    return grave.union(counts["month"][counts[COUNTS[2:]].any(axis=1)]).intersection(later)


def all_notes(dataset: Dataset) -> list[str]:
    """Everything but the `alarms`."""
    return [
        *stray_notes(dataset),
        *_coverage_notes(dataset),
        *_month_notes(dataset),
        *_conflict_notes(dataset),
        *_strike_notes(dataset),
    ]


def stray_notes(dataset: Dataset) -> list[str]:
    strays = sorted(dataset.strays, key=lambda stray: stray.severity not in _GRAVE)
    notes = [
        f"{stray.source}, row {stray.row}: {'traffic' if stray.is_traffic else 'a record'} for "
        f"{stray.aerodrome} is dated {month_name(stray.month)}, far from all the other dates. "
        + (
            f"It is a grave event ({stray.severity}), which its true month's review lacks."
            if stray.severity in _GRAVE
            else "Its true month may be short of it."
        )
        for stray in strays[:_MOST_STRAYS]
    ]
    if rest := strays[_MOST_STRAYS:]:
        months = periods({stray.month for stray in rest})
        notes.append(f"There are stray dates in {counted(len(rest), 'more row')}: {months}.")
    return notes


def periods(months: Iterable[str]) -> str:
    """ "May 2021 and January 2020 to March 2020": the latest first."""
    runs: list[list[str]] = []
    for month in sorted(months):
        if runs and shifted(runs[-1][-1], 1) == month:
            runs[-1][1:] = [month]
        else:
            runs.append([month])
    return listing(" to ".join(map(month_name, run)) for run in reversed(runs))


def _coverage_notes(dataset: Dataset) -> list[str]:
    counts, covered, notes = dataset.counts, set(dataset.covered_months()), []
    if not covered:
        return ["There is no strike log, so the strikes are unknown and nothing has a level."]
    if months := set(dataset.months) - covered:
        notes.append(
            f"No {dataset.log_name} covers {periods(months)}: unknown, not zero, so left out of every level "
            "and fit. If there were none then, say so: on the Data page; with --log-from and --log-to for "
            "files; or with `riskcore import --had-none` for a workspace."
        )
    lacking = counts[(traffic_of(counts) > 0) & ~counts["covered"] & counts["month"].isin(covered)]
    if len(lacking):
        notes.append(
            f"No strikes are known, and so no level, for {listing(sorted(lacking['aerodrome'].unique()))} in "
            f"{periods(lacking['month'].unique())}. If the log is the whole network's, say so: on the Data "
            "page, or with --log-at ALL."
        )
    return notes


def _month_notes(dataset: Dataset) -> list[str]:
    if not dataset.has_traffic:
        return []
    months = against_the_usual(dataset)
    doubts = {
        "no traffic": months["traffic"] == 0,
        "days of traffic missing": months.index.isin(list(dataset.part_months)),
        "under half the usual traffic": months["low_traffic"],
        "over five times the usual traffic": months["high_traffic"],
        "far fewer strikes than usual": months["few_strikes"],
    }
    return [
        f"In doubt, with {reason}: {periods(months.index[doubted])}."
        for reason, doubted in doubts.items()
        if doubted.any()
    ]


def _conflict_notes(dataset: Dataset) -> list[str]:
    conflicts = dataset.conflicts
    if conflicts.empty:
        return []
    graver = conflicts[conflicts["graver"]]
    where = listing(f"{row.aerodrome} in {month_name(row.month)}" for row in graver.itertuples())
    return [
        f"The counts and the strike log differ for {counted(len(conflicts), 'aerodrome-month')}. "
        "The counts were used"
        + (f", but the log's graver events are counted too: {where}." if where else ".")
    ]


def _strike_notes(dataset: Dataset) -> list[str]:
    counts, records, notes = dataset.counts, dataset.records, []
    strikes, unflown = all_strikes(counts), traffic_of(counts) == 0
    if unflown.all():
        notes.append("There is no traffic, so no level can be worked out. Add movements or flights by month.")
    elif without := strikes[unflown].sum():
        places = pd.Series(strikes[unflown]).groupby(counts["aerodrome"].to_numpy()[unflown]).sum()
        places = places[places > 0].drop(NETWORK, errors="ignore").sort_values(ascending=False, kind="stable")
        where = listing((f"{name}: {whole(count)}" for name, count in places.items()), most=3)
        notes.append(
            f"Without traffic: {counted(without, 'strike')} of "
            f"{whole(strikes.sum())}{f' ({where})' if where else ''}. They count in their month's network "
            "total, and have no level of their own."
        )
    if not strikes.any() and len(dataset.coverage):
        notes.append("No strike is on record at all. If there is a strike log, add it.")
    if unknown := int(records["damage_unknown"].sum()):
        notes.append(
            f"Damage is unknown in {counted(unknown, 'record')} ({percent(unknown / len(records))})."
        )
    if waiting := int(dataset.occurrences["to_classify"].sum()):
        notes.append(f"For a person to classify: {counted(waiting, 'record')}.")
    return notes
