"""What the data holds, in words."""

from riskcore.birdstrike.counts import GRAVER, NETWORK, all_strikes, traffic_of, without_network_rows
from riskcore.dataset.dataset import Dataset
from riskcore.wording import counted, listing, month_name, whole

WHY_CLASSIFY = (
    "Substantial damage or an injury does not by itself make an accident under ICAO Annex 13, so a person "
    "must decide; so too where a record's words are not understood, or state less than a death or a lost "
    "aircraft implies. Until then each counts as the log or the rules class it."
)


def extent(dataset: Dataset) -> str:
    """ "3,187 strikes at 30 aerodromes, November 2021 to October 2026"."""
    counts = dataset.counts
    places = len(set(counts["aerodrome"].unique()) - {NETWORK})
    flown = len(set(dataset.flown) - {NETWORK})
    strikes = all_strikes(without_network_rows(counts)).sum()
    what = counted(strikes, "strike") if strikes or len(dataset.coverage) else "traffic but no strike log"
    where = f" at {counted(places, 'aerodrome')}" * bool(places)
    where += f" ({flown:,} with traffic)" * (0 < flown < places)
    others = "".join(f", and {words}" for words in _other_occurrences(dataset))
    return f"{what}{where}{others}{_span(dataset)}"


def totals(dataset: Dataset) -> str:
    """The figures by which a user can tell that the files were read rightly."""
    counts = without_network_rows(dataset.counts.drop(columns="covered"))
    strikes, graver = all_strikes(counts).sum(), counts[GRAVER].to_numpy().sum()
    harm = f" ({whole(graver) if graver else 'none'} an incident or worse)" * bool(strikes)
    figures = [
        counted(strikes, "strike") + harm,
        *_other_occurrences(dataset),
        counted(traffic_of(counts).sum(), "movement"),
    ]
    return listing(figures) + _span(dataset)


def _other_occurrences(dataset: Dataset) -> list[str]:
    others = len(dataset.occurrences) - len(dataset.records)
    return [counted(others, "other occurrence")] if others else []


def _span(dataset: Dataset) -> str:
    ends = dict.fromkeys([*dataset.months[:1], *dataset.months[-1:]])
    return f", {' to '.join(map(month_name, ends))}" if ends else ""
