"""The kinds of strike that some actions' limits tell apart, and how much of each month each kind holds."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np
import pandas as pd

from riskcore.birdstrike.wildlife.hazard import Hazard
from riskcore.birdstrike.wildlife.limits import Limits, Mask
from riskcore.rates.history import Floats


@dataclass(frozen=True)
class Cases:
    """Within a case, every action touches all of the strikes or none, so their effects simply multiply."""

    touched: Mask
    """Actions by cases."""
    strikes: Floats
    """Shares of the strikes: aerodromes by the 12 months by cases. Likewise `harm`."""
    harm: Floats

    @classmethod
    def of(cls, hazard: Hazard, aerodromes: pd.Index, limits: Sequence[Limits]) -> Self:
        cells = np.stack([each.cells() for each in limits])
        touched, case = np.unique(cells.reshape(len(limits), -1), axis=1, return_inverse=True)
        members = (case.ravel() == np.arange(touched.shape[1])[:, None]).reshape(-1, *cells.shape[1:])
        rows = hazard.rows(aerodromes)
        return cls(touched, hazard.strike_mix.shares(rows, members), hazard.harm_mix.shares(rows, members))
