"""What the data holds, in words."""

from riskcore.birdstrike.counts import NETWORK, all_strikes, without_network_rows
from riskcore.dataset.dataset import Dataset
from riskcore.wording import counted, month_name

WHY_CLASSIFY = (
    "Substantial damage does not by itself make an accident under ICAO Annex 13, so a person must decide; "
    "so too where a record's words are not understood. Until then each counts as the rules class it."
)


def extent(dataset: Dataset) -> str:
    """ "3,187 strikes at 30 aerodromes, November 2021 to October 2026"."""
    counts = dataset.counts
    places = int(counts["aerodrome"][counts["aerodrome"] != NETWORK].nunique())
    span = " to ".join(dict.fromkeys(map(month_name, (counts["month"].min(), counts["month"].max()))))
    strikes = counted(all_strikes(without_network_rows(counts)).sum(), "strike")
    flown = len(set(dataset.flown) - {NETWORK})
    where = f" at {counted(places, 'aerodrome')}" * bool(places) + f" ({flown:,} with traffic)" * (
        0 < flown < places
    )
    return f"{strikes}{where}, {span}"
