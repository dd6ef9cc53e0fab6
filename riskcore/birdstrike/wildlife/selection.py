"""The strikes that an action's limits select, for checking afterwards whether it worked."""

import numpy as np
import pandas as pd

from riskcore.birdstrike.counts import COUNTS, KEY, SEVERITY_WORDS, all_strikes, without_network_rows
from riskcore.birdstrike.wildlife.hazard import Hazard
from riskcore.birdstrike.wildlife.limits import Limits
from riskcore.birdstrike.wildlife.strikes import limit_codes
from riskcore.errors import RiskcoreError
from riskcore.rates.history import NETWORK
from riskcore.wording import listing

_COLUMNS = {"groups": "species", "heights": "height", "times_of_day": "time of day"}


def selected_counts(counts: pd.DataFrame, records: pd.DataFrame, limits: Limits) -> pd.DataFrame:
    """`counts` with only the strikes known to lie within the limits, at every aerodrome.

    A record that does not give what a limit asks is left out, since a test needs whole counts. A month that
    has counts and no records is not `covered`.
    """
    if not limits.limited:
        return counts
    refuse_unmeasurable(Hazard(counts, records), limits, "This action")
    within = np.ones(len(records), bool)
    for mask, codes in zip(limits.masks(), limit_codes(records), strict=True):
        within &= np.append(mask, mask.all())[codes]
    kept = records.loc[within, [*KEY, "severity"]].astype("str")
    tallies = pd.concat([kept[kept["aerodrome"] != NETWORK], kept.assign(aerodrome=NETWORK)]).value_counts()
    selected = counts.copy()
    for column, severity in zip(COUNTS, SEVERITY_WORDS, strict=True):
        cells = pd.MultiIndex.from_frame(counts[KEY].assign(severity=severity))
        selected[column] = tallies.reindex(cells, fill_value=0).to_numpy()
    rows = without_network_rows(counts)
    unlogged = set(rows["month"][all_strikes(rows) > 0]) - set(records["month"].unique())
    return selected.assign(covered=counts.get("covered", True) & ~counts["month"].isin(unlogged))


def refuse_unmeasurable(hazard: Hazard, limits: Limits, subject: str) -> None:
    if silent := hazard.cannot_measure(limits):
        raise RiskcoreError(
            f"{subject} is limited by {listing(silent)}, but no strike record gives the "
            f"{listing((_COLUMNS[name] for name in silent), conjunction='or')}. "
            "Add a strike log that does, or remove the limit."
        )
