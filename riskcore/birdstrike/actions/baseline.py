"""What actions are tried on: counts by aerodrome and month of the year, observed or forecast."""

import difflib
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, Self

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from riskcore.birdstrike import levels
from riskcore.birdstrike.actions.action import MIDDLE, Action, reduction_at
from riskcore.birdstrike.counts import COUNTS, NETWORK, month_to_review, movements_of, without_network_rows
from riskcore.birdstrike.forecasting import expected_strikes, last_years_traffic
from riskcore.birdstrike.profile import Profile
from riskcore.errors import RiskcoreError
from riskcore.rates.distributions import gamma_quantile
from riskcore.rates.history import Floats, History
from riskcore.rates.seasonal_model import fit_seasonal_model
from riskcore.wording import listing, month_name

BasisName = Literal["observed", "forecast"]
Scope = NDArray[np.bool_]


@dataclass(frozen=True)
class Factors:
    """What some actions multiply each aerodrome-month's figures by."""

    traffic: Floats
    strikes: Floats
    graver: Floats


@dataclass(frozen=True, eq=False)
class Baseline:
    """Grids are aerodromes by the 12 months of the year; counts have the five severities in front."""

    period: str
    aerodromes: pd.Index
    movements: Floats
    counts: Floats
    rated: Floats
    """The counts that have traffic of their own."""
    pooled: Floats
    """The counts in months when the network has traffic."""
    doubt: Floats | None = None
    """A forecast's standard deviation, beyond chance and beyond what all aerodromes share."""
    shared_variance: float = 0

    @classmethod
    def of(cls, counts: pd.DataFrame, name: BasisName) -> Self:
        """The counts as observed, or as forecast for the next 12 months on last year's traffic."""
        if name not in ("observed", "forecast"):
            raise RiskcoreError(f'There is no basis "{name}". Choose observed or forecast.')
        month_to_review(counts, None)
        if name == "observed":
            return cls._from_rows(without_network_rows(counts))
        history = History.of(counts)
        model = fit_seasonal_model(history.before(history.length))
        rows = expected_strikes(model, last_years_traffic(model.history, 12))
        rows[COUNTS] = np.outer(rows["expected"], [1, 0, 0, 0, 0])
        rows["incidents"] = rows["expected"] * rows["incident_share"]
        rows["strikes"] -= rows["incidents"]
        rows["doubt"] = rows["expected"] * np.sqrt((rows["variance"] - rows["shared_variance"]).clip(lower=0))
        return cls._from_rows(rows, known=counts["aerodrome"])

    @classmethod
    def _from_rows(cls, rows: pd.DataFrame, known: pd.Series | None = None) -> Self:
        aerodromes = pd.Index((rows["aerodrome"] if known is None else known).unique())
        codes, months = pd.factorize(rows["month"], sort=True)
        calendar = np.array([int(month[5:]) - 1 for month in months])
        cells = 12 * aerodromes.get_indexer(rows["aerodrome"]) + calendar[codes]

        def grid(values: Floats) -> Floats:
            return np.bincount(cells, values, 12 * len(aerodromes)).astype(float).reshape(-1, 12)

        def counts_where(kept: NDArray[np.bool_] | bool) -> Floats:
            return np.stack([grid(rows[name].to_numpy(dtype=float) * kept) for name in COUNTS])

        movements = movements_of(rows)
        return cls(
            " to ".join(dict.fromkeys(month_name(month) for month in (months[0], months[-1]))),
            aerodromes,
            grid(movements),
            counts_where(True),
            counts_where(movements > 0),
            counts_where(np.bincount(codes, movements)[codes] > 0),
            grid(rows["doubt"].to_numpy()) if "doubt" in rows else None,
            rows["shared_variance"].mean() if "doubt" in rows else 0,
        )

    def scope(self, action: Action) -> Scope:
        """The aerodromes and months of the year that the action covers."""
        named = [name for name in action.aerodromes if name != NETWORK]
        rows = self.aerodromes.get_indexer(named)
        if (rows < 0).any():
            unknown = named[rows.argmin()]
            near = difflib.get_close_matches(unknown.upper(), self.aerodromes, n=3)
            raise RiskcoreError(
                f'Action "{action.name}", aerodromes: "{unknown}" is not in the data for this period. '
                + (f"Change it to {listing(near, conjunction='or')}, or remove it." if near else "Remove it.")
            )
        everywhere = not named or NETWORK in action.aerodromes
        places = np.isin(np.arange(len(self.aerodromes)), rows) | everywhere
        return np.outer(places, np.isin(np.arange(1, 13), action.months or range(1, 13)))

    def factors(self, actions: Sequence[Action], place: float = MIDDLE) -> Factors:
        """Actions on the same aerodrome and month multiply."""
        traffic, strikes, graver = np.ones((3, *self.movements.shape))
        for action in actions:
            scope = self.scope(action)
            traffic[scope] *= 1 + action.traffic_change
            strikes[scope] *= 1 - reduction_at(action.strike_reduction, place)
            graver[scope] *= 1 - reduction_at(action.escalation_reduction, place)
        return Factors(traffic, traffic * strikes, traffic * strikes * graver)

    def rates(self, scope: Scope, factors: Factors, profile: Profile) -> Floats:
        """The five rates over `scope`, as one column."""
        counts = (self.pooled if scope.any(axis=1).all() else self.rated)[:, scope]
        movements = self.movements[scope] @ factors.traffic[scope]
        # Scaling the coefficients on strikes is the same as scaling the strikes that they multiply.
        rates = levels.severity_rates(counts @ factors.graver[scope], movements, profile)
        rates[0] = levels.severity_rates(counts @ factors.strikes[scope], movements, profile)[0]
        return rates

    def incidents(self, factors: Factors, profile: Profile) -> float:
        """Severity 2's events, taken for each aerodrome over the period and summed."""
        return float(levels.severity_events((self.counts * factors.graver).sum(axis=2), profile)[1].sum())

    def spread(self, scope: Scope) -> tuple[float, float]:
        """The 90% interval of the strikes in `scope`, as multiples of the expected number."""
        expected = self.counts[:, scope].sum()
        if self.doubt is None or expected <= 0:
            return 1, 1
        own = ((self.doubt * scope).sum(axis=1) ** 2).sum()
        shape = 1 / (1 / expected + own / expected**2 + self.shared_variance)
        return min(1, float(gamma_quantile(0.05, 1, shape))), max(1, float(gamma_quantile(0.95, 1, shape)))
