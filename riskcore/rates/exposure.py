"""Events over the traffic that was exposed to them."""

import numpy as np
from numpy.typing import ArrayLike

from riskcore.matrix import PER
from riskcore.rates.distributions import Floats


def per_traffic(events: Floats, movements: ArrayLike) -> Floats:
    """Events per 100,000 movements; NaN without traffic."""
    traffic = np.asarray(movements, dtype=float)
    return events * PER / np.where(traffic > 0, traffic, np.nan)
