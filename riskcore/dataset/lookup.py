"""The aerodrome that a user means."""

import difflib

from riskcore.dataset.dataset import Dataset
from riskcore.errors import RiskcoreError
from riskcore.wording import listing

_SHORTEST_PART = 4


def place_meant(dataset: Dataset, typed: str) -> str:
    """By any code or name that the data knows, in any case; or by whole words of just one name."""
    wanted, labels = typed.strip().casefold(), {place: dataset.label(place) for place in dataset.places}
    if (resolved := dataset.resolve(typed)) in labels:
        return resolved
    spellings = {place: (place, label, dataset.names.get(place, place)) for place, label in labels.items()}
    exact = [place for place, names in spellings.items() if wanted in map(str.casefold, names)]
    partly = [place for place, label in labels.items() if f" {wanted} " in f" {label.casefold()} "]
    fits = exact or (partly if len(wanted) >= _SHORTEST_PART else [])
    if len(fits) == 1:
        return fits[0]
    known = {name.casefold(): place for place, names in spellings.items() for name in names}
    near = fits or dict.fromkeys(known[name] for name in difflib.get_close_matches(wanted, known, n=3))
    choices = listing((labels[place] for place in near or labels), conjunction="or")
    fault = "fits several aerodromes" if fits else "is no aerodrome in this data"
    raise RiskcoreError(f'"{typed[:100]}" {fault}. Choose {choices}.')
