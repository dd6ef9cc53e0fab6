"""Where "no record" means "none happened"."""

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from riskcore.birdstrike.counts import KEY, NETWORK

BIRDS, EVERY_CATEGORY = "BIRD", ""
"""A strike log covers `BIRDS`, which takes in other wildlife too."""
TOTAL_ONLY = ""
"""In place of an aerodrome: the network's total is known, but not its aerodromes' shares."""


def of_category(coverage: pd.DataFrame, category: str) -> pd.DataFrame:
    return coverage[coverage["category"].isin([EVERY_CATEGORY, BIRDS if category == "WILD" else category])]


def covers(coverage: pd.DataFrame, table: pd.DataFrame, category: str = BIRDS) -> NDArray[np.bool_]:
    """Whether some source speaks for `category` in each month and aerodrome of `table`."""
    rows = of_category(coverage, category)
    everywhere = rows["aerodrome"] == NETWORK
    covered = table["month"].isin(rows["month"][everywhere].unique()).to_numpy()
    if everywhere.all():
        return covered
    cells = rows[~everywhere].replace({"aerodrome": {TOTAL_ONLY: NETWORK}})
    return covered | _cells(table).isin(_cells(cells))


def _cells(table: pd.DataFrame) -> pd.MultiIndex:
    return pd.MultiIndex.from_frame(table[KEY].astype("str"))
