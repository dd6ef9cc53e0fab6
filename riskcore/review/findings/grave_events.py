"""Serious incidents or worse, and red events, of any category: this month's, and those that came late."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import product

import pandas as pd

from riskcore.birdstrike.counts import COUNTS, NETWORK, SEVERITY_WORDS, without_network_rows
from riskcore.dataset.dataset import Dataset
from riskcore.occurrences.categories import BIRD, SEPARATOR, WILDLIFE
from riskcore.occurrences.event_risk import RED_FROM, scores
from riskcore.review.document.blocks import Stored
from riskcore.review.finding import Finding
from riskcore.review.sentences.categories import category_label
from riskcore.wording import counted, listing, month_name, sentence

GRAVE = SEVERITY_WORDS[2:]
INVESTIGATE = "Name an investigator for each grave event, and check that the authority has been told."


class GraveEvent(Stored):
    """One record, or one cell of the counts that no record accounts for."""

    month: str
    aerodrome: str
    severity: str
    date: str = ""
    """Empty where there is only a count."""
    count: int = 1
    categories: tuple[str, ...] = (BIRD,)
    species: str = ""
    record: str = ""
    key: str = ""
    red_score: int | None = None

    @property
    def gravity(self) -> int:
        """0 for an event that is grave only by its score."""
        return GRAVE.index(self.severity) + 1 if self.severity in GRAVE else 0

    @property
    def noun(self) -> str:
        return self.severity if self.gravity else "red event"


SignedEvents = Mapping[str, Sequence[GraveEvent]]
"""For each signed month, the grave events that its meeting saw."""


def to_report(known: Dataset, month: str, signed: SignedEvents) -> list[GraveEvent]:
    """The events of `month`, and those of earlier signed months that no meeting before it has seen."""
    earlier = {signed_month: events for signed_month, events in signed.items() if signed_month < month}
    events = grave_events(known, [month, *earlier])
    seen = [event for events_seen in earlier.values() for event in events_seen]
    news = []
    for each in sorted({event.month for event in events}, reverse=True):
        now, then = ([event for event in some if event.month == each] for some in (events, seen))
        news += unseen(now, then, known)
    return news


def grave_events(known: Dataset, months: Sequence[str]) -> list[GraveEvent]:
    """Gravest first, then by date."""
    every, score = known.occurrences, scores(known.occurrences)
    grave = (every["severity"].isin(GRAVE) | (score >= RED_FROM)) & every["month"].isin(months)
    records = every[grave].assign(score=score[grave])
    logged = [
        GraveEvent(
            month=row["month"],
            aerodrome=row["aerodrome"],
            severity=row["severity"],
            date=row["date"],
            categories=tuple(filter(None, row["categories"].split(SEPARATOR))),
            species=row["species"] if row["identified"] else "",
            record=row["id"],
            key=row.get("key") or "",
            red_score=row["score"] if row["score"] >= RED_FROM else None,
        )
        for row in (records.to_dict("records") if len(records) else ())
    ]
    counts = known.counts[known.counts["month"].isin(months)]
    events = [*logged, *_only_counted(counts, records[records["wildlife"]])]
    return sorted(events, key=lambda event: (-event.gravity, event.date, event.aerodrome))


def _only_counted(counts: pd.DataFrame, records: pd.DataFrame) -> Iterator[GraveEvent]:
    counts = counts[counts[COUNTS[2:]].to_numpy().any(axis=1)]
    for month, rows in without_network_rows(counts).groupby("month") if len(counts) else ():
        for severity, column in zip(GRAVE, COUNTS[2:], strict=True):
            logged = records["aerodrome"][(records["month"] == month) & (records["severity"] == severity)]
            # A count for the whole network, or for another place, may stand for a record that is listed.
            left = rows[column].sum() - len(logged)
            for aerodrome, count in zip(rows["aerodrome"], rows[column], strict=True):
                if (count := min(left, count - (logged == aerodrome).sum())) > 0:
                    left -= count
                    yield GraveEvent(month=month, aerodrome=aerodrome, severity=severity, count=int(count))


def unseen(events: Sequence[GraveEvent], seen: Sequence[GraveEvent], known: Dataset) -> list[GraveEvent]:
    """Those of `events` that `seen` does not account for. One that has turned out graver is news again."""
    # An event that was reported again as graver was seen twice, and must not stand for two.
    latest = {(event.key, event.date) if event.key else place: event for place, event in enumerate(seen)}
    seen = [
        event.model_copy(update={"aerodrome": known.resolve(event.aerodrome)}) for event in latest.values()
    ]
    left, credit = [event.count for event in events], [event.count for event in seen]
    for same, (old, before), (new, event) in product(_EVIDENCE, enumerate(seen), enumerate(events)):
        if event.month != before.month or not same(event, before):
            continue
        if event.gravity <= before.gravity:
            matched = min(left[new], credit[old])
            left[new], credit[old] = left[new] - matched, credit[old] - matched
        elif same is _same_record:
            credit[old] = 0
    return [
        event.model_copy(update={"count": count}) for event, count in zip(events, left, strict=True) if count
    ]


def _same_record(event: GraveEvent, before: GraveEvent) -> bool:
    return bool(event.key) and event.key == before.key


def _same_day_and_place(event: GraveEvent, before: GraveEvent) -> bool:
    other_record = event.record and before.record and event.record != before.record
    return (event.date, event.aerodrome) == (before.date, before.aerodrome) and not other_record


def _could_be_the_count(event: GraveEvent, before: GraveEvent) -> bool:
    """A log may replace the counts, or the counts a log."""
    place = event.aerodrome == before.aerodrome or NETWORK in (event.aerodrome, before.aerodrome)
    alike = event.severity == before.severity and all(map(_is_wildlife, (event, before)))
    return place and alike and not (event.date and before.date)


_EVIDENCE = (_same_record, _same_day_and_place, _could_be_the_count)
"""That two reports are of one event, the strongest first."""


def _is_wildlife(event: GraveEvent) -> bool:
    return not WILDLIFE.isdisjoint(event.categories)


def as_finding(event: GraveEvent, known: Dataset, month: str) -> Finding:
    what = sentence(event.noun) if event.count == 1 else counted(event.count, event.noun)
    when = f"on {event.date}" if len(event.date) > len(event.month) else f"in {month_name(event.month)}"
    if event.aerodrome == NETWORK:
        where = ""
    elif event.aerodrome in known.nowhere:
        where = f", at no known aerodrome ({event.aerodrome})"
    else:
        where = f" at {known.label(event.aerodrome)}"
    facts = [
        listing(map(category_label, event.categories)),
        event.species,
        event.record and f"record {event.record}",
    ]
    about = ", ".join(filter(None, facts)) if event.date else "known from the strike counts alone"
    red = f" Its event risk is red, at {event.red_score:,}." if event.red_score else ""
    late = f" It came after {month_name(event.month)} was signed off." if event.month < month else ""
    return Finding(
        kind="grave_event",
        text=f"{what} {when}{where}{f': {about}' if about else ''}.{red}{late}",
        decision=INVESTIGATE,
        aerodrome=event.aerodrome,
        category=next(iter(event.categories), ""),
        headline=f"{'late-reported ' if late else ''}{event.noun}",
        count=event.count,
        weight=event.gravity,
    )
