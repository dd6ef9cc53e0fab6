"""The counts table as a `History`, for the statistics in `riskcore.rates`."""

import pandas as pd

from riskcore.birdstrike.counts import GRAVER, month_to_review, movements_of, rated_rows
from riskcore.birdstrike.profile import PAPER_INCIDENT_SHARE
from riskcore.rates.history import NETWORK, Floats, History
from riskcore.rates.shrinkage import graver_shares


def history_of(counts: pd.DataFrame) -> History:
    """The months that have both traffic and a log. `ALL` takes part only where no named aerodrome has any."""
    month_to_review(counts, None)  # says what is missing, if there is no such month
    rated = rated_rows(counts)
    named = rated[rated["aerodrome"] != NETWORK]
    rated = rated if named.empty else named
    graver = rated[GRAVER].to_numpy().sum(axis=1)
    return History.from_rows(
        rated["aerodrome"], rated["month"], movements_of(rated), rated["strikes"], graver
    )


def incident_shares(history: History) -> Floats:
    """`graver_shares` of strikes, starting from the paper's 0.05 incidents a strike."""
    return graver_shares(history, PAPER_INCIDENT_SHARE)
