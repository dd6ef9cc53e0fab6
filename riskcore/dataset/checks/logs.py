"""What the logs leave unknown about a month."""

from collections.abc import Iterator

import pandas as pd

from riskcore.birdstrike.counts import NETWORK, all_strikes, movements_of, summed, traffic_of
from riskcore.dataset.checks.month import Gap, Month
from riskcore.dataset.usual import TELLING_STRIKES, usual
from riskcore.wording import counted, listing, month_name, percent, whole

IF_NONE = "If there were none, say so on the Data page."
_BUSY_SOURCE = 9
"""Records in three months, after which a month with none is more likely a lapse than luck."""
_SEVERAL = 5


def no_log(month: Month) -> Iterator[Gap]:
    if not month.is_covered:
        held, log = month.figures["strikes"], month.known.log_name
        beyond = f", beyond the {whole(held)} on record" if held else ""
        rest = f"its strikes are unknown{beyond} and it has no level"
        if month.known.has_other_categories:
            rest = "its occurrences are unknown"
        yield Gap(
            "no_log",
            NETWORK,
            f"No {log} covers {month.name}, so {rest}.",
            f"Add the {log} for {month.name}. {IF_NONE}",
        )


def aerodromes_without_log(month: Month) -> Iterator[Gap]:
    counts = month.counts
    lacking = counts[(traffic_of(counts) > 0) & ~counts["covered"]].sort_values("movements", ascending=False)
    if lacking.empty or not month.is_covered or month.joins_nothing:
        return
    # Counts for the whole network are a complete answer, though a coarse one.
    if movements_of(summed(counts, "month")).sum() >= month.figures["traffic"]:
        return
    places = lacking["aerodrome"].tolist()
    share = 1 - movements_of(counts).sum() / month.figures["traffic"]
    yield Gap(
        "aerodromes_without_log",
        places[0] if len(places) == 1 else NETWORK,
        f"No strike log covers {percent(share)} of the traffic in {month.name}, so there is no level for "
        f"{listing(map(month.known.label, places), 3)}.",
        "Add the other aerodromes' strikes. If the log is the whole network's, say so on the Data page.",
    )


def source_stopped(month: Month) -> Iterator[Gap]:
    """One of several sources that ran side by side is silent, and the others hide it."""
    coverage, records, lately = month.known.coverage, month.known.occurrences, month.earlier(3)
    present = set(coverage["source"][coverage["month"] == month.key])
    before = set(coverage["source"][coverage["month"] == lately[-1]])
    if not before & present or before <= present:
        return
    busy = records["feed"][records["month"].isin(lately)].astype("str").value_counts()
    for source in sorted(before - present):
        if busy.get(source, 0) >= _BUSY_SOURCE:
            yield Gap(
                "source_stopped",
                NETWORK,
                f"{source} has nothing for {month.name}, after {counted(busy[source], 'record')} in the "
                "three months before.",
                f"Add what {source} holds for {month.name}.",
            )


def log_cut_short(month: Month) -> Iterator[Gap]:
    """Too few strikes for the month, or none in its later days: an export made before it ended."""
    figures, remedy = month.figures, f"Check that the strike log holds the whole of {month.name}."
    if figures["few_strikes"]:
        yield Gap(
            "few_strikes",
            NETWORK,
            f"{month.name} has far fewer strikes than usual: {whole(figures['strikes'])}, where about "
            f"{whole(figures['due'])} were due.",
            remedy,
        )
        return
    now, before = _days(month, [month.key]), _days(month, month.earlier(12))
    if now.empty or before.empty or len(now) < figures["strikes"]:
        return
    later = (before > now.max()).mean()
    if later >= 0.25 and min(figures["due"], len(now) / max(1 - later, 0.01)) * later >= TELLING_STRIKES:
        text = f"The last strike in {month.name} is on day {now.max():.0f}, so the log may stop there."
        yield Gap("log_stops", NETWORK, text, remedy)


def _days(month: Month, months: list[str]) -> pd.Series:
    records = month.known.records
    dates = records["date"][records["month"].isin(months)].astype("str")
    return pd.to_numeric(dates.str[8:10], errors="coerce").dropna()


def aerodromes_fallen_silent(month: Month) -> Iterator[Gap]:
    """A busy aerodrome has no strike at all, and the rest of the network hides it: its reports may be lost.

    Its usual rate is lowered as far as the others' has fallen, so that the end of a season raises no doubt.
    """
    year, counts = [*month.earlier(12), month.key], month.known.counts
    rows = counts[counts["month"].isin(year) & (movements_of(counts) > 0) & (counts["aerodrome"] != NETWORK)]
    if month.figures["few_strikes"] or not (rows["month"] == month.key).any():
        return
    strikes, flown = (
        pd.Series(values, [rows["month"], rows["aerodrome"]], float).unstack().reindex(year)
        for values in (all_strikes(rows), movements_of(rows))
    )
    due, now = (usual(strikes / flown) * flown).iloc[-1], strikes.iloc[-1]
    others = (now[due.notna()].sum() + 1) / (due.sum() - due + 1)
    due *= others.clip(upper=1)
    for code in due.index[(now == 0) & (due >= TELLING_STRIKES)]:
        yield Gap(
            "aerodrome_silent",
            code,
            f"{month.known.label(code)} has no strike in {month.name}, where about {whole(due[code])} were "
            "due, so its reports may be missing.",
            f"Check that the reports from {month.known.label(code)} are in the strike log.",
        )


def earlier_months_unknown(month: Month) -> Iterator[Gap]:
    """A trigger weighs the last three months together, so a hole in them touches this review."""
    known = month.known
    sound = known.rated_months if known.has_traffic else known.covered_months()
    holes = [earlier for earlier in month.earlier(2) if sound and earlier > sound[0] and earlier not in sound]
    for lack, months in (
        (known.log_name, [hole for hole in holes if hole not in known.covered_months()]),
        ("traffic", [hole for hole in holes if hole in known.covered_months()]),
    ):
        if months and month.key in sound:
            names = listing(map(month_name, months))
            yield Gap(
                "earlier_month",
                NETWORK,
                f"There is no {lack} for {names}, so the last three months cannot be judged together.",
                f"Add the {lack} for {names}." + (f" {IF_NONE}" if lack != "traffic" else ""),
            )


def details_missing(month: Month) -> Iterator[Gap]:
    """Most of the month's records lack what most records before had. Some always do."""
    records, occurrences = month.known.records, month.known.occurrences
    unrated = records["damage_unknown"] & (records["stated_severity"] == "")
    for what, table, lacking, hidden in (
        ("damage", records, unrated, "incidents"),
        ("category", occurrences, occurrences["categories"] == "", "strikes"),
    ):
        now, before = lacking[table["month"] == month.key], lacking[table["month"].isin(month.earlier(12))]
        if now.sum() >= _SEVERAL and now.mean() > 0.5 and before.mean() < 0.25:
            yield Gap(
                f"no_{what}",
                NETWORK,
                f"The {what} is unknown in {whole(now.sum())} of {counted(len(now), 'record')} of "
                f"{month.name}, far more than usual, so {hidden} may be hidden among them.",
                f"Fill in the {what} of those records.",
            )


def undated_rows(month: Month) -> Iterator[Gap]:
    if rows := month.known.undated:
        yield Gap(
            "undated",
            NETWORK,
            f"The log has {counted(rows, 'row')} with no date, counted in no month.",
            "Give every row of the log its date.",
        )


def counts_against_log(month: Month) -> Iterator[Gap]:
    """A log that holds fewer than the counts is no gap: many airlines log only what did damage."""
    conflicts = month.known.conflicts
    telling = conflicts["graver"] | (conflicts["logged"] > conflicts["counted"])
    for row in conflicts[telling & (conflicts["month"] == month.key)].itertuples():
        fault = (
            "the log holds a graver event than the counts show, and it is counted"
            if row.graver
            else f"the log holds {counted(row.logged, 'strike')} and the counts {whole(row.counted)}"
        )
        yield Gap(
            "conflict",
            row.aerodrome,
            f"The counts and the log differ for {month.known.label(row.aerodrome)} in {month.name}: {fault}.",
            f"Bring the counts for {month.name} into line with the log.",
        )
